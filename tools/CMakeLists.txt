set(Boost_USE_STATIC_LIBS ${SUFX_STATIC_LIBRARIES})
find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS program_options)
find_package(fmt REQUIRED)
sufx_find_libraries(SUFX_LIBEDIT MODULES libedit NAMES md)  # A static libbsd needs libmd.

add_executable(sufx
  sufx/command.cpp
  sufx/find/histogram.cpp
  sufx/find/options.cpp
  sufx/find/result_printer.cpp
  sufx/find/sites.cpp
  sufx/grep/colours.cpp
  sufx/grep/flags.cpp
  sufx/grep/options.cpp
  sufx/lines/json_printer.cpp
  sufx/lines/text_printer.cpp
  sufx/main.cpp
  sufx/manual/completions.cpp
  sufx/manual/manual_page.cpp
  sufx/manual/option.cpp
  sufx/options/common.cpp
  sufx/options/comparing.cpp
  sufx/options/dna.cpp
  sufx/options/inputs.cpp
  sufx/options/patterns.cpp
  sufx/options/reading.cpp
  sufx/parse/suggest.cpp
  sufx/parse/verb.cpp
  sufx/print/changes.cpp
  sufx/print/dot_plot.cpp
  sufx/print/escape.cpp
  sufx/print/json_document.cpp
  sufx/print/matches.cpp
  sufx/print/messages.cpp
  sufx/print/output.cpp
  sufx/print/picture.cpp
  sufx/print/plot_axis.cpp
  sufx/print/progress_display.cpp
  sufx/serve/branches.cpp
  sufx/serve/excerpts.cpp
  sufx/serve/exchange.cpp
  sufx/serve/listener.cpp
  sufx/serve/questions.cpp
  sufx/shell/actions.cpp
  sufx/shell/checks.cpp
  sufx/shell/line_editor.cpp
  sufx/shell/scratch.cpp
  sufx/shell/scratch_actions.cpp
  sufx/shell/session.cpp
  sufx/shell/words.cpp
  sufx/signals.cpp
  sufx/verbs/cat.cpp
  sufx/verbs/compact.cpp
  sufx/verbs/count.cpp
  sufx/verbs/dedup.cpp
  sufx/verbs/diff.cpp
  sufx/verbs/find.cpp
  sufx/verbs/grep.cpp
  sufx/verbs/index.cpp
  sufx/verbs/lce.cpp
  sufx/verbs/ls.cpp
  sufx/verbs/match.cpp
  sufx/verbs/merge.cpp
  sufx/verbs/next.cpp
  sufx/verbs/novel.cpp
  sufx/verbs/remove.cpp
  sufx/verbs/repeats.cpp
  sufx/verbs/serve.cpp
  sufx/verbs/shell.cpp
  sufx/verbs/stats.cpp
  sufx/verbs/sync.cpp
  sufx/verbs/tree.cpp
  sufx/verbs/verify.cpp)
include(../cmake/page.cmake)
sufx_embed_page(sufx ${CMAKE_CURRENT_SOURCE_DIR}/sufx/serve/page)
sufx_batch_by_folder(sufx)
# The command sees only its own folder and the installed headers, as any other program would.
target_include_directories(sufx PRIVATE sufx)
target_link_libraries(sufx PRIVATE
  sufx::sufx Boost::program_options fmt::fmt-header-only ${SUFX_LIBEDIT})
if(SUFX_STATIC_LIBRARIES)
  target_link_options(sufx PRIVATE -static-libstdc++ -static-libgcc)
endif()

file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/cluster/main.py ${PROJECT_BINARY_DIR}/sufx-cluster
  SYMBOLIC)

# The command writes its own manual page and completions, so a cross build has none.
if(NOT CMAKE_CROSSCOMPILING)
  set(kinds man bash zsh fish)
  set(names sufx.1 sufx _sufx sufx.fish)
  set(folder ${PROJECT_BINARY_DIR}/manual)
  file(MAKE_DIRECTORY ${folder})
  foreach(kind name IN ZIP_LISTS kinds names)
    add_custom_command(TARGET sufx POST_BUILD COMMAND sufx --generate ${kind} > ${folder}/${name})
  endforeach()
endif()

add_executable(next_token examples/next_token.cpp)
target_link_libraries(next_token PRIVATE sufx::sufx)

if(SUFX_BUILD_BENCHMARK)
  find_library(SUFX_DIVSUFSORT divsufsort REQUIRED)
  find_library(SUFX_DIVSUFSORT64 divsufsort64 REQUIRED)
  find_library(SUFX_SDSL sdsl REQUIRED)
  find_library(SUFX_WFA2 wfa2cpp REQUIRED)
  find_path(SUFX_WFA2_HEADERS wavefront/wfa.hpp PATH_SUFFIXES wfa2lib REQUIRED)
  add_executable(sufx_probe
    bench/probe.cpp bench/probe_calls.cpp bench/probe_edits.cpp bench/probe_general.cpp
    bench/probe_papers.cpp bench/probe_segments.cpp)
  target_include_directories(sufx_probe SYSTEM PRIVATE ${SUFX_WFA2_HEADERS})
  target_link_libraries(sufx_probe PRIVATE
    sufx_internal nlohmann_json::nlohmann_json ${SUFX_SDSL} ${SUFX_DIVSUFSORT}
    ${SUFX_DIVSUFSORT64} ${SUFX_WFA2})
endif()
