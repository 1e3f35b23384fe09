#pragma once

#include <array>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "fxdb/battle_setup.h"
#include "runtime/battle/data/ids.h"
#include "runtime/battle/data/vocabulary.h"

namespace fxdb::battle::core {

struct Rule {
  Id id = Id::None;
  /// Empty if the content has no such clause.
  EffectRef clause;
  std::string value;
};

constexpr int slotsPerPlayerIn(BattleType type) { return std::array{1, 2, 3, 1}[indexOf(type)]; }

/// The rules in force, with compound ones expanded.
struct Format {
  const Rule* find(Id id) const {
    return findIf(rules, [id](const Rule& rule) { return rule.id == id; });
  }

  BattleType type = BattleType::Singles;
  int slotsPerPlayer = 1;
  /// The number of positions on the larger side.
  int width = 1;
  std::vector<Rule> rules;
  std::vector<std::string> banned;
  std::vector<std::string> allowed;
  Hearing hearing;

  bool teamPreview = false;
  bool bagItems = false;
  bool primalReversion = false;
  Mechanics mechanics;
  std::optional<int> playersPerSide;
  std::optional<int> pickedTeamSize;
  int minTeamSize = 0;
  int maxTeamSize = 6;
  int maxMoveCount = 4;
  int minLevel = 1;
  int maxLevel = 100;
  int defaultLevel = 100;
  std::optional<int> forceLevel;
  std::optional<int> adjustLevelDown;
  int evLimit = 510;
  int reach = 2;
  int obedienceCap = 255;
};

struct PlayerSettings {
  std::string id;
  std::string name;
  PlayerOptions options;
  std::vector<std::string> dex;
};

/// What never changes once a battle has started. Its copies share one.
struct Settings {
  Format format;
  Options options;
  Id defaultWeather = Id::None;
  Id defaultTerrain = Id::None;
  Environment environment = Environment::Normal;
  TimeOfDay time = TimeOfDay::Day;
  std::array<std::string, 2> sideNames;
  std::vector<PlayerSettings> players;
  std::vector<std::string> monNames;
  /// In a loaded battle, what the keys of the saved log lines point to.
  std::shared_ptr<const std::set<std::string>> logKeys;
};

}  // namespace fxdb::battle::core
