find_package(GTest REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
include(GoogleTest)

fxdb_sources_in(sources support runtime runtime/battle languages pipeline tools corpus)
add_executable(fxdb_tests ${sources})
target_link_libraries(fxdb_tests PRIVATE fxdb::battle fxdb::rules fxdb::fxscript fxdb::spells
                                         fxdb::pipeline fmt::fmt GTest::gmock GTest::gtest_main)
target_compile_definitions(fxdb_tests PRIVATE FXDB_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                              FXDB_COMMAND="$<TARGET_FILE:fxdb>")
# Tests are quick to run and slow to optimise.
target_compile_options(fxdb_tests PRIVATE -O0)
fxdb_configure_target(fxdb_tests)
add_dependencies(fxdb_tests fxdb)

gtest_discover_tests(fxdb_tests TEST_FILTER "-Corpus*" DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)
gtest_discover_tests(fxdb_tests TEST_FILTER "Corpus*" DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES
                     PROPERTIES LABELS corpus)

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
  foreach(route install deb git)
    add_test(NAME Package.${route}
             COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/package/check" ${route} "${PROJECT_SOURCE_DIR}"
                     "${PROJECT_BINARY_DIR}")
    set_tests_properties(Package.${route} PROPERTIES LABELS package RESOURCE_LOCK install)
  endforeach()
endif()

if(FXDB_SANITIZE)
  set(sanitize "-fsanitize=${FXDB_SANITIZE}")
endif()
file(GLOB pages CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/README.md" "${PROJECT_SOURCE_DIR}/docs/*.md")
foreach(page IN LISTS pages)
  cmake_path(GET page STEM name)
  add_test(NAME Docs.${name}
           COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/docs/run_examples.py"
                   --fxdb $<TARGET_FILE:fxdb>
                   "--compile=${CMAKE_CXX_COMPILER} -std=c++20 -Wall -Wextra -Werror ${sanitize} '-I${PROJECT_SOURCE_DIR}/runtime/include'${include_flags}"
                   "--link=${link_flags}" "${page}")
  set_tests_properties(Docs.${name} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()
