# No library in CLEAN may define or need a JSON reader, a parser or a logger. CONTROL must have each
# of them, which shows that the patterns would catch one.
foreach(library IN LISTS CLEAN CONTROL)
  execute_process(COMMAND "${NM}" --demangle "${library}" OUTPUT_VARIABLE symbols
                  ERROR_QUIET COMMAND_ERROR_IS_FATAL ANY)
  foreach(pattern rapidjson spdlog fxdb::pipeline parseProgram)
    string(FIND "${symbols}" "${pattern}" position)
    if(library STREQUAL CONTROL AND position EQUAL -1)
      message(FATAL_ERROR "${library} has no symbol with '${pattern}', so the check is stale")
    elseif(NOT library STREQUAL CONTROL AND NOT position EQUAL -1)
      message(FATAL_ERROR "${library} has a symbol with '${pattern}'")
    endif()
  endforeach()
endforeach()
