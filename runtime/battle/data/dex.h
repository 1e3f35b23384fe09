#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "fxdb/pack.h"
#include "runtime/base/invariant.h"
#include "runtime/battle/data/move_data.h"
#include "runtime/battle/data/vocabulary.h"

namespace fxdb::battle::core {

enum class EffectKind : std::uint8_t {
  Condition,
  Ability,
  Item,
  Move,
  Clause,
  Species,
  /// An id that names nothing. It has no callbacks.
  Unknown,
};

enum class LevelingRate : std::uint8_t { Erratic, Fast, MediumFast, MediumSlow, Slow, Fluctuating };

struct SpeciesData {
  Stats baseStats = {};
  TypeList types;
  std::optional<std::uint16_t> fixedHp;
  std::uint32_t weight = 0;
  LevelingRate levelingRate = LevelingRate::MediumFast;
};

/// What the engine reads of an effect in every turn. The rest is in `fields`.
struct EffectInfo {
  explicit EffectInfo(Field entryFields) : fields(entryFields) {}

  /// An ability, item or move itself, rather than its condition.
  bool is(EffectKind wanted) const { return kind == wanted && !isOwnedCondition; }

  Hearing hearing;
  EffectKind kind = EffectKind::Unknown;
  bool isOwnedCondition = false;
  bool hasSpecialData = false;
  bool hasFormes = false;
  bool noCopy = false;
  bool copyWithBoosts = false;
  std::optional<std::uint8_t> duration;
  Id id = Id::None;
  Id name = Id::None;
  /// The word before its name in a log line; null for none.
  const char* logPrefix = nullptr;
  /// Where its callbacks are in the pack.
  std::uint32_t owner = 0;
  std::uint32_t callbacks = 0;
  Flags flags = 0;
  /// Also for a move's condition.
  std::unique_ptr<const MoveData> move;
  SpeciesData species;
  Field fields;
};

enum class Matchup : std::int8_t { Immune = -2, Resisted = -1, Neutral = 0, Strong = 1 };

/// The effects and flags that the rules name. Content need define none but `struggle`.
struct WellKnown {
  EffectRef mon, affection, disobedience, terastallization;
  EffectRef start, update, switchIn, switchOut, faint, caught, autoShift;
  EffectRef playerChoice, playerUsedItem, trapped, noPp, unavailable;
  EffectRef drain, recoil, struggleRecoil, dynamax, struggle;
  Id fainted = {}, substitute = {}, zPower = {}, recharge = {}, idleMove = {};
  Flags charge = 0, contact = 0, maxMove = 0, zMove = 0, ball = 0;
  std::array<EffectRef, 20> types;
  Hearing allTypes;
};

/// A pack's content in the engine's terms. An entry is decoded when it is first asked for, so a
/// large pack costs no more to open than a small one.
class Dex {
 public:
  explicit Dex(const Pack& pack);

  /// Not for an active move.
  const EffectInfo& operator[](EffectRef effect) const {
    FXDB_ASSERT(has(effect));
    return *effects_[effect.bits()];
  }
  bool has(EffectRef effect) const {
    return effect.bits() < effects_.size() && effects_[effect.bits()];
  }
  /// Whether the pack has it as an entry of its own.
  bool isEntry(EffectRef effect) const { return effect.bits() < firstExtra_; }
  /// Only for an effect that is one.
  Entry entryOf(EffectRef effect) const;
  /// What `fromOwner` gives, without decoding it.
  static EffectRef ownedBy(std::uint32_t owner);

  std::string_view text(Id id) const;
  Id intern(std::string_view text);
  /// Of a name: `King's Rock` gives `kingsrock`.
  Id idOf(std::string_view name);
  /// Id::None if the field is absent.
  Id idOf(Field field);
  bool isInPack(Id id) const { return static_cast<std::size_t>(id) < symbolCount_; }

  /// These follow aliases, and give no effect if there is none.
  EffectRef find(EffectKind kind, Id id);
  EffectRef find(EffectKind kind, std::string_view name);
  /// Abandons the rule if there is none.
  EffectRef require(EffectKind kind, Id id);
  /// What an id means as a status, weather or any other condition. It always means something.
  EffectRef condition(Id id);
  /// Of an ability, item or move.
  EffectRef conditionOf(EffectRef owner);
  EffectRef fromOwner(std::uint32_t owner);
  EffectRef localMove(EffectRef owner, Id id);
  /// Sorted by id.
  const std::vector<EffectRef>& allMoves();

  /// A name that means the same in every Dex of this content, such as `move:fly/condition`. Not for
  /// an active move. Any thread may call these two, even while this Dex is in use.
  std::string pathOf(EffectRef effect) const;
  std::string copyText(Id id) const;
  /// Abandons the rule if the path names nothing.
  EffectRef atPath(std::string_view path);
  /// What a Dex of the very same pack means by these. That one may be in use on another thread.
  EffectRef adopt(const Dex& from, EffectRef effect) {
    const bool isCommon = effect.bits() < firstOwnEffect_ && effects_[effect.bits()];
    return !effect || effect.isActiveMove() || isCommon ? effect : adoptRare(from, effect);
  }
  Id adopt(const Dex& from, Id id) {
    return id == Id::None || indexOf(id) < firstOwnId_ ? id : intern(from.copyText(id));
  }

  /// One of the fields of its effect object.
  Field attribute(EffectRef effect, std::string_view name) const;
  HitEffect readHitEffect(Field field);
  Hearing hearingOf(std::uint32_t callbacks) const;
  /// 0 if the pack has no such flag.
  Flags flagNamed(std::string_view enumeration, std::string_view name) const;

  Matchup matchup(Type attacker, Type defender) const {
    return chart_[indexOf(attacker)][indexOf(defender)];
  }
  const TypeList& attackingTypes() const { return attackingTypes_; }
  const WellKnown& known() const { return known_; }
  /// The engine's name for one of the pack's events.
  std::optional<Event> eventAt(std::size_t packIndex) const { return events_[packIndex]; }

 private:
  EffectRef load(std::uint32_t entry, bool ownedCondition);
  EffectRef addExtra(std::unique_ptr<EffectInfo> info, std::string path);
  EffectRef adoptRare(const Dex& from, EffectRef effect);
  std::unique_ptr<EffectInfo> decode(std::uint32_t entry, bool ownedCondition);
  void attachCallbacks(EffectInfo& info, Field effect) const;
  EffectRef cosmeticForme(EffectRef species, Id id);
  EffectRef lookUpCondition(Id id);
  void readTypeChart(Field chart);
  void findWellKnown();

  const detail::PackData& pack_;
  std::size_t symbolCount_;
  std::array<std::uint32_t, 6> kinds_ = {};
  std::vector<std::optional<Event>> events_;
  /// Two for each entry, from 2: itself and its condition. Then those that are no entry.
  std::vector<std::unique_ptr<EffectInfo>> effects_;
  std::size_t firstExtra_;
  std::unordered_map<Id, EffectRef> conditions_;
  std::map<Id, EffectRef> cosmeticFormes_;
  std::map<std::pair<std::uint32_t, Id>, EffectRef> localMoves_;
  std::deque<std::string> addedNames_;
  std::map<std::string_view, Id> addedIds_;
  /// Of the effects that are no entry.
  std::vector<std::string> extraPaths_;
  /// Held to add to `addedNames_` or `extraPaths_`, and by other threads to read them.
  mutable std::mutex additions_;
  /// Every Dex of one pack numbers alike what lies below these. The rest is in order of first use.
  std::size_t firstOwnEffect_ = 0;
  std::size_t firstOwnId_ = 0;
  std::vector<EffectRef> allMoves_;
  std::array<std::array<Matchup, 20>, 20> chart_ = {};
  TypeList attackingTypes_;
  WellKnown known_;
};

inline constexpr auto kKindNames =
    std::to_array({"condition", "ability", "item", "move", "clause", "species"});

}  // namespace fxdb::battle::core
