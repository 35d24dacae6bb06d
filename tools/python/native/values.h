// The library's answers as Python's values. The classes are the dataclasses of sufx/results.py.
#pragma once

#include <initializer_list>
#include <string_view>
#include <type_traits>

#include "arguments.h"
#include "sufx/cursor.h"
#include "sufx/inputs.h"
#include "sufx/stats.h"
#include "sufx/tree_types.h"

namespace sufx::python {

/// Bytes that are not UTF-8 become lone surrogates and back, as Python does with file names.
inline constexpr const char* kErrorHandler = "surrogateescape";

/// Takes over a new reference from Python's C interface, or raises the error that a null stands
/// for.
[[nodiscard]] py::object checked(PyObject* result);

/// Looks the dataclasses up. The module calls this once.
void load_result_classes();

[[nodiscard]] py::object value_of(std::string_view text);
[[nodiscard]] py::object value_of(Time time);
[[nodiscard]] py::object value_of(Range range);
[[nodiscard]] py::object value_of(Place place);
[[nodiscard]] py::object value_of(const DocumentInfo& document);
[[nodiscard]] py::object value_of(const IndexStats& stats);
[[nodiscard]] py::object value_of(const TreeFigures& figures);
[[nodiscard]] py::object value_of(const IngestReport& report);
[[nodiscard]] inline py::object value_of(py::object value) { return value; }
template <class Scalar>
requires std::is_arithmetic_v<Scalar>
[[nodiscard]] py::object value_of(Scalar value) { return py::cast(value); }

[[nodiscard]] py::object make_result(std::string_view type,
                                     std::initializer_list<py::object> fields);

/// Makes an instance of the dataclass called `type`, with all its fields in order.
template <class... Fields>
[[nodiscard]] py::object result(std::string_view type, const Fields&... fields) {
  return make_result(type, {value_of(fields)...});
}

template <class Values, class Convert>
[[nodiscard]] py::list list_of(const Values& values, Convert convert) {
  py::list list;
  for (const auto& each : values) list.append(convert(each));
  return list;
}
template <class Values>
[[nodiscard]] py::list list_of(const Values& values) {
  return list_of(values, [](const auto& each) { return value_of(each); });
}

[[nodiscard]] py::object hit_of(const py::object& document, const Hit& hit);

/// Reads a cursor's document for `Results::of_cursor`.
inline constexpr auto keep_document = [](auto& /*cursor*/, const DocumentInfo& document) {
  return [&document] { return value_of(document); };
};

/// A line that owns its text, so that it can be read on one thread and converted on another.
struct KeptLine {
  [[nodiscard]] static KeptLine read(DocumentReader& document, const LineResult& found);
  [[nodiscard]] py::object operator()() const;

  std::string document;
  std::uint64_t number = 0;
  std::uint64_t offset = 0;
  std::string text;
  std::vector<Hit> hits;
  bool is_context = false;
};

}  // namespace sufx::python
