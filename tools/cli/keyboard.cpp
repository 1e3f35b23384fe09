#include "tools/cli/keyboard.h"

#include <charconv>
#include <cstdio>
#include <iostream>

#include "pipeline/base/utf8.h"
#include "runtime/battle/data/names.h"
#include "tools/cli/output.h"
#include "tools/simulation/narrator.h"

namespace fxdb::cli {
namespace {

using battle::Battle;
using battle::Choice;
using battle::Mechanics;
using battle::MonRequest;
using battle::MonView;
using battle::MoveView;
using battle::PlayerView;
using battle::Request;

std::string healthOf(const MonView& mon) {
  return concat(std::to_string(mon.hp), "/", std::to_string(mon.maxHp));
}

class Menu {
 public:
  Menu(const Battle& battle, std::size_t player)
      : request_(battle.request(player).value_or(Request{})), self_(player) {
    for (std::size_t index = 0; index < battle.playerCount(); ++index) {
      players_.push_back(battle.player(index));
    }
  }

  void showField() const {
    for (const PlayerView& player : players_) {
      for (const MonView& mon : player.mons) {
        if (mon.slot) {
          print(concat("  ", simulation::core::healthBar(healthOf(mon), outputPalette()), " ",
                       pipeline::printable(concat(player.name, "'s ", mon.summary.name,
                                                  mon.summary.status ? ", " : "",
                                                  mon.summary.status.value_or(""))),
                       "\n"));
        }
      }
    }
  }

  /// `decided` is how many decisions the player has made for this request.
  std::string question(std::size_t decided) const {
    switch (request_.kind) {
      case Request::Kind::Turn:
        return concat("What will ", member(request_.active.at(decided).teamPosition).summary.name,
                      " do?");
      case Request::Kind::LearnMove:
        return concat("What should be forgotten for ", request_.newMove.name, "?");
      case Request::Kind::Select:
        return "Who is to be revived?";
      default:
        return "Who comes next?";
    }
  }

  std::string label(const Choice& choice, std::size_t decided) const {
    switch (choice.kind) {
      case Choice::Kind::Move:
        return moveLabel(choice, request_.active.at(decided));
      case Choice::Kind::Switch:
      case Choice::Kind::Pick:
      case Choice::Kind::Select:
        return concat(choice.kind == Choice::Kind::Switch ? "Send in " : "",
                      member(choice.index).summary.name, " (", healthOf(member(choice.index)), ")");
      case Choice::Kind::LearnMove: {
        const std::vector<std::string>& moves = member(request_.learner).summary.moves;
        return choice.index < std::ssize(moves) ? moves[static_cast<std::size_t>(choice.index)]
                                                : "Nothing";
      }
      default:
        return battle::toText({&choice, 1});
    }
  }

 private:
  const MonView& member(int index) const {
    return players_[self_].mons.at(static_cast<std::size_t>(index));
  }

  std::string targetName(int location) const {
    for (const PlayerView& player : players_) {
      for (const MonView& mon : player.mons) {
        if ((player.side == players_[self_].side) == (location < 0) &&
            mon.sidePosition == std::abs(location) - 1) {
          return concat(player.name, "'s ", mon.summary.name);
        }
      }
    }
    return "an empty place";
  }

  std::string moveLabel(const Choice& choice, const MonRequest& mon) const {
    const MoveView& move = mon.moves.at(static_cast<std::size_t>(choice.index));
    const Mechanics& with = choice.with;
    return concat(move.name, " (", battle::core::spell(move.type), ", ", std::to_string(move.pp),
                  "/", std::to_string(move.maxPp), ")",
                  choice.target == 0 ? "" : " at " + targetName(choice.target),
                  with.mega ? ", with Mega Evolution" : "", with.zMove ? ", as a Z-Move" : "",
                  with.ultraBurst ? ", with Ultra Burst" : "", with.dynamax ? ", with Dynamax" : "",
                  with.tera ? ", with Tera" : "");
  }

  Request request_;
  std::size_t self_;
  std::vector<PlayerView> players_;
};

std::optional<std::string> readLine() {
  print("> ");
  std::fflush(stdout);
  std::string line;
  if (!std::getline(std::cin, line)) {
    return std::nullopt;
  }
  line.erase(line.find_last_not_of(" \t\r") + 1);
  return line.erase(0, line.find_first_not_of(" \t"));
}

}  // namespace

std::optional<std::string> askPlayer(const Battle& battle, std::size_t player) {
  const Menu menu(battle, player);
  menu.showField();
  std::vector<Choice> made;
  std::vector<Choice> legal;
  for (battle.legalChoices(player, made, legal); !legal.empty();
       battle.legalChoices(player, made, legal)) {
    print(pipeline::printable(menu.question(made.size())) + "\n");
    for (std::size_t index = 0; index < legal.size(); ++index) {
      print(concat("  ", std::to_string(index + 1), ". ",
                   pipeline::printable(menu.label(legal[index], made.size())), "\n"));
    }
    const std::optional<std::string> line = readLine();
    const bool wantsHelp = line == "help" || line == "?";
    if (!line || (!wantsHelp && line->find_first_not_of("0123456789") != std::string::npos)) {
      return line;
    }
    std::size_t number = 0;
    std::from_chars(line->data(), line->data() + line->size(), number);
    if (number >= 1 && number <= legal.size()) {
      made.push_back(legal[number - 1]);
    } else {
      print("Type one of the numbers, or an answer such as 'move 0' or 'forfeit'.\n");
    }
  }
  return toText(made);
}

}  // namespace fxdb::cli
