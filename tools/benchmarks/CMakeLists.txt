find_package(benchmark REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(LUA REQUIRED IMPORTED_TARGET lua5.4)
pkg_check_modules(LUAJIT REQUIRED IMPORTED_TARGET luajit)

add_custom_target(fxdb_benchmarks)
add_dependencies(fxdb_benchmarks fxdb)

function(fxdb_add_benchmark name source)
  add_executable(bench_${name} ${source})
  target_link_libraries(bench_${name} PRIVATE ${ARGN})
  fxdb_configure_target(bench_${name})
  add_dependencies(fxdb_benchmarks bench_${name})
endfunction()

fxdb_add_benchmark(open open.cpp fxdb::battle)
fxdb_add_benchmark(parse parse.cpp)
fxdb_add_benchmark(lookup lookup.cpp fxdb::runtime benchmark::benchmark)
fxdb_add_benchmark(copy copy.cpp fxdb::simulation fxdb::pipeline benchmark::benchmark)
fxdb_add_benchmark(snapshot snapshot.cpp fxdb::runtime benchmark::benchmark)

fxdb_add_benchmark(fxlang callbacks/fxlang.cpp fxdb::runtime benchmark::benchmark)
# The two Luas export the same names, so each gets a program of its own.
fxdb_add_benchmark(lua callbacks/lua.cpp PkgConfig::LUA benchmark::benchmark)
fxdb_add_benchmark(luajit callbacks/lua.cpp PkgConfig::LUAJIT benchmark::benchmark)
