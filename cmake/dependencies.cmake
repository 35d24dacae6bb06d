# The libraries that we use. tools/setup installs them on Debian.
set(Boost_USE_STATIC_LIBS ${SUFX_STATIC_LIBRARIES})
set(ZLIB_USE_STATIC_LIBS ${SUFX_STATIC_LIBRARIES})

find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS program_options)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_package(zstd REQUIRED)

if(SUFX_STATIC_LIBRARIES AND TARGET zstd::libzstd_static)
  set(SUFX_ZSTD zstd::libzstd_static)
else()
  set(SUFX_ZSTD zstd::libzstd_shared)
endif()

# Finds libraries that have no CMake package, or none for a static link. That needs their own
# libraries named too.
function(sufx_find_libraries result)
  cmake_parse_arguments(PARSE_ARGV 1 the "" "" "SHARED;STATIC")
  set(names ${the_SHARED})
  if(SUFX_STATIC_LIBRARIES)
    list(TRANSFORM the_STATIC REPLACE "^.+$" "lib\\0.a" OUTPUT_VARIABLE names)
  endif()
  foreach(name IN LISTS names)
    find_library(SUFX_LIBRARY_${name} ${name} REQUIRED)
    list(APPEND found ${SUFX_LIBRARY_${name}})
  endforeach()
  set(${result} ${found} PARENT_SCOPE)
endfunction()

sufx_find_libraries(SUFX_LIBEDIT SHARED edit STATIC edit tinfo bsd md)
sufx_find_libraries(SUFX_TEXT_LIBRARIES SHARED deflate lzma re2 utf8proc
  STATIC deflate lzma re2 utf8proc)
