# A project that uses sufx: the installed one, or with SUFX_GIT a copy from that repository.
cmake_minimum_required(VERSION 3.22)
project(consumer CXX)

if(SUFX_GIT)
  include(FetchContent)
  FetchContent_Declare(sufx GIT_REPOSITORY ${SUFX_GIT} GIT_TAG ${SUFX_COMMIT})
  FetchContent_MakeAvailable(sufx)
else()
  find_package(sufx 1.0 REQUIRED)
endif()

file(GLOB examples *.cpp)
foreach(source IN LISTS examples)
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE sufx::sufx)
  target_compile_options(${name} PRIVATE -Wall -Wextra -Werror)
endforeach()

# Each header stands alone, and the library can be part of a shared one.
file(GLOB headers headers/*.cpp)
add_library(shared SHARED ${headers})
target_link_libraries(shared PRIVATE -Wl,--whole-archive sufx::sufx -Wl,--no-whole-archive)
