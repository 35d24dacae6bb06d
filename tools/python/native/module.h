// The parts of the module, and what their classes share.
#pragma once

#include <optional>
#include <string>

#include "arguments.h"
#include "sufx/index.h"
#include "threads.h"

namespace sufx::python {

/// Binds a class that cannot be pickled until it defines `__reduce__` anew. Python's default would
/// end the process under the oldest protocols.
template <class T>
py::class_<T> bind_class(py::module_& module, const char* name, const char* doc) {
  py::class_<T> bound(module, name, doc);
  bound.attr("__module__") = "sufx";
  bound.def("__reduce__", [name](const T& /*self*/) {
    throw py::type_error(std::string("cannot pickle a sufx.") + name);
  });
  return bound;
}

/// Lets annotations give a class a type parameter.
inline void make_generic(py::handle type) {
  type.attr("__class_getitem__") =
      py::module_::import("builtins")
          .attr("classmethod")(py::module_::import("types").attr("GenericAlias"));
}

struct IndexObject : Bound {
  /// The view of a writer shares locks with that writer's threads, so a fork cannot use it.
  [[nodiscard]] const Index& get() const {
    if (view_depth) require_same_process(*view_depth);
    return index;
  }

  Index index;
  /// The absolute path, unless the index is in memory.
  std::optional<std::string> file;
  bool is_last_commit = false;
  std::optional<unsigned> view_depth;
};

using IndexClass = py::class_<IndexObject>;

void bind_results(py::module_& module);
IndexClass bind_index(py::module_& module);
void bind_search(py::module_& module, IndexClass& index);
void bind_analysis(py::module_& module, IndexClass& index);
void bind_writing(py::module_& module, IndexClass& index);
void bind_files(py::module_& module);
void bind_trees(py::module_& module, IndexClass& index);
void bind_sequences(py::module_& module);
void bind_containers(py::module_& module);

}  // namespace sufx::python
