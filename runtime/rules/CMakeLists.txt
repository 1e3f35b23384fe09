fxdb_add_library(rules)
fxdb_add_unit(fxdb_rules rules .)
target_link_libraries(fxdb_rules PUBLIC fxdb::runtime)
fxdb_keep_rounding(fxdb_rules)
