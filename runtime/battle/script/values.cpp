#include "runtime/battle/script/values.h"

#include <bit>

#include "runtime/battle/data/fields.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/script/engine_state.h"
#include "runtime/vm/conversions.h"
#include "runtime/vm/members.h"
#include "runtime/vm/text.h"

namespace fxdb::battle::core {
namespace {

using detail::kEffectType;
using detail::makeValue;
using detail::typeOf;

constexpr std::size_t kExempt = 1U << 16U;

detail::Vm& vmOf(const Game& game) { return *game.engine->vm; }

detail::TypeId idOfType(const Game& game, ApiType type) {
  return game.engine->types[indexOf(type)];
}

}  // namespace

Value makeHandle(const Game& game, ApiType type, std::size_t payload) {
  return makeValue(ValueKind::Handle, idOfType(game, type), static_cast<std::int64_t>(payload));
}

Value makeEnumerator(const Game& game, ApiType type, std::size_t position) {
  return detail::enumeratorValue(idOfType(game, type), static_cast<std::int64_t>(position));
}

Value makeRecord(Game& game, ApiType type, std::span<const Value> cells) {
  detail::Vm& vm = vmOf(game);
  return vm.checked(vm.heap.makeContainer(ValueKind::Record, idOfType(game, type), cells));
}

Value makeList(Game& game, std::span<const Value> items) { return vmOf(game).makeList(items); }

std::optional<std::size_t> readHandle(const Game& game, ApiType type, Value value) {
  const bool fits =
      detail::metaOf(value) == detail::metaFor(ValueKind::Handle, idOfType(game, type));
  return fits ? std::optional<std::size_t>(detail::lowHalf(value)) : std::nullopt;
}

std::optional<std::size_t> readEnumerator(const Game& game, ApiType type, Value value) {
  if (value.kind() == ValueKind::String) {
    value = detail::findEnumerator(vmOf(game), value, idOfType(game, type)).value_or(value);
  }
  const bool fits = typeOf(value) == idOfType(game, type);
  return fits ? std::optional<std::size_t>(detail::lowHalf(value)) : std::nullopt;
}

std::span<const Value> readRecord(const Game& game, ApiType type, Value value) {
  return typeOf(value) == idOfType(game, type) ? vmOf(game).cells(value) : std::span<const Value>();
}

std::optional<std::span<const Value>> readList(const Game& game, Value value) {
  return value.kind() == ValueKind::List ? std::optional(vmOf(game).cells(value)) : std::nullopt;
}

Value removeScriptKey(Game& game, Value state, std::string_view key) {
  return detail::removeFromState(vmOf(game), state, vmOf(game).pack.findSymbol(key));
}

std::string describe(Game& game, Value value) {
  if (const std::optional<Mon*> mon = tryRead<Mon*>(game, value)) {
    return game.nameOf(**mon);
  }
  if (const std::optional<EffectRef> effect = tryRead<EffectRef>(game, value)) {
    const bool hasExpired = effect->isActiveMove() && game.moves.find(*effect) == nullptr;
    return std::string(hasExpired ? "<active_move>" : game.nameOf(*effect));
  }
  return detail::describeValue(vmOf(game), value);
}

void abandonForValue(Game& game, Value value) {
  abandon(detail::concat("the battle cannot take ", detail::describeBriefly(vmOf(game), value),
                         " here"));
}

Value toValue(Game& /*game*/, Fraction number) { return Value::number(number); }

Value toValue(Game& /*game*/, Ratio number) {
  return Value::number({number.numerator, number.denominator});
}

Value toValue(Game& game, std::string_view text) { return vmOf(game).makeString(text); }

Value toValue(Game& game, Id id) {
  if (game.dex->isInPack(id)) {
    return detail::symbolValue(static_cast<detail::Symbol>(id));
  }
  return id == Id::None ? Value{} : toValue(game, game.dex->text(id));
}

Value toValue(Game& game, MonId mon) {
  return mon == MonId::None ? Value{} : makeHandle(game, ApiType::Mon, indexOf(mon));
}

Value toValue(Game& game, const Mon* mon) { return toValue(game, idOf(mon)); }

Value toValue(Game& game, const Player* player) {
  return player == nullptr ? Value{} : makeHandle(game, ApiType::Player, player->index);
}

Value toValue(Game& game, SideId side) { return makeHandle(game, ApiType::Side, side.index); }

Value toValue(Game& game, EffectRef effect) {
  if (!effect) {
    return {};
  }
  if (effect.isActiveMove()) {
    return makeHandle(game, ApiType::ActiveMove, effect.bits());
  }
  if (!game.dex->isEntry(effect)) {
    return makeValue(ValueKind::Handle, kEffectType, effect.bits());
  }
  const EffectInfo& info = (*game.dex)[effect];
  return makeValue(ValueKind::Effect, kEffectType, detail::joinHalves(info.owner, info.callbacks));
}

Value toValue(Game& /*game*/, Place place) {
  if (place.kind == Place::Kind::Nowhere) {
    return {};
  }
  return makeValue(ValueKind::State, detail::kStateType, std::bit_cast<std::int64_t>(place));
}

Value toValue(Game& game, Accuracy accuracy) {
  return makeHandle(game, ApiType::Accuracy, accuracy.percent ? *accuracy.percent : kExempt);
}

Value toValue(Game& game, HitCount count) {
  return makeHandle(game, ApiType::Multihit,
                    count.min | (count.max << 8U) | (count.isRange ? 1U << 16U : 0));
}

bool read(Game& game, Value value, bool& result) {
  result = detail::isTruthy(vmOf(game), value);
  return value.isBoolean() || vmOf(game).isOutcome(value);
}

bool read(Game& game, Value value, Verdict& result) {
  if (value.isBoolean()) {
    result = advanceIf(value.asBoolean());
    return true;
  }
  return read<Verdict>(game, value, result);
}

bool read(Game& /*game*/, Value value, Fraction& result) {
  result = value.asFraction();
  return value.isNumber();
}

bool read(Game& /*game*/, Value value, Ratio& result) {
  const Fraction number = value.asFraction();
  result = toRatio(number);
  return value.isNumber() && result.numerator == number.numerator &&
         result.denominator == number.denominator;
}

bool read(Game& game, Value value, std::string_view& result) {
  result = value.kind() == ValueKind::String ? vmOf(game).text(value) : "";
  return value.kind() == ValueKind::String;
}

bool read(Game& game, Value value, Id& result) {
  const detail::Vm& vm = vmOf(game);
  if (detail::isSymbol(value) && vm.pack.isIdSymbol(detail::lowHalf(value))) {
    result = static_cast<Id>(detail::lowHalf(value));
  } else if (value.kind() == ValueKind::String) {
    result = game.dex->idOf(vm.text(value));
  }
  return value.kind() == ValueKind::String;
}

bool read(Game& game, Value value, Mon*& result) {
  const std::size_t index = readHandle(game, ApiType::Mon, value).value_or(SIZE_MAX);
  result = index < game.mons.size() ? &game.mons[index] : nullptr;
  return result != nullptr;
}

bool read(Game& game, Value value, Player*& result) {
  const std::optional<std::size_t> index = readHandle(game, ApiType::Player, value);
  result = index ? &game.players[*index] : nullptr;
  return result != nullptr;
}

bool read(Game& game, Value value, SideId& result) {
  const std::optional<std::size_t> index = readHandle(game, ApiType::Side, value);
  result = {static_cast<std::uint8_t>(index.value_or(0))};
  return index.has_value();
}

bool read(Game& game, Value value, EffectRef& result) {
  if (value.kind() == ValueKind::Effect) {
    result = game.dex->fromOwner(detail::lowHalf(value));
    return true;
  }
  result = EffectRef(detail::lowHalf(value));
  return typeOf(value) == kEffectType || readHandle(game, ApiType::ActiveMove, value);
}

bool read(Game& game, Value value, ActiveMove*& result) {
  const bool fits = readHandle(game, ApiType::ActiveMove, value).has_value();
  result = fits ? &game.move(EffectRef(detail::lowHalf(value))) : nullptr;
  return fits;
}

bool read(Game& /*game*/, Value value, Place& result) {
  result = std::bit_cast<Place>(detail::payloadOf(value));
  return value.kind() == ValueKind::State;
}

bool read(Game& game, Value value, Accuracy& result) {
  if (const std::optional<std::size_t> bits = readHandle(game, ApiType::Accuracy, value)) {
    result.percent = *bits == kExempt ? std::nullopt : std::optional<std::uint16_t>(*bits);
    return true;
  }
  if (!value.isNumber()) {
    result.percent.reset();
    return tryRead<std::string_view>(game, value) == "exempt";
  }
  // A script writes a probability, although it compares with a percentage.
  const Ratio chance = toRatio(value.asFraction());
  const int percent = 100 * chance.numerator / chance.denominator;
  result.percent = clampTo<std::uint16_t>(percent);
  return value.asFraction().numerator >= 0 && percent <= UINT8_MAX;
}

bool read(Game& game, Value value, HitCount& result) {
  if (const std::optional<std::size_t> bits = readHandle(game, ApiType::Multihit, value)) {
    result = {static_cast<std::uint8_t>(*bits), static_cast<std::uint8_t>(*bits >> 8U),
              (*bits >> 16U) != 0};
    return true;
  }
  const std::span<const Value> ends = readList(game, value).value_or(std::span<const Value>());
  result.isRange = ends.size() == 2;
  return read(game, result.isRange ? ends[0] : value, result.min) &&
         read(game, result.isRange ? ends[1] : value, result.max);
}

}  // namespace fxdb::battle::core
