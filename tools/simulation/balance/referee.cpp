#include "tools/simulation/balance/referee.h"

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "pipeline/packed/packed.h"
#include "runtime/battle/events/callback_tap.h"
#include "tools/simulation/balance/ledger.h"
#include "tools/simulation/input.h"

namespace fxdb::simulation::balance {
namespace {

using battle::Choice;

/// A battle that goes on after this turn is a tie.
constexpr int kLastTurn = 200;
/// Content can keep a battle within one turn for ever, as by switching Mons out as they come in.
constexpr int kMostSteps = 10 * kLastTurn;

struct Ending {
  int score = 1;
  int turn = 0;
  std::uint64_t draws = 0;
  std::array<int, 2> health = {};

  friend bool operator==(const Ending&, const Ending&) = default;
};

/// Its own, and those that other entries have from it as their delegate.
std::vector<const fb::Callback*> callbacksFrom(Entry entry, const Pack& pack) {
  const detail::PackData& data = detail::PackAccess::data(pack);
  std::vector<const fb::Callback*> found;
  pipeline::forEachEffect(entry.fields(), "", [&](const std::string& /*field*/, Effect effect) {
    for (const fb::Callback& callback : detail::callbacksOf(effect)) {
      found.push_back(&callback);
    }
  });
  const std::string name = pipeline::nameOf(entry);
  for (const fb::Callback& callback : data.callbacks) {
    if (callback.delegate() != detail::kNone && !teams::canBeGiven(entry)) {
      const std::string_view delegate = data.text(callback.delegate());
      if (delegate.substr(0, delegate.find(';')) == name) {
        found.push_back(&callback);
      }
    }
  }
  std::ranges::sort(found);
  return found;
}

}  // namespace

/// One battle.
class Referee::Match {
 public:
  /// It sets `isUsed` if the subject comes into play.
  Match(Court& court, battle::Battle& battle, const battle::Team& own, std::size_t side,
        std::string_view opening, bool& isUsed)
      : court_(court),
        battle_(battle),
        own_(own),
        side_(side),
        opening_(opening),
        isUsed_(isUsed) {}

  /// Nothing if it cannot start.
  std::optional<Ending> play() {
    const battle::core::CallbackTap tap([this](const fb::Callback& callback) {
      // What a player tries out on a copy has not happened.
      isUsed_ =
          isUsed_ || (!isThinking_ && std::ranges::binary_search(court_.callbacks, &callback));
    });
    if (battle_.start()) {
      return std::nullopt;
    }
    bool isStuck = false;
    for (int steps = 0;
         steps < kMostSteps && !isStuck && !battle_.isOver() && battle_.turn() <= kLastTurn;
         ++steps) {
      isStuck = step().has_value();
    }
    return ending();
  }

 private:
  battle::Refusal step() {
    if (battle_.awaits(side_)) {
      return answerForSubject();
    }
    const std::size_t foe = 1 - side_;
    return battle_.awaits(foe) ? battle_.choose(foe, think(foe)) : battle_.proceed();
  }

  std::span<const Choice> think(std::size_t player) {
    isThinking_ = true;
    const std::span<const Choice> answer =
        court_.players[player == side_ ? 0 : 1].answer(battle_, player);
    isThinking_ = false;
    return answer;
  }

  battle::Refusal answerForSubject() {
    const std::optional<battle::Request> request =
        isUsed_ && opening_.empty() ? std::nullopt : battle_.request(side_);
    if (!request || request->active.empty()) {
      return battle_.choose(side_, think(side_));
    }
    const battle::MonRequest& mon = request->active[0];
    const std::optional<Choice> opening = openingOf(mon);
    const std::span<const Choice> answer = opening ? std::span(&*opening, 1) : think(side_);
    isUsed_ = isUsed_ || (!answer.empty() && involvesSubject(mon, answer[0]));
    return battle_.choose(side_, answer);
  }

  std::optional<Choice> openingOf(const battle::MonRequest& mon) {
    if (opening_.empty() || !haveOpened_.insert(mon.teamPosition).second) {
      return std::nullopt;
    }
    std::vector<Choice> legal;
    battle_.legalChoices(side_, {}, legal);
    const auto found = std::ranges::find_if(
        legal, [&](const Choice& choice) { return moveOf(mon, choice) == opening_; });
    return found == legal.end() ? std::nullopt : std::optional(*found);
  }

  static std::string_view moveOf(const battle::MonRequest& mon, const Choice& choice) {
    const auto index = static_cast<std::size_t>(choice.index);
    const bool isMove = choice.kind == Choice::Kind::Move && index < mon.moves.size();
    return isMove ? mon.moves[index].id : std::string_view();
  }

  bool involvesSubject(const battle::MonRequest& mon, const Choice& choice) const {
    const std::optional<Entry> entry = court_.entry;
    if (entry && entry->kind() == "species") {
      const auto member = static_cast<std::size_t>(mon.teamPosition);
      return member < own_.members.size() && hasEntry(own_.members[member], *entry, court_.pack);
    }
    return entry && entry->kind() == "move" && moveOf(mon, choice) == entry->id();
  }

  Ending ending() const {
    Ending ending{.turn = battle_.turn(), .draws = battle_.draws()};
    if (const std::optional<int> winner = battle_.winner()) {
      ending.score = std::cmp_equal(*winner, side_) ? 2 : 0;
    }
    for (std::size_t player = 0; player < ending.health.size(); ++player) {
      const battle::PlayerView view = battle_.player(player);
      for (const battle::MonView& mon : view.mons) {
        ending.health[player] += mon.hp;
      }
    }
    return ending;
  }

  Court& court_;
  battle::Battle& battle_;
  const battle::Team& own_;
  std::size_t side_;
  std::string_view opening_;
  bool& isUsed_;
  bool isThinking_ = false;
  /// By their places in the team.
  std::set<int> haveOpened_;
};

battle::Engine engineOf(const Pack& pack) {
  const Result<battle::Engine> engine = battle::Engine::create(pack);
  if (!engine) {
    throw core::BadInput(engine.error());
  }
  return *engine;
}

battle::Setup setupOf(const Pack& pack, const battle::Team& own, const battle::Team& foe,
                      std::size_t side) {
  battle::Setup setup;
  setup.sides[side] = {"Subject", {{"subject", "Subject", own}}};
  setup.sides[1 - side] = {"Foe", {{"foe", "Foe", foe}}};
  // These concern only a Mon that holds the item for them.
  for (const char* rule : {"Mega Evolution", "Z-Moves"}) {
    if (pack.find("clause", rule)) {
      setup.rules.emplace_back(rule);
    }
  }
  setup.options.validateTeams = false;
  setup.options.log.enabled = false;
  return setup;
}

Referee::Referee(const Subject& subject, const Matchups& matchups, const std::array<Pack, 2>& packs,
                 const BalanceOptions& options)
    : subject_(subject),
      matchups_(matchups),
      options_(options),
      courts_{courtOf(packs[0]), courtOf(packs[1])} {}

Referee::Court Referee::courtOf(const Pack& pack) const {
  const std::optional<Entry> entry = pack.find(subject_.heading.kind, subject_.heading.id);
  return {
      pack,
      engineOf(pack),
      {battle::ComputerPlayer(options_.players[0]), battle::ComputerPlayer(options_.players[1])},
      entry,
      entry ? callbacksFrom(*entry, pack) : std::vector<const fb::Callback*>()};
}

char Referee::playPair(std::uint64_t number) {
  const std::uint64_t seed = core::mix(core::mix(options_.seed) + number);
  const auto side = static_cast<std::size_t>(number % 2);
  const Matchup matchup = matchups_.draw(seed);
  std::array<Ending, 2> endings;
  bool isUsed = false;
  for (std::size_t index = 0; index < courts_.size(); ++index) {
    Court& court = courts_[index];
    battle::Setup setup = setupOf(court.pack, matchup.own[index], matchup.foe, side);
    setup.seed = core::mix(seed + 1);
    setup.weather = matchup.weather;
    setup.terrain = matchup.terrain;
    // Callbacks are traced only along with a log.
    setup.options.log.enabled = setup.options.log.callbacks = !isUsed && !court.callbacks.empty();
    court.players[0].seed(core::mix(seed + 2));
    court.players[1].seed(core::mix(seed + 3));
    Result<battle::Battle> battle = battle::Battle::create(court.engine, setup);
    const std::optional<Ending> ending =
        battle ? Match(court, *battle, matchup.own[index], side, matchup.opening, isUsed).play()
               : std::nullopt;
    if (!ending) {
      return kUnplayed;
    }
    endings[index] = *ending;
  }
  // Some entries work without a script. A swap may also differ for want of the stand-in.
  const bool isSoleCause =
      subject_.method == Subject::Method::Revert || subject_.heading.kind == "item";
  isUsed = isUsed || (isSoleCause && endings[0] != endings[1]);
  return spellOutcome(endings[0].score, endings[1].score, isUsed);
}

}  // namespace fxdb::simulation::balance
