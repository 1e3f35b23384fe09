add_executable(fxdb_compatibility)
fxdb_add_unit(fxdb_compatibility compatibility .)
target_link_libraries(fxdb_compatibility PRIVATE fxdb::pipeline fxdb::battle fxdb::rules
                                                 fxdb::fxscript fxdb::spells fxdb::simulation
                                                 GTest::gtest_main)
target_compile_definitions(fxdb_compatibility PRIVATE FXDB_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(fxdb_compatibility PRIVATE -O0)
fxdb_configure_target(fxdb_compatibility)
gtest_discover_tests(fxdb_compatibility DISCOVERY_MODE PRE_TEST)

add_test(NAME PublicNames.AreAllUsed
         COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/check_coverage.py")
