#include "results.h"

#include "module.h"

namespace sufx::python {
namespace {

class OfTask final : public Results::Source {
 public:
  explicit OfTask(std::function<void(Channel&)> work) : task_(std::move(work)) {}

  py::object next(const Warnings& warnings, py::handle event) override {
    const Deferred result = task_.next(warnings, event);
    return result ? result() : py::object();
  }
  void stop() override { task_.request_stop(); }

 private:
  Task task_;
};

}  // namespace

std::unique_ptr<Results> Results::of_task(std::function<void(Channel&)> work,
                                          const Warnings& warnings, py::object event) {
  return std::make_unique<Results>(std::make_unique<OfTask>(std::move(work)), warnings,
                                   std::move(event));
}

// After an exception a generator would just end, which would pass for the end of the results.
py::object Results::next() {
  const Turn turn(turns_);
  Source* const source = source_.get();
  if (has_failed_) throw std::runtime_error("an earlier exception has ended these results");
  if (source == nullptr) throw py::stop_iteration();
  has_failed_ = true;
  check_signals();  // A consumer such as `list` does not.
  py::object result = source->next(warnings_, event_);
  warnings_.issue();
  has_failed_ = false;
  if (result) return result;
  end();
  throw py::stop_iteration();
}

std::optional<std::string> Results::bookmark() {
  const Turn turn(turns_);
  return source_.get() == nullptr ? last_bookmark_ : source_.get()->bookmark();
}

void Results::close() {
  if (source_.get() != nullptr) source_.get()->stop();
  const Turn turn(turns_);
  if (source_.get() != nullptr) end();
}

void Results::end() {
  last_bookmark_ = source_.get()->bookmark();
  source_.reset();
}

void bind_results(py::module_& module) {
  bind_class<Results>(module, "Results",
                      "An iterator that finds its results as they are taken.\n\n"
                      "It keeps its snapshot alive. Threads that share it take turns.")
      .def("__iter__", [](const py::object& self) { return self; })
      .def("__next__", &Results::next)
      .def("close", &Results::close, "Ends the search, and frees what it holds.")
      .def_property_readonly(
          "bookmark", &Results::bookmark,
          "The place after the last result, from which the same call goes on when it is given as "
          "bookmark=, even in another process. It is None if the call takes no bookmark.");
  make_generic(module.attr("Results"));
}

}  // namespace sufx::python
