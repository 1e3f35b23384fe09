#include "tools/simulation/content_tests/test_choices.h"

#include <algorithm>

#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"
#include "runtime/battle/choices/choices.h"
#include "runtime/battle/choices/requests.h"
#include "runtime/battle/log/parsed_line.h"
#include "runtime/battle/rules/moves/targets.h"
#include "runtime/battle/state/positions.h"
#include "tools/simulation/slips.h"

namespace fxdb::content_tests {

namespace rules = battle::core;
using pipeline::concat;
using pipeline::quote;

namespace {

using Words = std::vector<std::string_view>;

constexpr auto kBareChoices =
    std::to_array<std::string_view>({"pass", "shift", "escape", "forfeit"});
constexpr auto kChoiceKeywords =
    std::to_array<std::string_view>({"switch", "select", "team", "item", "learnmove", "move"});
constexpr auto kMoveOptions =
    std::to_array<std::string_view>({"mega", "zmove", "ultra", "dyna", "tera"});

Words splitTrimmed(std::string_view text, char separator) {
  Words parts;
  do {
    std::string_view part = rules::takeUntil(separator, text);
    part.remove_prefix(std::min(part.find_first_not_of(' '), part.size()));
    parts.push_back(part.substr(0, part.find_last_not_of(' ') + 1));
  } while (!text.empty());
  return parts;
}

bool isNumeral(std::string_view text) {
  return !text.empty() && text.find_first_not_of("+-0123456789") == std::string_view::npos;
}

/// One slot's part of a choice.
struct Decision {
  Decision(const Pack& pack, const Input& choice, std::string_view written)
      : text(written), words(splitTrimmed(written, ',')) {
    if (std::ranges::count(kBareChoices, written) > 0) {
      keyword = written;
      return;
    }
    move = pack.find("move", words[0]);
    if (!move) {
      const std::string_view whole = words[0];
      keyword = rules::takeUntil(' ', words[0]);
      if (std::ranges::count(kChoiceKeywords, keyword) == 0) {
        const std::string help = simulation::core::suggestEntry(pack, "move", whole);
        pipeline::Suggester other(keyword);
        other.considerAll(kChoiceKeywords).considerAll(kBareChoices);
        choice.fail(withHelp(concat("the pack has no move ", quote(whole), help),
                             help.empty() ? other.help() : ""));
      }
    }
  }

  std::string_view text;
  /// What stands between its commas, after any keyword.
  Words words;
  std::string_view keyword;
  std::optional<Entry> move;
};

std::string idOfName(const rules::Game& game, const rules::Mon& mon) {
  return detail::toId(game.settings->monNames[mon.original.name]);
}

class Translator {
 public:
  Translator(const Pack& pack, rules::Game& game, const rules::Player& player, const Input& choice)
      : pack_(pack), game_(game), player_(player), choice_(choice) {}

  Result<std::string> run() const {
    const bool isTurn = game_.round == battle::Request::Kind::Turn;
    if (!choice_ && !isTurn) {
      return game_.round == battle::Request::Kind::Team ? Result<std::string>(std::string("team"))
                                                        : Error{describeRequest()};
    }
    const Words written = choice_ ? splitTrimmed(choice_.json()->text(), ';') : Words();
    const rules::MonList mons = isTurn ? rules::activeMons(game_, player_) : rules::MonList();
    std::string text;
    for (std::size_t slot = 0; slot < std::max<std::size_t>(written.size(), mons.size()); ++slot) {
      const rules::Mon* mon = slot < mons.size() ? mons[slot] : nullptr;
      const char* idle = mon != nullptr && mon->permissions.lockedMove ? "move 0" : "pass";
      const Result<std::string> part =
          translate({pack_, choice_, slot < written.size() ? written[slot] : idle}, mon);
      if (!part || *part == "forfeit") {
        return part ? Result<std::string>(text + (slot == 0 ? "" : ";") + *part) : part;
      }
      text += concat(slot == 0 ? "" : ";", *part);
    }
    return text;
  }

 private:
  std::string describeRequest() const {
    using Kind = battle::Request::Kind;
    const char* wanted = "learnmove N";
    if (game_.round != Kind::LearnMove) {
      wanted = game_.round == Kind::Switch ? "switch NAME" : "select NAME";
    }
    return concat("the battle waits for '", game_.round == Kind::Team ? "team" : wanted, "'");
  }

  Result<std::string> translate(const Decision& decision, const rules::Mon* mon) const {
    if (decision.move) {
      if (mon == nullptr) {
        const bool isTurn = game_.round == battle::Request::Kind::Turn;
        return Error{isTurn ? "there are more choices than Mons" : describeRequest()};
      }
      return translateMove(decision, *mon);
    }
    if (decision.keyword == "item") {
      return translateItem(decision.words, mon);
    }
    if (decision.keyword != "switch" && decision.keyword != "select" &&
        decision.keyword != "team") {
      return std::string(decision.text);
    }
    std::string text(decision.keyword);
    for (const std::string_view name : decision.words) {
      const bool isPlain = name.find_first_not_of("0123456789 ") == std::string_view::npos;
      text += concat(" ", isPlain ? std::string(name) : std::to_string(findMember(name)));
    }
    return text;
  }

  /// Of several with that name, one on the bench.
  int findMember(std::string_view name) const {
    std::optional<int> found;
    pipeline::Suggester suggester(name);
    for (int index = 0; index < std::ssize(player_.team); ++index) {
      const rules::Mon& mon = game_.mon(player_.team[static_cast<std::size_t>(index)]);
      suggester.consider(game_.nameOf(mon));
      if (idOfName(game_, mon) == detail::toId(name) && mon.isOnBench()) {
        return index;
      }
      if (idOfName(game_, mon) == detail::toId(name) || &mon == findTestMon(game_, name)) {
        found = found.value_or(index);
      }
    }
    if (!found) {
      choice_.fail(withHelp(concat("this team has no Mon ", quote(name)), suggester.help()));
    }
    return *found;
  }

  const rules::Mon& findOnField(std::string_view name) const {
    const rules::Mon* mon = findTestMon(game_, name);
    if (mon == nullptr || !mon->active) {
      choice_.fail(withHelp(concat(quote(name), " does not name one Mon on the field"),
                            pipeline::Suggester(name).considerAll(kMoveOptions).help()));
    }
    return *mon;
  }

  std::string translateItem(const Words& words, const rules::Mon* user) const {
    const std::optional<Entry> item = pack_.find("item", words[0]);
    if (!item) {
      choice_.fail(concat("the pack has no item ", quote(words[0]),
                          simulation::core::suggestEntry(pack_, "item", words[0])));
    }
    const std::string_view aim = (*item)["target"].text().value_or("");
    std::string target(words.size() > 1 ? words[1] : "");
    if (aim == "Party" && target.empty() && user != nullptr) {
      const auto member = std::ranges::find(player_.team, user->id) - player_.team.begin();
      target = std::to_string(-1 - member);
    } else if (aim == "Party" && !isNumeral(target)) {
      target = std::to_string(-1 - findMember(target));
    } else if (!target.empty() && !isNumeral(target)) {
      // An item's location counts from 0.
      const int position = rules::positionOf(game_, findOnField(target)).value_or(0);
      target = aim == "Foe" ? std::to_string(position) : "";
    }
    return concat("item ", item->id(), ",", target, ",", words.size() > 2 ? words[2] : "");
  }

  Result<std::string> translateMove(const Decision& decision, const rules::Mon& mon) const {
    const std::span<const rules::MenuRow> menu = rules::menuOf(game_, mon);
    const auto row = std::ranges::find(menu, decision.move->id(), [&](const rules::MenuRow& each) {
      return game_.dex->text(game_.idOf(each.plain.move));
    });
    if (row == menu.end()) {
      std::vector<std::string> offered;
      for (const rules::MenuRow& each : menu) {
        offered.emplace_back(game_.nameOf(each.plain.move));
      }
      return Error{concat(game_.nameOf(mon), " can use only ", pipeline::listWords(offered, "or"))};
    }
    std::string target;
    std::string options;
    battle::Mechanics with;
    for (const std::string_view word : std::span(decision.words).subspan(1)) {
      if (std::ranges::count(kMoveOptions, word) > 0) {
        options += concat(",", word);
        with.zMove = with.zMove || word == "zmove";
        with.dynamax = with.dynamax || word == "dyna";
      } else if (isNumeral(word)) {
        target = word;
      } else {
        target = std::to_string(rules::locationOf(game_, mon, findOnField(word)));
      }
    }
    if (target.empty()) {
      target = firstTarget(mon, rules::offerFor(mon, *row, with).target);
    }
    return concat("move ", std::to_string(row - menu.begin()), target.empty() ? "" : ",", target,
                  options);
  }

  /// Empty if none is needed.
  std::string firstTarget(const rules::Mon& user, battle::MoveTarget kind) const {
    std::string vacant;
    if (game_.format().width == 1 || !rules::isChoosable(kind)) {
      return vacant;
    }
    for (const int sign : {1, -1}) {
      for (int position = 1; position <= game_.format().width; ++position) {
        const int location = sign * position;
        if (!rules::isValidLocation(game_, user, kind, location)) {
          continue;
        }
        if (const rules::Mon* mon = rules::monAtLocation(game_, user, location);
            mon != nullptr && mon->isInPlay()) {
          return std::to_string(location);
        }
        vacant = std::to_string(location);
      }
    }
    return vacant;
  }

  const Pack& pack_;
  rules::Game& game_;
  const rules::Player& player_;
  const Input& choice_;
};

}  // namespace

rules::Mon* findTestMon(rules::Game& game, std::string_view name) {
  static constexpr auto kSlots = std::to_array<std::string_view>({"", "b", "c"});
  for (const rules::Player& player : game.players) {
    for (std::size_t slot = 0; slot < kSlots.size(); ++slot) {
      if (name == concat(game.settings->players[player.index].id, kSlots[slot])) {
        const rules::MonId active = player.active[slot];
        return game.findMon(active == rules::MonId::None ? player.lastOccupant[slot] : active);
      }
    }
  }
  const std::string id = detail::toId(name);
  const auto isNamed = [&](const rules::Mon& mon) { return idOfName(game, mon) == id; };
  const bool isUnique = std::ranges::count_if(game.mons, isNamed) == 1;
  return isUnique ? &*std::ranges::find_if(game.mons, isNamed) : nullptr;
}

std::vector<std::string> movesChosenBy(const Pack& pack, const Test& test,
                                       std::string_view player) {
  std::vector<std::string> ids;
  for (const Input& step : test.input["steps"].items()) {
    const Input choice = step[player];
    for (const std::string_view text :
         choice ? splitTrimmed(choice.json()->text(), ';') : Words()) {
      const std::optional<Entry> move = Decision(pack, choice, text).move;
      // The engine offers that one by itself.
      if (move && move->id() != "struggle" && std::ranges::count(ids, move->id()) == 0) {
        ids.emplace_back(move->id());
      }
    }
  }
  return ids;
}

Result<std::string> translateChoice(const Pack& pack, rules::Game& game, std::size_t player,
                                    const Input& choice) {
  return Translator(pack, game, game.players[player], choice).run();
}

}  // namespace fxdb::content_tests
