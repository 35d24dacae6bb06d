add_library(sufx_test_support STATIC
  support/answers.cpp
  support/edits.cpp
  support/expressions.cpp
  support/histories.cpp
  support/indexes.cpp
  support/log_model.cpp
  support/memory_file_system.cpp
  support/texts.cpp)
target_link_libraries(sufx_test_support PUBLIC sufx_internal)

# Every build compiles the fuzz target, so that it cannot rot. Linking it takes libFuzzer.
add_library(sufx_fuzz_target OBJECT fuzz/reader_fuzzer.cpp)
target_link_libraries(sufx_fuzz_target PUBLIC sufx_test_support)
if(SUFX_BUILD_FUZZER)
  add_executable(reader_fuzzer)
  target_link_libraries(reader_fuzzer PRIVATE sufx_fuzz_target)
  target_link_options(reader_fuzzer PRIVATE -fsanitize=fuzzer)
  return()
endif()

find_package(GTest REQUIRED)
include(GoogleTest)

add_executable(sufx_tests
  api/api_test.cpp
  api/checkout_test.cpp
  api/control_test.cpp
  api/cursor_test.cpp
  api/follow_test.cpp
  api/lifecycle_test.cpp
  cli/analysis_test.cpp
  cli/archives_test.cpp
  cli/checkout_test.cpp
  cli/corpora_test.cpp
  cli/edits_test.cpp
  cli/fixture_test.cpp
  cli/following_test.cpp
  cli/general_test.cpp
  cli/genomes_test.cpp
  cli/grep_test.cpp
  cli/incident_test.cpp
  cli/inputs_test.cpp
  cli/live_test.cpp
  cli/logrotate_test.cpp
  cli/manual_test.cpp
  cli/names_test.cpp
  cli/permissions_test.cpp
  cli/reading_test.cpp
  cli/searching_test.cpp
  cli/shell.cpp
  cli/shell_verb_test.cpp
  cli/writing_test.cpp
  crash/damage_test.cpp
  crash/fault_test.cpp
  ds/automaton_test.cpp
  ds/brackets_test.cpp
  ds/edit_test.cpp
  ds/hash_table_test.cpp
  ds/kernels_test.cpp
  ds/memory_test.cpp
  ds/mergeable_dictionary_test.cpp
  ds/mergeable_set_test.cpp
  ds/order_test.cpp
  ds/persistent_array_test.cpp
  ds/polp_test.cpp
  ds/seed_table_test.cpp
  ds/sequence_test.cpp
  ds/squares_test.cpp
  ds/succinct_test.cpp
  ds/synchronizing_set_test.cpp
  ds/window_set_test.cpp
  indexer/bulk_test.cpp
  indexer/duplicates_test.cpp
  indexer/expression_test.cpp
  indexer/format_test.cpp
  indexer/glob_test.cpp
  indexer/input_test.cpp
  indexer/lines_test.cpp
  indexer/live_test.cpp
  indexer/log_histories_test.cpp
  indexer/logs_test.cpp
  indexer/machine_test.cpp
  indexer/matches_test.cpp
  indexer/naive_tree.cpp
  indexer/near_search_test.cpp
  indexer/next_test.cpp
  indexer/novelty_test.cpp
  indexer/predictor_test.cpp
  indexer/query_test.cpp
  indexer/regex_test.cpp
  indexer/repeats_test.cpp
  indexer/retention_test.cpp
  indexer/search_test.cpp
  indexer/server_test.cpp
  indexer/sites_test.cpp
  indexer/suffix_tree_test.cpp
  indexer/text_test.cpp
  indexer/time_test.cpp
  indexer/writer_test.cpp
  tools/escape_test.cpp
  tools/words_test.cpp
  ../tools/sufx/print/escape.cpp
  ../tools/sufx/shell/words.cpp)
if(SUFX_SANITIZE STREQUAL thread)  # These start no threads, and take long to compile.
  get_target_property(sources sufx_tests SOURCES)
  list(FILTER sources EXCLUDE REGEX "^ds/|tree|regex|expression|repeats|near_search|time_|lines_|novel|predictor")
  set_target_properties(sufx_tests PROPERTIES SOURCES "${sources}")
endif()
target_link_libraries(sufx_tests PRIVATE sufx_test_support Boost::headers ${SUFX_LIBRARIES} GTest::gmock_main)
target_include_directories(sufx_tests PRIVATE ../tools/sufx)
target_compile_definitions(sufx_tests PRIVATE SUFX_BINARY_DIR="$<TARGET_FILE_DIR:sufx>"
  SUFX_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# Optimizing the tests' own code would take longer than it saves.
target_compile_options(sufx_tests PRIVATE -Og)
add_dependencies(sufx_tests sufx next_token)
gtest_discover_tests(sufx_tests NO_PRETTY_VALUES DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 600)

# A program written against a release must build unchanged, and print what it printed then.
add_executable(release_1_0 releases/release_1_0.cpp)
target_link_libraries(release_1_0 PRIVATE sufx::sufx)
add_test(NAME release_1_0 COMMAND bash -o pipefail -c [["$0" | diff "$1" -]]
  $<TARGET_FILE:release_1_0> ${CMAKE_CURRENT_SOURCE_DIR}/releases/release_1_0.txt)
add_dependencies(sufx_tests release_1_0)

# Those that only drive other programs or read the source gain nothing from sanitizers.
set(scripts ripgrep/ripgrep serve/serve)
if(NOT SUFX_SANITIZE)
  list(APPEND scripts cluster/cluster corpora/corpora docs/docs genomes/genomes serve/page
    structure/structure)
endif()
foreach(script IN LISTS scripts)
  cmake_path(GET script FILENAME name)
  add_test(NAME ${name}_test COMMAND ${Python_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/${script}_test.py)
  set_tests_properties(${name}_test PROPERTIES TIMEOUT 600 SKIP_RETURN_CODE 77 COST 100
    ENVIRONMENT_MODIFICATION PATH=path_list_prepend:$<TARGET_FILE_DIR:sufx>)
endforeach()

if(TARGET sufx_python)
  add_test(NAME python_test COMMAND ${Python_EXECUTABLE} -B -m pytest -q ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set(environment PYTHONPATH=${PROJECT_BINARY_DIR}/python PYTHONDONTWRITEBYTECODE=1)
  if(SUFX_SANITIZE MATCHES address)  # Python has no sanitizer linked, and frees little at its exit.
    set(runtime libasan.so)
    if(CMAKE_CXX_COMPILER_ID STREQUAL Clang)
      set(runtime libclang_rt.asan-${CMAKE_SYSTEM_PROCESSOR}.so)
    endif()
    execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=${runtime} OUTPUT_VARIABLE runtime
      OUTPUT_STRIP_TRAILING_WHITESPACE)
    list(APPEND environment LD_PRELOAD=${runtime}:libstdc++.so.6 ASAN_OPTIONS=detect_leaks=0)
  endif()
  set_tests_properties(python_test PROPERTIES TIMEOUT 600 COST 100 ENVIRONMENT "${environment}")
endif()
