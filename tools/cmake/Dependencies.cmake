find_package(Flatbuffers REQUIRED NAMES FlatBuffers Flatbuffers flatbuffers)
find_program(FXDB_FLATC flatc REQUIRED)
# xxHash has no CMake package in Debian. It and FlatBuffers are used as headers only.
find_path(FXDB_XXHASH_INCLUDE_DIR xxhash.h REQUIRED)
get_target_property(FXDB_FLATBUFFERS_INCLUDE_DIR flatbuffers::flatbuffers
                    INTERFACE_INCLUDE_DIRECTORIES)

if(FXDB_BUILD_PIPELINE)
  find_package(RapidJSON REQUIRED)
  find_package(Threads REQUIRED)
  # A game that has added its own copy of one of these shares it.
  foreach(package IN ITEMS spdlog fmt CLI11)
    if(NOT TARGET ${package}::${package})
      find_package(${package} REQUIRED)
    endif()
  endforeach()
endif()
