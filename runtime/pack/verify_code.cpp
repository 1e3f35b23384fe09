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
      if (lowHalf(value) < scalarsFrom || std::uint64_t{lowHalf(value)} + highHalf(value) > index) {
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

/// Tests operands against tables. A switch on their kinds would be mispredicted all the time.
class ScriptVerifier {
 public:
  explicit ScriptVerifier(const PackData& pack) : pack_(pack) {
    for (const Operand free :
         {Operand::None, Operand::Registers, Operand::Count, Operand::Target}) {
      limit(free, SIZE_MAX);
    }
    limit(Operand::CallSite, pack.callSites.size());
    limit(Operand::Member, pack.members.size());
    limit(Operand::Property, kPropertyNames.size());
    limit(Operand::Context, kContextSlots);
    limit(Operand::Global, pack.api->globals()->size());
    limit(Operand::Argument, kMaxEventArguments);
  }

  bool verify(const fb::Script& script) {
    if (!isWithin(script.code(), pack_.code.size()) || script.code().count() == 0 ||
        !isWithin(script.constants(), pack_.constants.size()) ||
        script.registers() > kMaxRegisters) {
      return false;
    }
    const std::size_t registers = script.registers();
    limit(Operand::Register, registers);
    limit(Operand::Loop, registers - std::min(registers, kLoopRegisters - 1));
    limits_[indexOf(Operand::Input)] = {registers,
                                        std::size_t{kConstantBit} + script.constants().count()};
    const auto code = slice(pack_.code, script.code());
    const auto last = static_cast<Op>(code.back().op());
    return (last == Op::Return || last == Op::Jump) &&
           std::ranges::all_of(code,
                               [&](const fb::Instruction& each) { return isValid(each, script); });
  }

 private:
  static std::size_t indexOf(Operand operand) { return static_cast<std::size_t>(operand); }

  void limit(Operand operand, std::size_t end) { limits_[indexOf(operand)] = {end, end}; }
  bool isBelowLimit(Operand operand, std::uint16_t value) const {
    return value < limits_[indexOf(operand)][value / kConstantBit];
  }

  bool isValid(const fb::Instruction& instruction, const fb::Script& script) const {
    if (instruction.op() >= kOpcodes.size()) {
      return false;
    }
    const auto& [a, b, c] = kOpcodes[instruction.op()].operands;
    const std::size_t isJump = b == Operand::Target ? 1 : 0;
    if (!isBelowLimit(a, instruction.a()) || !isBelowLimit(b, instruction.b()) ||
        !isBelowLimit(c, instruction.c()) ||
        isJump * jumpTarget(instruction.b(), instruction.c()) >= script.code().count()) {
      return false;
    }
    if (b != Operand::Registers) {
      return true;
    }
    const std::size_t count =
        c == Operand::Count ? instruction.c() : pack_.callSites[instruction.c()].argument_count();
    return instruction.b() + count <= script.registers();
  }

  const PackData& pack_;
  /// By kind of operand, then by whether it has kConstantBit.
  std::array<std::array<std::size_t, 2>, static_cast<std::size_t>(Operand::Argument) + 1> limits_ =
      {};
};

}  // namespace

bool verifyCode(const PackData& pack) {
  // Scripts that shared code could make verifying take quadratic time.
  std::size_t instructions = 0;
  ScriptVerifier verifier(pack);
  for (const fb::Script& script : pack.scripts) {
    instructions += script.code().count();
    if (instructions > pack.code.size() || !verifier.verify(script)) {
      return false;
    }
  }
  return areConstantsValid(pack) && areImportsValid(pack);
}

}  // namespace fxdb::detail
