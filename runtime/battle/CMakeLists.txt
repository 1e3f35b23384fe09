fxdb_sources_in(sources actions api bindings data events log mechanics moves setup state turn)
add_library(fxdb_battle STATIC ${sources})
add_library(fxdb::battle ALIAS fxdb_battle)
target_include_directories(fxdb_battle
                           PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
target_link_libraries(fxdb_battle PUBLIC fxdb::runtime)
fxdb_configure_target(fxdb_battle)
fxdb_avoid_store_stalls(fxdb_battle)
