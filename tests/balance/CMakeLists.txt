add_executable(fxdb_interval_coverage interval_coverage.cpp)
target_link_libraries(fxdb_interval_coverage PRIVATE fxdb::simulation fxdb::pipeline fmt::fmt)
fxdb_configure_target(fxdb_interval_coverage)
add_test(NAME Balance.IntervalsCover COMMAND fxdb_interval_coverage)

foreach(name FindsChanges SeparatesChanges HandlesOtherChanges Ranks Covers Merges)
  add_test(NAME Balance.${name}
           COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/planted_changes.py"
                   $<TARGET_FILE:fxdb> ${name})
endforeach()
