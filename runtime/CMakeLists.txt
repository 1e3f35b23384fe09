fxdb_sources_in(sources binding format pack vm)
add_library(fxdb_runtime STATIC ${sources})
add_library(fxdb::runtime ALIAS fxdb_runtime)
target_include_directories(fxdb_runtime
                           PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
fxdb_configure_target(fxdb_runtime)
fxdb_avoid_store_stalls(fxdb_runtime)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  set_source_files_properties(format/avx2_hash.cpp PROPERTIES COMPILE_OPTIONS -mavx2)
  set_source_files_properties(format/layout.cpp PROPERTIES COMPILE_DEFINITIONS FXDB_HAS_AVX2_HASH)
endif()

add_subdirectory(battle)

# A game links only the languages that it uses.
foreach(language rules fxscript spells)
  fxdb_sources_in(sources ${language})
  add_library(fxdb_${language} STATIC ${sources})
  add_library(fxdb::${language} ALIAS fxdb_${language})
  set_target_properties(fxdb_${language} PROPERTIES EXPORT_NAME ${language})
  target_include_directories(
    fxdb_${language} PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/${language}/include>")
  target_link_libraries(fxdb_${language} PUBLIC fxdb::runtime)
  fxdb_configure_target(fxdb_${language})
endforeach()
