fxdb_add_library(battle)
fxdb_add_unit(fxdb_battle core data state script events rules rules/changes rules/mechanics
              rules/moves choices turn)
fxdb_add_unit(fxdb_battle interface log setup bindings api)
fxdb_add_unit(fxdb_battle save save)
fxdb_add_unit(fxdb_battle players players api/players)
target_link_libraries(fxdb_battle PUBLIC fxdb::runtime)
fxdb_avoid_store_stalls(fxdb_battle)
fxdb_inline_freely(fxdb_battle)
