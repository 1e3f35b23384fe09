#include "fxdb/spells.h"
#include "runtime/format/names.h"
#include "runtime/save/host_saves.h"
#include "runtime/spells/library.h"
#include "runtime/spells/save.h"

namespace fxdb::spells {
namespace {

using detail::concat;
using detail::SpellPlace;

bool hasFlag(Entry spell, std::string_view field) { return spell[field].boolean().value_or(false); }

Result<Value> evaluate(Scheduler& scheduler, Entry entry, SpellPlace place, Variables& variables) {
  if (!scheduler.evaluate(entry, place, variables)) {
    return Error{scheduler.machine->lastError().value_or(ScriptError{}).describe()};
  }
  return scheduler.result;
}

/// Fails if it is no string, or is one of those taken.
template <typename Taken>
Result<std::string> invocationOf(Scheduler& scheduler, Entry entry, const Taken& taken) {
  Variables unused;
  Result<Value> words = evaluate(scheduler, entry, SpellPlace::Invocation, unused);
  if (!words) {
    return Error{words.error()};
  }
  const std::string subject = concat("the invocation of ", entry.kind(), ":", entry.id());
  if (!convert(scheduler, 's', *words)) {
    return Error{concat(subject, " has no value")};
  }
  const std::string& text = std::get<std::string>(*words);
  if (taken.contains(text)) {
    return Error{concat(subject, " is also that of another")};
  }
  return text;
}

std::optional<Error> loadBook(Scheduler& scheduler, const Pack& pack) {
  Book& book = scheduler.book;
  for (const Entry globals : pack.entries("global")) {
    if (const Result<Value> done = evaluate(scheduler, globals, SpellPlace::Main, book.globals);
        !done) {
      return Error{done.error()};
    }
  }
  for (const Entry anchor : pack.entries("anchor")) {
    Variables unused;
    const Result<std::string> words = invocationOf(scheduler, anchor, book.anchors);
    const Result<Value> area = evaluate(scheduler, anchor, SpellPlace::Main, unused);
    if (!words || !area) {
      return Error{words ? area.error() : words.error()};
    }
    book.anchors[*words] = *area;
    book.anchorWords[std::string(anchor.id())] = *words;
  }
  for (const Entry spell : pack.entries("spell")) {
    const Result<std::string> words = invocationOf(scheduler, spell, book.spellsByWords);
    if (!words) {
      return Error{words.error()};
    }
    book.spellsByWords[*words] = static_cast<Spell>(book.spells.size());
    book.spells.push_back({spell, std::string(spell["name"].text().value_or("")), *words});
  }
  return std::nullopt;
}

std::string obscure(Scheduler& scheduler, std::string_view words) {
  const std::int32_t percent = scheduler.setting("obscure_chance", "obscure");
  std::string heard;
  bool isHidden = false;
  for (const char byte : words) {
    const bool startsCharacter = !detail::isContinuationByte(byte);
    if (startsCharacter) {
      isHidden = percent > 0 && std::cmp_less(scheduler.draw(100), percent);
    }
    if (startsCharacter || !isHidden) {
      heard += isHidden ? '*' : byte;
    }
  }
  return heard;
}

Value argumentFor(Scheduler& scheduler, Entry spell, Entity caster, std::string_view written) {
  Value text = std::string(written);
  if (!hasFlag(spell, "takes_player")) {
    return text;
  }
  const Value named = scheduler.world.ask("pc", {&text, 1});
  return is<Entity>(named) ? named : caster;
}

/// Empty if nothing keeps the speaker from trying the guards.
std::string_view findObstacle(const Scheduler& scheduler, Entry spell,
                              const std::optional<EntityState>& caster) {
  if (scheduler.running) {
    return "another spell is running right now";
  }
  if (!caster || caster->kind != EntityKind::Player) {
    return "the caster is no player";
  }
  if (caster->isDead) {
    return "the caster is dead";
  }
  const bool lacksPower = caster->spellpower < 1 && !hasFlag(spell, "nonmagic");
  return lacksPower ? "the caster has no spellpower, and the spell is not NONMAGIC" : "";
}

}  // namespace

Engine::Engine(std::unique_ptr<Scheduler> scheduler) : scheduler_(std::move(scheduler)) {}
Engine::Engine(Engine&& other) noexcept = default;
Engine& Engine::operator=(Engine&& other) noexcept = default;
Engine::~Engine() = default;

Result<Engine> Engine::create(Pack pack, World& world, const MachineOptions& options) {
  if (!pack.event("Spells")) {
    return Error{"the pack was built from no spell file", ErrorCode::Mismatch};
  }
  auto scheduler = std::make_unique<Scheduler>(world);
  // The pack may hold other languages, whose names this host does not bind.
  Result<Machine> machine =
      Machine::create(std::move(pack), makeHost(*scheduler), {options.limits, options.seed, true});
  if (!machine) {
    return Error{machine.error(), machine.code()};
  }
  const Pack& opened = scheduler->machine.emplace(std::move(*machine)).pack();
  if (const std::optional<Error> error = loadBook(*scheduler, opened)) {
    return *error;
  }
  return Engine(std::move(scheduler));
}

Cast Engine::cast(Entity speaker, std::string_view line) {
  Scheduler& scheduler = *scheduler_;
  const Restorer restorer(scheduler.isCasting, true);
  const std::string_view words = line.substr(0, line.find(' '));
  const std::string_view rest = line.substr(words.size());
  const auto found = scheduler.book.spellsByWords.find(words);
  if (found == scheduler.book.spellsByWords.end()) {
    return {CastResult::NotASpell, "", std::string(line)};
  }
  const Book::LoadedSpell& spell = scheduler.book.spells[static_cast<std::size_t>(found->second)];
  Cast cast{CastResult::Unable, spell.name};
  if (!hasFlag(spell.entry, "silent")) {
    cast.heard = concat(obscure(scheduler, words), rest);
  }
  const std::optional<EntityState> caster = scheduler.world.inspect(speaker);
  const std::string_view obstacle = findObstacle(scheduler, spell.entry, caster);
  if (!caster || !obstacle.empty()) {
    cast.reasons.push_back({.message = std::string(obstacle)});
    return cast;
  }
  const auto instance = std::make_shared<Instance>(
      Instance{Invocation{}, found->second, speaker, hasFlag(spell.entry, "local")});
  instance->variables = {
      {"caster", speaker}, {"spellpower", caster->spellpower}, {"self_spell", found->second}};
  if (const std::string name(spell.entry["argument"].text().value_or("")); !name.empty()) {
    const std::string_view written =
        rest.substr(std::min(rest.find_first_not_of(' '), rest.size()));
    instance->variables.emplace(name, argumentFor(scheduler, spell.entry, speaker, written));
  }
  cast.result = scheduler.start(instance) ? CastResult::Cast : CastResult::Refused;
  cast.reasons = std::move(instance->refusals);
  return cast;
}

bool Engine::attack(Entity attacker, Entity target) {
  return !scheduler_->running && scheduler_->attack(attacker, target);
}

void Engine::advance(std::int64_t time) {
  if (time < 0 || (time > 0 && scheduler_->isRunning())) {
    const char* reason = time < 0 ? "the clock cannot go back" : "a spell or a timer is running";
    return scheduler_->world.report(
        {.message = concat("advance(", std::to_string(time), ") did nothing, since ", reason),
         .code = ErrorCode::InvalidArgument});
  }
  scheduler_->runUntil(now() + std::min(time, kLatestTime - now()));
}

void Engine::endStatus(Entity entity, std::int32_t status) {
  scheduler_->endStatus(entity, status);
  advance(0);
}

void Engine::closeDialogue(Entity player) {
  scheduler_->closeDialogue(player);
  advance(0);
}

void Engine::lose(Entity entity) {
  scheduler_->lose(entity);
  advance(0);
}

std::int64_t Engine::now() const { return scheduler_->now; }
std::optional<std::int64_t> Engine::nextWake() const { return scheduler_->nextWake(); }
std::int32_t Engine::chargesLeft(Entity player) const { return scheduler_->chargesLeft(player); }
std::size_t Engine::runningSpells() const { return scheduler_->instances.size(); }

std::int64_t Engine::cooldown(Entity caster) const {
  const auto found = scheduler_->readyAt.find(caster);
  return found == scheduler_->readyAt.end() ? 0 : std::max<std::int64_t>(found->second - now(), 0);
}

std::optional<std::string> Engine::spellInvocation(std::string_view name) const {
  const std::string id = detail::toId(name);
  for (const Book::LoadedSpell& spell : scheduler_->book.spells) {
    if (spell.entry.id() == id) {
      return spell.invocation;
    }
  }
  return std::nullopt;
}

std::optional<std::string> Engine::anchorInvocation(std::string_view name) const {
  const auto& known = scheduler_->book.anchorWords;
  const auto found = known.find(detail::toId(name));
  return found == known.end() ? std::nullopt : std::optional(found->second);
}

Result<std::vector<std::byte>> Engine::save() const {
  return scheduler_->isBusy() ? detail::busyHost() : writeSave(*scheduler_);
}

Result<Loaded> Engine::load(std::span<const std::byte> bytes, const LoadOptions& options) {
  if (scheduler_->isBusy()) {
    return detail::busyHost();
  }
  Result<Loaded> loaded = readSave(*scheduler_, bytes, options);
  if (loaded) {
    scheduler_->world.setTime(now());
  }
  return loaded;
}

}  // namespace fxdb::spells
