// The structures that are derived from a sequence: synchronizing sets, brackets and squares.
#include "family.h"
#include "module.h"
#include "sufx/brackets.h"
#include "sufx/squares.h"
#include "sufx/synchronizing_set.h"
#include "values.h"

namespace sufx::python {
namespace {

py::list list_runs(const std::vector<TandemRepeat>& runs) {
  return list_of(runs, [](const TandemRepeat& run) {
    return result("TandemRepeat", run.begin, run.end, run.period);
  });
}

/// The members are found a stretch at a time, so that a signal can end the search.
py::list list_members(const SequenceObject& self, Number length, Number begin,
                      std::optional<Number> end) {
  return list_of(in_turn(self, true, [&](const Sequence& own) {
    const SynchronizingSet set(own, length);
    const std::uint64_t last =
        std::min<std::uint64_t>(end.value_or(Number{UINT64_MAX}), own.size());
    std::vector<std::uint64_t> all;
    for (std::uint64_t at = begin, stretch = 1 << 16; at < last && !StopPoll::is_stopped();) {
      const auto more = set.members({at, std::min(last, at + stretch)});
      all.insert(all.end(), more.begin(), more.end());
      at += std::exchange(stretch, more.size() < 1024 ? 2 * stretch : stretch);
    }
    return all;
  }));
}

/// A checker holds no sequence of its texts' family, so it can end outside that family's turn.
struct CheckerObject : Bound {
  std::shared_ptr<Family> family;
  BracketChecker checker;
};

py::object find_fault(CheckerObject& self, const SequenceObject& text) {
  using enum BracketFault::Kind;
  if (text.family() != self.family) throw py::value_error("the sequence is of another family");
  const auto fault =
      in_turn(text, true, [&](const Sequence& own) { return self.checker.first_fault(own); });
  if (!fault) return py::none();
  const std::string_view kind = fault->kind == kUnopened   ? "unopened"
                                : fault->kind == kUnclosed ? "unclosed"
                                                           : "mismatched";
  return result("BracketFault", kind, fault->offset, py::cast(fault->opened));
}

class SquaresObject : public Bound {
 public:
  explicit SquaresObject(const SequenceObject& text)
      : squares_(text.family(), in_turn(text, true, [](const Sequence& own) {
                   return Squares(own, [] { end_if_stopped(); });
                 })) {}

  template <class Work>
  auto ask(bool is_long, Work work) {
    const Turn turn(squares_.family()->turns);
    return interruptibly_if(is_long, [&] { return work(squares_.get()); });
  }
  [[nodiscard]] SequenceObject text() {
    return {squares_.family(), ask(false, [](const Squares& own) { return own.text(); })};
  }

 private:
  InFamily<Squares> squares_;
};

}  // namespace

void bind_structures(py::module_& module, py::class_<SequenceObject>& sequence) {
  sequence.def(
      "synchronizing_set", list_members, "length"_a, "begin"_a = 0, "end"_a = py::none(),
      "Lists where the windows of a length start that their content alone has chosen.\n\n"
      "Of equal windows all are chosen or none is. There is one in every length / 2 bytes, "
      "except in periodic text. A slice is a window's name, since slices compare in O(1).");
  sequence.def(
      "tandem_repeats_at",
      [](const SequenceObject& self, Number offset) {
        return list_runs(in_turn(
            self, true, [&](const Sequence& own) { return tandem_repeats_at(own, offset); }));
      },
      "offset"_a, "Lists each TandemRepeat that has the byte at an offset.");

  bind_class<CheckerObject>(module, "BracketChecker",
                            "Tells whether brackets match, in microseconds after an edit.")
      .def(py::init([](const Text& pairs, const py::object& given) {
             const std::shared_ptr<Family>& family = family_of(given);
             return CheckerObject{{}, family, BracketChecker(family->sequences, pairs.view)};
           }),
           "pairs"_a = "()[]{}", "family"_a = py::none(),
           "pairs has each kind's opening and closing bracket, which are ASCII characters.")
      .def("first_fault", find_fault, "text"_a,
           "Returns the BracketFault of a Sequence, or None if its brackets are balanced.");

  bind_class<SquaresObject>(module, "Squares", "A text whose tandem repeats are kept under edits.")
      .def(py::init<const SequenceObject&>(), "text"_a, "Counts the runs of a Sequence.")
      .def_property_readonly("text", &SquaresObject::text, "The Sequence as it is now.")
      .def_property_readonly(
          "runs", [](SquaresObject& self) { return self.ask(false, std::mem_fn(&Squares::runs)); },
          "The number of runs, which is 0 if the text is square-free.")
      .def(
          "replace",
          [](SquaresObject& self, Number begin, Number end, const Text& text) {
            const SquareChanges changes =
                self.ask(true, [&](Squares& own) { return own.replace(begin, end, text.view); });
            return result("SquareChanges", list_runs(changes.broken), list_runs(changes.made));
          },
          "begin"_a, "end"_a, "text"_a,
          "Replaces a range of bytes, and returns the SquareChanges.");
}

}  // namespace sufx::python
