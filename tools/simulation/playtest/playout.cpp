#include "tools/simulation/playtest/playout.h"

#include <algorithm>
#include <iterator>

#include "runtime/format/names.h"
#include "tools/simulation/teams/dice.h"

namespace fxdb::simulation::playtest {
namespace {

using battle::Choice;
using core::Step;

/// Unlike RandomPlayer, it has moods, which last for a battle, and uses the bag and runs away.
class Explorer {
 public:
  Explorer(const Pack& pack, std::uint64_t seed)
      : pack_(pack),
        dice_(seed),
        switchPercent_(dice_.oneOf<std::size_t>({0, 5, 15, 40})),
        mechanicPercent_(dice_.oneOf<std::size_t>({10, 60})),
        itemPercent_(dice_.oneOf<std::size_t>({15, 50})) {}

  /// Without `mayGamble`, it keeps to the choices that are known to be legal.
  std::span<const Choice> answer(const battle::Battle& battle, std::size_t index,
                                 const battle::PlayerSetup& player, bool mayGamble) {
    made_.clear();
    for (battle.legalChoices(index, made_, legal_); !legal_.empty();
         battle.legalChoices(index, made_, legal_)) {
      const bool hasTurn = mayGamble && legal_[0].kind == Choice::Kind::Move;
      if (hasTurn && !player.team.bag.empty() && dice_.chance(itemPercent_)) {
        made_.push_back(drawItem(player.team));
      } else if (hasTurn && player.role.kind != battle::Role::Kind::Trainer && dice_.chance(6)) {
        made_.push_back({Choice::Kind::Escape});
      } else {
        made_.push_back(drawListed());
      }
    }
    return made_;
  }

 private:
  Choice drawListed() {
    const bool wantsMove = !dice_.chance(switchPercent_);
    const bool wantsMechanic = dice_.chance(mechanicPercent_);
    narrow([&](const Choice& each) { return (each.kind == Choice::Kind::Move) == wantsMove; });
    narrow([&](const Choice& each) { return (each.with != battle::Mechanics{}) == wantsMechanic; });
    return dice_.pick(legal_);
  }

  template <typename Test>
  void narrow(const Test& suits) {
    if (std::ranges::any_of(legal_, suits)) {
      std::erase_if(legal_, [&](const Choice& each) { return !suits(each); });
    }
  }

  Choice drawItem(const battle::Team& team) {
    Choice choice{Choice::Kind::Item};
    const auto position = static_cast<std::ptrdiff_t>(dice_.below(team.bag.size()));
    choice.item = std::next(team.bag.begin(), position)->first;
    const std::optional<Entry> item = pack_.find("item", choice.item);
    const std::string_view target = item ? (*item)["target"].text().value_or("") : "";
    const std::size_t member = dice_.chance(40) ? 0 : dice_.below(team.members.size());
    if (target == "Party") {
      choice.target = -1 - static_cast<int>(member);
    } else if (target == "Foe") {
      choice.target = dice_.oneOf({1, 1, 2});
    }
    if (item && (*item)["input"]) {
      choice.itemMove = dice_.pick(team.members[member].moves);
    }
    return choice;
  }

  const Pack& pack_;
  teams::Dice dice_;
  std::size_t switchPercent_;
  std::size_t mechanicPercent_;
  std::size_t itemPercent_;
  std::vector<Choice> made_;
  std::vector<Choice> legal_;
};

class Match {
 public:
  Match(const Pack& pack, battle::Battle& battle, const battle::Setup& setup,
        const PlayoutOptions& options)
      : battle_(battle), options_(options), explorer_(pack, setup.seed) {
    for (const battle::SideSetup& side : setup.sides) {
      for (const battle::PlayerSetup& player : side.players) {
        players_.push_back(&player);
      }
    }
  }

  Playout play() && {
    // Content can keep a battle within one turn for ever, as by switching Mons out as they come in.
    constexpr int kMostStepsInTurn = 40;
    playout_.refusal = battle_.start();
    keep({Step::Kind::Start});
    noteErrors();
    bool goesOn = !playout_.refusal;
    for (int left = kMostStepsInTurn * (options_.maxTurns + 1);
         left > 0 && goesOn && !mustStop_ && !battle_.isOver() &&
         battle_.turn() <= options_.maxTurns;
         --left) {
      playout_.turns = battle_.turn();
      goesOn = step();
    }
    if (!playout_.refusal && !battle_.isOver()) {
      keep({Step::Kind::AutoEnd});
    }
    return std::move(playout_);
  }

 private:
  /// False if the battle is stuck.
  bool step() {
    for (std::size_t player = 0; player < players_.size(); ++player) {
      if (battle_.awaits(player)) {
        return choose(player, true) || mustStop_ || choose(player, false);
      }
    }
    const battle::Refusal refusal = battle_.proceed();
    keep({Step::Kind::Continue});
    noteErrors();
    return !refusal;
  }

  bool choose(std::size_t player, bool mayGamble) {
    const std::span<const Choice> choices =
        explorer_.answer(battle_, player, *players_[player], mayGamble);
    const battle::Refusal refusal = battle_.choose(player, choices);
    noteErrors();
    // A refused answer leaves nothing behind but its errors.
    if (options_.keepsSteps && (!refusal || mustStop_)) {
      keep({Step::Kind::Choose, players_[player]->id, battle::toText(choices)});
    }
    return !refusal;
  }

  void keep(Step taken) {
    if (options_.keepsSteps) {
      playout_.steps.push_back(std::move(taken));
    }
  }

  void noteErrors() {
    if (std::exchange(errorCount_, battle_.scriptErrors()) == battle_.scriptErrors()) {
      return;
    }
    const std::vector<ScriptError> errors = battle_.errors();
    for (std::size_t index = playout_.errors.size(); index < errors.size(); ++index) {
      const ScriptError& error = errors[index];
      playout_.errors.push_back({error, playout_.turns});
      if (!playout_.sought && !options_.until.empty() && mistakeOf(error) == options_.until) {
        playout_.sought = playout_.errors.back();
      }
      // A script that runs away would do so in every turn.
      mustStop_ = mustStop_ || playout_.sought || error.code == ErrorCode::StepLimit;
    }
  }

  battle::Battle& battle_;
  const PlayoutOptions& options_;
  Explorer explorer_;
  std::vector<const battle::PlayerSetup*> players_;
  Playout playout_;
  std::uint64_t errorCount_ = 0;
  bool mustStop_ = false;
};

}  // namespace

std::string mistakeOf(const ScriptError& error) {
  // Where a runaway script is stopped depends on the limit.
  if (error.code == ErrorCode::StepLimit) {
    return detail::concat(error.effect, "\n", error.event);
  }
  if (error.file.empty()) {
    return detail::concat(error.effect, "\n", error.event, "\n", error.message);
  }
  return detail::concat(error.root, "\n", error.file, "\n", std::to_string(error.line), ":",
                        std::to_string(error.column));
}

Playout playOut(const Pack& pack, const battle::Engine& engine, const battle::Setup& setup,
                const PlayoutOptions& options) {
  Result<battle::Battle> created = battle::Battle::create(engine, setup);
  if (!created) {
    Playout refused;
    refused.refusal = Error{created.error()};
    return refused;
  }
  return Match(pack, *created, setup, options).play();
}

}  // namespace fxdb::simulation::playtest
