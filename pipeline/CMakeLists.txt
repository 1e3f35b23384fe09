fxdb_sources_in(sources . api check code content describe diagnostics diff fxlang fxscript
                inspect languages rules source spells writer)
add_library(fxdb_pipeline STATIC ${sources})
add_library(fxdb::pipeline ALIAS fxdb_pipeline)
target_include_directories(fxdb_pipeline
                           PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
target_link_libraries(fxdb_pipeline PUBLIC fxdb::runtime PRIVATE spdlog::spdlog fmt::fmt
                                                              Threads::Threads)
fxdb_configure_target(fxdb_pipeline)
