# Adds to `target` a source that has the files of `folder` as strings.
function(sufx_embed_page target folder)
  set(type_of.css text/css)
  set(type_of.html text/html)
  set(type_of.js text/javascript)
  set(type_of.svg image/svg+xml)
  file(GLOB files CONFIGURE_DEPENDS ${folder}/[a-z]*)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  set(entries "")
  foreach(file IN LISTS files)
    cmake_path(GET file FILENAME name)
    cmake_path(GET file EXTENSION extension)
    file(READ ${file} text)
    string(APPEND entries "{\"${name}\", \"${type_of${extension}}\", R\"page(${text})page\"},\n")
  endforeach()
  set(source ${CMAKE_CURRENT_BINARY_DIR}/page/page_files.cpp)
  file(CONFIGURE OUTPUT ${source} @ONLY CONTENT [[
#include "serve/page_files.h"

std::span<const sufx::cli::PageFile> sufx::cli::page_files() {
  static constexpr PageFile kFiles[] = {@entries@};
  return kFiles;
}
]])
  target_sources(${target} PRIVATE ${source})
endfunction()
