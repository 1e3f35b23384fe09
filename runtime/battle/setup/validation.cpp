#include <numeric>

#include "runtime/battle/data/fields.h"
#include "runtime/battle/events/events.h"
#include "runtime/battle/rules/mechanics/growth_rates.h"
#include "runtime/battle/setup/setup.h"
#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

using detail::concat;
using detail::toId;
using std::to_string;

enum class Ruling : std::uint8_t { None, Allowed, Banned };

Ruling rulingOn(const Format& format, std::string_view id) {
  if (std::ranges::find(format.allowed, id) != format.allowed.end()) {
    return Ruling::Allowed;
  }
  return std::ranges::find(format.banned, id) == format.banned.end() ? Ruling::None
                                                                     : Ruling::Banned;
}

/// The most particular name that the rules mention decides.
Ruling rulingOn(const Game& game, EffectRef effect, std::string_view everything) {
  const EffectInfo& info = game.info(effect);
  std::vector<std::string> ids = {std::string(game.dex->text(info.id))};
  const bool isSpecies = info.kind == EffectKind::Species;
  if (isSpecies) {
    ids.push_back(toId(info.fields["base_species"].text().value_or("")));
  }
  const Field flags = info.fields["flags"];
  for (std::size_t index = 0; index < flags.size(); ++index) {
    ids.push_back(concat(isSpecies ? "" : concat(kKindNames[indexOf(info.kind)], "tag"),
                         toId(flags.at(index).text().value_or(""))));
  }
  ids.emplace_back(everything);
  for (const std::string& id : ids) {
    if (const Ruling ruling = rulingOn(game.format(), id); ruling != Ruling::None) {
      return ruling;
    }
  }
  return Ruling::None;
}

bool endsInNamesakeNumber(std::string_view name) {
  const std::size_t end = name.find_last_not_of("0123456789") + 1;
  return end < name.size() && name.substr(0, end).ends_with("###");
}

bool namesAny(Field names, std::string_view id) {
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (toId(names.at(index).text().value_or("")) == id) {
      return true;
    }
  }
  return false;
}

class MonValidator {
 public:
  MonValidator(Game& game, MonSetup& mon, Problems& problems)
      : game_(game), format_(game.format()), mon_(mon), problems_(problems) {}

  void run() {
    species_ = find(EffectKind::Species, mon_.species);
    const EffectRef ability = find(EffectKind::Ability, mon_.ability);
    const EffectRef item = mon_.item ? find(EffectKind::Item, *mon_.item) : EffectRef{};
    if (!species_ || !ability || (mon_.item && !item)) {
      return;
    }
    checkName();
    checkLevel();
    checkBuild();
    checkSpecies(item);
    checkMoves();
    checkAbility(ability);
    checkGiveaways();
    mon_.level = static_cast<std::uint8_t>(
        std::min<int>(mon_.level, format_.adjustLevelDown.value_or(UINT8_MAX)));
  }

  void findBreaches() {
    const auto checkBan = [&](EffectKind kind, const std::string& name,
                              std::string_view everything) {
      if (const EffectRef found = game_.dex->find(kind, name)) {
        checkRuling(found, everything);
      }
    };
    checkBan(EffectKind::Species, mon_.species, "allmons");
    checkBan(EffectKind::Ability, mon_.ability, "allabilities");
    checkBan(EffectKind::Item, mon_.item.value_or(""), "allitems");
    for (const std::string& move : mon_.moves) {
      checkBan(EffectKind::Move, move, "allmoves");
    }
    objectIf(std::ssize(mon_.moves) > format_.maxMoveCount, "has more than ",
             to_string(format_.maxMoveCount), " moves");
    checkEvLimit();
    species_ = game_.dex->find(EffectKind::Species, mon_.species);
    if (species_ && (mon_.level > 0 || mon_.experience > 0)) {
      const int level = givenLevel();
      const int ruled =
          std::min(format_.forceLevel.value_or(level), format_.adjustLevelDown.value_or(UINT8_MAX));
      objectIf(level != ruled, "is at level ", to_string(level), ", not ", to_string(ruled));
      checkLevelBounds(ruled);
    }
  }

 private:
  Field species(std::string_view field) const { return game_.info(species_).fields[field]; }

  template <typename... Parts>
  void objectIf(bool isWrong, const Parts&... parts) {
    if (isWrong) {
      problems_.push_back(concat("'", mon_.name, "' ", parts...));
    }
  }

  EffectRef find(EffectKind kind, const std::string& name) {
    const EffectRef found = game_.dex->find(kind, name);
    objectIf(!found, "has the ", kKindNames[indexOf(kind)], " '", name, "', which does not exist");
    return found;
  }

  Ruling checkRuling(EffectRef effect, std::string_view everything) {
    const Ruling ruling = rulingOn(game_, effect, everything);
    objectIf(ruling == Ruling::Banned, "has the ", kKindNames[indexOf(game_.info(effect).kind)],
             " ", game_.nameOf(effect), ", which is banned");
    return ruling;
  }

  void checkName() {
    objectIf(mon_.name.size() > 30, "is a name of more than 30 bytes");
    objectIf(mon_.name.empty() || mon_.name.find('|') != std::string::npos,
             "is a name that is empty or has a '|'");
    objectIf(endsInNamesakeNumber(mon_.name), "is a name that ends in '###' and a number");
  }

  int givenLevel() const {
    if (mon_.level > 0) {
      return mon_.level;
    }
    return mon_.experience > 0
               ? levelForExperience(game_.info(species_).species.levelingRate, mon_.experience)
               : format_.defaultLevel;
  }

  void checkLevel() {
    int level = givenLevel();
    if (format_.forceLevel || level > format_.adjustLevelDown.value_or(UINT8_MAX)) {
      level = format_.forceLevel.value_or(format_.maxLevel);
    }
    checkLevelBounds(level);
    mon_.level = static_cast<std::uint8_t>(level);
  }

  void checkLevelBounds(int level) {
    objectIf(level < format_.minLevel, "is below level ", to_string(format_.minLevel));
    objectIf(level > format_.maxLevel, "is above level ", to_string(format_.maxLevel));
  }

  void checkEvLimit() {
    objectIf(std::accumulate(mon_.evs.begin(), mon_.evs.end(), 0) > format_.evLimit,
             "has more than ", to_string(format_.evLimit), " EVs");
  }

  void checkBuild() {
    objectIf(std::ranges::max(mon_.evs) > 255, "has an EV over 255");
    checkEvLimit();
    objectIf(std::ranges::max(mon_.ivs) > 31, "has an IV over 31");
    const std::optional<std::int64_t> ratio = species("gender_ratio").integer();
    objectIf(ratio == 0 && mon_.gender != Gender::Male, "must be male");
    objectIf(ratio == 254 && mon_.gender != Gender::Female, "must be female");
    objectIf(ratio == 255 && mon_.gender != Gender::Unknown, "must be genderless");
  }

  void checkSpecies(EffectRef item) {
    checkRuling(species_, "allmons");
    objectIf(isSet(species("battle_only_forme")), "is of a forme that arises only in battle");
    const Field required = species("required_items");
    objectIf(required.size() > 0 && !required.contains(game_.dex->text(game_.idOf(item))),
             "does not hold an item that its forme requires");
    if (!item) {
      return;
    }
    const EffectRef forme = game_.dex->find(
        EffectKind::Species, game_.dex->idOf(game_.info(item).fields["force_forme"]));
    if (forme && game_.info(forme).fields["base_species"].text() == game_.nameOf(species_)) {
      species_ = forme;
      mon_.species = game_.dex->text(game_.idOf(forme));
    }
    checkRuling(item, "allitems");
  }

  void checkMoves() {
    const bool hasTooMany = std::ssize(mon_.moves) > format_.maxMoveCount;
    objectIf(hasTooMany, "has more than ", to_string(format_.maxMoveCount), " moves");
    for (std::size_t index = 0; index < mon_.moves.size() && !hasTooMany; ++index) {
      const EffectRef move = find(EffectKind::Move, mon_.moves[index]);
      if (move && checkRuling(move, "allmoves") == Ruling::None) {
        checkLearning(move);
        const int boosts = index < mon_.ppBoosts.size() ? mon_.ppBoosts[index] : 0;
        objectIf(boosts > (game_.moveData(move)->noPpBoosts ? 0 : 3), "has too many PP boosts on ",
                 game_.nameOf(move));
      }
    }
  }

  void checkLearning(EffectRef move) {
    const Learning learning = findLearning(game_, species_, mon_.level, move);
    objectIf(!learning.isPossible, "cannot learn ", game_.nameOf(move),
             learning.level ? " before level " + to_string(*learning.level) : "");
    if (learning.giveaways.empty()) {
      return;
    }
    if (!giveaways_) {
      giveaways_ = learning.giveaways;
    }
    std::erase_if(*giveaways_, [&](std::string_view key) {
      return std::ranges::find(learning.giveaways, key) == learning.giveaways.end();
    });
  }

  void checkAbility(EffectRef ability) {
    const std::string name = toId(game_.nameOf(ability));
    const bool isNatural = namesAny(species("abilities"), name) ||
                           toId(species("hidden_ability").text().value_or("")) == name;
    objectIf(checkRuling(ability, "allabilities") == Ruling::None && !isNatural,
             "cannot have the ability ", game_.nameOf(ability));
  }

  void checkGiveaways() {
    if (!giveaways_) {
      return;
    }
    const auto fits = [&](std::string_view key) {
      return std::ranges::any_of(lineageOf(game_, species_), [&](EffectRef link) {
        return fitsGiveaway(game_, mon_, game_.info(link).fields["events"][key]);
      });
    };
    const bool areBanned = rulingOn(format_, "allevents") == Ruling::Banned;
    objectIf(areBanned, "has a move from a giveaway, and those are banned");
    objectIf(!areBanned && std::ranges::none_of(*giveaways_, fits),
             "fits no one giveaway that has its moves");
  }

  Game& game_;
  const Format& format_;
  MonSetup& mon_;
  Problems& problems_;
  EffectRef species_;
  /// Those that have every move that it can have only from a giveaway.
  std::optional<std::vector<std::string_view>> giveaways_;
};

void askClauses(Game& game, Event event, const Scene& scene, Problems& problems) {
  const Value answer = fire(game, event, scene, TypeList());
  for (const Value problem : readList(game, answer).value_or(Inputs())) {
    const std::optional<std::string_view> text = tryRead<std::string_view>(game, problem);
    problems.push_back(text ? std::string(*text) : describe(game, problem));
  }
}

Problems checkTeamSize(const Format& format, const Team& team) {
  if (std::ssize(team.members) > format.maxTeamSize) {
    return {"the team has more than " + to_string(format.maxTeamSize) + " Mons"};
  }
  if (std::ssize(team.members) < format.minTeamSize) {
    return {"the team has fewer than " + to_string(format.minTeamSize) + " Mons"};
  }
  return {};
}

}  // namespace

std::vector<Problems> findBreaches(Game& game, const Team& team) {
  std::vector<Problems> all = {checkTeamSize(game.format(), team)};
  for (const auto& [name, count] : team.bag) {
    const EffectRef item = game.dex->find(EffectKind::Item, name);
    if (item && rulingOn(game, item, "allitems") == Ruling::Banned) {
      all[0].push_back(concat("the bag has the item '", name, "', which is banned"));
    }
  }
  for (MonSetup mon : team.members) {
    MonValidator(game, mon, all.emplace_back()).findBreaches();
  }
  return all;
}

Problems validateTeam(Game& game, Team& team) {
  Problems problems = checkTeamSize(game.format(), team);
  if (std::ssize(team.members) > game.format().maxTeamSize) {
    return problems;
  }
  for (MonSetup& mon : team.members) {
    MonValidator(game, mon, problems).run();
  }
  for (const auto& [name, count] : team.bag) {
    const EffectRef item = game.dex->find(EffectKind::Item, name);
    if (!item || rulingOn(game, item, "allitems") == Ruling::Banned) {
      problems.push_back(concat("the bag has the item '", name,
                                item ? "', which is banned" : "', which does not exist"));
    }
  }
  return problems;
}

Problems validatePlayer(Game& game, Player& player) {
  Problems problems;
  askClauses(game, Event::ValidateTeam, {.side = player.side, .player = &player}, problems);
  if (player.team.empty()) {
    problems.emplace_back("the team is empty");
  }
  for (Mon* mon : teamOf(game, player)) {
    askClauses(game, Event::ValidateMon, {mon}, problems);
  }
  game.log.publish();
  return problems;
}

}  // namespace fxdb::battle::core
