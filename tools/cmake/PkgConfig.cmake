# Gives the pkg-config modules and other flags that a program needs beside one of fxdb's libraries.
function(_fxdb_pkg_config_needs target modules_result flags_result)
  set(modules "")
  set(flags "")
  # A static library leaves all that it links to the program, and a shared one has linked it.
  get_target_property(type ${target} TYPE)
  if(type STREQUAL STATIC_LIBRARY)
    get_target_property(links ${target} LINK_LIBRARIES)
    string(REGEX MATCHALL "[A-Za-z0-9_]+::[A-Za-z0-9_]+" links "${links}")
    foreach(link IN LISTS links)
      string(REGEX REPLACE ".*::" "" name "${link}")
      if(link MATCHES "^fxdb::")
        list(APPEND modules "fxdb-${name} = ${PROJECT_VERSION}")
      elseif(link STREQUAL Threads::Threads)
        string(APPEND flags " -pthread")
      elseif(NOT FXDB_HEADER_ONLY_DEPENDENCIES)
        list(APPEND modules "${name}")
      endif()
    endforeach()
  endif()
  list(JOIN modules ", " modules)
  set(${modules_result} "${modules}" PARENT_SCOPE)
  set(${flags_result} "${flags}" PARENT_SCOPE)
endfunction()

# fxdb_install_pkg_config(<target>...)
#
# Installs fxdb-<name>.pc for each library fxdb_<name>. Its paths start from the file's own folder,
# so that the installation can be moved.
function(fxdb_install_pkg_config)
  cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_INCLUDEDIR BASE_DIRECTORY "${CMAKE_INSTALL_FULL_LIBDIR}"
             OUTPUT_VARIABLE include_folder)
  foreach(target IN LISTS ARGN)
    string(REGEX REPLACE "^fxdb_" "" name ${target})
    _fxdb_pkg_config_needs(${target} modules link_flags)
    set(standard " -std=c++20")
    if(name STREQUAL "c")
      set(standard "")
    endif()
    set(file "${PROJECT_BINARY_DIR}/pkgconfig/$<CONFIG>/fxdb-${name}.pc")
    file(GENERATE OUTPUT "${file}" CONTENT "\
libdir=\${pcfiledir}/..
includedir=\${libdir}/${include_folder}

Name: fxdb-${name}
Description: The ${name} library of fxdb, a content pipeline and battle engine for games
Version: ${PROJECT_VERSION}
Requires: ${modules}
Cflags: -I\${includedir}${standard}
Libs: -L\${libdir} -l$<TARGET_LINKER_FILE_BASE_NAME:${target}>${link_flags}
")
    install(FILES "${file}" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
  endforeach()
endfunction()
