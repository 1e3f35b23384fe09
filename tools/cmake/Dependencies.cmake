# _fxdb_find_headers(<variable> <header>)
#
# Sets the variable to an include folder that has the header. Headers suit every target, so a cross
# build may take this machine's. They lie among those of its C library, which must stay off the
# include path, so that build gets a folder with a link to the wanted ones alone.
function(_fxdb_find_headers variable header)
  find_path(${variable} "${header}" PATHS /usr/local/include /usr/include CMAKE_FIND_ROOT_PATH_BOTH
            DOC "The folder that has ${header}")
  if(NOT EXISTS "${${variable}}/${header}")
    message(FATAL_ERROR "fxdb needs ${header}. Install it, or set ${variable} to its include folder.")
  endif()
  if(CMAKE_CROSSCOMPILING AND CMAKE_HOST_UNIX)
    set(links "${PROJECT_BINARY_DIR}/dependencies")
    string(REGEX MATCH "^[^/]+" name "${header}")
    file(MAKE_DIRECTORY "${links}")
    file(CREATE_LINK "${${variable}}/${name}" "${links}/${name}" SYMBOLIC)
    set(${variable} "${links}" PARENT_SCOPE)
  endif()
endfunction()

# _fxdb_find_library(<package> <header> [<definition>...])
#
# Defines <package>::<package>. A game that has added its own copy shares it.
function(_fxdb_find_library package header)
  if(TARGET ${package}::${package})
    return()
  endif()
  if(NOT FXDB_HEADER_ONLY_DEPENDENCIES)
    find_package(${package} REQUIRED)
    return()
  endif()
  string(TOUPPER "FXDB_${package}_INCLUDE_DIR" folder)
  _fxdb_find_headers(${folder} "${header}")
  add_library(${package}::${package} INTERFACE IMPORTED)
  target_include_directories(${package}::${package} INTERFACE "${${folder}}")
  target_compile_definitions(${package}::${package} INTERFACE ${ARGN})
endfunction()

find_program(FXDB_FLATC flatc REQUIRED NO_CMAKE_FIND_ROOT_PATH)
_fxdb_find_headers(FXDB_FLATBUFFERS_INCLUDE_DIR flatbuffers/flatbuffers.h)
_fxdb_find_headers(FXDB_XXHASH_INCLUDE_DIR xxhash.h)

if(FXDB_BUILD_PIPELINE)
  find_package(Threads REQUIRED)
  # Before its version 20, libc++ has std::jthread only with this option.
  if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
    include(CheckCXXSourceCompiles)
    check_cxx_source_compiles("#include <version>\nint main() { return _LIBCPP_VERSION; }" FXDB_HAS_LIBCXX)
    add_compile_options($<$<AND:$<BOOL:${FXDB_HAS_LIBCXX}>,$<COMPILE_LANGUAGE:CXX>>:-fexperimental-library>)
  endif()
  _fxdb_find_headers(FXDB_RAPIDJSON_INCLUDE_DIR rapidjson/reader.h)
  set(RAPIDJSON_INCLUDE_DIRS "${FXDB_RAPIDJSON_INCLUDE_DIR}")
  _fxdb_find_library(fmt fmt/format.h FMT_HEADER_ONLY)
  _fxdb_find_library(spdlog spdlog/logger.h SPDLOG_FMT_EXTERNAL)
  _fxdb_find_library(CLI11 CLI/CLI.hpp)
endif()

if(FXDB_BUILD_TESTS AND FXDB_HEADER_ONLY_DEPENDENCIES)
  find_path(FXDB_GOOGLETEST_DIR src/gtest-all.cc PATHS /usr/src/googletest/googletest REQUIRED
            NO_CMAKE_FIND_ROOT_PATH)
  add_library(fxdb_gtest STATIC EXCLUDE_FROM_ALL "${FXDB_GOOGLETEST_DIR}/src/gtest-all.cc"
                                                 "${FXDB_GOOGLETEST_DIR}/src/gtest_main.cc")
  add_library(GTest::gtest_main ALIAS fxdb_gtest)
  target_include_directories(fxdb_gtest SYSTEM PUBLIC "${FXDB_GOOGLETEST_DIR}/include"
                                               PRIVATE "${FXDB_GOOGLETEST_DIR}")
  target_compile_features(fxdb_gtest PUBLIC cxx_std_20)
  target_compile_options(fxdb_gtest PRIVATE -O0)
  target_link_libraries(fxdb_gtest PUBLIC Threads::Threads)
elseif(FXDB_BUILD_TESTS)
  find_package(GTest REQUIRED)
endif()
