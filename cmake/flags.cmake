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
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${SUFX_SANITIZE})
  set(SUFX_STATIC_LIBRARIES OFF)
endif()
if(SUFX_BUILD_FUZZER)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
