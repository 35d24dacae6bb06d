#include "errors.h"

#include <array>
#include <stdexcept>

#include "values.h"

namespace sufx::python {
namespace {

/// What the library's messages call an option or a call, and what this module does.
constexpr auto kSpellings = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"`DuplicateOptions::min_length`", "min_length"},
    {"`Edges::kWords`", "whole_words=True"},
    {"`FileTypes::added`", "globs"},
    {"`Format::kFasta`", "format='fasta'"},
    {"`Format::kFastq`", "format='fastq'"},
    {"`Format::kRaw`", "format='raw'"},
    {"`GrepQuery::spans_lines`", "multiline=True"},
    {"`Index::documents`", "Index.documents()"},
    {"`Index::hits`", "Index.find()"},
    {"`InputOptions::converts_bare_cr`", "bare_cr=True"},
    {"`InputOptions::encoding`", "encoding="},
    {"`InputOptions::field`", "field="},
    {"`InputOptions::id_field`", "id_field="},
    {"`Inputs::globs`", "globs"},
    {"`Inputs::stream_name`", "stream_name"},
    {"`MatchFinder::min_length`", "min_length"},
    {"`Query::is_regex`", "regex=True"},
    {"`Query::since`", "since"},
    {"`Query::time_format`", "time_format"},
    {"`Query::until`", "until"},
    {"`RepeatOptions::min_documents`", "min_documents"},
    {"`RepeatOptions::min_length`", "min_length"},
    {"`RepeatOptions::tandem`", "tandem=True"},
    {"`RepeatOptions::top`", "top"},
    {"`RepeatOptions::within`", "within"},
    {"`SyncOptions::watches`", "watch=True"},
    {"`Unit::kBytes`", "unit='bytes'"},
    {"`WriteOptions::keep`", "keep"},
    {"`WriteOptions::max_size`", "max_size"},
    {"`WriteOptions::segment_size`", "segment_size"},
    {"`Writer::remove`", "Writer.remove()"},
    {"`sufx::Coverage`", "Index.coverage()"},
    {"`sufx::Writer`", "sufx.Writer"},
    {"`sufx::compact`", "sufx.compact()"},
    {"`sufx::snapshot`", "Index.save()"},
});

py::object message_of(std::string_view message) {
  py::object text = checked(PyUnicode_DecodeUTF8(
      message.data(), static_cast<Py_ssize_t>(message.size()), "backslashreplace"));
  for (const auto& [name, spelling] : kSpellings) text = text.attr("replace")(name, spelling);
  return text;
}

py::object our_class(const char* name) { return py::module_::import("sufx.errors").attr(name); }

}  // namespace

py::object exception_of(const Error& error) {
  using enum Error::Kind;
  const py::object message = message_of(error.what());
  const int code = error.code().value();
  if (error.kind() == kLocked) return our_class("LockedError")(EAGAIN, message);
  if (error.kind() == kDamaged) return our_class("DamagedError")(message);
  if (error.kind() == kBadInput) return our_class("InputError")(message);
  if (error.kind() == kBadQuery) return py::handle(PyExc_ValueError)(message);
  if (code == ENOMEM) return py::handle(PyExc_MemoryError)(message);
  if (code != 0) return py::handle(PyExc_OSError)(code, message);  // This picks the subclass.
  if (error.kind() == kNotFound) return py::handle(PyExc_KeyError)(message);
  return py::handle(error.kind() == kSystem ? PyExc_OSError : PyExc_RuntimeError)(message);
}

void translate_errors() {
  // NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 sets the signature.
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      if (thrown) std::rethrow_exception(thrown);
    } catch (const Error& error) {
      const py::object exception = exception_of(error);
      PyErr_SetObject(py::type::handle_of(exception).ptr(), exception.ptr());
    } catch (const std::out_of_range& error) {
      PyErr_SetObject(PyExc_IndexError, message_of(error.what()).ptr());
    } catch (const std::length_error& error) {
      PyErr_SetObject(PyExc_OverflowError, message_of(error.what()).ptr());
    }
  });
}

void raise_failures(const std::vector<Error>& failures) {
  if (failures.empty()) return;
  const Error& first = failures.front();
  if (failures.size() == 1) throw Error(first);
  throw Error(first.kind(),
              first.what() + (" (" + std::to_string(failures.size())) + " failures in all)",
              first.code());
}

Notify Warnings::notify() {
  if (!kept_) kept_ = std::make_shared<Kept>();
  return [kept = kept_](const std::string& message) {
    constexpr std::string_view kPrefix = "warning: ";
    const std::scoped_lock lock(kept->mutex);
    kept->messages.push_back(message.substr(message.starts_with(kPrefix) ? kPrefix.size() : 0));
  };
}

void Warnings::issue(std::string_view except) const {
  if (!kept_) return;
  std::vector<std::string> messages;
  {
    const std::scoped_lock lock(kept_->mutex);
    messages.swap(kept_->messages);
  }
  for (const std::string& message : messages) {
    if (message != except)
      py::module_::import("warnings").attr("warn")(message_of(message), our_class("SufxWarning"));
  }
}

}  // namespace sufx::python
