#include "pipeline/code/assembler.h"

#include <algorithm>

#include "runtime/format/value_bits.h"

namespace fxdb::pipeline {
namespace {

/// Operands are 16 bits wide.
constexpr std::uint32_t kMaxImports = UINT16_MAX;

}  // namespace

Assembler::Assembler(CodeTables& tables) : tables_(tables) {
  script_.firstInstruction = size32(tables.instructions);
  script_.firstConstant = size32(tables.constants);
}

void Assembler::emit(Span where, detail::Op op, std::uint32_t a, std::uint32_t b, std::uint32_t c) {
  // An operand that does not fit has broken a limit, and finish() will refuse the script.
  tables_.instructions.push_back({op, static_cast<std::uint16_t>(a), static_cast<std::uint16_t>(b),
                                  static_cast<std::uint16_t>(c), where});
}

void Assembler::jump(Span where, detail::Op op, std::uint32_t a, Label& label) {
  label.push_back(size32(tables_.instructions));
  emit(where, op, a);
}

void Assembler::bind(Label& label, std::uint32_t target) {
  for (const std::uint32_t jump : label) {
    tables_.instructions[jump].b = static_cast<std::uint16_t>(target);
    tables_.instructions[jump].c = static_cast<std::uint16_t>(target >> 16U);
  }
  label.clear();
}

Register Assembler::allocate(std::size_t count) {
  const Register first = nextRegister_;
  nextRegister_ += static_cast<Register>(count);
  registersNeeded_ = std::max(registersNeeded_, nextRegister_);
  return first;
}

std::uint32_t Assembler::addConstant(Value value) {
  tables_.constants.push_back(value);
  return detail::kConstantBit | (size32(tables_.constants) - 1 - script_.firstConstant);
}

std::uint32_t Assembler::constant(Value value) {
  const auto [found, isNew] =
      constants_.try_emplace({detail::payloadOf(value), detail::metaOf(value)}, 0);
  if (isNew) {
    found->second = addConstant(value);
  }
  return found->second;
}

std::uint32_t Assembler::constantList(std::span<const Value> items) {
  const std::uint32_t first = size32(tables_.constants);
  tables_.constants.insert(tables_.constants.end(), items.begin(), items.end());
  return addConstant(detail::constantList(first, size32(items)));
}

std::uint32_t Assembler::limited(std::uint32_t import) {
  hasTooManyImports_ = hasTooManyImports_ || import >= kMaxImports;
  return import;
}

void Assembler::useMember(std::uint32_t member, TypeId type, bool write) {
  tables_.memberUses.insert({static_cast<std::uint16_t>(member), type, write});
}

std::optional<std::uint32_t> Assembler::finish(std::uint32_t program, Span where, Report& report) {
  script_.instructionCount = here();
  script_.constantCount = size32(tables_.constants) - script_.firstConstant;
  script_.registers = static_cast<std::uint16_t>(registersNeeded_);
  script_.program = program;
  std::string problem;
  if (registersNeeded_ > detail::kMaxRegisters) {
    problem = concat("the script needs more than ", std::to_string(detail::kMaxRegisters),
                     " variables and pending values");
  } else if (script_.constantCount > detail::kMaxConstants) {
    problem =
        concat("the script has more than ", std::to_string(detail::kMaxConstants), " constants");
  } else if (hasTooManyImports_) {
    problem = concat("the content has more than ", std::to_string(kMaxImports),
                     " member names or forms of call");
  } else {
    tables_.scripts.push_back(script_);
    return size32(tables_.scripts) - 1;
  }
  report.add(Code::LimitExceeded, where, std::move(problem));
  return abandon();
}

std::nullopt_t Assembler::abandon() {
  tables_.instructions.resize(script_.firstInstruction);
  tables_.constants.resize(script_.firstConstant);
  return std::nullopt;
}

}  // namespace fxdb::pipeline
