// Recorded battles rely on these mistakes being playable, so they are warnings.

#include "runtime/battle/data/names.h"
#include "runtime/battle/script/engine_state.h"
#include "runtime/battle/setup/setup.h"

namespace fxdb::battle::core {
namespace {

using detail::concat;

class SetupChecker {
 public:
  SetupChecker(Game& game, std::vector<SetupWarning>& warnings)
      : game_(game), warnings_(warnings) {}

  void checkCondition(const std::optional<std::string>& name, std::string_view role) {
    if (!name) {
      return;
    }
    // Any entry can stand as a condition, but one of another kind is meant to only if it listens.
    const EffectInfo& info = game_.info(game_.dex->condition(game_.dex->idOf(*name)));
    const bool isMeant = info.kind == EffectKind::Condition || info.duration ||
                         !Hearing().includes(info.hearing) || info.id == game_.known().fainted;
    if (!isMeant) {
      warnOfName(EffectKind::Condition, *name, role);
    }
  }

  void checkPlayer(const PlayerSetup& setup, std::size_t player, bool checksRules) {
    player_ = player;
    for (const auto& [item, count] : setup.team.bag) {
      checkEntry(EffectKind::Item, item, "the bag");
    }
    for (const std::string& species : setup.dex) {
      checkEntry(EffectKind::Species, species, "the dex");
    }
    for (member_ = 0; *member_ < setup.team.members.size(); ++*member_) {
      const MonSetup& mon = setup.team.members[*member_];
      if (mon.ball && !mon.ball->empty()) {
        checkEntry(EffectKind::Item, *mon.ball, concat("the ball of '", mon.name, "'"));
      }
      checkCondition(mon.status, concat("the status of '", mon.name, "'"));
    }
    member_.reset();
    if (checksRules) {
      checkTeam(setup);
    }
  }

 private:
  void warnOfName(EffectKind kind, const std::string& name, std::string_view role) {
    const char* kindName = kKindNames[indexOf(kind)];
    warnings_.push_back({concat("the pack has no ", kindName, " '", name, "' for ", role), player_,
                         member_, name, kindName});
  }

  void checkEntry(EffectKind kind, const std::string& name, std::string_view role) {
    if (!game_.dex->find(kind, name)) {
      warnOfName(kind, name, role);
    }
  }

  void checkTeam(const PlayerSetup& setup) {
    const std::vector<Problems> all = findBreaches(game_, setup.team);
    for (std::size_t index = 0; index < all.size(); ++index) {
      for (const std::string& problem : all[index]) {
        warnings_.push_back({concat("'", setup.id, "' breaks the rules: ", problem), player_,
                             index == 0 ? std::nullopt : std::optional(index - 1)});
      }
    }
  }

  Game& game_;
  std::vector<SetupWarning>& warnings_;
  std::optional<std::size_t> player_;
  std::optional<std::size_t> member_;
};

}  // namespace

void checkSetup(Game& game, const Setup& setup, std::vector<SetupWarning>& warnings) {
  checkRules(*game.dex, game.engine->pack, setup.rules, warnings);
  if (!isKnown(setup.type)) {
    return;
  }
  const auto settings = std::make_shared<Settings>();
  game.settings = settings;
  settings->format = resolveRules(*game.dex, setup.type, setup.rules);
  SetupChecker checker(game, warnings);
  checker.checkCondition(setup.weather, "the weather");
  checker.checkCondition(setup.terrain, "the terrain");
  std::size_t number = 0;
  for (const SideSetup& side : setup.sides) {
    for (const PlayerSetup& player : side.players) {
      checker.checkPlayer(player, number++, setup.options.validateTeams);
    }
  }
}

}  // namespace fxdb::battle::core
