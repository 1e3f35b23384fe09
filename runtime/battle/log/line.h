#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

// Marks for `peekLog`. Each is the key of a removal, so that the whole log stays as battler's.
/// The line is for its Mon's side alone.
inline constexpr const char* kSecretMark = "secret";
/// What starts is a terrain, which ends the one before it without a line. Viewers get a flag.
inline constexpr const char* kTerrainMark = "terrain";

/// Writes or edits one line of the log, and does nothing while the log is off. Keys are literals.
/// No other line may be started while one is in use.
class Line {
 public:
  Line(Game& game, const char* header) : game_(game.log.isEnabled ? &game : nullptr) {
    if (game_ != nullptr) {
      begin({header, 0, 0, Kind::Flag, Role::Header});
    }
  }
  /// With a header that a script gave.
  static Line custom(Game& game, std::string_view header);
  /// A line that is published, or was never written, takes no edits.
  static Line edit(Game& game, std::optional<std::uint32_t> number);

  /// Empty while the log is off.
  std::optional<std::uint32_t> number() const {
    return game_ == nullptr ? std::nullopt : std::optional(game_->log.lineCount - 1);
  }

  Line& flag(const char* key, bool isSet = true) { return isSet ? add(key, Kind::Flag, 0) : *this; }
  Line& remove(const char* key) { return add(key, Kind::Removal, 0); }
  Line& number(const char* key, std::int64_t value) {
    return add(key, Kind::Number, static_cast<std::uint32_t>(value));
  }
  Line& type(const char* key, Type value) { return add(key, Kind::Type, indexOf(value)); }
  Line& boost(const char* key, Boost value) { return add(key, Kind::Boost, indexOf(value)); }
  Line& player(const Player& who, const char* key = "player") {
    return add(key, Kind::PlayerId, who.index);
  }
  Line& text(const char* key, std::string_view value);
  /// `key:value` or a flag, as a script wrote it.
  Line& written(std::string_view field) { return text(nullptr, field); }

  // These write nothing for a null Mon, no effect or an empty list.
  Line& mon(const Mon* who, const char* key = "mon");
  Line& name(const char* key, EffectRef effect);
  Line& qualified(const char* key, EffectRef effect);
  /// The effect's name, under the key for its kind.
  Line& effect(EffectRef effect);
  Line& spread(const MonList& mons);
  Line& types(const char* key, const TypeList& list);
  Line& boosts(const char* key, std::span<const Boost> list);

  /// `from` the scene's effect, `of` its source unless that is the target.
  Line& cause(const Scene& scene);
  /// The same, but nothing for an active move, which has a line of its own.
  Line& causeUnlessMove(const Scene& scene) {
    return scene.effect.isActiveMove() ? *this : cause(scene);
  }
  /// Splits the line into an exact version and a public one.
  Line& health(const Mon& who);
  /// Keeps the line from the other side and from spectators.
  Line& secret(bool isSecret) { return isSecret ? remove(kSecretMark) : *this; }
  /// Who and what a Mon appears to be.
  Line& details(const Mon& who);

 private:
  using Kind = LogRecord::Kind;
  using Role = LogRecord::Role;

  explicit Line(Game* game) : game_(game) {}

  Line& add(const char* key, Kind kind, std::size_t value, std::size_t extra = 0,
            Role role = Role::Field) {
    if (game_ != nullptr) {
      insert(
          {key, static_cast<std::uint32_t>(value), static_cast<std::uint16_t>(extra), kind, role});
    }
    return *this;
  }
  void begin(const LogRecord& header);
  void insert(const LogRecord& record);
  LogRecord keep(const char* key, std::string_view text, Role role);

  Game* game_;
  /// Indices into the log's records.
  std::size_t start_ = 0;
  std::size_t end_ = 0;
};

/// Its own looks, or those of its illusion.
Appearance appearanceOf(const Mon& mon);
/// `name,player,position`, as a line shows a Mon.
std::string describePosition(const Game& game, const Mon& mon);
/// The numerator of its public health.
int roundedHealth(int hp, int maxHp, int base);
/// Appends the published lines and drops their records.
void takeLog(Game& game, std::string& text);
/// Appends what a player, or with none a spectator, may see of the published lines.
void peekLog(const Game& game, const Player* viewer, std::string& text);
/// Appends whole lines.
void renderLines(const Game& game, std::span<const LogRecord> records, std::string& text);
/// The records of the first line.
std::span<const LogRecord> firstLine(std::span<const LogRecord> records);
/// A field's key, or a line's header.
std::string_view keyOf(const Log& log, const LogRecord& record);

void logMove(Game& game, const Mon& user, ActiveMove& move, const Mon* target,
             bool isAnimationOnly);
void doNotAnimate(Game& game, const ActiveMove& move);
/// Counts the error and writes its `debug` line.
void logError(Game& game, const ScriptError& error, EffectRef effect);
/// For an error of the rules, which has no place.
void logError(Game& game, std::string_view event, EffectRef effect, std::string_view message);

}  // namespace fxdb::battle::core
