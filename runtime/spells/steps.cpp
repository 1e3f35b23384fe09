#include <array>

#include "runtime/format/names.h"
#include "runtime/spells/geometry.h"
#include "runtime/spells/library.h"
#include "runtime/vm/script_failure.h"

namespace fxdb::spells {
namespace {

using detail::SpellSelection;
using Use = const Application&;
using Signal = fxdb::Value;

std::int32_t amountOf(Use call) { return toAmount(call.scheduler, call.arguments[0]); }

Signal fork(Use call) {
  Price& price = call.self().price;
  price.forks.push_back({call.integer(0), price.mana, price.castTime, price.needs.size()});
  return {};
}

Signal backtrack(Use call) {
  Price& price = call.self().price;
  if (price.forks.empty()) {
    return Signal::integer(static_cast<std::int64_t>(detail::SpellPlace::Nothing));
  }
  const Price::Fork last = price.forks.back();
  price.forks.pop_back();
  price.mana = last.mana;
  price.castTime = last.castTime;
  price.needs.resize(last.needs);
  return Signal::integer(last.place);
}

template <std::int64_t Price::* Total>
Signal addTo(Use call) {
  call.self().price.*Total += amountOf(call);
  return {};
}

Signal need(Use call) {
  call.self().price.needs.push_back({{call.arguments[0], call.integer(1)}, call.integer(2) != 0});
  return {};
}

std::vector<ItemCount> sumUp(Use call, bool isConsumed) {
  std::vector<ItemCount> sums;
  for (const Price::Need& each : call.self().price.needs) {
    call.scheduler.spend(sums.size() + 1);
    if (each.isConsumed != isConsumed) {
      continue;
    }
    const auto known = std::ranges::find(sums, each.items.item, &ItemCount::item);
    if (known == sums.end()) {
      sums.push_back(each.items);
    } else {
      known->count = saturate(std::int64_t{known->count} + each.items.count);
    }
  }
  return sums;
}

Signal test(Use call) {
  const bool holds = amountOf(call) != 0;
  if (!holds && call.self().phase == Instance::Phase::Guards) {
    call.scheduler.refuse(
        is<std::int32_t>(call.arguments[0])
            ? "this REQUIRE does not hold"
            : "this REQUIRE has no value: a function failed, or a variable is not set");
  }
  return Signal::boolean(holds);
}

bool hasEnough(Use call, std::string_view what, std::int64_t needed, std::int64_t held) {
  if (held < needed) {
    call.scheduler.refuse(detail::concat("this EFFECT needs ", std::to_string(needed), " ", what,
                                         ", and the caster has ", std::to_string(held)));
  }
  return held >= needed;
}

bool holdsAll(Use call, std::span<const ItemCount> items) {
  return std::ranges::all_of(items, [&](const ItemCount& each) {
    const Value held =
        call.scheduler.world.ask("count_item", std::array<Value, 2>{call.self().owner, each.item});
    return hasEnough(call, "of the item " + toPlainText(each.item), each.count,
                     toAmount(call.scheduler, held));
  });
}

bool isReady(Use call) {
  Scheduler& scheduler = call.scheduler;
  const auto blocked = scheduler.readyAt.find(call.self().owner);
  const std::int64_t left =
      blocked == scheduler.readyAt.end() ? 0 : blocked->second - scheduler.now;
  if (left > 0) {
    scheduler.refuse(
        detail::concat("the cooldown of the last spell has ", std::to_string(left), " ms left"));
  }
  return left <= 0;
}

Signal pay(Use call) {
  Scheduler& scheduler = call.scheduler;
  Instance& self = call.self();
  const std::optional<EntityState> caster = scheduler.world.inspect(self.owner);
  const std::vector<ItemCount> components = sumUp(call, true);
  if (self.phase != Instance::Phase::Guards || !caster || !isReady(call) ||
      !hasEnough(call, "mana", self.price.mana, caster->mana) ||
      !holdsAll(call, sumUp(call, false)) || !holdsAll(call, components)) {
    return Signal::boolean(false);
  }
  const std::int64_t shortest = scheduler.setting("min_casttime");
  scheduler.readyAt[self.owner] = scheduler.now + std::max(self.price.castTime, shortest);
  scheduler.world.pay(self.owner, saturate(self.price.mana), components);
  self.triggerPlace = call.integer(0);
  self.endPlace = call.integer(1);
  self.location = caster->location;
  scheduler.admit();
  return Signal::boolean(true);
}

Signal set(Use call) {
  call.self().variables[call.text(0)] = std::move(call.arguments[1]);
  return {};
}

Signal bindParameter(Use call) {
  Instance& self = call.self();
  const auto known = self.variables.find(call.text(0));
  self.shadowed.emplace_back(
      call.text(0), known == self.variables.end() ? std::nullopt : std::optional(known->second));
  return set(call);
}

Signal callProcedure(Use call) {
  // Entering and leaving cost far more than an instruction does.
  constexpr std::size_t kStepsForCall = 20;
  call.scheduler.spend(kStepsForCall);
  const std::optional<Entry> callee =
      call.scheduler.machine->pack().find("procedure", call.text(0));
  if (!callee) {
    throw detail::ScriptFailure(detail::concat("the pack has no procedure '", call.text(0), "'"));
  }
  if (call.self().frames.size() > detail::kMaxSpellCalls) {
    throw detail::ScriptFailure("procedures are nested too deeply");
  }
  call.self().callee = {*callee, 0, static_cast<std::size_t>(call.integer(1))};
  return {};
}

Signal wait(Use call) {
  const std::int32_t delay = amountOf(call);
  if (delay > 0) {
    call.scheduler.wakeAfter(call.self(), delay);
  }
  return Signal::boolean(delay > 0);
}

Signal script(Use call) {
  Scheduler& scheduler = call.scheduler;
  const Instance& self = call.self();
  Value chosen = scheduler.read(self, "script_target");
  const Entity player = convert(scheduler, 'p', chosen) ? std::get<Entity>(chosen) : self.owner;
  if (!scheduler.isPlayer(player) || scheduler.dialogues.contains(player)) {
    return Signal::boolean(false);
  }
  const bool waits = scheduler.world.runScript(player, self.owner, call.text(0));
  if (waits) {
    scheduler.dialogues[player] = self.id;
  }
  scheduler.loseIfDead(player);
  return Signal::boolean(waits || self.phase == Instance::Phase::Gone);
}

Signal checkBounds(Use call) {
  const bool areIntegers = std::ranges::all_of(call.arguments, is<std::int32_t>);
  if (!areIntegers) {
    call.scheduler.warn("this FOR was skipped, since a bound is not an integer");
  }
  return Signal::boolean(areIntegers);
}

bool isSelected(World& world, SpellSelection selection, const EntityState& state) {
  switch (state.kind) {
    case EntityKind::Npc:
      return selection == SpellSelection::Npc;
    case EntityKind::Monster:
      return selection != SpellSelection::Npc && selection != SpellSelection::Player;
    default:
      return selection == SpellSelection::Player || selection == SpellSelection::Entity ||
             (selection == SpellSelection::Target && world.allowsPlayerCombat(state.location.map));
  }
}

void addMembers(Scheduler& scheduler, SpellSelection selection, const Rectangle& part,
                std::vector<std::int64_t>& members) {
  if (selection == SpellSelection::Spell) {
    // A copy, since the world may call `lose` when it is asked where an owner is.
    const auto instances = scheduler.instances;
    for (const auto& [id, instance] : instances) {
      scheduler.spend(1);
      if (part.contains(scheduler.locate(*instance))) {
        members.push_back(static_cast<std::int64_t>(id));
      }
    }
    return;
  }
  for (const Entity entity : scheduler.world.entitiesIn(part)) {
    scheduler.spend(1);
    const std::optional<EntityState> state = scheduler.world.inspect(entity);
    if (state && isSelected(scheduler.world, selection, *state)) {
      members.push_back(static_cast<std::int64_t>(entity));
    }
  }
}

Signal select(Use call) {
  Scheduler& scheduler = call.scheduler;
  std::vector<std::int64_t> members;
  if (convert(scheduler, 'a', call.arguments[1])) {
    for (const Rectangle& part : call.at<Area>(1)) {
      addMembers(scheduler, static_cast<SpellSelection>(call.integer(0)), part, members);
    }
  } else {
    scheduler.warn("this FOREACH was skipped, since it was given no area");
  }
  for (auto left = static_cast<std::uint32_t>(members.size()); left > 1; --left) {
    std::swap(members[left - 1], members[scheduler.draw(left)]);
  }
  return scheduler.machine->value(members);
}

Signal visit(Use call) {
  const auto number = static_cast<std::uint32_t>(call.integer(2));
  const bool isSpell = static_cast<SpellSelection>(call.integer(0)) == SpellSelection::Spell;
  const Value member = isSpell ? Value(Invocation{number}) : Entity{number};
  const bool isThere = !isFailure(call.scheduler, member);
  if (isThere) {
    call.self().variables[call.text(1)] = member;
  }
  return Signal::boolean(isThere);
}

Signal handOver(Use call) {
  call.scheduler.result = std::move(call.arguments[0]);
  return {};
}

constexpr auto kSteps = std::to_array<Builtin<Signal>>({
    {"set", "s_", set},
    {"result", "_", handOver},
    {"test", "_", test},
    {"fork", "i", fork},
    {"backtrack", "", backtrack},
    {"mana", "_", addTo<&Price::mana>},
    {"casttime", "_", addTo<&Price::castTime>},
    {"need", "tii", need},
    {"pay", "ii", pay},
    {"bind", "s_", bindParameter},
    {"call", "si", callProcedure},
    {"wait", "_", wait},
    {"script", "s", script},
    {"bounds", "__", checkBounds},
    {"select", "i_", select},
    {"visit", "isi", visit},
});

}  // namespace

std::span<const Builtin<fxdb::Value>> steps() { return kSteps; }

}  // namespace fxdb::spells
