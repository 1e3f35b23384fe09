#include "tools/simulation/slips.h"

#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"

namespace fxdb::simulation::core {
namespace {

using battle::SetupWarning;
using pipeline::concat;
using pipeline::quote;

/// `player` is an object with a `team`: one of the set-up's players, or a step.
Input placeOf(const SetupWarning& warning, const Input& options, const Input& player) {
  Input whole = warning.player ? player["team"] : options;
  std::vector<Input> names;
  if (warning.member) {
    whole = whole["members"].items().at(*warning.member);
    names = {warning.kind == "item" ? whole["ball"] : whole["persistent_battle_data"]["status"]};
  } else if (warning.player && warning.kind == "item") {
    const Input count = whole["bag"]["items"][warning.name];
    return count ? count : whole;
  } else if (warning.player) {
    names = player["dex"]["species"].items();
  } else if (warning.kind == "condition") {
    names = {options["field"]["weather"], options["field"]["terrain"]};
  } else {
    names = options["format"]["rules"].items();
  }
  const auto found = std::ranges::find(names, warning.name, &Input::optionalText);
  return found == names.end() ? whole : *found;
}

class SlipFinder {
 public:
  SlipFinder(const Pack& pack, const battle::Engine& engine, const ParsedBattle& record)
      : pack_(pack), engine_(engine), record_(record), options_(record.input()["options"]) {}

  std::vector<std::string> run() {
    const std::vector<Input> players = playersOf(record_);
    for (const SetupWarning& warning : battle::Battle::check(engine_, record_.setup)) {
      const Input& owner = warning.player ? players.at(*warning.player) : options_;
      // A team that a step replaces is never played.
      if (!warning.player || warning.kind == "species" || !isReplaced(owner["id"].text())) {
        add(warning, owner);
      }
    }
    for (const Input& player : players) {
      checkLevels(player["team"]);
    }
    for (const Step& step : record_.steps) {
      if (setsTeam(step)) {
        checkNames(step);
      }
    }
    return std::move(warnings_);
  }

 private:
  static bool setsTeam(const Step& step) {
    return step.kind == Step::Kind::SetTeam && !(*step.input)["rejected"].flag();
  }

  bool isReplaced(const std::string& player) const {
    return std::ranges::any_of(
        record_.steps, [&](const Step& step) { return setsTeam(step) && step.player == player; });
  }

  void add(const SetupWarning& warning, const Input& owner) {
    const std::string_view name = std::string_view(warning.name).substr(0, warning.name.find('='));
    const std::string help = warning.kind.empty() ? "" : suggestEntry(pack_, warning.kind, name);
    warnings_.push_back(placeOf(warning, options_, owner).warning(warning.message + help));
  }

  void checkLevels(const Input& team) {
    for (const Input& mon : team["members"].items()) {
      if (!mon["level"] && !mon["experience"]) {
        warnings_.push_back(
            mon.warning("this Mon has no 'level', so it plays with the stats of level 0"));
      }
    }
  }

  /// The step itself holds its team to the rules.
  void checkNames(const Step& step) {
    battle::Setup alone{.options = {.validateTeams = false}};
    alone.sides[0].players.push_back({.id = step.player, .team = step.team});
    for (const SetupWarning& warning : battle::Battle::check(engine_, alone)) {
      add(warning, *step.input);
    }
  }

  const Pack& pack_;
  const battle::Engine& engine_;
  const ParsedBattle& record_;
  Input options_;
  std::vector<std::string> warnings_;
};

}  // namespace

std::string suggestEntry(const Pack& pack, std::string_view kind, std::string_view wanted) {
  const std::vector<Entry> entries = pack.entries(kind);
  const auto nameOf = [](Entry entry) { return entry["name"].text().value_or(entry.id()); };
  pipeline::Suggester suggester(wanted);
  suggester.considerAll(entries, nameOf).considerAll(entries, &Entry::id);
  const std::string& best = suggester.best();
  if (best.empty()) {
    return "";
  }
  const auto named = std::ranges::find(entries, best, nameOf);
  if (named != entries.end() && pack.find(kind, best) != *named) {
    return concat("; the one named ", quote(best), " goes by its id, ", quote(named->id()));
  }
  return best == wanted ? "" : concat("; ", suggester.help());
}

void requireEntry(const Pack& pack, std::string_view kind, const Input& name) {
  if (name && !pack.find(kind, name.text())) {
    name.fail(concat("the pack has no ", kind, " ", quote(name.text()),
                     suggestEntry(pack, kind, name.text())));
  }
}

std::vector<Input> playersOf(const ParsedBattle& record) {
  std::vector<Input> players;
  for (const char* side : {"side_1", "side_2"}) {
    for (const Input& player : record.input()["options"][side]["players"].items()) {
      players.push_back(player);
    }
  }
  return players;
}

void requireNames(const Pack& pack, const Input& team) {
  for (const Input& mon : team["members"].items()) {
    for (const char* kind : {"species", "ability", "item"}) {
      requireEntry(pack, kind, mon[kind]);
    }
    for (const Input& move : mon["moves"].items()) {
      requireEntry(pack, "move", move);
    }
  }
}

std::vector<std::string> findSlips(const Pack& pack, const battle::Engine& engine,
                                   const ParsedBattle& record) {
  return SlipFinder(pack, engine, record).run();
}

}  // namespace fxdb::simulation::core
