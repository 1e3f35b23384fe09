#pragma once

#include <cstdint>
#include <string>

#include "runtime/pack/pack_data.h"

namespace fxdb::pipeline {

/// A callback's code, one numbered instruction a line. It must have a script.
std::string disassemble(const detail::PackData& pack, const fb::Callback& callback);

}  // namespace fxdb::pipeline
