// What the VM asks the engine about values that only the engine understands.

#include "runtime/battle/script/engine_state.h"
#include "runtime/battle/state/states.h"

namespace fxdb::battle::core {

Value EngineState::locateState(Value state) {
  return keysOf(*game, accessState(*game, fromValue<Place>(*game, state)));
}

std::optional<bool> EngineState::areEqual(Value handle, Value other) {
  const std::optional<std::string_view> text = tryRead<std::string_view>(*game, other);
  if (detail::typeOf(handle) == detail::kEffectType && text) {
    return *text == dex.text(game->idOf(fromValue<EffectRef>(*game, handle)));
  }
  if (!readHandle(*game, ApiType::Accuracy, handle) || (!text && !other.isNumber())) {
    return std::nullopt;
  }
  const std::optional<std::uint16_t> percent = fromValue<Accuracy>(*game, handle).percent;
  return text ? *text == "exempt" && !percent : other.isInteger() && percent == other.asInteger();
}

bool EngineState::convertTo(Value handle, Value& value) {
  Value converted;
  if (readHandle(*game, ApiType::Accuracy, handle)) {
    converted = toValue(*game, tryRead<Accuracy>(*game, value));
  } else if (readHandle(*game, ApiType::Multihit, handle)) {
    converted = toValue(*game, tryRead<HitCount>(*game, value));
  }
  value = converted.isUndefined() ? value : converted;
  return !converted.isUndefined();
}

}  // namespace fxdb::battle::core
