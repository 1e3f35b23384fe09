#include "runtime/vm/step_cache.h"

#include <algorithm>
#include <array>
#include <memory>

#include "runtime/vm/handlers.h"

namespace fxdb::detail {
namespace {

bool namesRegister(Operand operand, std::uint16_t value) {
  return operand == Operand::Register || operand == Operand::Registers ||
         operand == Operand::Loop || (operand == Operand::Input && !isConstant(value));
}

Step decode(const PackData& pack, const fb::Script& script, std::uint32_t position) {
  Step step;
  step.run = interpret;
  step.instruction = script.code().first() + position;
  const fb::Instruction& instruction = pack.code[step.instruction];
  std::array<std::uint16_t, 3> values = {instruction.a(), instruction.b(), instruction.c()};
  for (std::size_t index = 0; index < values.size(); ++index) {
    const Operand operand = infoOf(opOf(instruction)).operands[index];
    if (namesRegister(operand, values[index])) {
      values[index] = static_cast<std::uint16_t>(values[index] * sizeof(Value));
    } else if (operand == Operand::Input) {
      step.constant = &pack.constants[script.constants().first() + values[index] - kConstantBit];
    } else if (operand == Operand::Target) {
      step.distance =
          static_cast<std::int32_t>(jumpTarget(instruction.b(), instruction.c()) - position);
    }
  }
  step.a = values[0];
  step.b = values[1];
  step.c = values[2];
  return step;
}

Handler chooseHandler(const Draft& draft, const PackData& pack, const Linkage& linkage) {
  Handler handler = chooseValueHandler(draft);
  handler = handler != nullptr ? handler : chooseFlowHandler(draft);
  handler = handler != nullptr ? handler : chooseHostHandler(draft, pack, linkage);
  return handler != nullptr ? handler : interpret;
}

}  // namespace

StepCache::StepCache(const PackData& pack, const Linkage& linkage)
    : pack_(pack), linkage_(linkage), firstSteps_(pack.scripts.size()), steps_(pack.code.size()) {}

Step* StepCache::prepare(std::uint32_t script) {
  const fb::Script& prepared = pack_.scripts[script];
  const auto code = slice(pack_.code, prepared.code());
  // The verifier has seen that the scripts together are no longer than the code.
  Step* steps = steps_.data() + used_;
  used_ += code.size();
  for (std::uint32_t position = 0; position < code.size(); ++position) {
    std::construct_at(steps + position, decode(pack_, prepared, position));
  }
  for (std::size_t position = 0; usesHandlers_ && position < code.size(); ++position) {
    const std::size_t left = std::min(kStretch - 1 - (position % kStretch), code.size() - position);
    if (left != 0) {
      const Draft draft{steps[position], code.subspan(position, left)};
      steps[position].run = chooseHandler(draft, pack_, linkage_);
    }
  }
  firstSteps_[script] = steps;
  return steps;
}

}  // namespace fxdb::detail
