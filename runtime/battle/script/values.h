#pragma once

// The engine's things as script values, and back.

#include <array>
#include <concepts>
#include <optional>
#include <span>
#include <string_view>
#include <utility>

#include "fxdb/value.h"
#include "runtime/battle/data/names.h"
#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

// clang-format off
enum class ApiType : std::uint8_t {
  Mon, Side, Player, Battle, Field, Format, ActiveMove, Accuracy, Multihit,
  BoostTable, StatTable, HitEffect, SecondaryEffect, MoveSlot, MoveAction, Attack, ItemInput,
  SpecialItemData, FlingData, NaturalGiftData, JudgmentData, TechnoBlastData, MultiAttackData,
  Type, Stat, Boost, EventResult, Gender, Nature, MoveCategory, MoveTarget, FieldEnvironment,
  TimeOfDay, WildEncounterType, MoveFlag,
};
inline constexpr auto kApiTypeNames = std::to_array({
  "mon", "side", "player", "battle", "field", "format", "active_move", "accuracy", "multihit",
  "boost_table", "stat_table", "hit_effect", "secondary_effect", "move_slot", "move_action",
  "attack", "item_input", "special_item_data", "fling_data", "natural_gift_data", "judgment_data",
  "techno_blast_data", "multi_attack_data", "type", "stat", "boost", "event_result", "gender",
  "nature", "move_category", "move_target", "field_environment", "time_of_day",
  "wild_encounter_type", "move_flag",
});
// clang-format on

constexpr ApiType apiTypeOf(Type /*unused*/) { return ApiType::Type; }
constexpr ApiType apiTypeOf(Stat /*unused*/) { return ApiType::Stat; }
constexpr ApiType apiTypeOf(Boost /*unused*/) { return ApiType::Boost; }
constexpr ApiType apiTypeOf(Verdict /*unused*/) { return ApiType::EventResult; }
constexpr ApiType apiTypeOf(Gender /*unused*/) { return ApiType::Gender; }
constexpr ApiType apiTypeOf(Nature /*unused*/) { return ApiType::Nature; }
constexpr ApiType apiTypeOf(Category /*unused*/) { return ApiType::MoveCategory; }
constexpr ApiType apiTypeOf(MoveTarget /*unused*/) { return ApiType::MoveTarget; }
constexpr ApiType apiTypeOf(Environment /*unused*/) { return ApiType::FieldEnvironment; }
constexpr ApiType apiTypeOf(TimeOfDay /*unused*/) { return ApiType::TimeOfDay; }
constexpr ApiType apiTypeOf(Encounter /*unused*/) { return ApiType::WildEncounterType; }

template <typename T>
concept ApiEnum = requires(T value) { apiTypeOf(value); };

Value makeHandle(const Game& game, ApiType type, std::size_t payload);
Value makeEnumerator(const Game& game, ApiType type, std::size_t position);
/// Cells beyond the type's members are hidden from scripts, and survive their changes.
Value makeRecord(Game& game, ApiType type, std::span<const Value> cells);
Value makeList(Game& game, std::span<const Value> items);
std::optional<std::size_t> readHandle(const Game& game, ApiType type, Value value);
/// It may also be spelled by a string.
std::optional<std::size_t> readEnumerator(const Game& game, ApiType type, Value value);
/// Empty for a value of any other type.
std::span<const Value> readRecord(const Game& game, ApiType type, Value value);
std::optional<std::span<const Value>> readList(const Game& game, Value value);
/// Removes one of the scripts' own keys from an effect state, and gives its value.
Value removeScriptKey(Game& game, Value state, std::string_view key);
/// The value as a script would write it.
std::string describe(Game& game, Value value);
/// Frees the lists, records and strings that were built for and by scripts.
void forgetValues(Game& game);

inline Value toValue(Game& /*game*/, Value value) { return value; }
template <std::integral T>
Value toValue(Game& /*game*/, T number) {
  if constexpr (std::is_same_v<T, bool>) {
    return Value::boolean(number);
  } else {
    return Value::integer(static_cast<std::int64_t>(number));
  }
}
template <ApiEnum T>
Value toValue(Game& game, T value) {
  return makeEnumerator(game, apiTypeOf(value), indexOf(value));
}
Value toValue(Game& game, Fraction number);
Value toValue(Game& game, Ratio number);
Value toValue(Game& game, std::string_view text);
Value toValue(Game& game, Id id);
Value toValue(Game& game, MonId mon);
Value toValue(Game& game, const Mon* mon);
Value toValue(Game& game, const Player* player);
Value toValue(Game& game, SideId side);
Value toValue(Game& game, EffectRef effect);
Value toValue(Game& game, Place place);
Value toValue(Game& game, Accuracy accuracy);
Value toValue(Game& game, HitCount count);
Value toValue(Game& game, const Boosts& boosts);
Value toValue(Game& game, const Stats& stats);
Value toValue(Game& game, const HitEffect& effect);
Value toValue(Game& game, const Secondary& secondary);
Value toValue(Game& game, const MoveSlot& slot);
Value toValue(Game& game, const Action& moveAction);
Value toValue(Game& game, const Attack& attack);
/// The API's `special_item_data`.
Value specialDataOf(Game& game, EffectRef item);

template <typename T>
Value toValue(Game& game, const std::optional<T>& value) {
  return value ? toValue(game, *value) : Value{};
}

template <typename T, std::size_t Capacity>
Value toValue(Game& game, const InlineVector<T, Capacity>& list) {
  std::array<Value, Capacity> items;
  std::ranges::transform(list, items.begin(), [&](const T& item) { return toValue(game, item); });
  return makeList(game, std::span(items).first(list.size()));
}

template <typename... Members>
Value recordOf(Game& game, ApiType type, const Members&... members) {
  return makeRecord(game, type, std::array{toValue(game, members)...});
}

// Each of these gives false, and may leave `result` half written, for a value that does not fit.

template <std::integral T>
bool read(Game& /*game*/, Value value, T& result) {
  result = static_cast<T>(value.asInteger());
  return value.isNumber() && std::in_range<T>(value.asInteger());
}
template <ApiEnum T>
bool read(Game& game, Value value, T& result) {
  const std::optional<std::size_t> position = readEnumerator(game, apiTypeOf(result), value);
  result = static_cast<T>(position.value_or(0));
  return position.has_value();
}
bool read(Game& game, Value value, bool& result);
bool read(Game& game, Value value, Verdict& result);
bool read(Game& game, Value value, Fraction& result);
bool read(Game& game, Value value, Ratio& result);
bool read(Game& game, Value value, std::string_view& result);
/// A string, normalised.
bool read(Game& game, Value value, Id& result);
bool read(Game& game, Value value, Mon*& result);
bool read(Game& game, Value value, Player*& result);
bool read(Game& game, Value value, SideId& result);
bool read(Game& game, Value value, EffectRef& result);
bool read(Game& game, Value value, ActiveMove*& result);
bool read(Game& game, Value value, Place& result);
bool read(Game& game, Value value, Accuracy& result);
bool read(Game& game, Value value, HitCount& result);
bool read(Game& game, Value value, Boosts& result);
bool read(Game& game, Value value, Stats& result);
bool read(Game& game, Value value, HitEffect& result);
bool read(Game& game, Value value, Secondary& result);
bool read(Game& game, Value value, MoveSlot& result);

template <typename T>
bool read(Game& game, Value value, std::optional<T>& result) {
  result.reset();
  return value.isUndefined() || read(game, value, result.emplace());
}

template <typename T, std::size_t Capacity>
bool read(Game& game, Value value, InlineVector<T, Capacity>& result) {
  const std::optional<std::span<const Value>> items = readList(game, value);
  result.clear();
  return items && items->size() <= Capacity &&
         std::ranges::all_of(*items, [&](Value item) { return read(game, item, result.add({})); });
}

/// Nothing for undefined, and for a value that does not fit.
template <typename T>
std::optional<T> tryRead(Game& game, Value value) {
  T result = {};
  return !value.isUndefined() && read(game, value, result) ? std::optional(result) : std::nullopt;
}

[[noreturn]] void abandonForValue(Game& game, Value value);

/// Abandons the rule for a value that does not fit.
template <typename T>
T fromValue(Game& game, Value value) {
  T result = {};
  if (!read(game, value, result)) {
    abandonForValue(game, value);
  }
  return result;
}

}  // namespace fxdb::battle::core
