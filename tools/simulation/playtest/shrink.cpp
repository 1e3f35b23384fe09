#include "tools/simulation/playtest/shrink.h"

#include <functional>
#include <utility>

#include "tools/simulation/playtest/playout.h"
#include "tools/simulation/teams/builder.h"

namespace fxdb::simulation::playtest {
namespace {

using battle::BattleType;
using battle::MonSetup;
using battle::PlayerSetup;
using battle::Setup;

/// Each of these edits gives whether it changed anything.
template <typename T>
bool resetTo(T& value, const T& plain = {}) {
  return std::exchange(value, plain) != plain;
}

template <typename T>
bool dropAt(std::vector<T>& list, std::size_t index, std::size_t least) {
  const bool canDrop = index < list.size() && list.size() > least;
  if (canDrop) {
    list.erase(list.begin() + static_cast<std::ptrdiff_t>(index));
  }
  return canDrop;
}

bool dropTraits(MonSetup& mon) {
  mon.nature = {};
  mon.friendship = 0;
  mon.differentOriginalTrainer = false;
  mon.gigantamaxFactor = false;
  return resetTo(mon.teraType);
}

class Shrinker {
 public:
  Shrinker(const teams::Catalogue& catalogue, const battle::Engine& engine,
           const std::string& mistake, Example example)
      : catalogue_(catalogue), engine_(engine), mistake_(mistake), best_(std::move(example)) {}

  Example run() && {
    constexpr int kMostPasses = 4;
    for (int pass = 0; pass < kMostPasses && std::exchange(hasShrunk_, false); ++pass) {
      shrinkFormat();
      for (const std::size_t side : {0U, 1U}) {
        for (std::size_t player = 0; player < best_.setup.sides[side].players.size(); ++player) {
          shrinkPlayer(side, player);
        }
      }
      shorten();
    }
    return std::move(best_);
  }

 private:
  /// Any change sends the choices and the luck another way, so this tries several seeds.
  bool adopt(Setup setup, int maxTurns, int seeds) {
    for (int tries = 0; tries < seeds; ++tries) {
      const Playout playout = playOut(catalogue_.pack, engine_, setup, {maxTurns, mistake_});
      if (playout.sought) {
        best_ = {std::move(setup), playout.sought->turn};
        hasShrunk_ = true;
        return true;
      }
      setup.seed = dice_.next();
    }
    return false;
  }

  void attempt(const std::function<bool(Setup&)>& edit) {
    constexpr int kSeedsForEdit = 12;
    if (Setup setup = best_.setup; edit(setup)) {
      adopt(std::move(setup), best_.turn, kSeedsForEdit);
    }
  }

  void shorten() {
    constexpr int kSeedsForTurn = 100;
    bool isShorter = true;
    while (isShorter && best_.turn > 1) {
      isShorter = adopt(best_.setup, best_.turn - 1, kSeedsForTurn);
    }
  }

  void shrinkFormat() {
    for (const BattleType type : {BattleType::Singles, BattleType::Doubles}) {
      attempt([&](Setup& setup) {
        for (battle::SideSetup& side : setup.sides) {
          side.players.resize(1);
        }
        return std::exchange(setup.type, type) > type;
      });
    }
    for (std::size_t rule = best_.setup.rules.size(); rule-- > 0;) {
      attempt([&](Setup& setup) { return dropAt(setup.rules, rule, 0); });
    }
    for (const std::size_t side : {0U, 1U}) {
      for (const std::size_t player : {1U, 0U}) {
        attempt([&](Setup& setup) { return dropAt(setup.sides[side].players, player, 1); });
      }
    }
    attempt([](Setup& setup) { return resetTo(setup.weather); });
    attempt([](Setup& setup) { return resetTo(setup.terrain); });
    attempt([](Setup& setup) { return resetTo(setup.environment); });
    attempt([](Setup& setup) { return resetTo(setup.time); });
  }

  void shrinkPlayer(std::size_t side, std::size_t index) {
    const auto onPlayer = [&](const std::function<bool(PlayerSetup&)>& edit) {
      attempt([&](Setup& setup) { return edit(setup.sides[side].players[index]); });
    };
    const auto team = [&]() -> const battle::Team& {
      return best_.setup.sides[side].players[index].team;
    };
    for (std::size_t member = team().members.size(); member-- > 0;) {
      onPlayer([&](PlayerSetup& player) { return dropAt(player.team.members, member, 1); });
    }
    const auto bag = team().bag;
    for (const auto& item : bag) {
      onPlayer([&](PlayerSetup& player) { return player.team.bag.erase(item.first) > 0; });
    }
    onPlayer([](PlayerSetup& player) { return resetTo(player.options.hasAffection); });
    onPlayer([](PlayerSetup& player) {
      return std::exchange(player.role, {}).kind != battle::Role::Kind::Trainer;
    });
    for (std::size_t member = 0; member < team().members.size(); ++member) {
      for (const auto& edit : editsOfMon()) {
        onPlayer([&](PlayerSetup& player) { return edit(player.team.members[member]); });
      }
    }
  }

  std::vector<std::function<bool(MonSetup&)>> editsOfMon() const {
    std::vector<std::function<bool(MonSetup&)>> edits = {
        [](MonSetup& mon) { return resetTo(mon.pp); },
        [](MonSetup& mon) { return resetTo(mon.item); },
        [](MonSetup& mon) { return resetTo(mon.status); },
        [](MonSetup& mon) { return resetTo(mon.hp); },
        [](MonSetup& mon) { return resetTo(mon.gender); },
        [](MonSetup& mon) { return resetTo(mon.level, teams::Builder::kLevel); },
        [this](MonSetup& mon) { return resetTo(mon.ability, catalogue_.plainAbility); },
        dropTraits};
    for (std::size_t move = teams::Builder::kMoveCount; move-- > 0;) {
      edits.emplace_back([move](MonSetup& mon) { return dropAt(mon.moves, move, 1); });
    }
    edits.emplace_back([this](MonSetup& mon) {
      return resetTo(mon.moves, std::vector<std::string>(1, catalogue_.plainAttack));
    });
    return edits;
  }

  const teams::Catalogue& catalogue_;
  const battle::Engine& engine_;
  const std::string& mistake_;
  Example best_;
  teams::Dice dice_{0};
  bool hasShrunk_ = true;
};

}  // namespace

Example shrink(const teams::Catalogue& catalogue, const battle::Engine& engine,
               const std::string& mistake, Example example) {
  return Shrinker(catalogue, engine, mistake, std::move(example)).run();
}

}  // namespace fxdb::simulation::playtest
