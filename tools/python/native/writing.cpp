// The writer, and the calls that write an index afresh.
#include <atomic>
#include <filesystem>
#include <set>

#include "module.h"
#include "options.h"
#include "sufx/writer.h"
#include "task.h"
#include "values.h"

namespace sufx::python {
namespace {

/// Sets a flag for as long as it lives.
class Raised {
 public:
  explicit Raised(std::atomic<bool>& flag) : flag_(flag) { flag_ = true; }
  Raised(const Raised&) = delete;
  Raised& operator=(const Raised&) = delete;
  ~Raised() { flag_ = false; }

 private:
  std::atomic<bool>& flag_;
};

class WriterObject : public Bound {
 public:
  WriterObject(const std::optional<Path>& path, bool in_memory, WriteOptions options)
      : writer_(open(path, in_memory, options)) {
    if (path && !in_memory) file_ = std::filesystem::absolute(path->name);
    warnings_.issue();
    living().insert(this);
  }
  WriterObject(const WriterObject&) = delete;
  WriterObject& operator=(const WriterObject&) = delete;

  // NOLINTNEXTLINE(bugprone-exception-escape): only a want of memory for a warning could throw.
  ~WriterObject() {
    living().erase(this);
    writer_.reset();
    try {
      if (writer_.is_ours()) warnings_.issue();
    } catch (py::error_already_set& error) {
      error.discard_as_unraisable("sufx.Writer");
    }
  }

  /// Runs `work` on the writer. Only long work can be interrupted, and a stop that it has taken
  /// does not hurry later calls.
  void change(bool is_long, const std::function<void(Writer&)>& work, py::handle event = Py_None) {
    const Turn turn(turns_);
    Writer& writer = *writer_.get();
    const bool renews = source_.stop_requested();
    if (renews) source_ = {};
    const auto whole = [&] {
      if (renews) writer.set_control({source_.get_token()});
      work(writer);
    };
    is_long ? Task::run(whole, source_, warnings_, event) : interruptibly(whole);
    warnings_.issue();
  }

  void store(void (Writer::*how)(std::string_view, std::string_view), const Path& name,
             const Text& text) {
    constexpr std::size_t kLongText = 1 << 18;
    change(text.view.size() >= kLongText,
           [&](Writer& writer) { (writer.*how)(name.name, text.view); });
  }

  /// Runs work that ends only at a stop, which `close` then requests.
  void follow(const std::function<void(Writer&)>& work, py::handle event) {
    const auto marked = [&](Writer& writer) {
      const Raised following(is_following_);
      if (is_closing_) source_.request_stop();
      work(writer);
    };
    change(true, marked, event);
  }

  /// Python need not destroy an object that is still referred to at its exit.
  static void close_all() {
    const py::list all = list_of(living(), [](WriterObject* each) {
      return py::cast(each, py::return_value_policy::reference);
    });
    for (const py::handle each : all) {
      try {
        if (each.cast<WriterObject&>().writer_.is_ours()) each.attr("close")();
      } catch (py::error_already_set& error) {
        error.discard_as_unraisable("sufx.Writer");
      }
    }
  }

  void close(bool hurries) {
    if (is_closed_) return;
    const Raised closing(is_closing_);
    if (is_following_ && writer_.is_ours()) source_.request_stop();
    change(true, [&](Writer& writer) {
      if (hurries) source_.request_stop();
      if (!is_closed_.exchange(true)) writer.close();
    });
  }

  // These need no turn, so they work while another thread follows files.

  [[nodiscard]] IndexObject view() const {
    const Writer& writer = *writer_.get();
    return {{}, interruptibly([&] { return writer.view(); }), file_, false, fork_depth()};
  }
  [[nodiscard]] py::object stats() const {
    const Writer& writer = *writer_.get();
    return value_of(interruptibly([&] { return writer.stats(); }));
  }
  [[nodiscard]] bool is_closed() const { return !writer_.get()->is_open(); }

 private:
  static std::set<WriterObject*>& living() {
    static auto& all = *new std::set<WriterObject*>();
    return all;
  }

  std::unique_ptr<Writer> open(const std::optional<Path>& path, bool in_memory,
                               WriteOptions& options) {
    options.notify = warnings_.notify();
    options.control.stop = source_.get_token();
    return interruptibly([&] {
      if (!path) return std::make_unique<Writer>(Writer::in_memory("(memory)", options));
      return std::make_unique<Writer>(in_memory ? Writer::in_memory_from(path->name, options)
                                                : Writer(path->name, options));
    });
  }

  Warnings warnings_;
  std::stop_source source_;
  ProcessLocal<Writer> writer_;
  std::optional<std::string> file_;
  Turns turns_;
  std::atomic<bool> is_following_ = false;
  std::atomic<bool> is_closing_ = false;
  std::atomic<bool> is_closed_ = false;
};

py::object add_inputs(WriterObject& self, Paths paths, std::optional<Texts> globs,
                      std::string_view format, const Text& encoding, bool bare_cr,
                      const Text& field, const Text& id_field, bool follow_links,
                      const Path& stream_name, bool follow, const py::object& stop, bool check) {
  Warnings held;
  const Inputs inputs{.paths = std::move(paths.all),
                      .globs = std::move(globs).value_or(Texts()).all,
                      .options = input_options(format, encoding, bare_cr, field, id_field),
                      .follows = follow,
                      .stream_name = stream_name.name,
                      .notify = follow ? Notify() : held.notify(),
                      .follows_links = follow_links};
  IngestReport report;
  const auto work = [&](Writer& writer) { report = writer.add(inputs); };
  follow ? self.follow(work, stop) : self.change(true, work, stop);
  held.issue(check && !report.failures.empty() ? report.failures.front().what() : "");
  if (check) raise_failures(report.failures);
  return value_of(report);
}

void bind_changes(py::class_<WriterObject>& writer) {
  writer.def(
      "append",
      [](WriterObject& self, const Path& name, const Text& text) {
        self.store(&Writer::append, name, text);
      },
      "name"_a, "text"_a, "Appends to a document, which is made if there is none.");
  writer.def(
      "replace",
      [](WriterObject& self, const Path& name, const Text& text) {
        self.store(&Writer::replace, name, text);
      },
      "name"_a, "text"_a, "Makes text the newest version of a document.");
  writer.def(
      "remove",
      [](WriterObject& self, const Path& name) {
        bool was_there = false;
        self.change(false, [&](Writer& own) { was_there = own.remove(name.name); });
        return was_there;
      },
      "name"_a, "Takes a document out of results. It returns whether there was one.");
  writer.def(
      "add", add_inputs, "paths"_a, py::kw_only(), "globs"_a = py::none(), "format"_a = "auto",
      "encoding"_a = "", "bare_cr"_a = false, "field"_a = "", "id_field"_a = "",
      "follow_links"_a = false, "stream_name"_a = "stdin", "follow"_a = false,
      "stop"_a = py::none(), "check"_a = true,
      "Reads files, folders and archives, or standard input for '-', and returns an "
      "IngestReport.\n\n"
      "It skips text that the index already has. field makes a document of each record of JSON "
      "Lines. With follow it goes on as the files grow, until stop, a threading.Event, is set. If "
      "an input fails, it adds the rest and then raises, unless check is False.");
  writer.def(
      "commit", [](WriterObject& self) { self.change(true, &Writer::commit); },
      "Makes all changes so far survive a crash.");
  writer.def(
      "seal", [](WriterObject& self) { self.change(true, &Writer::seal); },
      "Stores the open tree as a segment, and commits. Each segment slows queries a little.");
}

void bind_writer(py::module_& module) {
  auto writer = bind_class<WriterObject>(
      module, "Writer",
      "The one writer of an index. A change is searchable as soon as its call returns.\n\n"
      "Close it, or use it in a with statement. Threads that share it take turns.");
  writer.def(
      py::init([](const std::optional<Path>& path, bool create, bool in_memory, bool bulk,
                  std::optional<Number> segment_size, SmallNumber threads,
                  std::optional<Age> commit_after, std::optional<Age> keep,
                  std::optional<Number> max_size) {
        return std::make_unique<WriterObject>(path, in_memory,
                                              WriteOptions{.segment_size = segment_size,
                                                           .threads = threads,
                                                           .creates = create,
                                                           .commit_after = commit_after,
                                                           .bulk = bulk,
                                                           .keep = keep,
                                                           .max_size = max_size});
      }),
      "path"_a = py::none(), py::kw_only(), "create"_a = true, "in_memory"_a = false,
      "bulk"_a = false, "segment_size"_a = py::none(), "threads"_a = 0,
      "commit_after"_a = py::none(), "keep"_a = py::none(), "max_size"_a = py::none(),
      "Opens or makes the index at path, or without one an index in memory.\n\n"
      "in_memory starts from the file, and never changes it. bulk sorts each segment at once, "
      "which is about half the work. commit_after commits in the background. keep and max_size "
      "drop the oldest text.");
  bind_changes(writer);
  writer.def("view", &WriterObject::view, "Returns an Index of the text as it is now.");
  writer.def("stats", &WriterObject::stats, "Returns the present or the final IndexStats.");
  writer.def_property_readonly("closed", &WriterObject::is_closed,
                               "Whether the writer has been closed, or has failed.");
  writer.def(
      "close", [](WriterObject& self) { self.close(false); },
      "Ends any following, seals, commits and lets go of the index. Closing again does nothing.");
  writer.def("__enter__", [](const py::object& self) { return self; });
  writer.def("__exit__", [](WriterObject& self, const py::args& exception) {
    self.close(!exception.empty() && exception[0].ptr() == PyExc_KeyboardInterrupt);
  });
}

void rewrite(std::optional<Number> segment_size, SmallNumber threads,
             const std::function<void(const WriteOptions&)>& work) {
  Warnings warnings;
  const std::stop_source source;
  const WriteOptions options{.segment_size = segment_size,
                             .threads = threads,
                             .notify = warnings.notify(),
                             .control = {source.get_token()}};
  Task::run([&] { work(options); }, source, warnings);
}

}  // namespace

void bind_writing(py::module_& module, IndexClass& index) {
  bind_writer(module);
  py::module_::import("atexit").attr("register")(py::cpp_function(&WriterObject::close_all));
  module.def(
      "compact",
      [](const Path& path, std::optional<Number> segment_size, SmallNumber threads) {
        rewrite(segment_size, threads, [&](const auto& options) { compact(path.name, options); });
      },
      "path"_a, py::kw_only(), "segment_size"_a = py::none(), "threads"_a = 0,
      "Drops the removed documents, old versions and dead space of an index.");
  module.def(
      "merge",
      [](const Path& out, const Paths& paths, std::optional<Number> segment_size,
         SmallNumber threads) {
        rewrite(segment_size, threads,
                [&](const auto& options) { merge(out.name, paths.all, options); });
      },
      "out"_a, "paths"_a, py::kw_only(), "segment_size"_a = py::none(), "threads"_a = 0,
      "Writes one index that has the documents of several.");
  index.def(
      "save",
      [](const IndexObject& self, const Path& out, SmallNumber threads) {
        rewrite({}, threads, [&](const auto& options) { save(self.get(), out.name, options); });
      },
      "out"_a, py::kw_only(), "threads"_a = 0,
      "Copies this snapshot to a file. An index that is there already is replaced.");
}

}  // namespace sufx::python
