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
list(TRANSFORM embedded PREPEND "${PROJECT_SOURCE_DIR}/" OUTPUT_VARIABLE embedded_paths)
set(embed "${PROJECT_SOURCE_DIR}/tools/cmake/EmbedFiles.cmake")
add_custom_command(
  OUTPUT embedded_files.inc
  COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}" "-DFILES=${embedded}"
          -DOUTPUT=embedded_files.inc -P "${embed}"
  DEPENDS ${embedded_paths} "${embed}"
  VERBATIM)

add_custom_target(fxdb_schema DEPENDS ${generated_headers} embedded_files.inc)
