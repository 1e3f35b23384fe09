# Each folder includes only those before it: platform, mock_hosts, simulation, watch, lsp, cli,
# commands.
add_subdirectory(simulation)

# What `fxdb run` and the tests use in place of a game. It is not installed.
add_library(fxdb_mock_hosts STATIC)
fxdb_add_unit(fxdb_mock_hosts mock_hosts mock_hosts)
target_link_libraries(fxdb_mock_hosts PUBLIC fxdb::spells fxdb::pipeline)
fxdb_configure_target(fxdb_mock_hosts)
fxdb_optimize_lightly(fxdb_mock_hosts)

# What `fxdb test` runs. It needs the mock hosts, so it is not installed either.
add_library(fxdb_content_tests STATIC)
fxdb_add_unit(fxdb_content_tests content_tests simulation/content_tests)
target_link_libraries(fxdb_content_tests PUBLIC fxdb::simulation fxdb_mock_hosts)
fxdb_configure_target(fxdb_content_tests)
fxdb_optimize_lightly(fxdb_content_tests)

# What `fxdb lsp` runs, with the watcher that it shares with `build --watch`. It is not installed.
add_library(fxdb_lsp STATIC)
fxdb_add_unit(fxdb_lsp lsp watch lsp)
target_link_libraries(fxdb_lsp PUBLIC fxdb_content_tests)
fxdb_configure_target(fxdb_lsp)
fxdb_optimize_lightly(fxdb_lsp)

add_executable(fxdb)
fxdb_add_unit(fxdb platform platform)
fxdb_add_unit(fxdb commands cli commands)
# CLI11 is slow to compile, so the one file that sees it is a unit of its own.
set_source_files_properties(cli/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
add_executable(fxdb::fxdb ALIAS fxdb)
set_target_properties(fxdb PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_compile_definitions(fxdb PRIVATE FXDB_VERSION="${PROJECT_VERSION}")
target_link_libraries(fxdb PRIVATE fxdb_lsp fxdb_content_tests fxdb::rules fxdb::fxscript
                                   fmt::fmt CLI11::CLI11)
fxdb_configure_target(fxdb)
fxdb_optimize_lightly(fxdb)

# What `fxdb init` writes.
set(template_patterns content/*.json docs/mod/*.json docs/duel/content/*.json)
list(TRANSFORM template_patterns PREPEND "${PROJECT_SOURCE_DIR}/")
file(GLOB_RECURSE templates CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" ${template_patterns})
fxdb_embed_files(template_files.inc ${templates} docs/duel/CMakeLists.txt docs/duel/api.json
                 docs/duel/main.cpp)
target_sources(fxdb PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/template_files.inc")
target_include_directories(fxdb SYSTEM PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")

if(MINGW)
  # It needs no DLL but the system's, and has the stack that it would have on Linux.
  target_link_options(fxdb PRIVATE -static -Wl,--stack,8388608)
endif()
