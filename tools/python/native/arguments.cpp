#include "arguments.h"

#include <cmath>
#include <cstring>

#include "values.h"

namespace sufx::python {
namespace {

[[noreturn]] void refuse(py::handle value, const std::string& expected) {
  throw py::type_error("expected " + expected + ", not " + Py_TYPE(value.ptr())->tp_name);
}

bool is_iterable(py::handle value) { return py::isinstance<py::iterable>(value); }

/// Returns false if an id is out of range.
template <class Integer>
bool read_array(const py::buffer_info& array, std::u32string& tokens) {
  tokens.resize(static_cast<std::size_t>(array.shape[0]));
  const char* item = static_cast<const char*>(array.ptr);
  for (char32_t& token : tokens) {
    Integer id = 0;
    std::memcpy(&id, std::exchange(item, item + array.strides[0]), sizeof id);
    if (!std::in_range<std::uint32_t>(id)) return false;
    token = static_cast<char32_t>(id);
  }
  return true;
}

/// Returns false for an array that has to be taken item by item, which also reports its faults.
bool read_array(const py::buffer_info& array, std::u32string& tokens) {
  if (array.ndim > 1) throw py::value_error("an array of token ids must have one dimension");
  if (array.ndim == 0 || array.format.size() != 1) return false;
  switch (array.format[0]) {
    case 'H':
      return read_array<unsigned short>(array, tokens);
    case 'i':
      return read_array<int>(array, tokens);
    case 'I':
      return read_array<unsigned>(array, tokens);
    case 'l':
      return read_array<long>(array, tokens);
    case 'L':
      return read_array<unsigned long>(array, tokens);
    case 'q':
      return read_array<long long>(array, tokens);
    case '?':
      throw py::type_error("expected token ids, not an array of bool");
    default:
      return false;
  }
}

}  // namespace

bool Text::is_one(py::handle value) {
  PyObject* const object = value.ptr();
  return PyUnicode_Check(object) || PyBytes_Check(object) || PyByteArray_Check(object) ||
         PyMemoryView_Check(object);
}

// A buffer that can change is copied, since other threads run while the library reads it.
Text Text::from(py::handle value) {
  if (!is_one(value)) refuse(value, "str or bytes");
  PyObject* const object = value.ptr();
  if (PyUnicode_Check(object) && PyUnicode_IS_COMPACT_ASCII(object)) {
    return {py::reinterpret_borrow<py::object>(value),
            {static_cast<const char*>(PyUnicode_DATA(object)),
             static_cast<std::size_t>(PyUnicode_GET_LENGTH(object))}};
  }
  if (PyMemoryView_Check(object) && value.attr("itemsize").cast<int>() != 1)
    throw py::type_error("expected a memoryview of single bytes");
  const py::bytes bytes =
      checked(PyUnicode_Check(object) ? PyUnicode_AsEncodedString(object, "utf-8", kErrorHandler)
                                      : PyBytes_FromObject(object));
  return {bytes, bytes};
}

Texts Texts::from(py::handle value) {
  if (Text::is_one(value)) return {{std::string(Text::from(value).view)}};
  if (!is_iterable(value)) refuse(value, "str, bytes or an iterable of those");
  Texts texts;
  for_each_item(value, [&](py::handle each) { texts.all.emplace_back(Text::from(each).view); });
  return texts;
}

Bookmark Bookmark::from(py::handle value) {
  return {value.is_none() ? "" : std::string(Text::from(value).view)};
}

Path Path::from(py::handle value) {
  return {std::string(Text::from(checked(PyOS_FSPath(value.ptr()))).view)};
}

Paths Paths::from(py::handle value) {
  if (Text::is_one(value) || py::hasattr(value, "__fspath__") || !is_iterable(value))
    return {{Path::from(value).name}};
  Paths paths;
  for_each_item(value, [&](py::handle each) { paths.all.push_back(Path::from(each).name); });
  return paths;
}

Tokens Tokens::from(py::handle value) {
  Tokens tokens;
  PyObject* const object = value.ptr();
  if (PyUnicode_Check(object) || PyBytes_Check(object) || PyByteArray_Check(object) ||
      PyAnySet_Check(object) || PyDict_Check(object)) {
    refuse(value, "a sequence of token ids");
  }
  if (PyObject_CheckBuffer(object) != 0 && !py::hasattr(value, "mask") &&  // A buffer has no mask.

      read_array(py::reinterpret_borrow<py::buffer>(value).request(), tokens.view)) {
    return tokens;
  }
  tokens.view.clear();
  if (PyLong_Check(object) || !is_iterable(value)) return {{SmallNumber::from(value)}};
  for_each_item(value, [&](py::handle each) { tokens.view.push_back(SmallNumber::from(each)); });
  return tokens;
}

std::uint64_t natural_number(py::handle value, std::uint64_t largest) {
  const py::object integer = checked(PyNumber_Index(value.ptr()));
  const std::uint64_t number = PyLong_AsUnsignedLongLong(integer.ptr());
  if (number <= largest && PyErr_Occurred() == nullptr) return number;
  PyErr_Clear();
  throw py::value_error("expected a number from 0 to " + std::to_string(largest) + ", not " +
                        std::string(py::str(integer)));
}

Moment Moment::from(py::handle value) {
  if (py::isinstance<py::str>(value)) return {parse_time(Text::from(value).view)};
  if (!py::isinstance(value, py::module_::import("datetime").attr("datetime")))
    refuse(value, "datetime or str");
  const std::chrono::duration<double> seconds(value.attr("timestamp")().cast<double>());
  return {Time(std::chrono::round<Time::duration>(seconds))};
}

Age Age::from(py::handle value) {
  if (py::isinstance<py::str>(value)) return {parse_age(Text::from(value).view)};
  const double seconds =
      py::float_(py::hasattr(value, "total_seconds") ? value.attr("total_seconds")()
                                                     : py::reinterpret_borrow<py::object>(value));
  if (!(seconds >= 0 && seconds < 1e10))
    throw py::value_error("a length of time must be from 0 to 10^10 seconds");
  return {std::chrono::milliseconds(std::llround(seconds * 1000))};
}

}  // namespace sufx::python
