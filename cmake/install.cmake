# What `cmake --install` puts where, in the components `library`, `python` and `command`.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/sufx)
install(TARGETS sufx_library EXPORT sufxTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ds/include/ indexer/include/ TYPE INCLUDE)
install(EXPORT sufxTargets NAMESPACE sufx:: DESTINATION ${package_folder})
configure_package_config_file(cmake/sufxConfig.cmake.in sufxConfig.cmake
  INSTALL_DESTINATION ${package_folder} NO_SET_AND_CHECK_MACRO NO_CHECK_REQUIRED_COMPONENTS_MACRO)
# A program written against one release builds with every later one.
write_basic_package_version_file(sufxConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/sufxConfig.cmake ${PROJECT_BINARY_DIR}/sufxConfigVersion.cmake
  DESTINATION ${package_folder})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/libsufx-dev RENAME copyright)

if(TARGET sufx_python)
  set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME python)
  set(SUFX_PYTHON_FOLDER lib/python3/dist-packages CACHE STRING "Where the Python package goes")
  install(TARGETS sufx_python DESTINATION ${SUFX_PYTHON_FOLDER}/sufx)
  install(DIRECTORY tools/python/sufx DESTINATION ${SUFX_PYTHON_FOLDER}
    FILES_MATCHING REGEX "\\.(pyi?|typed)$" PATTERN __pycache__ EXCLUDE)
  install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/python3-sufx RENAME copyright)
endif()

if(NOT TARGET sufx)
  return()
endif()

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME command)
install(TARGETS sufx)
install(PROGRAMS tools/cluster/main.py TYPE BIN RENAME sufx-cluster)
cmake_path(SET beside_commands NORMALIZE ${CMAKE_INSTALL_BINDIR}/../share/sufx)
install(DIRECTORY tools/cluster/sufx_cluster DESTINATION ${beside_commands}
  PATTERN __pycache__ EXCLUDE)
install(FILES tools/systemd/sufx-logs.service DESTINATION lib/systemd/system)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(FILES LICENSE README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(DIRECTORY corpora/samples DESTINATION ${CMAKE_INSTALL_DOCDIR}/corpora)

if(NOT CMAKE_CROSSCOMPILING)
  set(manual ${PROJECT_BINARY_DIR}/manual)
  set(share ${CMAKE_INSTALL_DATADIR})
  install(FILES ${manual}/sufx.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${manual}/sufx DESTINATION ${share}/bash-completion/completions)
  install(FILES ${manual}/sufx.fish DESTINATION ${share}/fish/vendor_completions.d)
  # Under /usr, Debian's zsh looks in a folder of its own.
  install(CODE "
    set(folder site-functions)
    if(CMAKE_INSTALL_PREFIX MATCHES \"(^|/)usr$\" AND EXISTS /etc/debian_version)
      set(folder vendor-completions)
    endif()
    cmake_path(APPEND CMAKE_INSTALL_PREFIX \"${share}\" zsh \${folder} OUTPUT_VARIABLE folder)
    file(INSTALL \"${manual}/_sufx\" DESTINATION \"\${folder}\")")
endif()

# The notices of the libraries that are part of the command, where the system has them.
set(contained libboost-program-options-dev libfmt-dev libhwy-dev libsimdjson-dev
  nlohmann-json3-dev)
if(SUFX_STATIC_LIBRARIES)
  list(APPEND contained libarchive-dev libbsd-dev libbz2-dev libdeflate-dev libedit-dev liblz4-dev
    liblzma-dev libmd-dev libncurses-dev libre2-dev libutf8proc-dev libzstd-dev nettle-dev zlib1g-dev)
endif()
foreach(package IN LISTS contained)
  file(REAL_PATH /usr/share/doc/${package}/copyright notice)
  install(FILES ${notice} DESTINATION ${CMAKE_INSTALL_DOCDIR}/notices RENAME ${package} OPTIONAL)
endforeach()
