cmake_minimum_required(VERSION 3.25)
project(duel LANGUAGES CXX)

if(NOT TARGET fxdb::runtime)
  find_package(fxdb REQUIRED)
endif()

fxdb_add_pack(duel_cards ROOTS content API api.json OUTPUT duel.fxdb HEADER ids.h STRICT)

add_executable(duel main.cpp)
add_dependencies(duel duel_cards)
target_include_directories(duel SYSTEM PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(duel PRIVATE fxdb::runtime)
