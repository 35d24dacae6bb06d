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

# libedit has no CMake package. Linked statically, it needs its own libraries named too.
if(SUFX_STATIC_LIBRARIES)
  set(names libedit.a libtinfo.a libbsd.a libmd.a)
else()
  set(names edit)
endif()
set(SUFX_LIBEDIT)
foreach(name IN LISTS names)
  find_library(SUFX_LIBRARY_${name} ${name} REQUIRED)
  list(APPEND SUFX_LIBEDIT ${SUFX_LIBRARY_${name}})
endforeach()
