#include <span>

#include "fxdb/battle_observer.h"
#include "runtime/battle/data/names.h"
#include "runtime/battle/log/parsed_line.h"

namespace fxdb::battle {

using core::leadingNumber;
using core::takeUntil;

/// Applies one line at a time to an Observer.
class Observer::Reader {
 public:
  explicit Reader(Observer& observer) : observer_(observer), view_(observer.view_) {}

  void read(std::string_view text) {
    line_.parse(text);
    if (is("continue", "time", "turn", "revive", "swap", "swapplayer")) {
      removeFainted();
    }
    readOpening();
    readField();
    if (SeenPlayer* player = findPlayer(line_["player"])) {
      readPlayer(*player);
    }
    if (SeenMon* mon = findMon("mon")) {
      readHealth(*mon);
      readBoosts(*mon);
      readShape(*mon);
      readReveals(*mon);
      readPosition(*mon);
    }
    readCause();
  }

  /// A Mon that faints still has lines written of it where it stood, such as the end of a disguise.
  void removeFainted() {
    for (SeenPlayer& player : view_.players) {
      for (SeenMon& mon : player.mons) {
        if (mon.hp == 0) {
          mon.status.clear();
          leave(mon);
        }
      }
    }
  }

 private:
  /// Above any position, level or size, so that a line from a script overflows no sum.
  static constexpr int kMaxNumber = 1000;

  template <typename... Headers>
  bool is(Headers... headers) const {
    return ((line_.header == headers) || ...);
  }
  std::string text(std::string_view key) const { return std::string(line_[key]); }
  int number(std::string_view key) const {
    return std::clamp(leadingNumber(line_[key]), 0, kMaxNumber);
  }
  /// The name of the effect that the line is about.
  std::string effect() const {
    for (const char* kind : {"move", "condition", "ability", "item"}) {
      if (line_.has(kind)) {
        return text(kind);
      }
    }
    return "";
  }

  SeenPlayer* findPlayer(std::string_view id) {
    const auto found = std::ranges::find(view_.players, id, &SeenPlayer::id);
    return found == view_.players.end() ? nullptr : &*found;
  }
  std::size_t indexOf(const SeenPlayer& player) const {
    return static_cast<std::size_t>(&player - view_.players.data());
  }

  static SeenMon* monAt(SeenPlayer& player, int position) {
    const auto found = std::ranges::find(player.mons, position, &SeenMon::sidePosition);
    return found == player.mons.end() ? nullptr : &*found;
  }
  static SeenMon* benched(SeenPlayer& player, std::string_view name, bool hasFainted) {
    const auto found = std::ranges::find_if(player.mons, [&](const SeenMon& mon) {
      return mon.name == name && !mon.sidePosition && (mon.hp == 0) == hasFainted;
    });
    return found == player.mons.end() ? nullptr : &*found;
  }

  /// A name may have commas, but a player's id has none, and starts with a letter.
  SeenMon* findMon(std::string_view key) {
    std::string_view name = line_[key];
    const auto takeLast = [&name] {
      const std::size_t comma = name.rfind(',');
      const std::string_view last = name.substr(comma + 1);
      name = name.substr(0, comma);
      return last;
    };
    const std::string_view last = takeLast();
    const int position = leadingNumber(last);
    SeenPlayer* player = findPlayer(position > 0 ? takeLast() : last);
    if (player == nullptr) {
      return nullptr;
    }
    return position > 0 ? monAt(*player, position - 1) : benched(*player, name, is("revive"));
  }

  /// Null unless the Mon is on the field.
  Visit* visitOf(const SeenMon& mon) {
    for (Visit& visit : observer_.visits_) {
      if (&view_.players[visit.player].mons[visit.mon] == &mon) {
        return &visit;
      }
    }
    return nullptr;
  }

  void readOpening() {
    if (is("player")) {
      view_.players.push_back(
          {text("id"), text("name"), number("side"), number("position"), 0, {}, {}});
    } else if (is("info") && line_["battletype"] == "Doubles") {
      observer_.slotsPerPlayer_ = 2;
    } else if (is("info") && line_["battletype"] == "Triples") {
      observer_.slotsPerPlayer_ = 3;
    }
  }

  void readField() {
    auto& onSide = view_.sideConditions[number("side") == 0 ? 0 : 1];
    if (is("turn")) {
      view_.turn = number("turn");
    } else if (is("weather", "clearweather")) {
      view_.weather = line_["weather"];
    } else if (is("fieldstart") && line_.has("terrain")) {
      view_.terrain = effect();
    } else if (is("fieldstart")) {
      view_.pseudoWeathers.insert(effect());
    } else if (is("fieldend") && effect() == view_.terrain) {
      view_.terrain.clear();
    } else if (is("fieldend")) {
      view_.pseudoWeathers.erase(effect());
    } else if (is("sidestart")) {
      onSide[effect()] = std::max(number("count"), 1);
    } else if (is("sideend")) {
      onSide.erase(effect());
    } else if (is("swapsideconditions")) {
      swapping_ = view_.sideConditions;
    } else if (is("swapsidecondition")) {
      moveSideCondition(number("side") == 0 ? 0 : 1);
    } else if (is("clearallboosts")) {
      for (const Visit& visit : observer_.visits_) {
        view_.players[visit.player].mons[visit.mon].boosts = {};
      }
    }
  }

  /// Both sides may have the condition, and then each gets the other's layers.
  void moveSideCondition(std::size_t to) {
    const std::string name = text("condition");
    const auto layers = swapping_[1 - to].find(name);
    if (layers == swapping_[1 - to].end()) {
      return;
    }
    view_.sideConditions[to][name] = layers->second;
    if (!swapping_[to].contains(name)) {
      view_.sideConditions[1 - to].erase(name);
    }
  }

  void readPlayer(SeenPlayer& player) {
    SeenMon* occupant = monAt(player, number("position") - 1);
    if (is("teamsize")) {
      player.teamSize = number("size");
    } else if (is("mon")) {
      player.previewed.push_back(text("species"));
    } else if (is("switch", "drag", "appear")) {
      if (occupant != nullptr) {
        leave(*occupant);
      }
      takeHandover(player, enter(player));
    } else if (is("replace") && occupant != nullptr) {
      unmask(player, *occupant);
    } else if (is("specieschange") && occupant != nullptr) {
      readDetails(*occupant);
      // The new species brings its own ability.
      occupant->ability.reset();
      visitOf(*occupant)->ability.reset();
    } else if (is("swapplayer")) {
      movePlayer(player);
    } else if (is("useitem")) {
      observer_.spentItem_ = line_["name"];
    } else if (is("escaped", "forfeited")) {
      std::ranges::for_each(player.mons, [&](SeenMon& mon) { leave(mon); });
    }
  }

  SeenMon& enter(SeenPlayer& player) {
    SeenMon* known = benched(player, line_["name"], false);
    Visit visit;
    visit.player = indexOf(player);
    if (known != nullptr) {
      visit.before = *known;
    }
    SeenMon& mon = known != nullptr ? *known : player.mons.emplace_back();
    visit.mon = static_cast<std::size_t>(&mon - player.mons.data());
    observer_.visits_.push_back(std::move(visit));
    mon.sidePosition = number("position") - 1;
    readDetails(mon);
    return mon;
  }

  void takeHandover(const SeenPlayer& player, SeenMon& mon) {
    if (const auto handover = observer_.handovers_.extract(indexOf(player))) {
      mon.boosts = handover.mapped().boosts;
      mon.volatiles = handover.mapped().volatiles;
    }
  }

  void readDetails(SeenMon& mon) {
    mon.name = line_["name"];
    mon.species = line_["species"];
    mon.level = number("level");
    mon.gender = core::parse<Gender>(line_["gender"]).value_or(Gender::Unknown);
    mon.status = line_["status"];
    mon.teraType = core::parse<Type>(line_["tera"]);
    mon.changedTypes.clear();
    setHealth(mon);
    visitOf(mon)->species = mon.species;
  }

  void leave(SeenMon& mon) {
    const Visit* visit = visitOf(mon);
    if (visit == nullptr) {
      return;
    }
    mon.species = visit->species;
    mon.ability = visit->hasOwnAbility ? mon.ability : visit->ability;
    mon.sidePosition.reset();
    mon.boosts = {};
    mon.volatiles.clear();
    mon.changedTypes.clear();
    mon.dynamaxed = false;
    observer_.visits_.erase(observer_.visits_.begin() + (visit - observer_.visits_.data()));
  }

  /// What was learned since the Mon came in is true of the real one, and not of the one imitated.
  void unmask(SeenPlayer& player, SeenMon& mask) {
    const SeenMon seen = mask;
    const Visit visit = *visitOf(mask);
    leave(mask);
    if (visit.before) {
      mask = *visit.before;
    } else {
      player.mons.erase(player.mons.begin() + static_cast<std::ptrdiff_t>(visit.mon));
      for (Visit& other : observer_.visits_) {
        other.mon -= other.player == visit.player && other.mon > visit.mon ? 1 : 0;
      }
    }
    const SeenMon before = visit.before.value_or(SeenMon{});
    SeenMon& real = enter(player);
    real.maxHp = real.hp == 0 ? seen.maxHp : real.maxHp;
    real.boosts = seen.boosts;
    real.volatiles = seen.volatiles;
    real.changedTypes = seen.changedTypes;
    real.dynamaxed = seen.dynamaxed;
    real.item = seen.item == before.item ? real.item : seen.item;
    if (!visit.hasOwnAbility) {
      replaceAbility(real, std::nullopt);
    }
    real.ability = seen.ability == before.ability ? real.ability : seen.ability;
    for (const std::string& move : std::span(seen.moves).subspan(before.moves.size())) {
      addMove(real, move);
    }
  }

  void movePlayer(SeenPlayer& player) {
    const int from = player.position;
    const int to = number("position");
    for (SeenPlayer& each : view_.players) {
      if (each.side != player.side || (each.position != from && each.position != to)) {
        continue;
      }
      each.position = from + to - each.position;
      for (SeenMon& mon : each.mons) {
        if (mon.sidePosition) {
          mon.sidePosition = positionOf(each, *mon.sidePosition % observer_.slotsPerPlayer_);
        }
      }
    }
  }

  int positionOf(const SeenPlayer& player, int slot) const {
    return (player.position * observer_.slotsPerPlayer_) + slot;
  }

  void readPosition(SeenMon& mon) {
    const Visit* visit = visitOf(mon);
    if (visit == nullptr) {
      return;
    }
    if (is("swap")) {
      SeenPlayer& player = view_.players[visit->player];
      const int to = positionOf(player, number("position") - 1);
      if (SeenMon* other = monAt(player, to)) {
        other->sidePosition = mon.sidePosition;
      }
      mon.sidePosition = to;
    } else if (is("switchout", "catch")) {
      if (line_.has("copyvolatile") || line_.has("copysubstitute")) {
        SeenMon& handover = observer_.handovers_[visit->player] = mon;
        std::erase_if(handover.volatiles, [&](const std::string& name) {
          return line_.has("copysubstitute") && name != "Substitute";
        });
      }
      leave(mon);
    }
  }

  void setHealth(SeenMon& mon) const {
    std::string_view health = line_["health"];
    mon.hp = leadingNumber(takeUntil('/', health));
    mon.maxHp = health.empty() ? mon.maxHp : leadingNumber(health);
  }

  void readHealth(SeenMon& mon) {
    if (is("damage", "heal", "sethp") && line_.has("health")) {
      setHealth(mon);
    } else if (is("status")) {
      mon.status = line_["status"];
    } else if (is("curestatus")) {
      mon.status.clear();
    } else if (is("faint", "revive")) {
      mon.hp = is("revive") ? 1 : 0;
    } else if (is("levelup")) {
      mon.level = number("level");
    }
  }

  void readBoosts(SeenMon& mon) {
    const std::optional<Boost> stat = core::parse<Boost>(line_["stat"]);
    if (stat && is("boost", "unboost")) {
      // The cast also reads a change against the header's direction, which is written as 256 - n.
      const int by = is("boost") ? number("by") : -number("by");
      mon.boosts[*stat] = static_cast<std::int8_t>(mon.boosts[*stat] + by);
    } else if (is("copyboosts")) {
      const SeenMon* donor = findMon(line_.has("source") ? "source" : "of");
      mon.boosts = donor == nullptr ? mon.boosts : donor->boosts;
    } else if (SeenMon* other = is("swapboosts") ? findMon("of") : nullptr) {
      swapBoosts(mon, *other);
    }
    for (std::int8_t& stage : mon.boosts) {
      if (is("clearboosts", stage < 0 ? "clearnegativeboosts" : "clearpositiveboosts")) {
        stage = 0;
      } else if (is("invertboosts")) {
        stage = static_cast<std::int8_t>(-stage);
      }
    }
  }

  void swapBoosts(SeenMon& one, SeenMon& other) const {
    std::string_view names = line_.has("stats") ? line_["stats"] : "atk,def,spa,spd,spe,acc,eva";
    while (!names.empty()) {
      if (const std::optional<Boost> stat = core::parse<Boost>(takeUntil(',', names))) {
        // As the rule has it, a stage of 0 is not handed over.
        const std::int8_t first = one.boosts[*stat];
        one.boosts[*stat] = other.boosts[*stat] == 0 ? first : other.boosts[*stat];
        other.boosts[*stat] = first == 0 ? other.boosts[*stat] : first;
      }
    }
  }

  void readShape(SeenMon& mon) {
    if (is("formechange", "gigantamax", "revertgigantamax", "transform")) {
      mon.species = line_["species"];
      mon.changedTypes.clear();
    } else if (is("typechange", "resettypechange")) {
      mon.changedTypes.clear();
      for (std::string_view names = line_["types"]; !names.empty();) {
        mon.changedTypes.push_back(core::parse<Type>(takeUntil('/', names)).value_or(Type::None));
      }
    } else if (is("tera", "reverttera")) {
      mon.teraType = core::parse<Type>(line_["type"]);
    } else if (is("dynamax", "revertdynamax")) {
      mon.dynamaxed = is("dynamax");
    } else if (is("start") && !line_.has("ability")) {
      mon.volatiles.insert(effect());
    } else if (is("end")) {
      mon.volatiles.erase(effect());
    }
    const SeenMon* model = is("transform") ? findMon("into") : nullptr;
    if (Visit* visit = model == nullptr ? nullptr : visitOf(mon)) {
      mon.boosts = model->boosts;
      mon.changedTypes = model->changedTypes;
      // The copied ability starts before this line, so the last one shown may not be its own.
      mon.ability = visit->before ? visit->before->ability : std::nullopt;
      replaceAbility(mon, model->ability);
      visit->hasOwnMoves = false;
    }
  }

  /// Until the Mon leaves the field.
  void replaceAbility(SeenMon& mon, const std::optional<std::string>& ability) {
    Visit* visit = visitOf(mon);
    if (visit != nullptr && std::exchange(visit->hasOwnAbility, false)) {
      visit->ability = mon.ability;
    }
    mon.ability = ability;
  }

  static void addMove(SeenMon& mon, std::string_view move) {
    if (std::ranges::find(mon.moves, move) == mon.moves.end()) {
      mon.moves.emplace_back(move);
    }
  }

  void readReveals(SeenMon& mon) {
    if (is("move")) {
      // A move with a cause was called by another effect, and need not be the Mon's own.
      const Visit* visit = visitOf(mon);
      if (!line_.has("from") && visit != nullptr && visit->hasOwnMoves) {
        addMove(mon, line_["name"]);
      }
    } else if (is("item")) {
      mon.item = line_["item"];
    } else if (is("itemend")) {
      mon.item = "";
      observer_.spentItem_ = line_["item"];
    } else if (is("abilityend")) {
      mon.ability = line_["ability"];
      replaceAbility(mon, std::nullopt);
    } else if (is("ability", "start", "end") && line_.has("ability")) {
      mon.ability = line_["ability"];
    } else if (is("activate") && !line_.has("of") && !line_.has("move")) {
      const char* kind = line_.has("ability") ? "ability" : "item";
      reveal(mon, kind, line_[kind]);
    }
  }

  /// A cause does not say who holds it, so this credits it only where that is plain.
  void readCause() {
    std::string_view name = line_["from"];
    const std::string_view kind = takeUntil(':', name);
    const bool isOfSource = line_.has("of") && !(is("heal") && kind == "item");
    const bool isPlain = isOfSource ? is("damage", "status", "weather", "fieldstart", "block")
                                    : is("damage", "heal", "status", "immune", "fail", "boost",
                                         "typechange", "formechange", "mega", "primal", "ultra");
    if (SeenMon* holder = isPlain ? findMon(isOfSource ? "of" : "mon") : nullptr) {
      reveal(*holder, kind, name);
    }
  }

  /// A guess, which never overrules what a line has said outright.
  void reveal(SeenMon& mon, std::string_view kind, std::string_view name) const {
    if (name.empty()) {
      return;
    }
    if (kind == "ability" && !mon.ability) {
      mon.ability = name;
    } else if (kind == "item" && !mon.item && name != observer_.spentItem_) {
      mon.item = name;
    }
  }

  Observer& observer_;
  SeenBattle& view_;
  core::ParsedLine line_;
  /// The side conditions as they were before an exchange.
  std::array<std::map<std::string, int>, 2> swapping_;
};

void Observer::read(std::string_view log) {
  Reader reader(*this);
  while (!log.empty()) {
    reader.read(takeUntil('\n', log));
  }
  reader.removeFainted();
}

}  // namespace fxdb::battle
