add_custom_command(
  OUTPUT fxdb_generated.h
  COMMAND "${FXDB_FLATC}" --cpp --scoped-enums -o "${CMAKE_CURRENT_BINARY_DIR}"
          "${CMAKE_CURRENT_SOURCE_DIR}/fxdb.fbs"
  DEPENDS fxdb.fbs
  VERBATIM)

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

add_custom_target(fxdb_schema DEPENDS fxdb_generated.h embedded_files.inc)
