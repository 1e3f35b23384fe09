#include <algorithm>
#include <map>

#include "runtime/format/names.h"
#include "runtime/save/save_writer.h"
#include "runtime/spells/conversions.h"
#include "runtime/spells/outline.h"
#include "runtime/spells/save.h"
#include "spells_save_generated.h"

namespace fxdb::spells {

namespace saved = fb::spells;

/// Parts are built in named steps, so that the bytes do not depend on the order in which a compiler
/// evaluates arguments.
class EngineWriter {
 public:
  explicit EngineWriter(const Scheduler& scheduler)
      : scheduler_(scheduler), vm_(detail::MachineAccess::vm(*scheduler.machine)) {}

  Result<std::vector<std::byte>> write() {
    const Pack& pack = scheduler_.machine->pack();
    // So a Spell is the index of its definition.
    for (const Book::LoadedSpell& spell : scheduler_.book.spells) {
      definitions_.push_back({spell.entry, saved::Kind::Spell, spell.invocation});
    }
    for (const Entry anchor : pack.entries("anchor")) {
      definitions_.push_back(
          {anchor, saved::Kind::Anchor, scheduler_.book.anchorWords.at(std::string(anchor.id()))});
    }
    for (const auto& [key, due] : scheduler_.timers_) {
      orders_.emplace(key, orders_.size());
    }
    const auto instances = writeAll(scheduler_.instances, &EngineWriter::writeInstance);
    const auto definitions = writeAll(definitions_, &EngineWriter::writeDefinition);
    const auto hash = builder_.CreateString(hashOfGlobals(pack));
    const auto globals = writeVariables(scheduler_.book.globals);
    const auto statuses = writeAll(scheduler_.statuses_, &EngineWriter::writeStatus);
    const auto cooldowns = writeCooldowns();
    const auto dialogues = writeAll(scheduler_.dialogues, &EngineWriter::writeDialogue);
    if (problem_) {
      return *problem_;
    }
    builder_.Finish(saved::CreateSave(builder_, vm_.random.state(), scheduler_.now,
                                      scheduler_.invocations_, definitions, hash, globals,
                                      instances, statuses, cooldowns, dialogues));
    return detail::SaveWriter(vm_).seal(kSpellsSort, builder_);
  }

 private:
  template <typename T>
  using Offset = flatbuffers::Offset<T>;
  template <typename T>
  using List = Offset<flatbuffers::Vector<Offset<T>>>;

  struct Definition {
    Entry entry;
    saved::Kind kind;
    std::string words = {};
    /// Once it is found to be running.
    std::optional<Outline> outline = {};
  };

  template <typename Items, typename Table, typename Item>
  List<Table> writeAll(const Items& items, Offset<Table> (EngineWriter::*writeOne)(const Item&)) {
    std::vector<Offset<Table>> written;
    written.reserve(items.size());
    for (const auto& item : items) {
      written.push_back((this->*writeOne)(item));
    }
    return builder_.CreateVector(written);
  }

  Offset<saved::Location> writeLocation(const Location& location) {
    return saved::CreateLocation(builder_, builder_.CreateString(location.map), location.x,
                                 location.y);
  }

  Offset<saved::Rectangle> writeRectangle(const Rectangle& part) {
    return saved::CreateRectangle(builder_, writeLocation(part.corner), part.width, part.height);
  }

  /// For a spell or a direction, of which a World can give any number.
  Offset<saved::Value> writeOneOf(saved::Type type, std::size_t number, std::size_t count) {
    if (number >= count) {
      problem_ = {"the world gave a spell or a direction that does not exist",
                  ErrorCode::OutOfRange};
    }
    return saved::CreateValue(builder_, type, static_cast<std::int64_t>(number));
  }

  Offset<saved::Value> writeValue(const Value& value) {
    using saved::CreateValue;
    using saved::Type;
    if (const auto* number = std::get_if<std::int32_t>(&value)) {
      return CreateValue(builder_, Type::Integer, *number);
    }
    if (const auto* text = std::get_if<std::string>(&value)) {
      return CreateValue(builder_, Type::String, 0, builder_.CreateString(*text));
    }
    if (const auto* direction = std::get_if<Direction>(&value)) {
      return writeOneOf(Type::Direction, static_cast<std::size_t>(*direction),
                        detail::kSpellDirections.size());
    }
    if (const auto* location = std::get_if<Location>(&value)) {
      return CreateValue(builder_, Type::Location, 0, 0, writeLocation(*location));
    }
    if (const auto* area = std::get_if<Area>(&value)) {
      return CreateValue(builder_, Type::Area, 0, 0, 0,
                         writeAll(*area, &EngineWriter::writeRectangle));
    }
    if (const auto* entity = std::get_if<Entity>(&value)) {
      return CreateValue(builder_, Type::Entity, static_cast<std::int64_t>(*entity));
    }
    if (const auto* spell = std::get_if<Spell>(&value)) {
      return writeOneOf(Type::Spell, static_cast<std::size_t>(*spell),
                        scheduler_.book.spells.size());
    }
    if (const auto* invocation = std::get_if<Invocation>(&value)) {
      return CreateValue(builder_, Type::Invocation, static_cast<std::int64_t>(*invocation));
    }
    return CreateValue(builder_, is<Fail>(value) ? Type::Fail : Type::Undefined);
  }

  Offset<saved::Variable> writeVariable(const Variables::value_type& variable) {
    const auto name = builder_.CreateString(variable.first);
    return saved::CreateVariable(builder_, name, writeValue(variable.second));
  }

  List<saved::Variable> writeVariables(const Variables& variables) {
    return writeAll(variables, &EngineWriter::writeVariable);
  }

  Offset<saved::Variable> writeHidden(const Instance::Shadowed& hidden) {
    const auto name = builder_.CreateString(hidden.first);
    return saved::CreateVariable(
        builder_, name, hidden.second ? writeValue(*hidden.second) : Offset<saved::Value>());
  }

  Offset<saved::Definition> writeDefinition(const Definition& definition) {
    const auto id = builder_.CreateString(definition.entry.id());
    const auto hash = builder_.CreateString(definition.entry.contentHash());
    Offset<flatbuffers::String> words;
    Offset<saved::Value> area;
    Offset<flatbuffers::String> outline;
    if (definition.kind != saved::Kind::Procedure) {
      words = builder_.CreateString(definition.words);
    }
    if (definition.kind == saved::Kind::Anchor) {
      area = writeValue(scheduler_.book.anchors.at(definition.words));
    }
    if (definition.outline) {
      outline = builder_.CreateString(definition.outline->letters());
    }
    return saved::CreateDefinition(builder_, definition.kind, id, hash, words, area, outline);
  }

  /// Gives the index of its definition, which then has an outline.
  std::uint32_t noteRunning(Entry entry) {
    auto found = std::ranges::find(definitions_, entry, &Definition::entry);
    if (found == definitions_.end()) {
      found = definitions_.insert(found, {entry, saved::Kind::Procedure});
    }
    if (!found->outline) {
      found->outline.emplace(entry);
    }
    return static_cast<std::uint32_t>(found - definitions_.begin());
  }

  void refuseCode(Entry entry) {
    problem_ = {detail::concat("this release cannot save the code that the pack has for ",
                               entry.kind(), ":", entry.id()),
                ErrorCode::NewerVersion};
  }

  Offset<saved::Loop> writeLoop(const Progress::Loop& loop) {
    return loop.isCounting ? saved::CreateLoop(builder_, loop.counter, loop.last)
                           : saved::CreateLoop(builder_, 0, 0, builder_.CreateVector(loop.members));
  }

  Offset<saved::Frame> writeFrame(const Instance::Frame& frame,
                                  std::span<const Instance::Shadowed> hidden) {
    const std::uint32_t definition = noteRunning(frame.entry);
    const std::optional<Progress> progress =
        definitions_[definition].outline->read(vm_, frame.coroutine);
    if (!progress) {
      refuseCode(frame.entry);
    }
    const Progress written = progress.value_or(Progress{});
    const auto loops = writeAll(written.loops, &EngineWriter::writeLoop);
    return saved::CreateFrame(builder_, definition, written.pause, loops,
                              writeAll(hidden, &EngineWriter::writeHidden));
  }

  List<saved::Frame> writeFrames(const Instance& instance) {
    std::vector<Offset<saved::Frame>> frames;
    // Frames take their parameters from the top, as they do when they return.
    std::span<const Instance::Shadowed> left = instance.shadowed;
    for (std::size_t depth = instance.frames.size(); depth > 0; --depth) {
      const auto& frame = instance.frames[depth - 1];
      const auto hidden = left.last(std::min(frame.parameters, left.size()));
      left = left.first(left.size() - hidden.size());
      // One that has not started was cut off by an exception from the world, and never will.
      if (frame.coroutine.isSuspended()) {
        frames.insert(frames.begin(), writeFrame(frame, hidden));
      }
    }
    return builder_.CreateVector(frames);
  }

  std::uint32_t effectOf(const Instance& instance, const Definition& spell) {
    const auto effects = spell.outline->effects();
    const auto found = std::ranges::find_if(effects, [&](const Outline::Sections& each) {
      return each.trigger == instance.triggerPlace && each.end == instance.endPlace;
    });
    if (found == effects.end()) {
      refuseCode(spell.entry);
    }
    return static_cast<std::uint32_t>(found - effects.begin());
  }

  static saved::Phase phaseOf(const Instance& instance) {
    switch (instance.phase) {
      case Instance::Phase::Lingering:
        return saved::Phase::Lingering;
      case Instance::Phase::Ending:
        return saved::Phase::Ending;
      case Instance::Phase::Override:
        return saved::Phase::Override;
      default:
        return saved::Phase::Effect;
    }
  }

  saved::Timer timerOf(TimerKey key) const { return {key.first, orders_.at(key)}; }

  /// 0 if it has gone.
  std::uint32_t numberOf(Invocation id) const {
    return scheduler_.find(id) == nullptr ? 0 : static_cast<std::uint32_t>(id);
  }

  Offset<saved::Instance> writeInstance(const decltype(Scheduler::instances)::value_type& running) {
    const Instance& instance = *running.second;
    const std::uint32_t spell =
        noteRunning(definitions_[static_cast<std::size_t>(instance.spell)].entry);
    const std::uint32_t effect = effectOf(instance, definitions_[spell]);
    const auto location = writeLocation(instance.location);
    const auto variables = writeVariables(instance.variables);
    const auto frames = writeFrames(instance);
    const saved::Timer wake = instance.timer ? timerOf(*instance.timer) : saved::Timer();
    return saved::CreateInstance(builder_, numberOf(instance.id), spell,
                                 static_cast<std::uint32_t>(instance.owner), phaseOf(instance),
                                 effect, location, variables, frames, instance.charges,
                                 instance.timer ? &wake : nullptr);
  }

  Offset<saved::Status> writeStatus(const decltype(Scheduler::statuses_)::value_type& status) {
    const auto [entity, number] = status.first;
    const saved::Timer end = timerOf(status.second.timer);
    return saved::CreateStatus(builder_, static_cast<std::uint32_t>(entity), number, &end,
                               numberOf(status.second.holder));
  }

  List<saved::Cooldown> writeCooldowns() {
    std::vector<Offset<saved::Cooldown>> cooldowns;
    for (const auto& [caster, end] : scheduler_.readyAt) {
      if (end > scheduler_.now) {
        cooldowns.push_back(
            saved::CreateCooldown(builder_, static_cast<std::uint32_t>(caster), end));
      }
    }
    return builder_.CreateVector(cooldowns);
  }

  Offset<saved::Dialogue> writeDialogue(const std::pair<const Entity, Invocation>& dialogue) {
    return saved::CreateDialogue(builder_, static_cast<std::uint32_t>(dialogue.first),
                                 numberOf(dialogue.second));
  }

  const Scheduler& scheduler_;
  const detail::Vm& vm_;
  flatbuffers::FlatBufferBuilder builder_;
  std::vector<Definition> definitions_;
  /// Counted afresh, so that one state always gives the same bytes.
  std::map<TimerKey, std::uint64_t> orders_;
  std::optional<Error> problem_;
};

std::string hashOfGlobals(const Pack& pack) {
  const std::optional<Entry> globals = pack.find("global", "all");
  return globals ? globals->contentHash() : "";
}

Result<std::vector<std::byte>> writeSave(const Scheduler& scheduler) {
  return EngineWriter(scheduler).write();
}

}  // namespace fxdb::spells
