#include "runtime/battle/setup/setup.h"

#include "runtime/battle/data/fields.h"
#include "runtime/battle/rules/changes/health.h"
#include "runtime/battle/rules/changes/move_slots.h"
#include "runtime/battle/rules/changes/stats.h"
#include "runtime/battle/rules/changes/switching.h"
#include "runtime/battle/rules/mechanics/bag.h"
#include "runtime/battle/rules/mechanics/growth_rates.h"
#include "runtime/battle/state/states.h"

namespace fxdb::battle::core {
namespace {

using detail::concat;

void require(bool holds, std::string_view subject, std::string_view problem) {
  if (!holds) {
    abandon(concat("'", subject, "' ", problem));
  }
}

EffectRef lookUp(Game& game, EffectKind kind, std::string_view name) {
  const EffectRef found = game.dex->find(kind, name);
  if (!found) {
    abandon(concat("there is no ", kKindNames[indexOf(kind)], " '", name, "'"));
  }
  return found;
}

/// The lowest bits of the IVs make a number up to 63, which picks a type from Fighting to Dark.
Type hiddenPowerOf(const Stats& ivs) {
  int sum = 0;
  for (const Stat stat : {Stat::SpD, Stat::SpA, Stat::Spe, Stat::Def, Stat::Atk, Stat::Hp}) {
    sum = (2 * sum) + (ivs[stat] % 2);
  }
  return static_cast<Type>(1 + (sum * 15 / 63));
}

Identity readIdentity(Game& game, const MonSetup& setup) {
  Identity identity;
  identity.species = lookUp(game, EffectKind::Species, setup.species);
  identity.item = setup.item ? lookUp(game, EffectKind::Item, *setup.item) : EffectRef{};
  identity.ability = lookUp(game, EffectKind::Ability, setup.ability);
  identity.ivs = setup.ivs;
  identity.nature = setup.nature;
  identity.trueNature = setup.trueNature.value_or(setup.nature);
  identity.gender = setup.gender;
  identity.hiddenPowerType = setup.hiddenPowerType.value_or(hiddenPowerOf(setup.ivs));
  identity.teraType = setup.teraType.value_or(Type::None);
  if (identity.teraType == Type::None) {
    identity.teraType = game.info(identity.species).species.types[0];
  }
  identity.dynamaxLevel = setup.dynamaxLevel;
  identity.shiny = setup.shiny;
  identity.traded = setup.differentOriginalTrainer;
  identity.gigantamaxFactor = setup.gigantamaxFactor;
  identity.hp = setup.hp;
  require(isKnown(identity.nature) && isKnown(identity.trueNature) && isKnown(identity.gender) &&
              isKnown(identity.hiddenPowerType) && isKnown(identity.teraType),
          setup.name, "has a nature, gender or type that does not exist");
  return identity;
}

MoveSlots readSlots(Game& game, const MonSetup& setup) {
  require(setup.moves.size() <= kMaxMoveSlots, setup.name, "has more than 24 moves");
  MoveSlots slots;
  for (std::size_t index = 0; index < setup.moves.size(); ++index) {
    MoveSlot& slot = slots.add(newSlot(game, lookUp(game, EffectKind::Move, setup.moves[index])));
    const bool isBoosted = index < setup.ppBoosts.size() && !game.moveData(slot.move)->noPpBoosts;
    const int boosts = isBoosted ? std::min<int>(setup.ppBoosts[index], 3) : 0;
    slot.maxPp = static_cast<std::uint8_t>(slot.maxPp * (5 + boosts) / 5);
    slot.pp = index < setup.pp.size() ? std::min(setup.pp[index], slot.maxPp) : slot.maxPp;
  }
  return slots;
}

void readMon(Game& game, const MonSetup& setup, Mon& mon) {
  mon.original = readIdentity(game, setup);
  mon.baseSlots = readSlots(game, setup);
  mon.baseSpecies = mon.original.species;
  mon.baseAbility = mon.original.ability;
  mon.stay.species = mon.baseSpecies;
  mon.item = mon.original.item;
  mon.level = setup.level;
  mon.experience = setup.experience;
  mon.friendship = setup.friendship;
  mon.evs = setup.evs;
  if (setup.ball) {
    // The id of "Poké Ball", since an id keeps only ASCII letters and digits.
    mon.ball = game.dex->find(EffectKind::Item, setup.ball->empty() ? "pokball" : *setup.ball);
  }
  if (setup.status) {
    // The Mon had it before the battle, so it does not start: no event, log line or duration.
    mon.status.id = game.dex->idOf(*setup.status);
    mon.status.effect = game.dex->condition(mon.status.id);
  }
}

/// Puts the team's Mons in place of the player's present ones, keeping all Mons in player order.
void addTeam(Game& game, Settings& settings, Player& player, const Team& team) {
  require(team.members.size() <= kMaxTeamSize, settings.players[player.index].id,
          "has more than 24 Mons");
  std::erase_if(game.mons, [&](const Mon& mon) { return mon.player == player.index; });
  auto place =
      std::ranges::find_if(game.mons, [&](const Mon& mon) { return mon.player > player.index; });
  for (const MonSetup& setup : team.members) {
    place = game.mons.emplace(place);
    readMon(game, setup, *place);
    place->player = player.index;
    place->side = player.side;
    place->original.name = static_cast<std::uint32_t>(settings.monNames.size());
    settings.monNames.push_back(setup.name);
    ++place;
  }
  require(
      std::cmp_less_equal(std::ranges::count(game.mons, player.side, &Mon::side), kMaxMonsPerSide),
      settings.sideNames[player.side], "has more than 64 Mons");
  std::erase_if(game.bags, [&](const BagEntry& entry) { return entry.player == player.index; });
  for (const auto& [item, count] : team.bag) {
    bagCount(game, player, game.dex->idOf(item)) = count;
  }
}

void readyMon(Game& game, Mon& mon) {
  resetFully(game, mon);
  mon.permanentStats = computeStats(game, mon, mon.baseSpecies);
  mon.maxHp = 0;
  updateMaxHp(game, mon, HpPolicy::KeepRatio, true);
  // As in battler, the stats above are those of level 0 if the level comes from experience.
  const LevelingRate rate = game.info(mon.baseSpecies).species.levelingRate;
  if (mon.level == 0) {
    mon.level = levelForExperience(rate, mon.experience);
  } else if (mon.experience == 0) {
    mon.experience = experienceForLevel(rate, mon.level);
  }
  mon.hp = std::min(mon.original.hp.value_or(mon.maxHp), mon.maxHp);
  mon.exit = mon.hp == 0 ? Exit::Fainted : Exit::None;
  replaceState(game, mon.state, freshState(game, {&mon}));
  if (mon.status) {
    replaceState(game, mon.status.state, freshState(game, {&mon}));
  }
}

void readyMons(Game& game) {
  for (Player& player : game.players) {
    player.team.clear();
  }
  for (std::size_t index = 0; index < game.mons.size(); ++index) {
    Mon& mon = game.mons[index];
    mon.id = static_cast<MonId>(index);
    mon.teamPosition = static_cast<std::uint8_t>(game.owner(mon).team.size());
    mon.effectiveTeamPosition = mon.teamPosition;
    game.owner(mon).team.add(mon.id);
  }
  // Computing speed fires events, so every Mon has its id before any is readied.
  for (Mon& mon : game.mons) {
    readyMon(game, mon);
  }
}

/// Scripts that checked a team, or a loaded save, may have left references to Mons that are gone.
void forgetMissingMons(Game& game) {
  for (LogRecord& record : game.log.records) {
    const bool isMon =
        record.kind == LogRecord::Kind::Mon || record.kind == LogRecord::Kind::MonName;
    if (isMon && (record.value & 0xFFU) >= game.mons.size()) {
      record.kind = LogRecord::Kind::Removal;
    }
  }
  for (Mon& mon : game.mons) {
    mon.state = mon.teraState = mon.status.state = {};
    mon.stay = {};
    mon.stay.species = mon.baseSpecies;
  }
  game.weather.state = game.terrain.state = {};
  game.conditions.clear();
  game.links.clear();
  game.moves = ActiveMoves();
  game.stateKeys = {};
  game.effectsChanged();
}

void checkSide(const Format& format, const SideSetup& side) {
  const std::size_t count = side.players.size();
  require(count > 0, side.name, "has no players");
  require(count == 1 || format.type == BattleType::Multi || format.type == BattleType::Triples,
          side.name, "has several players, which only a Multi or Triples battle allows");
  require(count * static_cast<std::size_t>(format.slotsPerPlayer) <= kMaxPositionsPerSide,
          side.name, "has more than 9 positions");
  require(std::cmp_equal(format.playersPerSide.value_or(static_cast<int>(count)), count), side.name,
          "does not have the number of players that the rules ask for");
}

void addPlayer(Game& game, Settings& settings, const PlayerSetup& setup, int side) {
  const char first = setup.id.empty() ? ' ' : detail::lowerAscii(setup.id[0]);
  require(first >= 'a' && first <= 'z' && setup.id.find(',') == std::string::npos, setup.id,
          "is not a player id, which starts with a letter and has no comma");
  require(
      std::ranges::find(settings.players, setup.id, &PlayerSettings::id) == settings.players.end(),
      setup.id, "is the id of two players");
  require(isKnown(setup.role.encounter), setup.id, "has an encounter type that does not exist");
  const Mechanics& ruled = settings.format.mechanics;
  const Mechanics& barred = setup.options.barred;
  Player player;
  player.index = static_cast<std::uint8_t>(game.players.size());
  player.side = static_cast<std::uint8_t>(side);
  player.position =
      static_cast<std::uint8_t>(std::ranges::count(game.players, side, &Player::side));
  player.role = setup.role;
  player.hasAffection = setup.options.hasAffection;
  player.allowed = {ruled.mega && !barred.mega, ruled.zMove && !barred.zMove,
                    ruled.ultraBurst && !barred.ultraBurst, ruled.dynamax && !barred.dynamax,
                    ruled.tera && !barred.tera};
  settings.players.push_back({setup.id, setup.name, setup.options, setup.dex});
  addTeam(game, settings, game.players.emplace_back(player), setup.team);
}

}  // namespace

void setUp(Game& game, const Setup& setup) {
  if (!isKnown(setup.type) || !isKnown(setup.environment) || !isKnown(setup.time)) {
    abandon("the battle type, environment or time of day does not exist");
  }
  const auto settings = std::make_shared<Settings>();
  game.settings = settings;
  game.random = detail::Random(setup.seed);
  game.log.isEnabled = setup.options.log.enabled;
  settings->format = resolveRules(*game.dex, setup.type, setup.rules);
  settings->options = setup.options;
  settings->options.log.callbacks = setup.options.log.callbacks && game.log.isEnabled;
  settings->defaultWeather = setup.weather ? game.dex->idOf(*setup.weather) : Id::None;
  settings->defaultTerrain = setup.terrain ? game.dex->idOf(*setup.terrain) : Id::None;
  settings->environment = setup.environment;
  settings->time = setup.time;
  std::size_t monCount = 0;
  for (const SideSetup& side : setup.sides) {
    checkSide(settings->format, side);
    settings->format.width =
        std::max(settings->format.width,
                 static_cast<int>(side.players.size()) * settings->format.slotsPerPlayer);
    for (const PlayerSetup& player : side.players) {
      monCount += std::min(player.team.members.size(), kMaxTeamSize);
    }
  }
  game.mons.reserve(monCount);
  for (const std::size_t side : {0U, 1U}) {
    settings->sideNames[side] = setup.sides[side].name;
    for (const PlayerSetup& player : setup.sides[side].players) {
      addPlayer(game, *settings, player, static_cast<int>(side));
    }
  }
  readyMons(game);
}

void replaceTeam(Game& game, Player& player, const Team& team) {
  const auto settings = std::make_shared<Settings>(*game.settings);
  game.settings = settings;
  const std::size_t monsBefore = game.mons.size();
  addTeam(game, *settings, player, team);
  if (game.mons.size() < monsBefore) {
    forgetMissingMons(game);
  }
  readyMons(game);
}

}  // namespace fxdb::battle::core
