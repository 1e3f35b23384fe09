# fxdb itself needs no C compiler. The C++ compiler's twin has the same sanitizers and target.
if(NOT CMAKE_C_COMPILER)
  string(REGEX REPLACE "clang\\+\\+([^/]*)$" "clang\\1" twin "${CMAKE_CXX_COMPILER}")
  string(REGEX REPLACE "g\\+\\+([^/]*)$" "gcc\\1" twin "${twin}")
  if(NOT twin STREQUAL CMAKE_CXX_COMPILER)
    set(CMAKE_C_COMPILER "${twin}")
  endif()
endif()
enable_language(C)

function(fxdb_add_c_program target)
  add_executable(${target} ${ARGN})
  set_target_properties(${target} PROPERTIES C_STANDARD 99 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF)
  target_compile_options(${target} PRIVATE -O0 -Wall -Wextra -Wpedantic -Wshadow -Werror)
  target_link_libraries(${target} PRIVATE fxdb::c)
  if(FXDB_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=${FXDB_SANITIZE} -fno-sanitize-recover=all)
    # Clang links the sanitizers' C++ part, which the library needs, only for C++.
    set_target_properties(${target} PROPERTIES LINKER_LANGUAGE CXX)
  endif()
endfunction()

set(examples "${PROJECT_SOURCE_DIR}/docs/c")
set(starter "${PROJECT_SOURCE_DIR}/tests/compatibility/format-1/starter.fxdb")
set(interface "${CMAKE_CURRENT_SOURCE_DIR}/interface.py")

fxdb_add_pack(fxdb_c_test_pack ROOTS content API api.json OUTPUT keep.fxdb STRICT)
add_custom_command(
  OUTPUT misuses.inc
  COMMAND Python3::Interpreter "${interface}" misuses misuses.inc
  DEPENDS "${interface}" "${PROJECT_SOURCE_DIR}/runtime/c/include/fxdb/fxdb.h"
  VERBATIM)
file(GLOB sources CONFIGURE_DEPENDS *.c)
fxdb_add_c_program(fxdb_c_tests ${sources} misuses.inc)
target_include_directories(fxdb_c_tests PRIVATE "${CMAKE_CURRENT_BINARY_DIR}"
                                                "${PROJECT_SOURCE_DIR}/runtime/include")
add_dependencies(fxdb_c_tests fxdb_c_test_pack)
foreach(name IN ITEMS Data Values Events Reentry Saves Battles Misuse)
  add_test(NAME C.${name} COMMAND fxdb_c_tests ${name} keep.fxdb "${starter}")
endforeach()

add_test(NAME C.ExportsOnlyItsHeader
         COMMAND Python3::Interpreter "${interface}" exports "${CMAKE_NM}" $<TARGET_FILE:fxdb_c>)

fxdb_add_pack(fxdb_c_example_pack ROOTS "${examples}/../duel/content" API "${examples}/../duel/api.json"
              OUTPUT duel.fxdb)
fxdb_add_c_program(fxdb_c_example "${examples}/example.c")
add_dependencies(fxdb_c_example fxdb_c_example_pack)
add_test(NAME C.Example
         COMMAND sh -c [["$1" duel.fxdb "$2" > output.txt && diff "$3" output.txt]] sh
                 $<TARGET_FILE:fxdb_c_example> "${starter}" "${examples}/output.txt")
