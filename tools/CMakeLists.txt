fxdb_sources_in(sources battle cli commands tabletop)
add_executable(fxdb ${sources})
add_executable(fxdb::fxdb ALIAS fxdb)
set_target_properties(fxdb PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_compile_definitions(fxdb PRIVATE FXDB_VERSION="${PROJECT_VERSION}")
target_link_libraries(fxdb PRIVATE fxdb::battle fxdb::rules fxdb::fxscript fxdb::spells
                                   fxdb::pipeline CLI11::CLI11 fmt::fmt Threads::Threads)
fxdb_configure_target(fxdb)
