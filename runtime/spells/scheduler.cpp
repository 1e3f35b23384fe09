#include "runtime/spells/scheduler.h"

#include "runtime/format/names.h"
#include "runtime/vm/callbacks.h"
#include "runtime/vm/script_failure.h"

namespace fxdb::spells {
namespace {

using detail::concat;
using detail::MachineAccess;
using detail::SpellExit;
using Phase = Instance::Phase;

}  // namespace

void Instance::popFrame() {
  for (std::size_t left = frames.back().parameters; left > 0 && !shadowed.empty(); --left) {
    auto& [name, value] = shadowed.back();
    if (value) {
      variables[name] = std::move(*value);
    } else {
      variables.erase(name);
    }
    shadowed.pop_back();
  }
  frames.pop_back();
}

Scheduler::Stop Scheduler::runFrames(Instance& instance) {
  while (!instance.frames.empty()) {
    Instance::Frame& frame = instance.frames.back();
    const std::array arguments = {fxdb::Value::integer(frame.place)};
    temporaries.clear();
    instance.callee.reset();
    const Outcome outcome =
        detail::runEntry(MachineAccess::vm(*machine), frame.entry, arguments, &frame.coroutine);
    if (outcome.errors > 0) {
      return Stop::Failed;
    }
    if (instance.callee) {
      instance.frames.push_back(std::move(*instance.callee));
      continue;
    }
    if (frame.coroutine.isSuspended()) {
      return Stop::Waiting;
    }
    const auto exit = static_cast<SpellExit>(outcome.value.asInteger());
    if (exit != SpellExit::Done) {
      return exit == SpellExit::Abort ? Stop::Aborted : Stop::Finished;
    }
    instance.popFrame();
  }
  return Stop::Finished;
}

Scheduler::Stop Scheduler::run(const InstancePointer& instance) {
  const Restorer restorer(running, instance);
  stepsSpent_ = 0;
  if (!instance->isLocal && instance->phase != Phase::Guards) {
    instance->location = locate(*instance);
    instance->variables["location"] = instance->location;
  }
  const Stop stop = runFrames(*instance);
  while (stop != Stop::Waiting && !instance->frames.empty()) {
    instance->popFrame();
  }
  return stop;
}

bool Scheduler::evaluate(Entry entry, detail::SpellPlace place, Variables& variables) {
  const auto instance = std::make_shared<Instance>();
  instance->frames.push_back({entry, static_cast<std::int32_t>(place)});
  result = Fail{};
  const Stop stop = run(instance);
  variables = std::move(instance->variables);
  return stop != Stop::Failed;
}

void Scheduler::enter(Instance& instance, std::int32_t place) {
  instance.frames.push_back(
      {book.spells.at(static_cast<std::size_t>(instance.spell)).entry, place});
}

bool Scheduler::start(const InstancePointer& instance) {
  enter(*instance, static_cast<std::int32_t>(detail::SpellPlace::Main));
  proceed(instance);
  runUntil(now);
  return instance->id != Invocation{};
}

Invocation Scheduler::nextInvocation() {
  // Saves carry the count on from run to run, so it may come round.
  ++invocations_;
  while (invocations_ == 0 || instances.contains(Invocation{invocations_})) {
    ++invocations_;
  }
  return Invocation{invocations_};
}

void Scheduler::admit() {
  running->id = nextInvocation();
  running->phase = Phase::Effect;
  running->price = {};
  running->refusals.clear();
  running->variables["location"] = running->location;
  running->variables["self_invocation"] = running->id;
  instances[running->id] = running;
}

void Scheduler::proceed(const InstancePointer& instance) {
  Stop stop = instance->phase == Phase::Lingering ? Stop::Finished : run(instance);
  const bool hasEnd = instance->phase == Phase::Effect || instance->phase == Phase::Lingering;
  if (stop == Stop::Finished && hasEnd) {
    instance->phase = instance->statuses > 0 ? Phase::Lingering : Phase::Ending;
    if (instance->phase == Phase::Lingering) {
      return;
    }
    enter(*instance, instance->endPlace);
    stop = run(instance);
  }
  if (stop != Stop::Waiting && instance->phase != Phase::Override) {
    destroy(*instance);
  }
}

bool Scheduler::attack(Entity attacker, Entity target) {
  loseIfDead(attacker);
  const auto found = overrides_.find(attacker);
  if (found == overrides_.end()) {
    return false;
  }
  const InstancePointer instance = instances.at(found->second);
  cancelWaits(*instance);
  while (!instance->frames.empty()) {
    instance->popFrame();
  }
  instance->variables["target"] = target;
  enter(*instance, instance->triggerPlace);
  if (run(instance) != Stop::Aborted && --instance->charges == 0) {
    destroy(*instance);
  }
  runUntil(now);
  return true;
}

void Scheduler::wake(Invocation id) {
  const InstancePointer instance = instances.at(id);
  instance->timer.reset();
  if (!instance->isLocal) {
    loseIfDead(instance->owner);
  }
  if (instance->phase != Phase::Gone) {
    proceed(instance);
  }
}

void Scheduler::runUntil(std::int64_t time) {
  if (isRunning()) {
    return;
  }
  const Restorer restorer(isRunningTimers_, true);
  const auto moveClock = [this](std::int64_t to) {
    if (to > now) {
      now = to;
      world.setTime(now);
    }
  };
  while (!timers_.empty() && timers_.begin()->first.first <= time) {
    // The world may cancel timers when it hears of the time.
    if (timers_.begin()->first.first > now) {
      moveClock(timers_.begin()->first.first);
      continue;
    }
    const auto due = timers_.extract(timers_.begin()).mapped();
    if (const auto* id = std::get_if<Invocation>(&due)) {
      wake(*id);
      continue;
    }
    const auto [entity, status] = std::get<StatusKey>(due);
    endStatus(entity, status);
    if (world.inspect(entity)) {
      world.perform("stop_status_change", std::array<Value, 2>{entity, status});
    }
  }
  moveClock(time);
}

void Scheduler::wakeAfter(Instance& instance, std::int64_t delay) {
  if (instances.contains(instance.id) && !instance.timer) {
    instance.timer = TimerKey{now + delay, ++serial_};
    timers_.emplace(*instance.timer, instance.id);
  }
}

void Scheduler::startStatus(Entity entity, std::int32_t status, std::int32_t duration) {
  endStatus(entity, status);
  const Status started{{now + std::max(duration, 0), ++serial_},
                       isPlayer(entity) ? running->id : Invocation{}};
  running->statuses += started.holder == Invocation{} ? 0U : 1U;
  statuses_[{entity, status}] = started;
  timers_.emplace(started.timer, StatusKey{entity, status});
}

void Scheduler::endStatus(Entity entity, std::int32_t status) {
  const auto ended = statuses_.extract({entity, status});
  if (!ended) {
    return;
  }
  timers_.erase(ended.mapped().timer);
  Instance* holder = find(ended.mapped().holder);
  if (holder != nullptr && --holder->statuses == 0 && holder->phase == Phase::Lingering) {
    wakeAfter(*holder, 0);
  }
}

void Scheduler::overrideAttack(Entity player, std::int32_t charges) {
  if (const auto earlier = overrides_.find(player); earlier != overrides_.end()) {
    destroy(*instances.at(earlier->second));
  }
  if (charges <= 0) {
    return;
  }
  const auto copy = std::make_shared<Instance>(Instance{nextInvocation(), running->spell, player,
                                                        running->isLocal, Phase::Override,
                                                        running->location, running->variables});
  copy->triggerPlace = running->triggerPlace;
  copy->endPlace = running->endPlace;
  copy->charges = charges;
  copy->variables["caster"] = player;
  copy->variables["self_invocation"] = copy->id;
  instances[copy->id] = copy;
  overrides_[player] = copy->id;
}

void Scheduler::closeDialogue(Entity player) {
  const auto closed = dialogues.extract(player);
  if (Instance* waiting = closed ? find(closed.mapped()) : nullptr) {
    wakeAfter(*waiting, 0);
  }
}

void Scheduler::cancelWaits(Instance& instance) {
  if (instance.timer) {
    timers_.erase(*instance.timer);
    instance.timer.reset();
  }
  for (auto& [player, waiting] : dialogues) {
    waiting = waiting == instance.id ? Invocation{} : waiting;
  }
}

void Scheduler::destroy(Instance& instance) {
  cancelWaits(instance);
  if (instance.phase == Phase::Override) {
    overrides_.erase(instance.owner);
  }
  instance.phase = Phase::Gone;
  instances.erase(Invocation{instance.id});
}

void Scheduler::lose(Entity entity) {
  std::vector<InstancePointer> owned;
  for (const auto& [id, instance] : instances) {
    if (instance->owner == entity && (!instance->isLocal || instance->phase == Phase::Override)) {
      owned.push_back(instance);
    }
  }
  for (const InstancePointer& instance : owned) {
    destroy(*instance);
  }
  readyAt.erase(entity);
  closeDialogue(entity);
  // Its statuses fall due now, so that the world hears of their end as it does of any other.
  for (auto status = statuses_.lower_bound({entity, INT32_MIN});
       status != statuses_.end() && status->first.first == entity; ++status) {
    timers_.erase(status->second.timer);
    status->second.timer = {now, ++serial_};
    timers_.emplace(status->second.timer, status->first);
  }
}

void Scheduler::loseIfDead(Entity entity) {
  const std::optional<EntityState> state = world.inspect(entity);
  if (!state || state->isDead) {
    lose(entity);
  }
}

void Scheduler::spend(std::size_t steps) {
  const std::int64_t limit = MachineAccess::vm(*machine).limits.steps;
  stepsSpent_ += steps;
  if (std::cmp_greater(stepsSpent_, limit)) {
    throw detail::ScriptFailure(
        concat("the spell took more than ", std::to_string(limit), " steps without waiting"));
  }
}

void Scheduler::warn(std::string message) {
  constexpr std::size_t kStepsForWarning = 1000;
  spend(kStepsForWarning);
  world.report(located(std::move(message)));
}

void Scheduler::refuse(std::string reason) {
  // Each OR can double the number of paths.
  constexpr std::size_t kMostRefusals = 16;
  if (running->refusals.size() < kMostRefusals) {
    running->refusals.push_back(located(std::move(reason)));
  }
}

ScriptError Scheduler::located(std::string message) {
  const detail::Vm& vm = MachineAccess::vm(*machine);
  const Effect effect = vm.frame->listener->effect;
  ScriptError error{.effect = concat(effect.entry().kind(), ":", effect.entry().id()),
                    .event = "Spells",
                    .message = std::move(message)};
  detail::locate(vm.pack, detail::callbacksOf(effect)[0].script(), vm.currentInstruction(), error);
  return error;
}

std::uint32_t Scheduler::draw(std::uint32_t limit) {
  return static_cast<std::uint32_t>((std::uint64_t{machine->draw()} * limit) >> 32U);
}

const Value& Scheduler::read(const Instance& instance, std::string_view name) const {
  static const Value kUndefined;
  const auto own = instance.variables.find(name);
  if (own != instance.variables.end() && own->second != kUndefined) {
    return own->second;
  }
  const auto global = book.globals.find(name);
  return global == book.globals.end() ? kUndefined : global->second;
}

std::int32_t Scheduler::setting(std::string_view name, std::string_view otherName) const {
  for (const std::string_view each : {name, otherName}) {
    const auto global = book.globals.find(each);
    if (global != book.globals.end() && std::holds_alternative<std::int32_t>(global->second)) {
      return std::get<std::int32_t>(global->second);
    }
  }
  return 0;
}

Instance* Scheduler::find(Invocation id) const {
  const auto found = instances.find(id);
  return found == instances.end() ? nullptr : found->second.get();
}

Location Scheduler::locate(const Instance& instance) const {
  // A copy, since a world that finds the owner gone may call `lose`, which frees the instance.
  const Location last = instance.location;
  const std::optional<EntityState> owner =
      instance.isLocal ? std::nullopt : world.inspect(instance.owner);
  return owner ? owner->location : last;
}

bool Scheduler::isPlayer(Entity entity) const {
  const std::optional<EntityState> state = world.inspect(entity);
  return state && state->kind == EntityKind::Player;
}

std::int32_t Scheduler::chargesLeft(Entity player) const {
  const auto found = overrides_.find(player);
  return found == overrides_.end() ? 0 : instances.at(found->second)->charges;
}

std::optional<std::int64_t> Scheduler::nextWake() const {
  return timers_.empty() ? std::nullopt : std::optional(timers_.begin()->first.first);
}

}  // namespace fxdb::spells
