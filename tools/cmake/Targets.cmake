# Gives one of fxdb's own targets its warnings, sanitizers and internal include paths.
function(fxdb_configure_target target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -fno-semantic-interposition
                                           $<$<BOOL:${FXDB_WERROR}>:-Werror>)
  # Clang 19 warns that libstdc++ 12 uses its own deprecated functions in std::stable_sort.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>)
  target_include_directories(${target} PRIVATE "${fxdb_SOURCE_DIR}")
  target_include_directories(
    ${target} SYSTEM PRIVATE "${fxdb_BINARY_DIR}/schema" "${FXDB_FLATBUFFERS_INCLUDE_DIR}"
                             "${FXDB_XXHASH_INCLUDE_DIR}" ${RAPIDJSON_INCLUDE_DIRS})
  add_dependencies(${target} fxdb_schema)
  if(FXDB_SANITIZE)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_compile_options(${target} PRIVATE -fsanitize=${FXDB_SANITIZE} -fno-sanitize-recover=all
                                             -fno-omit-frame-pointer)
    target_link_options(${target} PUBLIC -fsanitize=${FXDB_SANITIZE})
  endif()
endfunction()

# For the code that runs scripts. It builds small structs in parts and copies them at once, and a
# vector load that follows narrower stores has to wait for them.
function(fxdb_avoid_store_stalls target)
  target_compile_options(${target} PRIVATE -fno-tree-slp-vectorize)
endfunction()

# The C++ files directly in each of the given folders.
function(fxdb_sources_in variable)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()
