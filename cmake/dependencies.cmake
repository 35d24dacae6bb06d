# The libraries that the library uses. tools/setup installs them on Debian.
find_package(Boost 1.74 CONFIG REQUIRED)
find_package(hwy REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(simdjson 3 REQUIRED)
find_package(Threads REQUIRED)
if(SUFX_BUILD_TESTS OR SUFX_BUILD_PYTHON)  # By default, the one that sees Debian's packages.
  find_program(Python_EXECUTABLE python3 HINTS /usr/bin REQUIRED)
endif()

# Debian has simdjson only as a shared library. Linking it would load that and the shared C++ runtime
# at every start, so it is loaded by this name when JSON Lines are first read.
get_target_property(configurations simdjson::simdjson IMPORTED_CONFIGURATIONS)
list(GET configurations 0 configuration)
get_target_property(SUFX_SIMDJSON_SONAME simdjson::simdjson IMPORTED_SONAME_${configuration})
if(NOT SUFX_SIMDJSON_SONAME)
  message(FATAL_ERROR "sufx needs simdjson as a shared library")
endif()

# Sets `result` to the files to link for some pkg-config MODULES, and for the NAMES of libraries that
# have no module. Few have a CMake package that allows a static link, and what they need in turn
# depends on their version: RE2 has needed Abseil since 2023. `result`_NAMES are the shared ones.
function(sufx_find_libraries result)
  cmake_parse_arguments(PARSE_ARGV 1 the "" "" "MODULES;NAMES")
  pkg_check_modules(${result}_PC REQUIRED QUIET ${the_MODULES})
  set(shared ${${result}_PC_LIBRARIES} ${the_NAMES})
  set(static ${${result}_PC_STATIC_LIBRARIES} ${the_NAMES})
  foreach(list IN ITEMS shared static)  # The compiler brings these.
    list(REMOVE_ITEM ${list} atomic dl m pthread rt stdc++)
  endforeach()
  set(names ${shared})
  if(SUFX_STATIC_LIBRARIES)
    list(TRANSFORM static REPLACE "^.+$" "lib\\0.a" OUTPUT_VARIABLE names)
  endif()
  set(found)
  foreach(name IN LISTS names)
    string(REGEX REPLACE "^lib(.+)\\.a$" "\\1" fallback ${name})
    find_library(SUFX_LIBRARY_${name} NAMES ${name} ${fallback} HINTS ${${result}_PC_LIBRARY_DIRS})
    # A module may list a library for a part that we do not link. The linker names any that we lack.
    if(SUFX_LIBRARY_${name})
      list(APPEND found ${SUFX_LIBRARY_${name}})
    endif()
  endforeach()
  include_directories(SYSTEM ${${result}_PC_INCLUDE_DIRS})
  set(${result} ${found} PARENT_SCOPE)
  set(${result}_NAMES ${shared} PARENT_SCOPE)
endfunction()

sufx_find_libraries(SUFX_LIBRARIES
  MODULES libarchive libdeflate liblz4 liblzma libutf8proc libzstd re2 zlib NAMES bz2)
