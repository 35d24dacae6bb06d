add_library(sufx_library STATIC
  analysis/flat_tree.cpp
  analysis/fragments.cpp
  analysis/match_by_scan.cpp
  analysis/match_ends.cpp
  analysis/match_in_place.cpp
  analysis/match_stream.cpp
  analysis/matches.cpp
  analysis/maximal_repeats.cpp
  analysis/next.cpp
  analysis/outline.cpp
  analysis/reference.cpp
  analysis/repeats.cpp
  analysis/word_text.cpp
  api/add_paths.cpp
  api/analysis_cursors.cpp
  api/diff.cpp
  api/files.cpp
  api/index.cpp
  api/search_cursors.cpp
  api/shared_index.cpp
  api/stored_document.cpp
  api/suffix_tree.cpp
  api/system.cpp
  api/writer.cpp
  api/writer_work.cpp
  decode/archive_reader.cpp
  decode/archive_sniffer.cpp
  decode/binary.cpp
  decode/codecs.cpp
  decode/encoding.cpp
  decode/fasta.cpp
  decode/filter.cpp
  decode/input.cpp
  decode/members.cpp
  decode/packed_names.cpp
  decode/piece.cpp
  decode/source.cpp
  decode/text_decoder.cpp
  decode/transcoder.cpp
  decode/unpacker.cpp
  decode/zip_directory.cpp
  format/bytes.cpp
  format/catalogue_records.cpp
  format/checksum.cpp
  format/compression.cpp
  format/header.cpp
  format/manifest.cpp
  format/page_group.cpp
  format/segment.cpp
  format/table_block.cpp
  format/wavelet_page.cpp
  format/zstd_page.cpp
  input/add_file.cpp
  input/admission.cpp
  input/glob_filter.cpp
  input/ingest.cpp
  input/namesakes.cpp
  input/walk.cpp
  io/file_system.cpp
  io/holes.cpp
  io/line_reader.cpp
  io/machine.cpp
  io/permissions.cpp
  io/scratch_file_system.cpp
  io/small_file.cpp
  io/stop_request.cpp
  live/client.cpp
  live/messages.cpp
  live/protocol.cpp
  live/server.cpp
  live/socket.cpp
  logs/content.cpp
  logs/copies.cpp
  logs/follow.cpp
  logs/log_store.cpp
  logs/log_text.cpp
  logs/logs.cpp
  logs/open_log.cpp
  logs/packed_logs.cpp
  logs/recognition.cpp
  logs/rewrites.cpp
  logs/rotated_files.cpp
  logs/rotated_names.cpp
  logs/rotation.cpp
  logs/watcher.cpp
  parallel/in_parallel.cpp
  query/candidate.cpp
  query/confirm.cpp
  query/count.cpp
  query/counted_text.cpp
  query/excerpts.cpp
  query/line_search.cpp
  query/literal_finder.cpp
  query/lookup.cpp
  query/near_filter.cpp
  query/near_matcher.cpp
  query/near_pattern.cpp
  query/near_search.cpp
  query/plan.cpp
  query/prefetcher.cpp
  query/query.cpp
  query/regex_finder.cpp
  query/search.cpp
  query/selection.cpp
  query/sieve.cpp
  query/spellings.cpp
  read/frame_cache.cpp
  read/frame_list.cpp
  read/joined_text.cpp
  read/load_tree.cpp
  read/parts.cpp
  read/stats.cpp
  read/text_reader.cpp
  read/verify.cpp
  regex/engine.cpp
  regex/expression.cpp
  regex/named_classes.cpp
  regex/parser.cpp
  regex/pattern_writer.cpp
  regex/pike_machine.cpp
  regex/program.cpp
  regex/required_literals.cpp
  regex/rust_parser.cpp
  regex/rust_scanner.cpp
  regex/symbol_class.cpp
  regex/symbol_set.cpp
  select/folder_listing.cpp
  select/git_files.cpp
  select/glob.cpp
  select/path_filter.cpp
  select/rule_list.cpp
  select/tree_walk.cpp
  select/type_filter.cpp
  store/catalogue.cpp
  store/draft.cpp
  store/frame_text.cpp
  store/index_file.cpp
  store/index_reader.cpp
  store/layered_table.cpp
  store/stored_segment.cpp
  store/table.cpp
  text/characters.cpp
  text/folding.cpp
  text/json.cpp
  text/words.cpp
  tree/fm_index.cpp
  tree/general_tree.cpp
  tree/inversion.cpp
  tree/online_tree.cpp
  tree/packed_tree.cpp
  tree/reload.cpp
  tree/whole_tree.cpp
  write/backlog.cpp
  write/bulk_builder.cpp
  write/commit_policy.cpp
  write/copy.cpp
  write/document_writer.cpp
  write/editor.cpp
  write/frame_writer.cpp
  write/maintenance.cpp
  write/merge_segments.cpp
  write/online_builder.cpp
  write/repacker.cpp
  write/rewrite.cpp
  write/segment_writer.cpp
  write/shared_tree.cpp
  write/writer_core.cpp
  write/writer_state.cpp)
sufx_batch_by_folder(sufx_library)
if(SUFX_BUILD_FUZZER)  # The fuzzer has its own versions of these, so each must be an object of its own.
  set_source_files_properties(format/checksum.cpp format/compression.cpp
    PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endif()
target_sources(sufx_library PRIVATE $<TARGET_OBJECTS:sufx_ds>)
set_target_properties(sufx_library PROPERTIES OUTPUT_NAME sufx EXPORT_NAME sufx)
target_compile_definitions(sufx_library PRIVATE SUFX_VERSION="${PROJECT_VERSION}")
target_compile_features(sufx_library PUBLIC cxx_std_20)
target_include_directories(sufx_library PRIVATE ${PROJECT_SOURCE_DIR} PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/ds/include>
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
# An installed library finds its own in sufxConfig.cmake, on the machine where it is used.
foreach(library IN ITEMS ${SUFX_LIBRARIES} Boost::headers nlohmann_json::nlohmann_json)
  target_link_libraries(sufx_library PRIVATE $<BUILD_INTERFACE:${library}>)
endforeach()
target_link_libraries(sufx_library PRIVATE Threads::Threads)
sufx_make_relocatable(sufx_library)
add_library(sufx::sufx ALIAS sufx_library)

# The library with all its headers, for the tests and the benchmark.
add_library(sufx_internal INTERFACE)
target_include_directories(sufx_internal INTERFACE ${PROJECT_SOURCE_DIR})
target_link_libraries(sufx_internal INTERFACE sufx_library)
