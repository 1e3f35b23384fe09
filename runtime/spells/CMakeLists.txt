fxdb_add_library(spells)
fxdb_add_unit(fxdb_spells spells .)
target_link_libraries(fxdb_spells PUBLIC fxdb::runtime)
fxdb_keep_rounding(fxdb_spells)
