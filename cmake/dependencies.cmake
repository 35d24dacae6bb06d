# The libraries that the library uses. tools/setup installs them on Debian.
find_package(Boost 1.74 CONFIG REQUIRED)
find_package(hwy REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)

# Finds libraries by name, since few have a CMake package that allows a static link. That needs
# their own libraries named too.
function(sufx_find_libraries result)
  cmake_parse_arguments(PARSE_ARGV 1 the "" "" "SHARED;STATIC")
  set(names ${the_SHARED})
  if(SUFX_STATIC_LIBRARIES)
    list(TRANSFORM the_STATIC REPLACE "^.+$" "lib\\0.a" OUTPUT_VARIABLE names)
  endif()
  set(found)
  foreach(name IN LISTS names)
    find_library(SUFX_LIBRARY_${name} ${name} REQUIRED)
    list(APPEND found ${SUFX_LIBRARY_${name}})
  endforeach()
  set(${result} ${found} PARENT_SCOPE)
endfunction()

set(SUFX_LIBRARY_NAMES deflate lzma re2 utf8proc z zstd)
sufx_find_libraries(SUFX_LIBRARIES SHARED ${SUFX_LIBRARY_NAMES} STATIC ${SUFX_LIBRARY_NAMES})
