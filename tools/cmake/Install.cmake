include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
include("${CMAKE_CURRENT_LIST_DIR}/InstallHelp.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/PkgConfig.cmake")

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/fxdb")

set(game_libraries fxdb_runtime fxdb_battle fxdb_rules fxdb_fxscript fxdb_spells)
set(tool_libraries fxdb_pipeline fxdb_simulation)
if(TARGET fxdb_c)
  list(APPEND game_libraries fxdb_c)
  install(DIRECTORY runtime/c/include/ TYPE INCLUDE)
endif()

install(TARGETS ${game_libraries} EXPORT fxdbTargets INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
fxdb_install_pkg_config(${game_libraries})
install(EXPORT fxdbTargets NAMESPACE fxdb:: DESTINATION "${package_folder}")

if(FXDB_BUILD_PIPELINE)
  install(TARGETS fxdb EXPORT fxdbTargets)
  install(DIRECTORY content DESTINATION "${CMAKE_INSTALL_DATADIR}/fxdb")
  if(NOT WIN32)
    fxdb_install_help()
  endif()
  install(TARGETS ${tool_libraries} EXPORT fxdbPipelineTargets)
  fxdb_install_pkg_config(${tool_libraries})
  install(EXPORT fxdbPipelineTargets NAMESPACE fxdb:: DESTINATION "${package_folder}")
  # The package prefers the very files that the pipeline was compiled for.
  foreach(package IN ITEMS spdlog fmt)
    get_target_property(is_imported ${package}::${package} IMPORTED)
    if(is_imported AND NOT FXDB_HEADER_ONLY_DEPENDENCIES)
      get_property(location TARGET ${package}::${package} PROPERTY LOCATION)
      cmake_path(GET location FILENAME ${package}_file)
      cmake_path(GET location PARENT_PATH ${package}_folder)
    endif()
  endforeach()
endif()

install(DIRECTORY runtime/include/ runtime/battle/include/ runtime/rules/include/
                  runtime/fxscript/include/ runtime/spells/include/ pipeline/include/
                  tools/simulation/include/ TYPE INCLUDE)
file(GLOB schemas CONFIGURE_DEPENDS schema/*.fbs)
install(FILES ${schemas} DESTINATION "${CMAKE_INSTALL_DATADIR}/fxdb")
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC)

configure_package_config_file(tools/cmake/fxdbConfig.cmake.in fxdbConfig.cmake
                              INSTALL_DESTINATION "${package_folder}"
                              PATH_VARS CMAKE_INSTALL_DATADIR)
write_basic_package_version_file(fxdbConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/fxdbConfig.cmake" "${PROJECT_BINARY_DIR}/fxdbConfigVersion.cmake"
              tools/cmake/FxdbAddPack.cmake
        DESTINATION "${package_folder}")

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The fxdb authors")
  set(CPACK_STRIP_FILES TRUE)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION devel)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS TRUE)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, pkgconf, libspdlog-dev")
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "The fxdb command, its libraries, its CMake package and a starter game.")
  list(APPEND CPACK_PRE_BUILD_SCRIPTS "${CMAKE_CURRENT_LIST_DIR}/DebianLayout.cmake")
  if(WIN32)
    include("${CMAKE_CURRENT_LIST_DIR}/WindowsZip.cmake")
  endif()
  include(CPack)
endif()
