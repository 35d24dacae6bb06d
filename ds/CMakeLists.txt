add_library(sufx_ds OBJECT
  brackets/bracket_checker.cpp
  dna/site_scanner.cpp
  dna/site_seeds.cpp
  edit/edit_script.cpp
  edit/extender.cpp
  edit/hit_finder.cpp
  edit/midpoint_finder.cpp
  edit/near_scanner.cpp
  edit/runs.cpp
  general/labelled_list.cpp
  general/lcp_list.cpp
  general/order_list.cpp
  general/version_tree.cpp
  general/x_fast_tries.cpp
  memory/arena.cpp
  memory/mapping.cpp
  mergeable/mergeable_set.cpp
  mergeable/ordered_forest.cpp
  mergeable/path_tree.cpp
  packed/chunk.cpp
  packed/inner_node.cpp
  packed/polp.cpp
  packed/polp_check.cpp
  packed/polp_search.cpp
  packed/routines.cpp
  packed/types.cpp
  scan/anchor_filter.cpp
  scan/automaton.cpp
  scan/seed_table.cpp
  scan/window_set.cpp
  sequence/block_store.cpp
  sequence/marker.cpp
  sequence/sequence.cpp
  sequence/splicer.cpp
  sequence/synchronizing_set.cpp
  simd/isa.cpp
  simd/kernels.cpp
  sort/byte_induction.cpp
  sort/lcp_array.cpp
  sort/lms_dictionary.cpp
  sort/prefix_sort.cpp
  sort/reduced_sort.cpp
  squares/periods.cpp
  squares/squares.cpp
  succinct/elias_fano.cpp
  succinct/squeezed_bits.cpp
  succinct/wavelet_matrix.cpp)
target_include_directories(sufx_ds PRIVATE ${PROJECT_SOURCE_DIR} include)
sufx_make_relocatable(sufx_ds)
# Only Highway's headers: simd/isa.cpp says why.
target_include_directories(sufx_ds SYSTEM PRIVATE
  $<TARGET_PROPERTY:hwy::hwy,INTERFACE_INCLUDE_DIRECTORIES>)
# These include themselves once for each instruction set.
set_source_files_properties(packed/routines.cpp simd/kernels.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
