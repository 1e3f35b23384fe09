# Adds options that only compilers with GCC's command line know.
function(fxdb_add_gnu_options target)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
    target_compile_options(${target} PRIVATE ${ARGN})
  endif()
endfunction()

# Gives one of fxdb's own targets its warnings, sanitizers and internal include paths.
function(fxdb_configure_target target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)
  fxdb_add_gnu_options(${target} -Wall -Wextra -Wpedantic -Wshadow
                       $<$<BOOL:${FXDB_WERROR}>:-Werror>)
  if(NOT APPLE AND NOT WASI)
    fxdb_add_gnu_options(${target} -fno-semantic-interposition)
  endif()
  if(FXDB_USE_FALLBACKS)
    target_compile_definitions(${target} PRIVATE FXDB_USE_FALLBACKS)
  endif()
  # Clang 19 warns that libstdc++ 12 uses its own deprecated functions in std::stable_sort.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>)
  target_include_directories(${target} PRIVATE "${fxdb_SOURCE_DIR}")
  target_include_directories(
    ${target} SYSTEM PRIVATE "${fxdb_BINARY_DIR}/schema" "${FXDB_FLATBUFFERS_INCLUDE_DIR}"
                             "${FXDB_XXHASH_INCLUDE_DIR}" ${RAPIDJSON_INCLUDE_DIRS})
  add_dependencies(${target} fxdb_schema)
  if(FXDB_SANITIZE)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS FXDB_CHECK_INVARIANTS)
    target_compile_options(${target} PRIVATE -fsanitize=${FXDB_SANITIZE} -fno-sanitize-recover=all
                                             -fno-omit-frame-pointer)
    target_link_options(${target} PUBLIC -fsanitize=${FXDB_SANITIZE})
  endif()
  if(FXDB_UNITY_BUILD)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  endif()
endfunction()

# For the code that runs scripts. It builds small structs in parts and copies them at once, and a
# vector load that follows narrower stores has to wait for them.
function(fxdb_avoid_store_stalls target)
  fxdb_add_gnu_options(${target} -fno-tree-slp-vectorize)
endfunction()

# GCC gives each unit one budget for inlining, which a unity unit spends before it comes to the
# small functions of its inner loops.
function(fxdb_inline_freely target)
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=100>)
endfunction()

# For code whose floating-point results a game can see. Each operation is rounded by itself, so that
# a processor that can fuse two gives the same results as one that cannot.
function(fxdb_keep_rounding target)
  fxdb_add_gnu_options(${target} -fno-fast-math -ffp-contract=off)
endfunction()

# For code that only reads arguments and prints, which takes longer to optimise than to run.
function(fxdb_optimize_lightly target)
  fxdb_add_gnu_options(${target} $<$<CONFIG:Release>:-O1>)
endfunction()

# fxdb_add_unit(<target> <name> <folder or file>...)
#
# Adds the C++ files directly in each folder, which a unity build compiles as one unit. Most of a
# small file's time goes to the headers and templates that it shares with its neighbours.
function(fxdb_add_unit target name)
  list(TRANSFORM ARGN REPLACE "^([^.]+|[.])$" "\\1/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  target_sources(${target} PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${name})
  # Files that are compiled one by one share those headers precompiled instead.
  if(NOT FXDB_UNITY_BUILD)
    target_precompile_headers(${target} PRIVATE "${fxdb_SOURCE_DIR}/tools/cmake/precompiled.h")
  endif()
endfunction()

# fxdb_embed_files(<output> <path in the project>...)
#
# Adds a rule that writes the path and the text of each file as C++ initializers.
function(fxdb_embed_files output)
  list(TRANSFORM ARGN PREPEND "${fxdb_SOURCE_DIR}/" OUTPUT_VARIABLE paths)
  set(script "${fxdb_SOURCE_DIR}/tools/cmake/EmbedFiles.cmake")
  add_custom_command(
    OUTPUT ${output}
    COMMAND "${CMAKE_COMMAND}" "-DROOT=${fxdb_SOURCE_DIR}" "-DFILES=${ARGN}" -DOUTPUT=${output}
            -P "${script}"
    DEPENDS ${paths} "${script}"
    VERBATIM)
endfunction()

# fxdb_add_library(<name>)
#
# Adds fxdb_<name>, known to users as fxdb::<name>, with the public headers in include/.
function(fxdb_add_library name)
  add_library(fxdb_${name} STATIC)
  add_library(fxdb::${name} ALIAS fxdb_${name})
  set_target_properties(fxdb_${name} PROPERTIES EXPORT_NAME ${name})
  target_include_directories(fxdb_${name}
                             PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
  fxdb_configure_target(fxdb_${name})
endfunction()
