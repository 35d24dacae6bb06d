// Sequences under edits, and the edits between two texts.
#include "family.h"
#include "module.h"
#include "sufx/diff.h"
#include "values.h"

namespace sufx::python {
namespace {

/// Cutting this many bytes into blocks takes a few milliseconds.
constexpr std::size_t kPieceOfText = 1 << 18;

struct FamilyObject : Bound {
  std::shared_ptr<Family> family;
};

template <class Work>
SequenceObject derive(const SequenceObject& self, bool is_long, Work work) {
  return {self.family(), in_turn(self, is_long, work)};
}

SequenceObject replace_range(const SequenceObject& self, Number begin, Number end,
                             const py::object& more) {
  if (py::isinstance<SequenceObject>(more)) {
    const Sequence& other = more.cast<const SequenceObject&>().get();
    return derive(self, false, [&](const Sequence& own) { return own.replace(begin, end, other); });
  }
  const Text text = Text::from(more);
  return derive(self, text.view.size() > kPieceOfText, [&](const Sequence& own) {
    Sequence made = own.replace(begin, end, text.view.substr(0, kPieceOfText));
    for (std::size_t at = kPieceOfText; at < text.view.size() && !StopPoll::is_stopped();
         at += kPieceOfText) {
      made = made.insert(begin + at, text.view.substr(at, kPieceOfText));
    }
    return made;
  });
}

SequenceObject make_sequence(const py::object& text, const std::shared_ptr<Family>& family) {
  const auto empty = [&] {
    const Turn turn(family->turns);
    return family->sequences.make();
  };
  return replace_range({family, empty()}, {0}, {0}, text);
}

std::string read_bytes(const SequenceObject& self, std::uint64_t begin, std::uint64_t end) {
  end = std::min(end, self.get().size());
  return in_turn(self, end - begin > kPieceOfText, [&](const Sequence& own) {
    std::string bytes;
    bytes.reserve(end - std::min(begin, end));
    own.read(begin, end, [&](std::string_view piece) {
      end_if_stopped();
      bytes += piece;
    });
    return bytes;
  });
}

py::object item_of(const SequenceObject& self, const py::object& key) {
  const py::object offsets = value_of(Range{0, self.get().size()});
  const auto place = py::reinterpret_steal<py::object>(PyObject_GetItem(offsets.ptr(), key.ptr()));
  if (!place && PyErr_ExceptionMatches(PyExc_IndexError) != 0) {
    PyErr_Clear();
    throw py::index_error("the sequence has no byte at that offset");
  }
  if (!place) throw py::error_already_set();
  if (py::isinstance<py::int_>(place)) {
    const Number offset = Number::from(place);
    return py::int_(static_cast<unsigned char>(read_bytes(self, offset, offset + 1)[0]));
  }
  if (py::int_(1).not_equal(place.attr("step")))
    throw py::value_error("a slice of a sequence takes no step");
  const std::uint64_t begin = Number::from(place.attr("start"));
  const std::uint64_t end = begin + py::len(place);
  return py::cast(
      derive(self, false, [&](const Sequence& own) { return own.substring(begin, end); }));
}

void bind_edits(py::class_<SequenceObject>& sequence) {
  sequence.def("replace", replace_range, "begin"_a, "end"_a, "text"_a,
               "Returns the sequence with a range of bytes replaced by a text or a Sequence.");
  sequence.def(
      "insert",
      [](const SequenceObject& self, Number offset, const py::object& text) {
        return replace_range(self, offset, offset, text);
      },
      "offset"_a, "text"_a, "Returns the sequence with a text or a Sequence inserted.");
  sequence.def(
      "erase",
      [](const SequenceObject& self, Number begin, Number end) {
        return replace_range(self, begin, end, py::bytes());
      },
      "begin"_a, "end"_a, "Returns the sequence without a range of bytes.");
  sequence.def("__add__", [](const SequenceObject& self, const py::object& later) {
    return replace_range(self, {self.get().size()}, {self.get().size()}, later);
  });
  sequence.def("__getitem__", item_of);
  // Python's default would compare the text with each byte, and say no.
  sequence.def("__contains__", [](const SequenceObject& /*self*/, const py::object& /*text*/) {
    throw py::type_error("a Sequence cannot be searched; search its bytes(), or a SuffixTree");
  });
  for (const char* const name : {"__copy__", "__deepcopy__"})
    sequence.def(name, [](const py::object& self, const py::args& /*memo*/) { return self; });
}

void bind_comparisons(py::class_<SequenceObject>& sequence) {
  const auto comparison = [&](const char* name, auto compare) {
    sequence.def(
        name,
        [compare](const SequenceObject& self, const py::object& given) -> py::object {
          if (!Text::is_one(given) && !py::isinstance<SequenceObject>(given))
            return py::reinterpret_borrow<py::object>(Py_NotImplemented);
          const py::object other =
              Text::is_one(given) ? py::cast(make_sequence(given, self.family())) : given;
          const Sequence& theirs = other.cast<const SequenceObject&>().get();
          return py::bool_(
              in_turn(self, false, [&](const Sequence& own) { return compare(own, theirs); }));
        },
        py::is_operator());
  };
  comparison("__eq__", std::equal_to());
  comparison("__lt__", std::less());
  comparison("__le__", std::less_equal());
  comparison("__gt__", std::greater());
  comparison("__ge__", std::greater_equal());
  sequence.def(
      "lce",
      [](const SequenceObject& self, Number offset, const SequenceObject& other,
         Number other_offset, bool backward) {
        return in_turn(self, false, [&](const Sequence& own) {
          return own.lce(offset, other.get(), other_offset, direction_of(backward));
        });
      },
      "offset"_a, "other"_a, "other_offset"_a, py::kw_only(), "backward"_a = false,
      "Returns how many bytes from two offsets on, or backward before them, are the same.");
}

py::object compare_texts(const Text& first, const Text& second, std::string_view unit,
                         std::optional<Number> max_edits, bool distance_only) {
  const Unit symbols = unit_of(unit);
  const EditOptions options{max_edits.value_or(Number{UINT64_MAX}), distance_only};
  const auto script =
      interruptibly([&] { return diff(first.view, second.view, symbols, options); });
  if (!script) return py::none();
  const py::tuple changes = list_of(script->changes, [](const Change& each) {
    return result("Change", each.offset, each.erased, each.other_offset, each.inserted);
  });
  return result("EditScript", script->distance, changes);
}

}  // namespace

const std::shared_ptr<Family>& family_of(const py::object& given) {
  // The default family is never destroyed, since a daemon thread may use it to the very end.
  static const auto& by_default = *new std::shared_ptr(std::make_shared<Family>());
  if (given.is_none()) return by_default;
  if (!py::isinstance<FamilyObject>(given)) throw py::type_error("expected a SequenceFamily");
  return given.cast<const FamilyObject&>().family;
}

void bind_sequences(py::module_& module) {
  bind_class<FamilyObject>(
      module, "SequenceFamily",
      "A set of sequences that can be compared. It lives for as long as any of them does.")
      .def(py::init([](bool deterministic) {
             const BlockRule rule =
                 deterministic ? BlockRule::kDeterministic : BlockRule::kRandomized;
             return FamilyObject{{}, std::make_shared<Family>(SequenceOptions{rule})};
           }),
           py::kw_only(), "deterministic"_a = false,
           "deterministic cuts blocks by coin tossing, which affects no result.")
      .def(
          "memory",
          [](const FamilyObject& self) {
            const Turn turn(self.family->turns);
            return self.family->sequences.memory();
          },
          "Returns the bytes that the live sequences take.");

  auto sequence = bind_class<SequenceObject>(
      module, "Sequence",
      "Immutable bytes whose edits, slices and comparisons take microseconds at any length.\n\n"
      "Equality is exact and O(1). Offsets count bytes. Comparing or joining sequences of "
      "different families raises ValueError.");
  sequence.def(py::init([](const py::object& text, const py::object& family) {
                 return make_sequence(text, family_of(family));
               }),
               "text"_a = "", "family"_a = py::none(),
               "Makes a sequence in a family, which by default the whole process shares.");
  sequence.def("__len__", [](const SequenceObject& self) { return self.get().size(); });
  sequence.def("__bytes__", [](const SequenceObject& self) {
    return py::bytes(read_bytes(self, 0, UINT64_MAX));
  });
  sequence.def(
      "text", [](const SequenceObject& self) { return value_of(read_bytes(self, 0, UINT64_MAX)); },
      "Returns the sequence as str.");
  sequence.def("__repr__", [](const SequenceObject& self) {
    return "<sufx.Sequence of " + std::to_string(self.get().size()) + " bytes>";
  });
  bind_edits(sequence);
  bind_comparisons(sequence);
  bind_structures(module, sequence);

  module.def("diff", compare_texts, "first"_a, "second"_a, py::kw_only(), "unit"_a = "characters",
             "max_edits"_a = py::none(), "distance_only"_a = false,
             "Returns a shortest EditScript from first to second, or None past max_edits.\n\n"
             "The distance counts characters or bytes, as unit says. Offsets always count bytes.");
}

}  // namespace sufx::python
