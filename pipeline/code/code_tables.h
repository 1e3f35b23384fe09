#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <tuple>
#include <vector>

#include "fxdb/value.h"
#include "pipeline/base/common.h"
#include "pipeline/base/source_file.h"
#include "runtime/format/opcodes.h"

namespace fxdb::pipeline {

struct Instruction {
  detail::Op op = detail::Op::Return;
  std::uint16_t a = 0;
  std::uint16_t b = 0;
  std::uint16_t c = 0;
  Span where;
};

struct CallSite {
  std::uint32_t function = 0;
  std::uint32_t argumentCount = 0;
  std::uint64_t tags = 0;
  bool usesResult = true;

  friend auto operator<=>(const CallSite&, const CallSite&) = default;
};

struct MemberUse {
  std::uint16_t member = 0;
  TypeId type = 0;
  bool write = false;

  friend auto operator<=>(const MemberUse&, const MemberUse&) = default;
};

struct CompiledScript {
  std::uint32_t firstInstruction = 0;
  std::uint32_t instructionCount = 0;
  std::uint32_t firstConstant = 0;
  std::uint32_t constantCount = 0;
  std::uint16_t registers = 0;
  /// What it was lowered from, among the content's programs.
  std::uint32_t program = kNone;
};

/// Numbers distinct values in the order they are first seen.
template <typename T>
class Numbering {
 public:
  std::uint32_t add(const T& value) {
    const auto [found, isNew] = numbers_.try_emplace(value, size32(values_));
    if (isNew) {
      values_.push_back(value);
    }
    return found->second;
  }
  const std::vector<T>& values() const { return values_; }

 private:
  std::map<T, std::uint32_t> numbers_;
  std::vector<T> values_;
};

/// The code of a whole pack, and what it imports.
struct CodeTables {
  std::vector<CompiledScript> scripts;
  std::vector<Instruction> instructions;
  std::vector<Value> constants;
  Numbering<CallSite> callSites;
  Numbering<Symbol> members;
  std::set<MemberUse> memberUses;
};

}  // namespace fxdb::pipeline
