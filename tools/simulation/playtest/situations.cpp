#include "tools/simulation/playtest/situations.h"

#include <algorithm>
#include <array>

#include "runtime/battle/data/names.h"
#include "tools/simulation/teams/builder.h"

namespace fxdb::simulation::playtest {
namespace {

using battle::BattleType;
using battle::MonSetup;
using battle::PlayerSetup;
using battle::Role;

constexpr std::array kMechanicRules = {"Mega Evolution", "Primal Reversion", "Z-Moves",
                                       "Ultra Burst",    "Dynamax",          "Terastallization"};

bool isAmong(Entry entry, const std::vector<Entry>& list) {
  return std::ranges::find(list, entry) != list.end();
}

class Situation {
 public:
  Situation(const teams::Catalogue& catalogue, const Theme& theme, std::uint64_t seed)
      : catalogue_(catalogue), theme_(theme), dice_(seed), builder_(catalogue, dice_) {}

  battle::Setup draw() && {
    drawSides();
    drawField();
    drawRules();
    const Seat hero = drawSeat(dice_.chance(70) ? 0 : 1);
    addCompany(hero);
    addSubject(hero);
    for (battle::SideSetup& side : setup_.sides) {
      for (PlayerSetup& player : side.players) {
        finishTeam(player.team);
      }
    }
    return std::move(setup_);
  }

 private:
  struct Seat {
    PlayerSetup& player;
    MonSetup& mon;
  };

  template <typename Enum>
  Enum anyValue() {
    return static_cast<Enum>(dice_.below(battle::core::Spelling<Enum>::kNames.size()));
  }

  std::size_t slots() const {
    if (setup_.type == BattleType::Triples) {
      return 3;
    }
    return setup_.type == BattleType::Doubles ? 2 : 1;
  }

  void drawSides() {
    using enum BattleType;
    const bool isWild = dice_.chance(theme_.isWild ? 70 : 6);
    setup_.type = dice_.oneOf(
        {Singles, Singles, Singles, Singles, Singles, Doubles, Doubles, Doubles, Triples, Multi});
    level_ = dice_.oneOf<std::uint8_t>({50, 50, 50, 50, 100, 5});
    for (const std::size_t side : {0U, 1U}) {
      const std::string name = side == 0 ? "North" : "South";
      setup_.sides[side].name = name;
      const std::size_t players = setup_.type == Multi && dice_.chance(85) ? 2 : 1;
      for (std::size_t index = 0; index < players; ++index) {
        const std::string own = index == 0 ? name : name + "2";
        setup_.sides[side].players.push_back({detail::toId(own), own, drawTeam()});
        PlayerSetup& player = setup_.sides[side].players.back();
        player.options.hasAffection = dice_.chance(6);
        player.role = isWild ? drawWildRole(side) : Role{};
      }
    }
  }

  Role drawWildRole(std::size_t side) {
    if (side == 0) {
      return {Role::Kind::Protagonist};
    }
    // Braces keep the draws in order.
    return {Role::Kind::Wild, dice_.chance(90), dice_.chance(80), dice_.chance(50),
            anyValue<battle::Encounter>()};
  }

  battle::Team drawTeam() {
    battle::Team team;
    // Now and then there are too few Mons to fill the slots.
    const std::size_t size =
        dice_.chance(12) ? 1 : slots() + dice_.oneOf<std::size_t>({0, 0, 1, 1, 1, 2, 3});
    while (team.members.size() < size) {
      team.members.push_back(drawMon());
    }
    if (!catalogue_.bagItems.empty() && dice_.chance(6)) {
      team.bag.emplace(dice_.pick(catalogue_.bagItems).id(), 1);
    }
    return team;
  }

  MonSetup drawMon() {
    MonSetup mon = builder_.naturalMon();
    if (dice_.chance(50)) {
      builder_.give(mon, dice_.pick(catalogue_.attacks));
    }
    while (!catalogue_.moveGroups.empty() && dice_.chance(55)) {
      builder_.give(mon, dice_.pick(dice_.pick(catalogue_.moveGroups)));
    }
    if (dice_.chance(40)) {
      builder_.give(mon, dice_.pick(catalogue_.abilities));
    }
    if (!catalogue_.heldItems.empty() && dice_.chance(55)) {
      builder_.give(mon, dice_.pick(catalogue_.heldItems));
    }
    mon.moves.resize(std::min(mon.moves.size(), dice_.oneOf<std::size_t>({1, 2, 3, 4, 4})));
    mon.level = dice_.chance(8) ? dice_.oneOf<std::uint8_t>({1, 20, 100}) : level_;
    mon.nature = anyValue<battle::Nature>();
    mon.gender = anyValue<battle::Gender>();
    mon.friendship = dice_.oneOf<std::uint8_t>({0, 70, 255});
    mon.teraType = anyValue<battle::Type>();
    mon.differentOriginalTrainer = dice_.chance(50);
    return mon;
  }

  void drawField() {
    if (!catalogue_.weathers.empty() && dice_.chance(15)) {
      setup_.weather = dice_.pick(catalogue_.weathers).id();
    }
    if (!catalogue_.terrains.empty() && dice_.chance(10)) {
      setup_.terrain = dice_.pick(catalogue_.terrains).id();
    }
    setup_.environment = anyValue<battle::Environment>();
    setup_.time = anyValue<battle::TimeOfDay>();
  }

  void drawRules() {
    if (theme_.needsMechanics || dice_.chance(25)) {
      for (const char* rule : kMechanicRules) {
        if (dice_.chance(70)) {
          setup_.rules.emplace_back(rule);
        }
      }
    }
    if (dice_.chance(4)) {
      setup_.rules.emplace_back("Team Preview");
    }
    if (dice_.chance(4)) {
      setup_.rules.emplace_back("Obedience Cap = 1");
    }
    if (!catalogue_.clauses.empty() && dice_.chance(3)) {
      addClause(dice_.pick(catalogue_.clauses));
    }
  }

  void addClause(Entry clause) {
    const std::string_view type = clause["value_type"].text().value_or("");
    std::string rule(clause.id());
    if (clause["requires_value"].boolean() == true || (!type.empty() && dice_.chance(70))) {
      const int least = type == "NonNegativeInteger" ? 0 : 1;
      rule += " = ";
      rule += type == "Type" ? battle::core::spell(anyValue<battle::Type>())
                             : std::to_string(dice_.oneOf({least, 2, 3, 50}));
    }
    setup_.rules.insert(setup_.rules.begin(), rule);
  }

  /// Mostly one that starts on the field.
  Seat drawSeat(std::size_t side) {
    PlayerSetup& player = dice_.pick(setup_.sides[side].players);
    std::vector<MonSetup>& members = player.team.members;
    const std::size_t reach = dice_.chance(85) ? std::min(slots(), members.size()) : members.size();
    return {player, members[dice_.below(reach)]};
  }

  Seat anySeat() { return drawSeat(dice_.below(2)); }

  /// Some battles have none, since a script may as well fail for the lack of what it names.
  void addCompany(Seat hero) {
    for (std::size_t left = dice_.below(6); left > 0 && !theme_.related.empty(); --left) {
      const Entry entry = dice_.pick(dice_.pick(theme_.related));
      introduce(entry, anySeat());
    }
    for (std::size_t left = dice_.below(4); left > 0 && !theme_.named.empty(); --left) {
      const Entry entry = dice_.pick(theme_.named);
      introduce(entry, dice_.chance(entry.kind() == "species" ? 80 : 30) ? hero : anySeat());
    }
  }

  void addSubject(Seat hero) {
    // Of the entries that name a condition, only some apply it.
    const std::size_t others = teams::canBeGiven(theme_.subject)
                                   ? dice_.oneOf<std::size_t>({0, 0, 0, 1, 1, 3})
                                   : 1 + dice_.below(4);
    for (std::size_t index = 0; index < others; ++index) {
      introduce(theme_.subject, anySeat());
    }
    introduce(theme_.subject, hero);
    if (theme_.subject.kind() == "move" && dice_.chance(40)) {
      hero.mon.moves.resize(std::min<std::size_t>(hero.mon.moves.size(), 2));
    }
    if (theme_.subject.kind() == "species" && dice_.chance(30)) {
      // Nothing may lead to a forme that arises only in battle, but a host can start with one.
      hero.mon.species = theme_.subject.id();
    }
  }

  void introduce(Entry entry, Seat seat) {
    if (entry.kind() == "clause") {
      addClause(entry);
      return;
    }
    if (entry.kind() == "item" && entry["target"] && dice_.chance(60)) {
      // A ball is of use only to the side that faces the wild Mons.
      (theme_.isWild ? setup_.sides[0].players[0] : seat.player).team.bag.emplace(entry.id(), 1);
      return;
    }
    const std::optional<Entry> carrier = builder_.carrierOf(entry);
    if (carrier) {
      builder_.give(seat.mon, *carrier);
    }
    if (entry.kind() == "move" && !teams::canBeGiven(entry)) {
      giveAttackLike(entry, seat.mon);
    }
    if (!carrier || dice_.chance(20)) {
      startWith(entry, seat.mon);
    }
  }

  /// An attack becomes the Z-Move or Max Move of its type.
  void giveAttackLike(Entry upgrade, MonSetup& mon) {
    constexpr int kTries = 100;
    for (int tries = 0; tries < kTries; ++tries) {
      const Entry attack = dice_.pick(catalogue_.attacks);
      if (attack["primary_type"].text() == upgrade["primary_type"].text()) {
        builder_.give(mon, attack);
        return;
      }
    }
  }

  /// For the conditions that a set-up can name.
  void startWith(Entry condition, MonSetup& mon) {
    // A carried status does not start, so one with a state is carried only if nothing applies it.
    const bool isOrphanStatus = condition["condition_type"].text() == "Status" &&
                                catalogue_.usersOf(condition.id()).empty();
    if (isAmong(condition, catalogue_.weathers)) {
      setup_.weather = condition.id();
    } else if (isAmong(condition, catalogue_.terrains)) {
      setup_.terrain = condition.id();
    } else if (isOrphanStatus || isAmong(condition, catalogue_.carriedStatuses)) {
      mon.status = condition.id();
    }
  }

  void finishTeam(battle::Team& team) {
    for (std::size_t index = 0; index < team.members.size(); ++index) {
      drawWear(team.members[index], index >= slots());
    }
    if (!team.bag.empty() && std::ranges::count(setup_.rules, "Bag Items") == 0) {
      setup_.rules.emplace_back("Bag Items");
    }
  }

  /// What it brings from an earlier battle.
  void drawWear(MonSetup& mon, bool isOnBench) {
    if (isOnBench && dice_.chance(8)) {
      mon.hp = 0;
    } else if (dice_.chance(22)) {
      // A usual Mon has about three times its level.
      const std::size_t most = dice_.oneOf<std::size_t>({1, mon.level, 3U * mon.level});
      mon.hp = static_cast<std::uint16_t>(1 + dice_.below(most));
    }
    if (!catalogue_.carriedStatuses.empty() && dice_.chance(8)) {
      mon.status = dice_.pick(catalogue_.carriedStatuses).id();
    }
    if (dice_.chance(6)) {
      mon.pp.assign(mon.moves.size(), dice_.oneOf<std::uint8_t>({0, 1, 1, 2}));
    }
  }

  const teams::Catalogue& catalogue_;
  const Theme& theme_;
  teams::Dice dice_;
  teams::Builder builder_;
  battle::Setup setup_;
  std::uint8_t level_ = 0;
};

}  // namespace

battle::Setup drawSituation(const teams::Catalogue& catalogue, const Theme& theme,
                            std::uint64_t seed) {
  return Situation(catalogue, theme, seed).draw();
}

}  // namespace fxdb::simulation::playtest
