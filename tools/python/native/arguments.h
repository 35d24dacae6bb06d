// Python's values as arguments. A value of the wrong type or range raises an error that says so.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstdint>
#include <initializer_list>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "sufx/edits.h"
#include "sufx/range.h"
#include "sufx/times.h"

namespace sufx::python {

namespace py = pybind11;
using namespace pybind11::literals;

/// Visits the items of an iterable, which may be endless, and so lets signal handlers run.
template <class Visit>
void for_each_item(py::handle items, Visit visit) {
  for (const py::handle each : items) {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    visit(each);
  }
}

/// A `str` as UTF-8, or bytes. The view may be read without the GIL.
struct Text {
  static constexpr auto kTypeName = py::detail::const_name("str | bytes");
  static Text from(py::handle value);
  static bool is_one(py::handle value);

  py::object owner;
  std::string_view view;
};

/// One text or an iterable of them.
struct Texts {
  static constexpr auto kTypeName = py::detail::const_name("str | bytes | Iterable[str | bytes]");
  static Texts from(py::handle value);

  std::vector<std::string> all;
};

/// None stands for the beginning.
struct Bookmark {
  static constexpr auto kTypeName = py::detail::const_name("str | None");
  static Bookmark from(py::handle value);

  operator std::string_view() const { return text; }  // NOLINT(google-explicit-constructor)

  std::string text;
};

/// A file's path, or a document's name, which is often a path.
struct Path {
  static constexpr auto kTypeName = py::detail::const_name("str | bytes | PathLike");
  static Path from(py::handle value);

  std::string name;
};

struct Paths {
  static constexpr auto kTypeName = py::detail::const_name("Path | Iterable[Path]");
  static Paths from(py::handle value);

  std::vector<std::string> all;
};

/// One token id, an iterable of them, or a one-dimensional array of integers.
struct Tokens {
  static constexpr auto kTypeName = py::detail::const_name("int | Iterable[int]");
  static Tokens from(py::handle value);

  std::u32string view;
};

[[nodiscard]] std::uint64_t natural_number(py::handle value, std::uint64_t largest);

template <class Unsigned>
struct Natural {
  static constexpr auto kTypeName = py::detail::const_name("int");
  static Natural from(py::handle value) {
    return {static_cast<Unsigned>(natural_number(value, std::numeric_limits<Unsigned>::max()))};
  }

  operator Unsigned() const { return number; }  // NOLINT(google-explicit-constructor)

  Unsigned number = 0;
};
using Number = Natural<std::uint64_t>;
using SmallNumber = Natural<std::uint32_t>;

/// A `datetime`, which is local unless it has a zone, or text for `parse_time`.
struct Moment {
  static constexpr auto kTypeName = py::detail::const_name("datetime | str");
  static Moment from(py::handle value);

  operator Time() const { return time; }  // NOLINT(google-explicit-constructor)

  Time time;
};

/// A `timedelta`, a number of seconds, or text for `parse_age`.
struct Age {
  static constexpr auto kTypeName = py::detail::const_name("timedelta | float | str");
  static Age from(py::handle value);

  // NOLINTNEXTLINE(google-explicit-constructor)
  operator std::chrono::milliseconds() const { return length; }

  std::chrono::milliseconds length;
};

/// Returns the value of the choice that `word` names, or raises `ValueError`.
template <class Value>
[[nodiscard]] Value choose(std::string_view option, std::string_view word,
                           std::initializer_list<std::pair<std::string_view, Value>> choices) {
  for (const auto& [name, value] : choices) {
    if (name == word) return value;
  }
  std::string message = std::string(option) + " must be one of";
  for (const auto& choice : choices) (message += " '").append(choice.first) += "',";
  throw py::value_error(message.append(" not '").append(word) += '\'');
}

[[nodiscard]] inline Unit unit_of(std::string_view word) {
  return choose<Unit>("unit", word, {{"characters", Unit::kCharacters}, {"bytes", Unit::kBytes}});
}
[[nodiscard]] inline Direction direction_of(bool backward) {
  return backward ? Direction::kBackward : Direction::kForward;
}
[[nodiscard]] inline EditKinds kinds_of(bool substitutions_only) {
  return substitutions_only ? EditKinds::kSubstitutions : EditKinds::kAll;
}

template <class T>
concept Argument = requires(py::handle value) {
  T::kTypeName;
  T::from(value);
};

/// The base of every class that Python code can hold.
struct Bound {};

}  // namespace sufx::python

namespace pybind11::detail {

template <class T>
class type_caster<T, enable_if_t<sufx::python::Argument<T>>> {
  PYBIND11_TYPE_CASTER(T, T::kTypeName);

  bool load(handle source, bool /*converts*/) {
    value = T::from(source);
    return true;
  }
};

/// Refuses an object whose `__init__` has not run, which pybind11 would pass on as raw memory.
template <class T>
class type_caster<T, enable_if_t<std::is_base_of_v<sufx::python::Bound, T>>>
    : public type_caster_base<T> {
 public:
  bool load(handle source, bool converts) {
    if (PyObject_TypeCheck(source.ptr(), this->typeinfo->type) == 0) return false;
    if (!reinterpret_cast<instance*>(source.ptr())
             ->get_value_and_holder(this->typeinfo)
             .holder_constructed()) {
      throw type_error("the object has not been initialized");
    }
    return type_caster_base<T>::load(source, converts);
  }
};

}  // namespace pybind11::detail
