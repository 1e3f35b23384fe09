#include "tools/cli/keyboard.h"

#include <algorithm>
#include <charconv>
#include <cstdio>

#include "pipeline/base/utf8.h"
#include "runtime/battle/data/names.h"
#include "runtime/format/names.h"
#include "tools/cli/output.h"
#include "tools/platform/terminal.h"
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

template <typename Mon>
std::string healthOf(const Mon& mon) {
  return concat(std::to_string(mon.hp), "/", std::to_string(mon.maxHp));
}

/// Whatever the case, spaces and punctuation.
bool spells(std::string_view typed, std::string_view name) {
  const std::string id = detail::toId(typed);
  return !name.empty() && (typed == name || (!id.empty() && id == detail::toId(name)));
}

/// Of other players, it knows only what has been seen.
class Menu {
 public:
  Menu(const Battle& battle, std::size_t player, const battle::SeenBattle& seen)
      : request_(battle.request(player).value_or(Request{})), self_(battle.player(player)) {
    for (std::size_t index = 0; index < seen.players.size(); ++index) {
      if (index == player) {
        addOwnMons();
      } else {
        addSeenMons(seen.players[index]);
      }
    }
  }

  void showField() const {
    for (const Fighter& each : fighters_) {
      print(concat(
          "  ", simulation::core::healthBar(each.health, outputPalette()), " ",
          pipeline::printable(concat(each.name, each.status.empty() ? "" : ", ", each.status)),
          "\n"));
    }
  }

  /// The choices of the move or team member with that name. A name alone asks for no mechanic.
  std::vector<Choice> named(std::string_view typed, std::vector<Choice> legal,
                            std::size_t decided) const {
    std::erase_if(legal, [&](const Choice& choice) {
      return choice.with != Mechanics{} || !spells(typed, nameOf(choice, decided));
    });
    return legal;
  }

  /// Whether the Mon that is up has such a move, usable or not.
  bool hasMove(std::string_view typed, std::size_t decided) const {
    return request_.kind == Request::Kind::Turn &&
           std::ranges::any_of(member(request_.active.at(decided).teamPosition).moves,
                               [&](const MoveView& move) { return spells(typed, move.name); });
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
      case Choice::Kind::LearnMove:
        return nameOf(choice, decided);
      default:
        return battle::toText({&choice, 1});
    }
  }

 private:
  /// A Mon on the field.
  struct Fighter {
    std::string name;
    std::string health;
    std::string status;
    /// As Choice::target has it.
    int location;
  };

  void addOwnMons() {
    for (const MonView& mon : self_.mons) {
      if (mon.sidePosition) {
        fighters_.push_back({concat(self_.name, "'s ", mon.summary.name), healthOf(mon),
                             mon.summary.status.value_or(""), -*mon.sidePosition - 1});
      }
    }
  }

  void addSeenMons(const battle::SeenPlayer& player) {
    const int sign = player.side == self_.side ? -1 : 1;
    for (const battle::SeenMon& mon : player.mons) {
      if (mon.sidePosition) {
        fighters_.push_back({concat(player.name, "'s ", mon.name), healthOf(mon),
                             detail::toId(mon.status), sign * (*mon.sidePosition + 1)});
      }
    }
  }

  const MonView& member(int index) const { return self_.mons.at(static_cast<std::size_t>(index)); }

  /// Empty for a choice of no move or team member.
  std::string nameOf(const Choice& choice, std::size_t decided) const {
    const auto index = static_cast<std::size_t>(choice.index);
    switch (choice.kind) {
      case Choice::Kind::Move:
        return request_.active.at(decided).moves.at(index).name;
      case Choice::Kind::Switch:
      case Choice::Kind::Pick:
      case Choice::Kind::Select:
        return member(choice.index).summary.name;
      case Choice::Kind::LearnMove: {
        const std::vector<std::string>& moves = member(request_.learner).summary.moves;
        return index < moves.size() ? moves[index] : "Nothing";
      }
      default:
        return "";
    }
  }

  std::string targetName(int location) const {
    const auto found = std::ranges::find(fighters_, location, &Fighter::location);
    return found == fighters_.end() ? "an empty place" : found->name;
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
  PlayerView self_;
  std::vector<Fighter> fighters_;
};

std::optional<std::string> readLine() {
  print("> ");
  std::fflush(stdout);
  std::string line;
  if (!readInputLine(line)) {
    return std::nullopt;
  }
  line.erase(line.find_last_not_of(" \t\r") + 1);
  return line.erase(0, line.find_first_not_of(" \t"));
}

void showChoices(const Menu& menu, std::span<const Choice> choices, std::size_t decided) {
  print(pipeline::printable(menu.question(decided)) + "\n");
  for (std::size_t index = 0; index < choices.size(); ++index) {
    print(concat("  ", std::to_string(index + 1), ". ",
                 pipeline::printable(menu.label(choices[index], decided)), "\n"));
  }
}

}  // namespace

std::optional<std::string> askPlayer(const Battle& battle, std::size_t player,
                                     const battle::SeenBattle& seen) {
  const Menu menu(battle, player, seen);
  menu.showField();
  std::vector<Choice> made;
  std::vector<Choice> legal;
  // What a name has left to choose from, such as a move's targets.
  std::vector<Choice> narrowed;
  for (battle.legalChoices(player, made, legal); !legal.empty();
       battle.legalChoices(player, made, legal)) {
    const std::vector<Choice> shown = narrowed.empty() ? legal : narrowed;
    showChoices(menu, shown, made.size());
    std::optional<std::string> line = readLine();
    if (!line) {
      return line;
    }
    if (detail::equalsIgnoringCase(*line, kQuit)) {
      return std::string(kQuit);
    }
    const bool isNumber = line->find_first_not_of("0123456789") == std::string::npos;
    std::size_t number = 0;
    std::from_chars(line->data(), line->data() + line->size(), number);
    narrowed = isNumber && number >= 1 && number <= shown.size()
                   ? std::vector{shown[number - 1]}
                   : menu.named(*line, legal, made.size());
    if (narrowed.size() == 1) {
      made.push_back(narrowed.front());
      narrowed.clear();
    } else if (!narrowed.empty()) {
      continue;
    } else if (menu.hasMove(*line, made.size())) {
      print("That move cannot be used now.\n");
    } else if (isNumber || line == "help" || line == "?") {
      print(
          "Type one of the numbers, the name of a move or a team member, an answer such as "
          "'move 0' or 'forfeit', or 'quit'.\n");
    } else {
      return line;
    }
  }
  return toText(made);
}

}  // namespace fxdb::cli
