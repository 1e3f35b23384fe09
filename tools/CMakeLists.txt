# What the command shares with the tests and the benchmarks. It is not installed.
add_library(fxdb_tools STATIC)
fxdb_add_unit(fxdb_tools battle battle)
fxdb_add_unit(fxdb_tools tabletop tabletop cli/output.cpp)
target_link_libraries(fxdb_tools PUBLIC fxdb::battle fxdb::rules fxdb::fxscript fxdb::spells
                                        fxdb::pipeline fmt::fmt Threads::Threads)
fxdb_configure_target(fxdb_tools)

add_executable(fxdb cli/main.cpp)
fxdb_add_unit(fxdb commands commands cli/api_option.cpp cli/compile_options.cpp cli/depfile.cpp
              cli/heap.cpp cli/value_json.cpp cli/watcher.cpp)
add_executable(fxdb::fxdb ALIAS fxdb)
set_target_properties(fxdb PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_compile_definitions(fxdb PRIVATE FXDB_VERSION="${PROJECT_VERSION}")
target_link_libraries(fxdb PRIVATE fxdb_tools CLI11::CLI11)
fxdb_configure_target(fxdb)
