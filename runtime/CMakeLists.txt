fxdb_add_library(runtime)
fxdb_add_unit(fxdb_runtime platform platform)
fxdb_add_unit(fxdb_runtime pack binding format pack)
fxdb_add_unit(fxdb_runtime vm vm)
fxdb_add_unit(fxdb_runtime save save)
fxdb_avoid_store_stalls(fxdb_runtime)
fxdb_inline_freely(fxdb_runtime)
fxdb_keep_rounding(fxdb_runtime)
# MinGW's GCC does not align the stack for AVX.
if(NOT MINGW AND NOT MSVC AND CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  set_source_files_properties(format/avx2_hash.cpp PROPERTIES COMPILE_OPTIONS -mavx2
                                                              SKIP_PRECOMPILE_HEADERS ON)
  target_compile_definitions(fxdb_runtime PRIVATE FXDB_HAS_AVX2_HASH)
endif()
if(WASI OR CMAKE_SYSTEM_NAME STREQUAL "WASI")
  # The default of 64 KB is too little for nested callbacks, and overflows into the program's data.
  target_link_options(fxdb_runtime INTERFACE "LINKER:--stack-first,-z,stack-size=1048576")
endif()

file(READ include/fxdb/version.h header)
if(NOT header MATCHES
   "MAJOR ${PROJECT_VERSION_MAJOR}\n.*MINOR ${PROJECT_VERSION_MINOR}\n.*PATCH ${PROJECT_VERSION_PATCH}\n.*\"${PROJECT_VERSION}\"")
  message(FATAL_ERROR "fxdb/version.h must give the project's version, ${PROJECT_VERSION}")
endif()

# A game links only the engine and the languages that it uses.
add_subdirectory(battle)
add_subdirectory(rules)
add_subdirectory(fxscript)
add_subdirectory(spells)

get_property(can_share GLOBAL PROPERTY TARGET_SUPPORTS_SHARED_LIBS)
if(can_share AND TARGET fxdb_battle)
  add_subdirectory(c)
endif()
