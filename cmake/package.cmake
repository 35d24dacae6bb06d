# `cpack` makes the Debian packages sufx, which is the command, libsufx-dev and python3-sufx.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The sufx authors" CACHE STRING "The packages' maintainer, as NAME <ADDRESS>")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)

set(CPACK_DEBIAN_COMMAND_PACKAGE_NAME sufx)
set(CPACK_DEBIAN_COMMAND_PACKAGE_SECTION text)
string(REPLACE ".so." "" simdjson_package ${SUFX_SIMDJSON_SONAME})
set(CPACK_DEBIAN_COMMAND_PACKAGE_DEPENDS ${simdjson_package})
set(CPACK_DEBIAN_COMMAND_PACKAGE_SUGGESTS "python3, python3-distributed, python3-cryptography")
set(CPACK_DEBIAN_COMMAND_DESCRIPTION
  "sufx indexes files or pipes into one file that holds the text, is smaller than
the text, and is searched without being loaded. It also finds near matches,
repeats and edits. sufx-cluster, which needs the suggested packages, builds and
searches an index on many machines.")

set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME libsufx-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS
  "libarchive-dev, libbz2-dev, libdeflate-dev, liblz4-dev, liblzma-dev, libre2-dev, \
libutf8proc-dev, libzstd-dev, zlib1g-dev, ${simdjson_package}")
set(CPACK_DEBIAN_LIBRARY_DESCRIPTION
  "The static C++20 library of sufx, with its headers and its CMake package.")

if(TARGET sufx_python)
  set(CPACK_DEBIAN_PYTHON_PACKAGE_NAME python3-sufx)
  set(CPACK_DEBIAN_PYTHON_PACKAGE_SECTION python)
  math(EXPR next_python "${SUFX_PYTHON_MINOR} + 1")
  set(CPACK_DEBIAN_PYTHON_PACKAGE_DEPENDS
    "python3 (>= 3.${SUFX_PYTHON_MINOR}~), python3 (<< 3.${next_python}), ${simdjson_package}")
  set(CPACK_DEBIAN_PYTHON_DESCRIPTION "The Python 3 module of sufx, with its type stubs.")
endif()

include(CPack)
