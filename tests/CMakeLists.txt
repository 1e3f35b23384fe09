find_package(Python3 REQUIRED COMPONENTS Interpreter)
include(GoogleTest)

add_subdirectory(ports/probe)

# The other tests start programs of this machine, and link its libraries.
if(FXDB_HEADER_ONLY_DEPENDENCIES)
  add_subdirectory(compatibility)
  return()
endif()

# The helpers and the fuzz targets, which need no test framework.
add_library(fxdb_harness STATIC)
fxdb_add_unit(fxdb_harness harness fuzz support/arena.cpp support/workspace.cpp)
target_link_libraries(fxdb_harness PUBLIC fxdb_lsp fxdb_content_tests fxdb::rules fxdb::fxscript
                                          fmt::fmt Threads::Threads)
target_compile_definitions(fxdb_harness PRIVATE FXDB_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                FXDB_COMMAND="$<TARGET_FILE:fxdb>")
fxdb_configure_target(fxdb_harness)

# Compiled in every build, so that the compiler's warnings and clang-tidy see it.
add_library(fxdb_fuzz_entry OBJECT fuzz/engine/entry.cpp)
fxdb_configure_target(fxdb_fuzz_entry)
if(FXDB_BUILD_FUZZERS)
  add_executable(fxdb_fuzz)
  target_link_libraries(fxdb_fuzz PRIVATE fxdb_fuzz_entry fxdb_harness)
  target_link_options(fxdb_fuzz PRIVATE -fsanitize=fuzzer)
  return()
endif()

add_executable(fxdb_tests)
fxdb_add_unit(fxdb_tests runtime runtime languages support/allocations.cpp support/scripts.cpp
              support/spell_table.cpp)
fxdb_add_unit(fxdb_tests battle runtime/battle corpus)
fxdb_add_unit(fxdb_tests pipeline pipeline properties)
fxdb_add_unit(fxdb_tests tools tools)
if(NOT FXDB_UNITY_BUILD)
  target_precompile_headers(fxdb_tests PRIVATE <gmock/gmock.h>)
endif()
target_link_libraries(fxdb_tests PRIVATE fxdb_harness GTest::gmock GTest::gtest_main)
# Tests are quick to run and slow to optimise.
target_compile_options(fxdb_tests PRIVATE -O0)
target_compile_options(fxdb_harness PRIVATE -O0)
fxdb_configure_target(fxdb_tests)
add_dependencies(fxdb_tests fxdb)

gtest_discover_tests(fxdb_tests TEST_FILTER "-Corpus*" DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)
gtest_discover_tests(fxdb_tests TEST_FILTER "Corpus*" DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES
                     PROPERTIES LABELS corpus)

add_subdirectory(compatibility)
add_subdirectory(c)
add_subdirectory(content)
add_subdirectory(balance)

add_executable(fxdb_seeded_edits editor/seeded_edits.cpp)
target_link_libraries(fxdb_seeded_edits PRIVATE fxdb_pipeline fmt::fmt)
target_compile_options(fxdb_seeded_edits PRIVATE -O0)
fxdb_configure_target(fxdb_seeded_edits)
add_test(NAME EditedFile.AgreesWithTheWhole.game
         COMMAND fxdb_seeded_edits 1 72 "${PROJECT_SOURCE_DIR}/content")
add_test(NAME EditedFile.AgreesWithTheWhole.mod
         COMMAND fxdb_seeded_edits 2 80 "${PROJECT_SOURCE_DIR}/content"
                 "${CMAKE_CURRENT_SOURCE_DIR}/editor/mod")

add_test(NAME Simulate.SplitsStopsAndMerges
         COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/tools/long_runs.py" $<TARGET_FILE:fxdb>)

add_executable(fxdb_played_turns preview/played_turns.cpp)
target_link_libraries(fxdb_played_turns PRIVATE fxdb::simulation fmt::fmt)
target_compile_options(fxdb_played_turns PRIVATE -O0)
fxdb_configure_target(fxdb_played_turns)
add_test(NAME Damage.PreviewsAgreeWithPlay
         COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/preview/damage_previews.py"
                 $<TARGET_FILE:fxdb> $<TARGET_FILE:fxdb_played_turns>)

add_test(NAME Fixes.AreNamedAndMade
         COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/tools/fixes_test.py" $<TARGET_FILE:fxdb>)

add_test(NAME TestCommand.PassesAndFails
         COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/tools/content_tests.py"
                 $<TARGET_FILE:fxdb>)

add_test(NAME Pastes.AreReadAndWritten
         COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/tools/pasted_teams.py"
                 $<TARGET_FILE:fxdb>)

add_test(NAME Players.PlayEveryFormat
         COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/tools/computer_players.py"
                 $<TARGET_FILE:fxdb>)

add_test(NAME Playtest.FindsAndShowsErrors
         COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/tools/playtest.py" $<TARGET_FILE:fxdb>)
file(GLOB lsp_tests CONFIGURE_DEPENDS tools/lsp/*_test.py)
foreach(script IN LISTS lsp_tests)
  string(REGEX REPLACE ".*/(.*)_test[.]py" "\\1" name "${script}")
  add_test(NAME Lsp.${name} COMMAND Python3::Interpreter -B "${script}" $<TARGET_FILE:fxdb>)
endforeach()
add_test(NAME Includes.PointOneWay
         COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/check_layers.py")
add_test(NAME Hearing.TheTableAgreesWithTheEngine
         COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/runtime/battle/hearing_test.py"
                 $<TARGET_FILE:fxdb>)
add_test(NAME Extensions.StayInOneHeader
         COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/check_extensions.py")

# What the manual's examples are compiled with. The loop adds the libraries that a game links.
set(include_flags " '-I${PROJECT_SOURCE_DIR}/tools/simulation/include'")
set(link_flags "")
foreach(library IN ITEMS fxdb_simulation fxdb_pipeline spdlog::spdlog fmt::fmt)
  string(APPEND link_flags " '$<TARGET_FILE:${library}>'")
endforeach()
set(libraries battle rules fxscript spells runtime)
foreach(library IN LISTS libraries)
  add_test(NAME Linking.NoReaderOrParserIn.${library}
           COMMAND "${CMAKE_COMMAND}" "-DNM=${CMAKE_NM}" "-DCLEAN=$<TARGET_FILE:fxdb_${library}>"
                   "-DCONTROL=$<TARGET_FILE:fxdb_pipeline>"
                   -P "${CMAKE_CURRENT_SOURCE_DIR}/runtime/check_symbols.cmake")
  string(APPEND include_flags " '-I${PROJECT_SOURCE_DIR}/runtime/${library}/include'")
  string(APPEND link_flags " '$<TARGET_FILE:fxdb_${library}>'")
endforeach()

# Built here too, so that the compiler's warnings and clang-tidy see it.
add_subdirectory("${PROJECT_SOURCE_DIR}/docs/duel" duel)
fxdb_configure_target(duel)

# A sanitized library cannot be linked into an ordinary game.
if(NOT FXDB_SANITIZE)
  foreach(route install deb git host)
    add_test(NAME Package.${route}
             COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/package/check" ${route} "${PROJECT_SOURCE_DIR}"
                     "${PROJECT_BINARY_DIR}")
    set_tests_properties(Package.${route} PROPERTIES LABELS package RESOURCE_LOCK install)
  endforeach()
endif()

add_test(NAME Package.crossHelp
         COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/package/cross_help" "${PROJECT_SOURCE_DIR}" $<TARGET_FILE:fxdb>)
set_tests_properties(Package.crossHelp PROPERTIES LABELS package)

foreach(generator IN ITEMS Ninja "Unix Makefiles")
  string(REPLACE "Unix " "" name "${generator}")
  add_test(NAME Package.names.${name}
           COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/package/names" "${generator}" "${PROJECT_SOURCE_DIR}"
                   $<TARGET_FILE:fxdb>)
  set_tests_properties(Package.names.${name} PROPERTIES LABELS package)
endforeach()
add_test(NAME Package.names.WindowsHost
         COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/package/names" Ninja "${PROJECT_SOURCE_DIR}"
                 $<TARGET_FILE:fxdb> windows)
set_tests_properties(Package.names.WindowsHost PROPERTIES LABELS package)

if(FXDB_SANITIZE)
  set(sanitize "-fsanitize=${FXDB_SANITIZE}")
endif()
file(GLOB pages CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/README.md" "${PROJECT_SOURCE_DIR}/docs/*.md")
foreach(page IN LISTS pages)
  cmake_path(GET page STEM name)
  add_test(NAME Docs.${name}
           COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/docs/run_examples.py"
                   --fxdb $<TARGET_FILE:fxdb>
                   "--compile=${CMAKE_CXX_COMPILER} -std=c++20 -Wall -Wextra -Werror ${sanitize} '-I${PROJECT_SOURCE_DIR}/runtime/include' '-I${PROJECT_SOURCE_DIR}/pipeline/include'${include_flags}"
                   "--link=${link_flags}" "${page}")
  set_tests_properties(Docs.${name} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()
