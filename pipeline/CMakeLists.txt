fxdb_add_library(pipeline)
fxdb_add_unit(fxdb_pipeline platform platform)
fxdb_add_unit(fxdb_pipeline reading base diagnostics json api content driver)
fxdb_add_unit(fxdb_pipeline scripts code syntax fxlang check writer)
fxdb_add_unit(fxdb_pipeline languages languages rules fxscript spells)
fxdb_add_unit(fxdb_pipeline inspect packed inspect describe diff)
fxdb_add_unit(fxdb_pipeline editor editor)
if(WIN32)
  # spdlog includes windows.h, whose macros would reach the rest of the unit.
  set_source_files_properties(base/log.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endif()
# The installed package links these as files; see fxdbConfig.cmake.in.
target_link_libraries(fxdb_pipeline PUBLIC fxdb::runtime
                      PRIVATE "$<BUILD_INTERFACE:spdlog::spdlog;fmt::fmt;Threads::Threads>")
fxdb_inline_freely(fxdb_pipeline)
