find_package(Flatbuffers REQUIRED NAMES FlatBuffers Flatbuffers flatbuffers)
find_package(RapidJSON REQUIRED)
find_package(spdlog REQUIRED)
find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)

find_program(FXDB_FLATC flatc REQUIRED)
# xxHash has no CMake package in Debian. It and FlatBuffers are used as headers only.
find_path(FXDB_XXHASH_INCLUDE_DIR xxhash.h REQUIRED)
get_target_property(FXDB_FLATBUFFERS_INCLUDE_DIR flatbuffers::flatbuffers
                    INTERFACE_INCLUDE_DIRECTORIES)
