# fxdb_add_pack(<target> ROOTS <dir>... OUTPUT <file>
#               [API <file>] [HEADER <file>] [STRICT] [KEEP_GOING] [STRIP])
#
# Adds a target, built by default, that compiles content into a pack whenever a file is edited,
# added or removed. Inputs are relative to the current source folder, and outputs to the current
# binary folder.
function(fxdb_add_pack target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "STRICT;KEEP_GOING;STRIP" "OUTPUT;API;HEADER" "ROOTS")
  if(NOT arg_ROOTS OR NOT arg_OUTPUT OR arg_UNPARSED_ARGUMENTS OR arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "usage: fxdb_add_pack(<target> ROOTS <dir>... OUTPUT <file> "
                        "[API <file>] [HEADER <file>] [STRICT] [KEEP_GOING] [STRIP])")
  endif()

  set(arguments "")
  foreach(root IN LISTS arg_ROOTS)
    cmake_path(ABSOLUTE_PATH root NORMALIZE)
    list(APPEND arguments "${root}")
  endforeach()
  if(arg_API)
    cmake_path(ABSOLUTE_PATH arg_API NORMALIZE)
    list(APPEND arguments --api "${arg_API}")
  endif()
  foreach(flag STRICT KEEP_GOING STRIP)
    if(arg_${flag})
      string(TOLOWER "--${flag}" option)
      string(REPLACE "_" "-" option "${option}")
      list(APPEND arguments "${option}")
    endif()
  endforeach()

  cmake_path(ABSOLUTE_PATH arg_OUTPUT BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}" NORMALIZE)
  cmake_path(GET arg_OUTPUT PARENT_PATH folders)
  set(write_header "")
  if(arg_HEADER)
    cmake_path(ABSOLUTE_PATH arg_HEADER BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}" NORMALIZE)
    cmake_path(GET arg_HEADER PARENT_PATH header_folder)
    list(APPEND folders "${header_folder}")
    set(write_header COMMAND fxdb::fxdb header "${arg_OUTPUT}" -o "${arg_HEADER}")
  endif()

  # The Makefile generators only ever add to a custom command's recorded inputs, so a deleted file
  # would keep the pack out of date for ever. Removing the record makes them read the depfile anew.
  set(forget_inputs "")
  if(CMAKE_GENERATOR MATCHES "Make")
    set(forget_inputs COMMAND "${CMAKE_COMMAND}" -E rm -f
        "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/compiler_depend.internal")
  endif()

  set(depfile "${CMAKE_CURRENT_BINARY_DIR}/${target}.fxdb.d")
  add_custom_command(
    OUTPUT "${arg_OUTPUT}"
    BYPRODUCTS ${arg_HEADER}
    COMMAND "${CMAKE_COMMAND}" -E make_directory ${folders}
    COMMAND fxdb::fxdb build ${arguments} -o "${arg_OUTPUT}" --depfile "${depfile}"
    ${write_header}
    ${forget_inputs}
    # A pack inside a root must end up newer than the folder that it was renamed into.
    COMMAND "${CMAKE_COMMAND}" -E touch "${arg_OUTPUT}"
    DEPENDS fxdb::fxdb
    DEPFILE "${depfile}"
    COMMENT "Building pack ${target}"
    VERBATIM)
  add_custom_target(${target} ALL DEPENDS "${arg_OUTPUT}")
endfunction()
