#include "runtime/battle/bindings/host_call.h"

#include <bit>

#include "runtime/battle/rules/moves/move_use.h"
#include "runtime/battle/script/engine_state.h"
#include "runtime/battle/state/states.h"
#include "runtime/vm/calls.h"

namespace fxdb::battle::core {
namespace {

using detail::concat;
using detail::ContextSlot;

/// As the script now has it, since it may assign to these variables.
Value variable(const EngineState& engine, ContextSlot slot) {
  return engine.vm->frame->context(slot);
}

Mon& required(Mon* mon, const char* role) {
  if (mon == nullptr) {
    abandon(concat("the call names no ", role, ", and this event has none"));
  }
  return *mon;
}

EffectRef required(EffectRef effect) {
  if (!effect) {
    abandon("the call's tags ask for a source effect, but there is none");
  }
  return effect;
}

}  // namespace

HostCall::HostCall(EngineState& engine, const Call& call)
    : game(*engine.game),
      engine_(engine),
      call_(call),
      tags_(detail::MachineAccess::tags(call)),
      unusedTags_(tags_) {}

Id HostCall::id(std::size_t parameter, EffectKind kind) const {
  if (call_[parameter].kind() == ValueKind::String) {
    return get<Id>(parameter);
  }
  const EffectInfo& info = game.info(get<EffectRef>(parameter));
  if (!info.is(kind)) {
    abandon(concat("'", game.dex->text(info.id), "' is not the ", kKindNames[indexOf(kind)],
                   " that the call needs"));
  }
  return info.id;
}

Id HostCall::conditionId(std::size_t parameter) const {
  if (call_[parameter].kind() == ValueKind::String) {
    return get<Id>(parameter);
  }
  const auto given = get<EffectRef>(parameter);
  if (given.isActiveMove()) {
    abandon("an active move is not a condition; its id names one");
  }
  return game.idOf(given);
}

EffectRef HostCall::anyMove(std::size_t parameter) const {
  const std::optional<ActiveMove*> active = tryRead<ActiveMove*>(game, call_[parameter]);
  return active ? (*active)->self : require(parameter, EffectKind::Move);
}

Event HostCall::event(std::size_t parameter) const {
  const auto name = get<std::string_view>(parameter);
  const auto* found = std::ranges::find_if(
      kEventNames, [&](std::string_view each) { return detail::equalsIgnoringCase(each, name); });
  if (found != kEventNames.end()) {
    return static_cast<Event>(found - kEventNames.begin());
  }
  const std::optional<fxdb::Event> byKey = engine_.pack.event(name);
  const std::optional<Event> known =
      byKey ? game.dex->eventAt(detail::PackAccess::index(*byKey)) : std::nullopt;
  if (!known) {
    abandon(concat("there is no event '", name, "'"));
  }
  return *known;
}

bool HostCall::has(Tag tag) {
  const std::uint64_t bit = engine_.tagBits[indexOf(tag)];
  unusedTags_ &= ~bit;
  return (tags_ & bit) != 0;
}

void HostCall::preset(Tag tag) { tags_ |= engine_.tagBits[indexOf(tag)]; }

std::uint64_t HostCall::tagOf(Value argument) const {
  // Most are `key:value`, which spares them the search.
  const bool isWord = argument.kind() == ValueKind::String &&
                      engine_.vm->text(argument).find(':') == std::string_view::npos;
  return isWord ? detail::tagSpeltBy(*engine_.vm, argument) : 0;
}

void HostCall::findTagsInRest() {
  for (const Value argument : rest()) {
    tagsInRest_ |= tagOf(argument);
  }
  tags_ |= tagsInRest_;
  unusedTags_ |= tagsInRest_;
}

bool HostCall::useUpTag(Value argument) {
  const std::uint64_t used = tagsInRest_ & ~unusedTags_;
  const std::uint64_t bit = used == 0 ? 0 : used & tagOf(argument);
  tagsInRest_ &= ~bit;
  return bit != 0;
}

InlineVector<std::string_view, kTagNames.size()> HostCall::unusedTags() const {
  const detail::PackData& pack = engine_.vm->pack;
  const auto names = detail::spanOf(pack.api->tags());
  InlineVector<std::string_view, kTagNames.size()> unused;
  for (std::uint64_t left = unusedTags_ & ~tagsInRest_; left != 0; left &= left - 1) {
    if (const auto bit = static_cast<std::size_t>(std::countr_zero(left)); bit < names.size()) {
      unused.add(pack.text(names[bit]));
    }
  }
  return unused;
}

const Scene& HostCall::scene() const { return engine_.running->scene; }
EffectRef HostCall::self() const { return engine_.running->effect; }

Place HostCall::place() const {
  return tryRead<Place>(game, variable(engine_, ContextSlot::State)).value_or(Place{});
}

Mon* HostCall::origin() const {
  return tryRead<Mon*>(game, variable(engine_, ContextSlot::Origin)).value_or(nullptr);
}

MoveUse HostCall::moveUse() const {
  if (!scene().effect.isActiveMove()) {
    abandon("the call needs an event that a move in use has caused");
  }
  ActiveMove& current = game.move(scene().effect);
  return {game, game.mon(current.user), current};
}

const EffectState& HostCall::state() const { return accessState(game, place()); }

Mon* HostCall::target() {
  if (has(Tag::UseEffectStateSource)) {
    return game.findMon(state().source);
  }
  if (has(Tag::UseEffectStateTarget)) {
    return game.findMon(state().target);
  }
  return has(Tag::UseSource) ? scene().source : scene().target;
}

Mon* HostCall::source(bool forwardsHolder) {
  if (has(Tag::NoSource)) {
    return nullptr;
  }
  if (has(Tag::UseEffectStateSourceAsSource)) {
    return game.findMon(state().source);
  }
  if (has(Tag::UseEffectStateTargetAsSource)) {
    return game.findMon(state().target);
  }
  if (has(Tag::UseTargetAsSource)) {
    return scene().target;
  }
  const std::optional<Mon*> holder = tryRead<Mon*>(game, variable(engine_, ContextSlot::Holder));
  return forwardsHolder && holder && !has(Tag::NoForward) ? *holder : scene().source;
}

EffectRef HostCall::effect() {
  if (has(Tag::UseEffectStateSourceEffect)) {
    return required(state().sourceEffect);
  }
  return has(Tag::UseSourceEffect) ? required(scene().effect) : self();
}

EffectRef HostCall::sourceEffect() {
  if (has(Tag::NoSourceEffect)) {
    return {};
  }
  if (has(Tag::UseEffectAsSourceEffect)) {
    return self();
  }
  return has(Tag::UseSourceEffect) ? EffectRef{} : scene().effect;
}

Mon& HostCall::mon(std::size_t parameter) {
  return call_[parameter].isUndefined() ? required(target(), "target") : *get<Mon*>(parameter);
}

Mon& HostCall::sourceMon(std::size_t parameter) {
  return call_[parameter].isUndefined() ? required(source(), "source") : *get<Mon*>(parameter);
}

std::optional<int> HostCall::sideOfTarget() {
  const Mon* chosen = target();
  chosen = chosen == nullptr ? scene().target : chosen;
  return chosen == nullptr ? scene().side : chosen->side;
}

int HostCall::side(std::size_t parameter) {
  if (!call_[parameter].isUndefined()) {
    return get<SideId>(parameter).index;
  }
  const std::optional<int> found = sideOfTarget();
  if (!found) {
    abandon("the call names no side, and this event has none");
  }
  return *found;
}

}  // namespace fxdb::battle::core
