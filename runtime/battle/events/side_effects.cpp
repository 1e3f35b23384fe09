#include "runtime/battle/events/side_effects.h"

#include <algorithm>

#include "runtime/format/opcodes.h"

namespace fxdb::battle::core {
namespace {

/// A function that is missing here costs only time.
bool onlyAsks(std::string_view function) {
  static constexpr auto kOthers = std::to_array<std::string_view>({"max",
                                                                   "min",
                                                                   "floor",
                                                                   "clamp_number",
                                                                   "boost_table",
                                                                   "set_boost",
                                                                   "boostable_stats",
                                                                   "get_boost",
                                                                   "get_stat",
                                                                   "best_stat",
                                                                   "effective_weather",
                                                                   "base_species",
                                                                   "special_item_data",
                                                                   "value_from_local_data",
                                                                   "all_active_mons",
                                                                   "all_active_mons_on_side",
                                                                   "all_foes",
                                                                   "allies_and_self",
                                                                   "adjacent_allies",
                                                                   "adjacent_foes"});
  return function.starts_with("has_") || function.starts_with("is_") ||
         function.ends_with("_has_flag") || function.ends_with("_effect_state") ||
         std::ranges::find(kOthers, function) != kOthers.end();
}

bool isPureInstruction(const detail::PackData& pack, const fb::Instruction& instruction) {
  const auto op = static_cast<detail::Op>(instruction.op());
  if (op == detail::Op::Call) {
    return onlyAsks(pack.text(pack.function(pack.callSites[instruction.c()].function()).name()));
  }
  return op != detail::Op::SetMember && op != detail::Op::WriteBack;
}

}  // namespace

bool isPure(EngineState& engine, std::uint32_t script) {
  const detail::PackData& pack = engine.vm->pack;
  if (script == detail::kNone) {
    return true;
  }
  engine.purity.resize(pack.scripts.size());
  std::optional<bool>& known = engine.purity[script];
  if (!known) {
    const fb::Range code = pack.scripts[script].code();
    known = std::ranges::all_of(
        pack.code.subspan(code.first(), code.count()),
        [&](const fb::Instruction& each) { return isPureInstruction(pack, each); });
  }
  return *known;
}

}  // namespace fxdb::battle::core
