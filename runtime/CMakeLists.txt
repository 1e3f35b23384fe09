fxdb_sources_in(sources binding format pack vm)
add_library(fxdb_runtime STATIC ${sources})
add_library(fxdb::runtime ALIAS fxdb_runtime)
target_include_directories(fxdb_runtime
                           PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
fxdb_configure_target(fxdb_runtime)

add_subdirectory(battle)
