fxdb_add_library(simulation)
fxdb_add_unit(fxdb_simulation simulation .)
fxdb_add_unit(fxdb_simulation paste paste)
fxdb_add_unit(fxdb_simulation playtest teams playtest)
fxdb_add_unit(fxdb_simulation balance balance)
fxdb_add_unit(fxdb_simulation balance_report balance_report)
target_link_libraries(fxdb_simulation PUBLIC fxdb::battle
                      PRIVATE fxdb::pipeline "$<BUILD_INTERFACE:fmt::fmt;Threads::Threads>")
