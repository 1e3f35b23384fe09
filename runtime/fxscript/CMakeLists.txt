fxdb_add_library(fxscript)
fxdb_add_unit(fxdb_fxscript fxscript .)
target_link_libraries(fxdb_fxscript PUBLIC fxdb::runtime)
