# The package `sufx`, in the folder python of the build.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
set(SUFX_PYTHON_MINOR ${Python_VERSION_MINOR} PARENT_SCOPE)
set(PYBIND11_NOPYTHON ON)
find_package(pybind11 2.10 CONFIG REQUIRED)

python_add_library(sufx_python MODULE WITH_SOABI
  native/analysis.cpp
  native/arguments.cpp
  native/containers.cpp
  native/errors.cpp
  native/files.cpp
  native/index.cpp
  native/module.cpp
  native/results.cpp
  native/search.cpp
  native/sequences.cpp
  native/structures.cpp
  native/task.cpp
  native/threads.cpp
  native/trees.cpp
  native/values.cpp
  native/writing.cpp)
set(package ${PROJECT_BINARY_DIR}/python/sufx)
set_target_properties(sufx_python PROPERTIES OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package}
  CXX_VISIBILITY_PRESET hidden)
# The bindings are mostly templates that run once, so small code is as quick and compiles sooner.
target_compile_options(sufx_python PRIVATE $<$<CONFIG:Release>:-O1>)

# Debian's static libraries cannot go into a shared one, so the module links the shared ones.
target_include_directories(sufx_python PRIVATE
  $<TARGET_PROPERTY:sufx_library,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(sufx_python PRIVATE
  pybind11::headers $<TARGET_FILE:sufx_library> ${SUFX_LIBRARIES_NAMES} Threads::Threads)
target_link_directories(sufx_python PRIVATE ${SUFX_LIBRARIES_PC_LIBRARY_DIRS})
add_dependencies(sufx_python sufx_library)
target_link_options(sufx_python PRIVATE LINKER:--exclude-libs,ALL)

file(GLOB sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/sufx CONFIGURE_DEPENDS sufx/*.py* sufx/py.typed)
file(MAKE_DIRECTORY ${package})
foreach(name IN LISTS sources)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/sufx/${name} ${package}/${name} SYMBOLIC)
endforeach()
