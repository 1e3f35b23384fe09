#include "tools/simulation/balance/matchups.h"

#include <algorithm>
#include <cstdlib>
#include <iterator>
#include <utility>

#include "runtime/format/names.h"
#include "tools/simulation/teams/builder.h"

namespace fxdb::simulation::balance {
namespace {

using battle::MonSetup;
using battle::Team;

constexpr std::size_t kTeamSize = 3;

std::int64_t statTotalOf(Entry species) {
  const Field stats = species["base_stats"];
  std::int64_t total = 0;
  for (std::size_t index = 0; index < stats.size(); ++index) {
    total += stats.at(index).integer().value_or(0);
  }
  return total;
}

bool isAttack(Entry move) { return move["category"].text() != "Status"; }

bool isNamedByTypeOrFlag(Entry move, const teams::Words& words) {
  const auto isNamed = [&](Field name) {
    return words.contains(detail::toId(name.text().value_or("")));
  };
  const Field flags = move["flags"];
  bool isFound = isNamed(move["primary_type"]);
  for (std::size_t index = 0; index < flags.size(); ++index) {
    isFound = isFound || isNamed(flags.at(index));
  }
  return isFound;
}

}  // namespace

bool hasEntry(const MonSetup& mon, Entry entry, const Pack& pack) {
  const auto isIt = [&](std::string_view name) { return pack.find(entry.kind(), name) == entry; };
  if (entry.kind() == "move") {
    return std::ranges::any_of(mon.moves, isIt);
  }
  if (entry.kind() == "item") {
    return mon.item && isIt(*mon.item);
  }
  return isIt(entry.kind() == "ability" ? mon.ability : mon.species);
}

/// Makes one matchup.
class Matchups::Maker {
 public:
  Maker(const Matchups& source, teams::Dice& dice)
      : source_(source), catalogue_(source.catalogue_), dice_(dice), builder_(catalogue_, dice) {}

  /// Teams that show a change as well as they can.
  Matchup aroundCarrier() {
    const Entry carrier = dice_.pick(source_.subject_.carriers);
    const bool isSpecies = carrier.kind() == "species";
    const bool takesNamed = !source_.namedSpecies_.empty() && dice_.chance(50);
    const Entry usual = takesNamed ? dice_.pick(source_.namedSpecies_) : anySpecies();
    const Entry lead = isSpecies ? carrier : usual;
    Matchup matchup{.foe = teamAround(peerOf(lead))};
    Team own = teamAround(lead);
    addCompanions(own, matchup);
    for (MonSetup& mon : isSpecies ? std::span<MonSetup>() : own.members) {
      builder_.give(mon, carrier);
    }
    if (carrier.kind() == "move") {
      favourMove(carrier, own, matchup);
    }
    matchup.own = {own, own};
    return matchup;
  }

  /// Teams that are the same whatever is swapped into them.
  Matchup neutral() {
    const Entry lead = anySpecies();
    Matchup matchup{.foe = teamAround(peerOf(lead))};
    const Team own = teamAround(lead);
    matchup.own = {own, own};
    const bool isSpecies = source_.subject_.entry->kind() == "species";
    for (std::size_t member = 0; member < (isSpecies ? 1 : kTeamSize); ++member) {
      swap(matchup, member);
    }
    return matchup;
  }

  /// Gives the subject to a member in one of the battles. What that had is the stand-in.
  void swap(Matchup& matchup, std::size_t member) {
    const Entry entry = *source_.subject_.entry;
    const bool isSwappedIn = source_.subject_.method == Subject::Method::SwapIn;
    MonSetup& with = matchup.own[isSwappedIn ? 1 : 0].members[member];
    MonSetup& without = matchup.own[isSwappedIn ? 0 : 1].members[member];
    // These go by the places of the moves, which may change.
    with.ppBoosts = without.ppBoosts = {};
    with.pp = without.pp = {};
    if (entry.kind() == "species") {
      with.moves = monOf(entry).moves;
    }
    builder_.give(with, entry);
    if (entry.kind() == "item") {
      // It may have brought the species that it is for.
      without = with;
      without.item.reset();
    }
  }

 private:
  bool isAvoided(std::optional<Entry> entry) const {
    return entry && std::ranges::count(source_.avoided_, *entry) > 0;
  }

  /// Gives an avoided one only if there seems to be no other.
  Entry pickFrom(const std::vector<Entry>& entries) {
    constexpr int kTries = 20;
    Entry entry = dice_.pick(entries);
    for (int tries = 0; tries < kTries && isAvoided(entry); ++tries) {
      entry = dice_.pick(entries);
    }
    return entry;
  }

  Entry anySpecies() { return pickFrom(catalogue_.species); }

  /// One of like strength, since a battle that the species decide shows nothing else.
  Entry peerOf(Entry model) {
    constexpr std::size_t kMostCandidates = 8;
    constexpr std::size_t kSpeciesForCandidate = 8;
    const std::int64_t total = statTotalOf(model);
    const auto distanceOf = [&](Entry species) { return std::abs(statTotalOf(species) - total); };
    // In a small pack, to look further would find the same few each time.
    const std::size_t candidates =
        std::min(kMostCandidates, catalogue_.species.size() / kSpeciesForCandidate);
    Entry nearest = anySpecies();
    for (std::size_t drawn = 1; drawn < candidates; ++drawn) {
      const Entry other = anySpecies();
      nearest = distanceOf(other) < distanceOf(nearest) ? other : nearest;
    }
    return nearest;
  }

  std::ptrdiff_t countAttacks(const MonSetup& mon) const {
    return std::ranges::count_if(mon.moves, [&](const std::string& name) {
      const std::optional<Entry> move = catalogue_.pack.find("move", name);
      return move && isAttack(*move);
    });
  }

  MonSetup monOf(Entry species) {
    constexpr int kTriesForAttacks = 3;
    const Pack& pack = catalogue_.pack;
    MonSetup mon = builder_.naturalMon(species);
    for (int tries = 0; tries < kTriesForAttacks && countAttacks(mon) < 2; ++tries) {
      mon = builder_.naturalMon(species);
    }
    std::erase_if(mon.moves,
                  [&](const std::string& move) { return isAvoided(pack.find("move", move)); });
    if (countAttacks(mon) == 0) {
      builder_.give(mon, pickFrom(catalogue_.attacks));
    }
    if (isAvoided(pack.find("ability", mon.ability))) {
      builder_.give(mon, pickFrom(catalogue_.abilities));
    }
    if (mon.item && isAvoided(pack.find("item", *mon.item))) {
      mon.item.reset();
    }
    return mon;
  }

  Team teamAround(Entry lead) {
    Team team{{monOf(lead)}};
    while (team.members.size() < kTeamSize) {
      team.members.push_back(monOf(peerOf(lead)));
    }
    return team;
  }

  /// Both sides get them, as the subject may be about its holder's moves or about the foe's.
  void addCompanions(Team& own, Matchup& matchup) {
    for (Team* team : {&own, &matchup.foe}) {
      for (MonSetup& mon : team->members) {
        if (!source_.namedAttacks_.empty() && dice_.chance(75)) {
          builder_.give(mon, pickFrom(source_.namedAttacks_));
        }
      }
    }
    if (source_.asksOfWeather_ && dice_.chance(75)) {
      matchup.weather = pickFrom(catalogue_.weathers).id();
    }
    if (source_.asksOfTerrain_ && dice_.chance(75)) {
      matchup.terrain = pickFrom(catalogue_.terrains).id();
    }
  }

  /// A player passes over a move that it rates low, so in two battles of three it has no say.
  void favourMove(Entry move, Team& own, Matchup& matchup) {
    const std::size_t style = dice_.below(3);
    if (style == 1 && isAttack(move)) {
      for (MonSetup& mon : own.members) {
        mon.moves.resize(1);
      }
    } else if (style != 0) {
      matchup.opening = move.id();
    }
  }

  const Matchups& source_;
  const teams::Catalogue& catalogue_;
  teams::Dice& dice_;
  teams::Builder builder_;
};

Matchups::Matchups(const teams::Catalogue& catalogue, const Subject& subject,
                   std::span<const Team> pool, std::span<const Entry> avoided)
    : catalogue_(catalogue), subject_(subject), avoided_(avoided.begin(), avoided.end()) {
  if (subject.entry) {
    avoided_.push_back(*subject.entry);
  }
  const auto carries = [&](const MonSetup& mon) {
    return std::ranges::any_of(
        subject.carriers, [&](Entry carrier) { return hasEntry(mon, carrier, catalogue.pack); });
  };
  for (const Team& team : pool) {
    (std::ranges::any_of(team.members, carries) ? having_ : lacking_).push_back(&team);
  }
  if (subject.former && (subject.entry->kind() == "ability" || subject.entry->kind() == "item")) {
    findCompanions();
  }
}

void Matchups::findCompanions() {
  const teams::Words words = teams::wordsOf(catalogue_.pack, *subject_.entry);
  std::ranges::copy_if(catalogue_.species, std::back_inserter(namedSpecies_),
                       [&](Entry species) { return words.contains(std::string(species.id())); });
  std::ranges::copy_if(catalogue_.attacks, std::back_inserter(namedAttacks_),
                       [&](Entry move) { return isNamedByTypeOrFlag(move, words); });
  for (const std::string& word : words) {
    asksOfWeather_ = asksOfWeather_ || (word.ends_with("weather") && !catalogue_.weathers.empty());
    asksOfTerrain_ = asksOfTerrain_ || (word.ends_with("terrain") && !catalogue_.terrains.empty());
  }
}

std::string Matchups::obstacle() const {
  if (lacking_.empty()) {
    return having_.empty() ? "" : "all of the teams have it, so it favours neither side";
  }
  return having_.empty() && subject_.method == Subject::Method::Revert ? "none of the teams has it"
                                                                       : "";
}

Matchup Matchups::draw(std::uint64_t seed) const {
  teams::Dice dice(seed);
  if (!lacking_.empty()) {
    return drawFromPool(dice);
  }
  Maker maker(*this, dice);
  return subject_.method == Subject::Method::Revert ? maker.aroundCarrier() : maker.neutral();
}

Matchup Matchups::drawFromPool(teams::Dice& dice) const {
  const bool isSwapped = subject_.method != Subject::Method::Revert;
  const Team& own = *dice.pick(isSwapped ? lacking_ : having_);
  Matchup matchup{{own, own}, *dice.pick(lacking_)};
  if (isSwapped) {
    Maker(*this, dice).swap(matchup, dice.below(own.members.size()));
  }
  return matchup;
}

}  // namespace fxdb::simulation::balance
