# Each NAME.fbs in this folder gives NAME_generated.h, and is installed.
file(GLOB schemas CONFIGURE_DEPENDS *.fbs)
set(generated_headers)
foreach(schema IN LISTS schemas)
  get_filename_component(name "${schema}" NAME_WE)
  add_custom_command(
    OUTPUT ${name}_generated.h
    COMMAND "${FXDB_FLATC}" --cpp --scoped-enums -o "${CMAKE_CURRENT_BINARY_DIR}" "${schema}"
    DEPENDS "${schema}"
    VERBATIM)
  list(APPEND generated_headers ${name}_generated.h)
endforeach()

file(GLOB embedded CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" *.json battle/*.json
     languages/*.json)
list(APPEND embedded docs/diagnostics.md pipeline/diff/page.html)
fxdb_embed_files(embedded_files.inc ${embedded})

add_custom_target(fxdb_schema DEPENDS ${generated_headers} embedded_files.inc)
