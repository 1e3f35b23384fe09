cmake_minimum_required(VERSION 3.25)
project(
  fxdb
  VERSION 0.1.0
  DESCRIPTION "A content pipeline for games: JSON and scripts in, one checked pack out"
  LANGUAGES CXX)

include(CMakeDependentOption)

option(FXDB_LIBRARIES_ONLY "Build only the libraries that a game links" OFF)
cmake_dependent_option(FXDB_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL}
                       "NOT FXDB_LIBRARIES_ONLY" OFF)
option(FXDB_BUILD_BENCHMARKS "Build the benchmarks, which need their peers" OFF)
option(FXDB_BUILD_FUZZERS "Build the fuzzers, which need Clang" OFF)
option(FXDB_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(FXDB_WERROR "Treat warnings as errors" ${PROJECT_IS_TOP_LEVEL})
option(FXDB_UNITY_BUILD "Compile groups of files as one unit, which is several times as quick" ON)
option(FXDB_HEADER_ONLY_DEPENDENCIES "Use the headers of spdlog and fmt, not their compiled libraries"
       ${CMAKE_CROSSCOMPILING})
option(FXDB_USE_FALLBACKS "Use standard C++ in place of every compiler extension" OFF)
set(FXDB_SANITIZE "" CACHE STRING "Sanitizers to build with, as for -fsanitize=")

# A game that names a ready command needs only the libraries that it links.
if(FXDB_LIBRARIES_ONLY)
  set(FXDB_BUILD_PIPELINE OFF)
elseif(PROJECT_IS_TOP_LEVEL OR FXDB_BUILD_TESTS OR FXDB_BUILD_BENCHMARKS OR NOT FXDB_EXECUTABLE)
  set(FXDB_BUILD_PIPELINE ON)
endif()

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

include(tools/cmake/Dependencies.cmake)
include(tools/cmake/Targets.cmake)
include(tools/cmake/FxdbAddPack.cmake)

add_subdirectory(schema)
add_subdirectory(runtime)
if(FXDB_BUILD_PIPELINE)
  add_subdirectory(pipeline)
  add_subdirectory(tools)
elseif(FXDB_EXECUTABLE)
  _fxdb_find_executable(command)
  add_executable(fxdb::fxdb IMPORTED GLOBAL)
  set_target_properties(fxdb::fxdb PROPERTIES IMPORTED_LOCATION "${command}")
endif()

if(FXDB_BUILD_BENCHMARKS)
  add_subdirectory(tools/benchmarks)
endif()

if(FXDB_INSTALL)
  include(tools/cmake/Install.cmake)
endif()

if(FXDB_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
