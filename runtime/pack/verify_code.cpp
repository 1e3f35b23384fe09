#include <algorithm>
#include <array>

#include "runtime/format/opcodes.h"
#include "runtime/format/value_bits.h"
#include "runtime/pack/verify.h"

namespace fxdb::detail {
namespace {

/// A constant is never a handle or on the heap: code cannot forge either.
bool isScalarConstant(const PackData& pack, Value value) {
  if (value.isNumber() || sameBits(value, {}) ||
      sameBits(value, Value::floating(value.asFloat()))) {
    return true;
  }
  const auto payload = static_cast<std::uint64_t>(payloadOf(value));
  if (value.isBoolean()) {
    return payload <= 1;
  }
  if (isSymbol(value)) {
    return payload < pack.symbolCount();
  }
  return metaOf(value) == metaFor(ValueKind::Enumerator, typeOf(value)) &&
         isEnumerator(pack, typeOf(value), payload);
}

/// A list's elements come before it, after any earlier list, so lists are flat.
bool areConstantsValid(const PackData& pack) {
  std::size_t scalarsFrom = 0;
  for (std::size_t index = 0; index < pack.constants.size(); ++index) {
    const Value value = pack.constants[index];
    if (metaOf(value) == metaFor(ValueKind::List, kListType)) {
      if (lowHalf(value) < scalarsFrom || std::size_t{lowHalf(value)} + highHalf(value) > index) {
        return false;
      }
      scalarsFrom = index + 1;
    } else if (!isScalarConstant(pack, value)) {
      return false;
    }
  }
  return true;
}

bool areImportsValid(const PackData& pack) {
  const auto isSiteValid = [&](const fb::CallSite& site) {
    return site.function() < pack.api->functions()->size();
  };
  const auto isNameValid = [&](Symbol name) { return name < pack.symbolCount(); };
  const auto isUseValid = [&](const fb::MemberUse& use) {
    return use.member() < pack.members.size() && use.type() >= kFirstNamedType &&
           use.type() < pack.typeCount();
  };
  return pack.members.size() <= UINT16_MAX && std::ranges::all_of(pack.callSites, isSiteValid) &&
         std::ranges::all_of(pack.members, isNameValid) &&
         std::ranges::all_of(spanOf(pack.root->member_uses()), isUseValid);
}

class ScriptVerifier {
 public:
  ScriptVerifier(const PackData& pack, const fb::Script& script) : pack_(pack), script_(script) {}

  bool verify() const {
    if (!isWithin(script_.code(), pack_.code.size()) || script_.code().count() == 0 ||
        !isWithin(script_.constants(), pack_.constants.size()) ||
        script_.registers() > kMaxRegisters) {
      return false;
    }
    const auto code = slice(pack_.code, script_.code());
    const auto last = static_cast<Op>(code.back().op());
    return (last == Op::Return || last == Op::Jump) &&
           std::ranges::all_of(code, [this](const fb::Instruction& each) { return isValid(each); });
  }

 private:
  bool isValid(const fb::Instruction& instruction) const {
    if (instruction.op() >= kOpcodes.size()) {
      return false;
    }
    const auto& operands = kOpcodes[instruction.op()].operands;
    const std::array<std::uint16_t, 3> values = {instruction.a(), instruction.b(), instruction.c()};
    for (std::size_t position = 0; position < values.size(); ++position) {
      if (!isValid(operands[position], values[position], instruction)) {
        return false;
      }
    }
    return true;
  }

  bool isValid(Operand operand, std::size_t value, const fb::Instruction& instruction) const {
    switch (operand) {
      case Operand::None:
      case Operand::Registers:
        return true;
      case Operand::Register:
        return value < script_.registers();
      case Operand::Input:
        return value >= kConstantBit ? value - kConstantBit < script_.constants().count()
                                     : value < script_.registers();
      case Operand::Count:
        return instruction.b() + value <= script_.registers();
      case Operand::CallSite:
        return value < pack_.callSites.size() &&
               instruction.b() + pack_.callSites[value].argument_count() <= script_.registers();
      case Operand::Loop:
        return value + kLoopRegisters <= script_.registers();
      case Operand::Target:
        return jumpTarget(instruction.b(), instruction.c()) < script_.code().count();
      case Operand::Member:
        return value < pack_.members.size();
      case Operand::Property:
        return value < kPropertyNames.size();
      case Operand::Context:
        return value < kContextSlots;
      case Operand::Global:
        return value < pack_.api->globals()->size();
      case Operand::Argument:
        return value < kMaxEventArguments;
    }
    return false;
  }

  const PackData& pack_;
  const fb::Script& script_;
};

}  // namespace

bool verifyCode(const PackData& pack) {
  // Scripts that shared code could make verifying take quadratic time.
  std::size_t instructions = 0;
  for (const fb::Script& script : pack.scripts) {
    instructions += script.code().count();
    if (instructions > pack.code.size() || !ScriptVerifier(pack, script).verify()) {
      return false;
    }
  }
  return areConstantsValid(pack) && areImportsValid(pack);
}

}  // namespace fxdb::detail
