fxdb_sources_in(core_sources actions data events mechanics moves state turn)
fxdb_sources_in(sources api bindings log setup)
add_library(fxdb_battle STATIC ${core_sources} ${sources})
add_library(fxdb::battle ALIAS fxdb_battle)
target_include_directories(fxdb_battle
                           PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
target_link_libraries(fxdb_battle PUBLIC fxdb::runtime)
fxdb_configure_target(fxdb_battle)
fxdb_avoid_store_stalls(fxdb_battle)

# The core is many small files with the same headers, which compile far sooner as one unit. The
# address sanitizer's build shows that each also compiles alone.
if(NOT FXDB_SANITIZE MATCHES address)
  set_target_properties(fxdb_battle PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  set_source_files_properties(${core_sources} PROPERTIES UNITY_GROUP core)
endif()
