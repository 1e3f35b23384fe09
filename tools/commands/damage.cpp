#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "fxdb/battle_damage.h"
#include "pipeline/base/utf8.h"
#include "tools/cli/battles.h"
#include "tools/cli/output.h"
#include "tools/cli/project_defaults.h"
#include "tools/simulation/slips.h"

namespace fxdb::cli {
namespace {

using battle::Battle;
using battle::Choice;
using battle::DamagePreview;
using pipeline::quote;

/// One move against one Mon.
struct DamageRow {
  std::string player;
  std::string user;
  std::string move;
  std::string targetPlayer;
  std::string target;
  int hp = 0;
  int maxHp = 0;
  DamagePreview preview;
};

struct DamageTable {
  std::string battle;
  std::vector<DamageRow> rows;
};

template <typename T>
T valueOrThrow(Result<T> result) {
  if (!result) {
    throw std::runtime_error(result.error());
  }
  return *std::move(result);
}

void throwIfRefused(const battle::Refusal& refusal) {
  if (refusal) {
    throw std::runtime_error(refusal->message);
  }
}

/// Goes on to the first turn. At a team preview, everyone picks in the order of the team.
void sendOutLeads(Battle& battle) {
  std::vector<Choice> next;
  bool isAnyAsked = false;
  for (std::size_t player = 0; player < battle.playerCount(); ++player) {
    if (battle.turn() == 0 && battle.awaits(player)) {
      std::vector<Choice> made;
      for (battle.legalChoices(player, made, next); !next.empty();
           battle.legalChoices(player, made, next)) {
        made.push_back(next.front());
      }
      throwIfRefused(battle.choose(player, made));
    }
    isAnyAsked = isAnyAsked || battle.awaits(player);
  }
  if (battle.turn() == 0 && !isAnyAsked && !battle.isOver()) {
    throwIfRefused(battle.proceed());
  }
}

/// Previews each move of each active Mon, against each foe that it can be aimed at.
class DamageLister {
 public:
  DamageLister(const Battle& battle, battle::Mechanics with) : battle_(battle), with_(with) {
    for (std::size_t player = 0; player < battle.playerCount(); ++player) {
      players_.push_back(battle.player(player));
    }
  }

  Result<std::vector<DamageRow>> list() {
    for (std::size_t player = 0; player < players_.size(); ++player) {
      const battle::Request request = battle_.request(player).value_or(battle::Request{});
      for (const battle::MonRequest& offers : request.active) {
        addMon(player, offers);
      }
    }
    if (failure_ || !hasPreviewed_) {
      return Error{failure_.value_or(refusal_.value_or(
          battle_.isOver() ? "the battle is over" : "the battle is not asking for moves now"))};
    }
    return rows_;
  }

 private:
  const battle::MonView& member(std::size_t player, int index) const {
    return players_[player].mons.at(static_cast<std::size_t>(index));
  }

  std::vector<int> foePositions(std::size_t player) const {
    std::vector<int> positions;
    for (const battle::PlayerView& other : players_) {
      for (const battle::MonView& mon : other.mons) {
        if (other.side != players_[player].side && mon.sidePosition) {
          positions.push_back(*mon.sidePosition + 1);
        }
      }
    }
    std::ranges::sort(positions);
    return positions;
  }

  std::string nameOfMove(const battle::MonRequest& offers, std::size_t index) const {
    if (with_.zMove && index < offers.zMoves.size() && offers.zMoves[index]) {
      return offers.zMoves[index]->name;
    }
    // A Mon that has Dynamaxed is offered Max Moves, but cannot do so again.
    const bool isMax = index < offers.maxMoves.size() && (with_.dynamax || !offers.can.dynamax);
    return (isMax ? offers.maxMoves : offers.moves)[index].name;
  }

  void addMon(std::size_t player, const battle::MonRequest& offers) {
    const battle::MonView& user = member(player, offers.teamPosition);
    // A Mon that is locked in keeps its target.
    const std::vector<int> targets =
        offers.lockedIntoMove ? std::vector<int>() : foePositions(player);
    for (std::size_t index = 0; index < offers.moves.size(); ++index) {
      const auto addAimedAt = [&](int target) {
        const Choice choice{Choice::Kind::Move, static_cast<int>(index), target, with_};
        return addMove(player, user, nameOfMove(offers, index), choice);
      };
      bool takesTarget = false;
      for (const int target : targets) {
        takesTarget = addAimedAt(target) || takesTarget;
      }
      if (!takesTarget) {
        addAimedAt(0);
      }
    }
  }

  /// False if the battle would refuse the choice.
  bool addMove(std::size_t player, const battle::MonView& user, const std::string& move,
               const Choice& choice) {
    const auto previews = battle::previewDamage(battle_, player, user.slot.value_or(0), choice);
    if (!previews && previews.code() == ErrorCode::InvalidArgument) {
      refusal_ = refusal_.value_or(previews.error());
      return false;
    }
    if (!previews) {
      failure_ = concat(move, ": ", previews.error());
      return true;
    }
    hasPreviewed_ = true;
    for (const DamagePreview& preview : *previews) {
      const battle::MonView& target = member(preview.player, preview.member);
      rows_.push_back({players_[player].id, user.summary.name, move, players_[preview.player].id,
                       target.summary.name, target.hp, target.maxHp, preview});
    }
    return true;
  }

  const Battle& battle_;
  battle::Mechanics with_;
  std::vector<battle::PlayerView> players_;
  std::vector<DamageRow> rows_;
  bool hasPreviewed_ = false;
  std::optional<std::string> refusal_;
  std::optional<std::string> failure_;
};

/// Rounding never makes a chance look certain or impossible.
std::string describeChance(double chance) {
  const bool isSure = chance <= 0 || chance >= 1;
  return fmt::format("{:.3g}%", isSure ? chance * 100 : std::clamp(chance * 100, 0.1, 99.9));
}

std::string describeBlow(const DamageRow& row) {
  const DamagePreview& preview = row.preview;
  if (preview.hitChance == 0) {
    return "does not land";
  }
  const std::string hits = "hits " + describeChance(preview.hitChance);
  if (preview.criticalMax == 0) {
    return "no damage, " + hits;
  }
  const std::string range = preview.min == preview.max
                                ? std::to_string(preview.min)
                                : fmt::format("{}-{}", preview.min, preview.max);
  return fmt::format("{} of {} HP, {}, knocks out {}{}", range, row.hp, hits,
                     preview.isExact ? "" : "about ", describeChance(preview.knockOutChance));
}

void printDamageTable(const DamageTable& table) {
  std::string heading;
  for (const DamageRow& row : table.rows) {
    const std::string user = concat(row.user, " (", row.player, ")");
    if (std::exchange(heading, user) != user) {
      print(pipeline::printable(user) + "\n");
    }
    print(concat("  ", pipeline::printable(concat(row.move, " on ", row.target)), ": ",
                 describeBlow(row), "\n"));
  }
  if (table.rows.empty()) {
    print("No move reaches another Mon this turn.\n");
  }
}

void writeDamageRow(JsonWriter& json, const std::string& name, const DamageRow& row) {
  const DamagePreview& preview = row.preview;
  json.beginObject().key("battle").string(name);
  json.key("player").string(row.player).key("user").string(row.user).key("move").string(row.move);
  json.key("target_player").string(row.targetPlayer).key("target").string(row.target);
  json.key("hp").integer(row.hp).key("max_hp").integer(row.maxHp);
  json.key("min").integer(preview.min).key("max").integer(preview.max);
  json.key("critical_max").integer(preview.criticalMax);
  json.key("hit_chance").raw(fmt::format("{:.9g}", preview.hitChance));
  json.key("knock_out_chance").raw(fmt::format("{:.9g}", preview.knockOutChance));
  json.key("exact").boolean(preview.isExact).endObject();
}

class ShowDamage : public Command {
 public:
  void declare(Arguments& arguments) override {
    declarePack(arguments, packPath_);
    arguments.add("FILE", filePath_, "A set-up or a recorded battle");
    arguments.add("--name NAME", name_, "Which of the file's battles (default: all)");
    arguments.add("--resume", resumes_, "Look at the battle after the file's last step");
    arguments.choice("--with", mechanic_, {"mega", "zmove", "ultra", "dyna", "tera"},
                     "Show only the moves that can be used with this, and use it");
    arguments.add("--attacker SPECIES", attacker_, "In place of FILE: who uses the move");
    arguments.add("--move MOVE", move_, "In place of FILE: the move");
    arguments.add("--defender SPECIES", defender_, "In place of FILE: whom it is used on");
    arguments.format(format_);
    arguments.example("fxdb damage game.fxdb content/teams/duel.json");
  }

  Status run() override {
    if (!choosePackBefore(packPath_, filePath_)) {
      return Status::CouldNotRun;
    }
    const bool namesAll = !attacker_.empty() && !move_.empty() && !defender_.empty();
    const bool namesAny = !attacker_.empty() || !move_.empty() || !defender_.empty();
    if (filePath_.empty() ? !namesAll : namesAny) {
      return fail("give either a FILE, or all of --attacker, --move and --defender");
    }
    if (filePath_.empty() && (resumes_ || !name_.empty() || !mechanic_.empty())) {
      return fail("--name, --resume and --with need the FILE of a battle");
    }
    const std::optional<Pack> pack = openPack(packPath_);
    const std::optional<battle::Engine> engine =
        pack ? createEngine(*pack, packPath_) : std::nullopt;
    if (!engine) {
      return Status::CouldNotRun;
    }
    const std::vector<DamageTable> tables =
        namesAll ? std::vector{previewPair(*pack, *engine)} : previewFile(*pack, *engine);
    if (tables.empty()) {
      return Status::CouldNotRun;
    }
    show(tables);
    return Status::Done;
  }

 private:
  static Entry requireNamed(const Pack& pack, std::string_view kind, const std::string& name) {
    const std::optional<Entry> entry = pack.find(kind, name);
    if (!entry) {
      throw std::invalid_argument(concat("the pack has no ", kind, " ", quote(name),
                                         simulation::core::suggestEntry(pack, kind, name)));
    }
    return *entry;
  }

  battle::SideSetup sideOf(const Pack& pack, const std::string& id, const std::string& name) const {
    constexpr std::uint8_t kLevel = 50;
    const Entry species = requireNamed(pack, "species", name);
    battle::PlayerSetup player{.id = id, .name = id};
    player.team.members.push_back(
        {.name = std::string(species["name"].text().value_or(name)),
         .species = name,
         .ability = std::string(species["abilities"].at(0).text().value_or("")),
         .moves = {move_},
         .level = kLevel});
    return {id, {player}};
  }

  DamageTable previewPair(const Pack& pack, const battle::Engine& engine) const {
    requireNamed(pack, "move", move_);
    battle::Setup setup;
    setup.sides[0] = sideOf(pack, "attacker", attacker_);
    setup.sides[1] = sideOf(pack, "defender", defender_);
    Battle battle = valueOrThrow(Battle::create(engine, setup));
    throwIfRefused(battle.start());
    std::vector<DamageRow> rows = valueOrThrow(DamageLister(battle, {}).list());
    std::erase_if(rows, [](const DamageRow& row) { return row.player != "attacker"; });
    return {"", rows};
  }

  /// Gives none after printing why.
  std::vector<DamageTable> previewFile(const Pack& pack, const battle::Engine& engine) const {
    const std::vector<simulation::BattleRecord> records = readBattleFile(filePath_);
    std::vector<DamageTable> tables;
    for (const simulation::BattleRecord& record : records) {
      if (name_.empty() || record.name() == name_) {
        tables.push_back(previewRecord(pack, engine, record));
      }
    }
    if (tables.empty() && !records.empty()) {
      fail(concat(filePath_, ": there is no battle named ", quote(name_)));
    }
    return tables;
  }

  DamageTable previewRecord(const Pack& pack, const battle::Engine& engine,
                            const simulation::BattleRecord& record) const {
    printWarnings(pack, engine, record);
    simulation::Recorder recorder =
        valueOrThrow(simulation::Recorder::create(pack, engine, record, {.resume = resumes_}));
    throwIfRefused(resumes_ ? std::nullopt : recorder.start());
    Battle battle = recorder.battle();
    sendOutLeads(battle);
    const battle::Mechanics with{mechanic_ == "mega", mechanic_ == "zmove", mechanic_ == "ultra",
                                 mechanic_ == "dyna", mechanic_ == "tera"};
    const Result<std::vector<DamageRow>> rows = DamageLister(battle, with).list();
    if (!rows) {
      throw std::runtime_error(concat(filePath_, ": ", quote(record.name()), ": ", rows.error()));
    }
    return {record.name(), *rows};
  }

  void show(const std::vector<DamageTable>& tables) const {
    if (format_ == "json") {
      printJson([&](JsonWriter& json) {
        json.key("previews").beginArray();
        for (const DamageTable& table : tables) {
          for (const DamageRow& row : table.rows) {
            writeDamageRow(json, table.battle, row);
          }
        }
        json.endArray();
      });
      return;
    }
    for (const DamageTable& table : tables) {
      if (tables.size() > 1) {
        print(concat("== ", pipeline::printable(table.battle), "\n"));
      }
      printDamageTable(table);
    }
  }

  std::string packPath_;
  std::string filePath_;
  std::string name_;
  std::string mechanic_;
  std::string attacker_;
  std::string move_;
  std::string defender_;
  std::string format_;
  bool resumes_ = false;
};

}  // namespace

CommandInfo damageCommand() {
  return {"damage", "Show what each move would do: its damage and its chances",
          std::make_unique<ShowDamage>()};
}

}  // namespace fxdb::cli
