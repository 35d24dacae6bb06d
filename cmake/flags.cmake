# Warnings and sanitizers, for every target of the project.
add_compile_options(
  -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Wold-style-cast
  -Wnon-virtual-dtor -Woverloaded-virtual -Wformat=2 -Wimplicit-fallthrough
  # Designated initializers leave members to their defaults on purpose.
  -Wno-missing-field-initializers)
if(SUFX_WERROR)
  add_compile_options(-Werror)
endif()

if(SUFX_SANITIZE)
  add_compile_options(-fsanitize=${SUFX_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS SUFX_SANITIZED)
  add_link_options(-fsanitize=${SUFX_SANITIZE})
  set(SUFX_STATIC_LIBRARIES OFF)
endif()
if(SUFX_BUILD_FUZZER)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# Lets a static library go into someone's shared one, at no cost to inlining.
function(sufx_make_relocatable target)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
endfunction()

# With CMAKE_UNITY_BUILD, each folder of a target is compiled as one file. Most of the time goes into
# system headers, so that is several times as quick. Larger batches are quicker still for a build from
# nothing, so CMAKE_UNITY_BUILD_BATCH_SIZE overrides this.
function(sufx_batch_by_folder target)
  if(DEFINED CACHE{CMAKE_UNITY_BUILD_BATCH_SIZE})
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    get_filename_component(folder ${source} DIRECTORY)
    get_filename_component(folder ${folder} NAME)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
endfunction()
