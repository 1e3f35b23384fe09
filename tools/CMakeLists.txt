# What the command shares with the tests and the benchmarks. It is not installed.
fxdb_sources_in(shared_sources battle tabletop)
add_library(fxdb_tools STATIC ${shared_sources} cli/output.cpp)
target_link_libraries(fxdb_tools PUBLIC fxdb::battle fxdb::rules fxdb::fxscript fxdb::spells
                                        fxdb::pipeline fmt::fmt Threads::Threads)
fxdb_configure_target(fxdb_tools)

fxdb_sources_in(sources cli commands)
list(FILTER sources EXCLUDE REGEX "/cli/output[.]cpp$")
add_executable(fxdb ${sources})
add_executable(fxdb::fxdb ALIAS fxdb)
set_target_properties(fxdb PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_compile_definitions(fxdb PRIVATE FXDB_VERSION="${PROJECT_VERSION}")
target_link_libraries(fxdb PRIVATE fxdb_tools CLI11::CLI11)
fxdb_configure_target(fxdb)
