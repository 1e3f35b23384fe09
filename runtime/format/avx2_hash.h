#pragma once

#include <cstddef>
#include <cstdint>

namespace fxdb::detail {

/// hash128, twice as fast. Its file is compiled for AVX2, so it includes nothing with inline
/// functions that the linker could share with code for other processors.
void hash128WithAvx2(const void* bytes, std::size_t size, std::uint64_t& high, std::uint64_t& low);

}  // namespace fxdb::detail
