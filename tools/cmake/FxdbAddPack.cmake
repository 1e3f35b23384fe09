# Gives the full path of the command that FXDB_EXECUTABLE names.
function(_fxdb_find_executable result)
  if(IS_ABSOLUTE "${FXDB_EXECUTABLE}")
    # It need not exist yet: the same build may make it.
    set(${result} "${FXDB_EXECUTABLE}" PARENT_SCOPE)
    return()
  endif()
  find_program(_fxdb_found NAMES "${FXDB_EXECUTABLE}" HINTS "${CMAKE_SOURCE_DIR}" PATHS ENV PATH
               NO_CACHE NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
  if(NOT _fxdb_found)
    message(FATAL_ERROR "FXDB_EXECUTABLE: there is no program '${FXDB_EXECUTABLE}'")
  endif()
  set(${result} "${_fxdb_found}" PARENT_SCOPE)
endfunction()

# A pack's commands go into a script, because a build tool would interpret some names. It is for sh,
# which starts sooner and leaves fxdb its terminal, or on Windows for CMake itself.

# Appends an option, which may be empty, and one quoted word to a command.
function(_fxdb_append_word line option word)
  if(CMAKE_HOST_WIN32)
    set(signs "=")
    while(word MATCHES "]${signs}")
      string(APPEND signs "=")
    endwhile()
    set(${line} "${${line}} ${option} [${signs}[${word}]${signs}]" PARENT_SCOPE)
  else()
    string(REPLACE "'" "'\\''" word "${word}")
    set(${line} "${${line}} ${option} '${word}'" PARENT_SCOPE)
  endif()
endfunction()

# Appends a root to a command. If it is the pack of another target, `targets` gains that.
function(_fxdb_append_root line targets keyword root)
  set(option "")
  if(keyword MATCHES "^BASE$")
    set(option --base)
  endif()
  _fxdb_append_word(${line} "${option}" "${root}")
  set(${line} "${${line}}" PARENT_SCOPE)
  get_property(maker GLOBAL PROPERTY "fxdb_maker_of_${root}")
  set(${targets} ${${targets}} ${maker} PARENT_SCOPE)
endfunction()

# Appends a command to the script, which stops if it fails.
function(_fxdb_append_step script command)
  if(CMAKE_HOST_WIN32)
    set(${script} "${${script}}execute_process(COMMAND ${command} COMMAND_ERROR_IS_FATAL ANY)\n"
        PARENT_SCOPE)
  else()
    set(${script} "${${script}}${command} || exit\n" PARENT_SCOPE)
  endif()
endfunction()

# Says whether CMake and the build tool can take a path as the output of a rule.
function(_fxdb_can_declare result path)
  string(GENEX_STRIP "${path}" plain)
  string(REPLACE "${CMAKE_BINARY_DIR}/" "" plain "${plain}")
  string(REGEX REPLACE "\\[([^][]*)\\]" "(\\1)" paired "${plain}")
  set(${result} TRUE PARENT_SCOPE)
  if(path MATCHES "[;#]" OR paired MATCHES "[][<>|\"\\\t]|\\$[({]"
     OR (CMAKE_GENERATOR MATCHES "Make" AND plain MATCHES "[[%:*?]|[) ]$"))
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()

# For a rule with a depfile, CMake 3.25 escapes the name of one of its own files twice, and Make
# stops if the folder's name has a space. This makes the file that Make then looks for.
function(_fxdb_add_misspelt_timestamp target)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}")
  cmake_path(IS_PREFIX CMAKE_BINARY_DIR "${folder}" is_below)
  cmake_path(RELATIVE_PATH folder BASE_DIRECTORY "${CMAKE_BINARY_DIR}")
  string(REPLACE " " "\\ " misspelt "${folder}")
  if(is_below AND NOT misspelt STREQUAL folder AND NOT CMAKE_HOST_WIN32)
    # file() would take the backslashes for separators.
    execute_process(COMMAND sh -c [[mkdir -p "$1" && touch -a "$1/compiler_depend.ts"]] sh
                            "./${misspelt}/CMakeFiles/${target}.dir"
                    WORKING_DIRECTORY "${CMAKE_BINARY_DIR}")
  endif()
endfunction()

# fxdb_add_pack(<target> ROOTS <dir>... OUTPUT <file>
#               [BASE <dir>...] [API <file>] [HEADER <file>] [STRICT] [KEEP_GOING] [STRIP] [TEST])
#
# Adds a target, built by default, that compiles content into a pack whenever a file is edited,
# added or removed. Inputs are relative to the current source folder, and outputs to the current
# binary folder. A root may be a pack, also one that an earlier call makes. It runs FXDB_EXECUTABLE
# if that is set, and otherwise fxdb::fxdb. TEST gives CTest <target>.test, which runs `fxdb test`.
function(fxdb_add_pack target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "STRICT;KEEP_GOING;STRIP;TEST"
                        "OUTPUT;API;HEADER" "ROOTS;BASE")
  if(NOT DEFINED arg_ROOTS OR NOT DEFINED arg_OUTPUT OR arg_UNPARSED_ARGUMENTS
     OR arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "usage: fxdb_add_pack(<target> ROOTS <dir>... OUTPUT <file> "
                        "[BASE <dir>...] [API <file>] [HEADER <file>] [STRICT] [KEEP_GOING] [STRIP] "
                        "[TEST])")
  endif()

  set(emulator "")
  if(FXDB_EXECUTABLE)
    _fxdb_find_executable(command)
    set(tool "${command}")
  else()
    set(command "$<TARGET_FILE:fxdb::fxdb>")
    set(tool fxdb::fxdb)
    if(CMAKE_CROSSCOMPILING AND TARGET fxdb)
      get_property(emulator TARGET fxdb PROPERTY CROSSCOMPILING_EMULATOR)
    endif()
  endif()

  set(fxdb "")
  foreach(word IN LISTS emulator)
    _fxdb_append_word(fxdb "" "${word}")
  endforeach()
  _fxdb_append_word(fxdb "" "${command}")

  if(CMAKE_HOST_WIN32)
    set(interpreter "${CMAKE_COMMAND}" -P)
    set(extension cmake)
    set(make_folders [["${CMAKE_COMMAND}" -E make_directory]])
    set(remove [["${CMAKE_COMMAND}" -E rm -f]])
    set(touch [["${CMAKE_COMMAND}" -E touch]])
  else()
    set(interpreter sh)
    set(extension sh)
    set(make_folders "mkdir -p")
    set(remove "rm -f")
    set(touch touch)
  endif()

  set(content "")
  # A list cannot hold a name with an unpaired bracket, so the roots are taken one by one.
  math(EXPR last "${ARGC} - 1")
  set(keyword "")
  set(makers "")
  foreach(index RANGE 1 ${last})
    set(word "${ARGV${index}}")
    if(word MATCHES "^(ROOTS|BASE|OUTPUT|API|HEADER|STRICT|KEEP_GOING|STRIP|TEST)$")
      set(keyword "${word}")
    elseif(keyword MATCHES "^(ROOTS|BASE)$" AND NOT word STREQUAL "")
      cmake_path(ABSOLUTE_PATH word NORMALIZE OUTPUT_VARIABLE root)
      if(NOT word MATCHES ";" OR EXISTS "${root}")
        _fxdb_append_root(content makers ${keyword} "${root}")
        continue()
      endif()
      # This is a list in quotes, not a name with a semicolon.
      foreach(root IN LISTS word)
        cmake_path(ABSOLUTE_PATH root NORMALIZE)
        _fxdb_append_root(content makers ${keyword} "${root}")
      endforeach()
    endif()
  endforeach()
  if(arg_API)
    cmake_path(ABSOLUTE_PATH arg_API NORMALIZE)
    _fxdb_append_word(content --api "${arg_API}")
  endif()
  foreach(flag STRICT KEEP_GOING)
    if(arg_${flag})
      string(TOLOWER "--${flag}" option)
      string(REPLACE "_" "-" option "${option}")
      string(APPEND content " ${option}")
    endif()
  endforeach()
  set(build "${fxdb} build${content}")
  if(arg_STRIP)
    string(APPEND build " --strip")
  endif()

  if(arg_TEST)
    set(steps "")
    _fxdb_append_step(steps "${fxdb} test${content}")
    set(script "${CMAKE_BINARY_DIR}/CMakeFiles/${target}.fxdb-test$<CONFIG>.${extension}")
    file(GENERATE OUTPUT "${script}" CONTENT "${steps}")
    add_test(NAME ${target}.test COMMAND ${interpreter} "${script}")
  endif()

  # The depfile is the rule's first output, since its name is plain whatever the others are.
  set(depfile "${CMAKE_BINARY_DIR}/${target}.fxdb.d")
  file(RELATIVE_PATH near_depfile "${CMAKE_CURRENT_BINARY_DIR}" "${depfile}")
  _fxdb_append_word(build "--depfile-for-cmake --depfile" "${near_depfile}")

  foreach(output OUTPUT HEADER)
    set(declared_${output} "")
    if("${arg_${output}}" STREQUAL "")
      continue()
    endif()
    cmake_path(ABSOLUTE_PATH arg_${output} BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}" NORMALIZE)
    cmake_path(GET arg_${output} PARENT_PATH folder)
    _fxdb_append_word(make_folders "" "${folder}")
    _fxdb_can_declare(can_declare "${arg_${output}}")
    if(can_declare)
      set(declared_${output} "${arg_${output}}")
    endif()
    # Make has no rule for a byproduct, and would touch the header if it were an output.
    if(NOT can_declare OR (output STREQUAL "HEADER" AND CMAKE_GENERATOR MATCHES "Make"))
      _fxdb_append_word(build --byproduct "${arg_${output}}")
    endif()
  endforeach()
  _fxdb_append_word(build -o "${arg_OUTPUT}")

  set(steps "")
  _fxdb_append_step(steps "${make_folders}")
  _fxdb_append_step(steps "${build}")
  if(NOT "${arg_HEADER}" STREQUAL "")
    set(header "${fxdb}")
    _fxdb_append_word(header header "${arg_OUTPUT}")
    _fxdb_append_word(header -o "${arg_HEADER}")
    _fxdb_append_step(steps "${header}")
  endif()
  # The Makefile generators only ever add to a custom command's recorded inputs, so a deleted file
  # would keep the pack out of date for ever. Removing the record makes them read the depfile anew.
  if(CMAKE_GENERATOR MATCHES "Make")
    _fxdb_append_word(remove "" "CMakeFiles/${target}.dir/compiler_depend.internal")
    _fxdb_append_step(steps "${remove}")
    _fxdb_add_misspelt_timestamp(${target})
  endif()
  # A pack inside a root must end up newer than the folder that it was renamed into.
  _fxdb_append_word(touch "" "${arg_OUTPUT}")
  _fxdb_append_word(touch "" "${depfile}")
  _fxdb_append_step(steps "${touch}")
  set(script "${CMAKE_BINARY_DIR}/CMakeFiles/${target}.fxdb$<CONFIG>.${extension}")
  file(GENERATE OUTPUT "${script}" CONTENT "${steps}")

  add_custom_command(
    OUTPUT "${depfile}" ${declared_OUTPUT}
    BYPRODUCTS ${declared_HEADER}
    COMMAND ${interpreter} "${script}"
    DEPENDS "${tool}" "${script}"
    DEPFILE "${depfile}"
    COMMENT "Building pack ${target}"
    VERBATIM)
  add_custom_target(${target} ALL DEPENDS "${depfile}" ${declared_OUTPUT})
  set_property(GLOBAL PROPERTY "fxdb_maker_of_${arg_OUTPUT}" ${target})
  if(makers)
    add_dependencies(${target} ${makers})
  endif()
endfunction()
