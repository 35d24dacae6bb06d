#include "module.h"

#include "errors.h"
#include "sufx/system.h"
#include "values.h"

PYBIND11_MODULE(_native, module) {
  using namespace sufx::python;
  module.doc() = "The compiled part of sufx. Import sufx instead.";
  module.attr("__version__") = sufx::build_info().version;
  load_result_classes();
  translate_errors();
  bind_results(module);
  IndexClass index = bind_index(module);
  bind_search(module, index);
  bind_analysis(module, index);
  bind_writing(module, index);
  bind_files(module);
  bind_trees(module, index);
  bind_sequences(module);
  bind_containers(module);
}
