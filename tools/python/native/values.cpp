#include "values.h"

#include <unordered_map>

#include "errors.h"

namespace sufx::python {
namespace {

// These references are never given back, since they must outlive the interpreter's last call.
struct ResultClass {
  PyTypeObject* type;
  std::vector<py::handle> fields;
};

std::unordered_map<std::string_view, ResultClass>& result_classes() {
  static auto& classes = *new std::unordered_map<std::string_view, ResultClass>();
  return classes;
}

}  // namespace

py::object checked(PyObject* result) {
  if (result == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(result);
}

void load_result_classes() {
  const py::module_ results = py::module_::import("sufx.results");
  for (const py::handle name : results.attr("__all__")) {
    const py::handle type = py::getattr(results, name).release();
    ResultClass& known = result_classes()[name.inc_ref().cast<std::string_view>()];
    known = {reinterpret_cast<PyTypeObject*>(type.ptr())};
    for (const py::handle field : type.attr("__dataclass_fields__"))
      known.fields.push_back(field.inc_ref());
  }
}

// Filling the slots directly is several times as quick as a frozen dataclass's `__init__`.
py::object make_result(std::string_view type, std::initializer_list<py::object> fields) {
  const ResultClass& known = result_classes().at(type);
  if (fields.size() != known.fields.size())
    throw std::logic_error(std::string(type) + " has another number of fields");
  py::object made = checked(known.type->tp_alloc(known.type, 0));
  auto name = known.fields.begin();
  for (const py::object& field : fields) {
    if (PyObject_GenericSetAttr(made.ptr(), name++->ptr(), field.ptr()) != 0)
      throw py::error_already_set();
  }
  return made;
}

py::object value_of(std::string_view text) {
  return checked(
      PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), kErrorHandler));
}

py::object value_of(Time time) {
  const py::module_ datetime = py::module_::import("datetime");
  const std::chrono::duration<double> seconds = time.time_since_epoch();
  return datetime.attr("datetime")
      .attr("fromtimestamp")(seconds.count(), datetime.attr("timezone").attr("utc"))
      .attr("astimezone")();
}

py::object value_of(Range range) {
  return py::handle(reinterpret_cast<PyObject*>(&PyRange_Type))(range.begin, range.end);
}

py::object value_of(Place place) { return result("Place", place.document, place.offset); }

py::object value_of(const DocumentInfo& document) {
  return result("Document", document.name, document.version, document.size, document.lines);
}

py::object value_of(const IndexStats& stats) {
  return result("IndexStats", stats.documents, stats.text_bytes, stats.hidden_bytes,
                stats.unindexed_bytes, stats.segments, stats.file_bytes, stats.frame_bytes,
                stats.segment_bytes, stats.catalogue_bytes, stats.dead_bytes, stats.dropped_bytes);
}

py::object value_of(const TreeFigures& figures) {
  return result("TreeFigures", figures.leaves, figures.inner_nodes, figures.distinct_substrings,
                figures.longest_repeat);
}

py::object value_of(const IngestReport& report) {
  return result("IngestReport", report.added_bytes, report.created, report.extended,
                report.replaced, report.unchanged, report.filtered, report.special,
                report.untold_warnings, py::tuple(list_of(report.failures, exception_of)));
}

py::object hit_of(const py::object& document, const Hit& hit) {
  return result("Hit", document, hit.begin, hit.end, hit.edits, hit.pattern);
}

KeptLine KeptLine::read(DocumentReader& document, const LineResult& found) {
  const auto [number, begin, end] = found.lines;
  return {document.info().name,
          number,
          begin,
          std::string(document.view({begin, end})),
          {found.hits.begin(), found.hits.end()},
          found.is_context};
}

py::object KeptLine::operator()() const {
  const py::object name = value_of(document);
  const py::tuple all = list_of(hits, [&](const Hit& hit) { return hit_of(name, hit); });
  return result("Line", name, number, offset, text, all, is_context);
}

}  // namespace sufx::python
