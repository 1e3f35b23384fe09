#include <algorithm>

#include "fxdb/simulation.h"
#include "tools/simulation/computers.h"
#include "tools/simulation/record_access.h"
#include "tools/simulation/recording.h"

namespace fxdb::simulation {
namespace core {

struct RecorderState {
  battle::Engine engine;
  /// Its steps are those taken so far.
  ParsedBattle record;
  battle::Battle battle;
  Computers computers;
};

namespace {

/// Empty if there is no such player. Battle::player would run scripts to fill in its view.
std::string idOfPlayer(const battle::Setup& setup, std::size_t player) {
  for (const battle::SideSetup& side : setup.sides) {
    if (player < side.players.size()) {
      return side.players[player].id;
    }
    player -= side.players.size();
  }
  return "";
}

battle::Battle prepare(const Pack& pack, const battle::Engine& engine, ParsedBattle& record,
                       bool trace) {
  record.setup.options.log.callbacks = trace;
  battle::Battle prepared = prepareBattle(pack, engine, record);
  record.setup.options.log.callbacks = false;
  return prepared;
}

battle::Battle resume(const battle::Engine& engine, ParsedBattle& record, bool trace) {
  battle::Battle resumed = playToEnd(engine, record, trace);
  const auto starts = [](const Step& step) {
    return step.kind == Step::Kind::Start && !(*step.input)["rejected"].flag();
  };
  if (!resumed.isOver() && std::ranges::none_of(record.steps, starts)) {
    record.steps.push_back({Step::Kind::Start});
    startBattle(resumed, record);
  }
  return resumed;
}

}  // namespace
}  // namespace core

using core::Step;

Result<Recorder> Recorder::create(const Pack& pack, const battle::Engine& engine,
                                  const BattleRecord& record, const RecorderOptions& options) {
  core::ParsedBattle parsed = core::RecordAccess::parsed(record);
  parsed.setup.seed = options.seed.value_or(parsed.setup.seed);
  if (!options.resume) {
    std::erase_if(parsed.steps, [](const Step& step) { return step.kind != Step::Kind::SetTeam; });
  }
  try {
    battle::Battle prepared = options.resume ? core::resume(engine, parsed, options.trace)
                                             : core::prepare(pack, engine, parsed, options.trace);
    auto state = std::make_unique<core::RecorderState>(core::RecorderState{
        engine, std::move(parsed), std::move(prepared),
        core::Computers(options.players, core::RandomPlayer::Style::WithMechanics)});
    state->computers.seed(state->record.setup.seed);
    return Recorder(std::move(state));
  } catch (const core::BadInput& mistake) {
    return Error{mistake.what()};
  }
}

Recorder::Recorder(std::unique_ptr<core::RecorderState> state) : state_(std::move(state)) {}
Recorder::Recorder(Recorder&& other) noexcept = default;
Recorder& Recorder::operator=(Recorder&& other) noexcept = default;
Recorder::~Recorder() = default;

const battle::Battle& Recorder::battle() const { return state_->battle; }

battle::Refusal Recorder::start() {
  state_->record.steps.push_back({Step::Kind::Start});
  try {
    core::startBattle(state_->battle, state_->record);
    return std::nullopt;
  } catch (const core::BadInput& mistake) {
    return Error{mistake.what()};
  }
}

battle::Refusal Recorder::choose(std::size_t player, std::string_view text) {
  state_->record.steps.push_back(
      {Step::Kind::Choose, core::idOfPlayer(state_->record.setup, player), std::string(text)});
  return state_->battle.choose(player, text);
}

battle::Refusal Recorder::proceed() {
  state_->record.steps.push_back({Step::Kind::Continue});
  return state_->battle.proceed();
}

void Recorder::takeLog(std::string& text) { state_->battle.takeLog(text); }

std::string Recorder::randomAnswer(std::size_t player) {
  if (!state_->battle.awaits(player)) {
    return "";
  }
  return toText(state_->computers.random().answer(state_->battle, player));
}

std::string Recorder::computerAnswer(std::size_t player) {
  return toText(state_->computers.answer(state_->battle, state_->record.setup, player));
}

std::string Recorder::recording() const {
  return core::toJsonLine(state_->record, core::play(state_->engine, state_->record));
}

}  // namespace fxdb::simulation
