#include <algorithm>
#include <map>
#include <set>
#include <stdexcept>

#include "runtime/format/names.h"
#include "runtime/save/host_saves.h"
#include "runtime/spells/outline.h"
#include "runtime/spells/save.h"
#include "spells_save_generated.h"

namespace fxdb::spells {

namespace saved = fb::spells;

/// Builds the state in a spare scheduler, and hands it over only once all of it has been verified.
class EngineReader {
 public:
  struct Damage : std::runtime_error {
    using std::runtime_error::runtime_error;
  };

  EngineReader(Scheduler& scheduler, const saved::Save& save, std::size_t size)
      : scheduler_(scheduler),
        vm_(detail::MachineAccess::vm(*scheduler.machine)),
        save_(save),
        spare_(scheduler.world),
        bytesLeft_(size) {}

  /// Gives the misfits, or throws Damage.
  std::vector<std::string> read() {
    require(save_.now() >= 0 && save_.now() <= kLatestTime, "its clock is out of range");
    spare_.now = save_.now();
    spare_.book = scheduler_.book;
    readDefinitions();
    readBook();
    for (const saved::Instance* instance : *save_.instances()) {
      readInstance(*instance);
    }
    for (const saved::Status* status : *save_.statuses()) {
      readStatus(*status);
    }
    for (const saved::Cooldown* cooldown : *save_.cooldowns()) {
      require(cooldown->end() >= spare_.now, "a cooldown ends in the past");
      require(spare_.readyAt.emplace(Entity{cooldown->caster()}, cooldown->end()).second,
              "a caster has two cooldowns");
    }
    for (const saved::Dialogue* dialogue : *save_.dialogues()) {
      require(
          spare_.dialogues.emplace(Entity{dialogue->player()}, kept(dialogue->waiting())).second,
          "a player is in two dialogues");
    }
    return std::move(misfits_);
  }

  void handOver() {
    vm_.random = detail::Random(save_.random());
    scheduler_.book = std::move(spare_.book);
    scheduler_.now = spare_.now;
    scheduler_.instances = std::move(spare_.instances);
    scheduler_.readyAt = std::move(spare_.readyAt);
    scheduler_.dialogues = std::move(spare_.dialogues);
    scheduler_.timers_ = std::move(spare_.timers_);
    scheduler_.statuses_ = std::move(spare_.statuses_);
    scheduler_.overrides_ = std::move(spare_.overrides_);
    scheduler_.serial_ = spare_.serial_;
    scheduler_.invocations_ = save_.last_invocation();
  }

 private:
  using Phase = Instance::Phase;
  using SavedVariables = flatbuffers::Vector<flatbuffers::Offset<saved::Variable>>;

  struct Definition {
    const saved::Definition* stored = nullptr;
    /// For messages.
    std::string name;
    /// In this pack.
    std::optional<Entry> entry = {};
    bool isUnchanged = false;
    std::optional<Spell> spell = {};
    /// Once it is found to be running.
    std::optional<Outline> outline = {};
  };

  static void require(bool holds, const char* otherwise) {
    if (!holds) {
      throw Damage(otherwise);
    }
  }

  /// A FlatBuffer may refer to one part many times, which must not multiply the memory of a load.
  void spend(std::size_t bytes) {
    require(bytes <= bytesLeft_, "it refers to its parts over and over");
    bytesLeft_ -= bytes;
  }

  std::string readText(const flatbuffers::String* text) {
    require(text != nullptr, "a string is missing");
    spend(text->size());
    return text->str();
  }

  void note(std::string_view place, std::string_view reason) {
    misfits_.push_back(detail::concat(place, ": ", reason));
  }

  void readDefinitions() {
    constexpr std::array<std::string_view, 3> kKinds = {"spell", "procedure", "anchor"};
    const std::vector<Book::LoadedSpell>& spells = spare_.book.spells;
    std::set<std::pair<std::size_t, std::string>> seen;
    for (const saved::Definition* stored : *save_.definitions()) {
      const auto kind = static_cast<std::size_t>(stored->kind());
      const std::string id = readText(stored->id());
      require(kind < kKinds.size() && seen.emplace(kind, id).second,
              "a definition is of no kind, or comes twice");
      Definition each{stored, detail::concat("the ", kKinds[kind], " ", detail::quoteName(id)),
                      vm_.owningPack.find(kKinds[kind], id)};
      each.isUnchanged = each.entry && each.entry->contentHash() == stored->hash()->string_view();
      const auto spell = std::ranges::find(spells, each.entry, &Book::LoadedSpell::entry);
      if (spell != spells.end()) {
        each.spell = static_cast<Spell>(spell - spells.begin());
      }
      definitions_.push_back(std::move(each));
    }
  }

  Definition& definitionAt(std::int64_t index, saved::Kind kind) {
    require(index >= 0 && std::cmp_less(index, definitions_.size()) &&
                definitions_[static_cast<std::size_t>(index)].stored->kind() == kind,
            "it refers to a definition that it lacks");
    return definitions_[static_cast<std::size_t>(index)];
  }

  template <typename T>
  static T readNumber(const saved::Value& value) {
    require(std::in_range<T>(value.number()), "a value is out of range");
    return static_cast<T>(value.number());
  }

  Location readLocation(const saved::Location* location) {
    require(location != nullptr, "a location is missing");
    return {readText(location->map()), location->x(), location->y()};
  }

  Area readArea(const saved::Value& value) {
    require(value.area() != nullptr, "an area is missing");
    Area area;
    for (const saved::Rectangle* part : *value.area()) {
      area.push_back({readLocation(part->corner()), part->width(), part->height()});
    }
    return area;
  }

  Value readSpell(const saved::Value& value, std::string_view place) {
    const Definition& definition = definitionAt(value.number(), saved::Kind::Spell);
    if (!definition.spell) {
      note(place, detail::concat(definition.name, " is no longer in the pack, so this is `fail`"));
      return Fail{};
    }
    return *definition.spell;
  }

  Value readValue(const saved::Value* value, std::string_view place) {
    require(value != nullptr, "a value is missing");
    switch (value->type()) {
      case saved::Type::Undefined:
        return {};
      case saved::Type::Fail:
        return Fail{};
      case saved::Type::Integer:
        return readNumber<std::int32_t>(*value);
      case saved::Type::String:
        return readText(value->text());
      case saved::Type::Direction:
        require(readNumber<std::uint8_t>(*value) < detail::kSpellDirections.size(),
                "a direction is out of range");
        return static_cast<Direction>(value->number());
      case saved::Type::Location:
        return readLocation(value->location());
      case saved::Type::Area:
        return readArea(*value);
      case saved::Type::Entity:
        return Entity{readNumber<std::uint32_t>(*value)};
      case saved::Type::Spell:
        return readSpell(*value, place);
      case saved::Type::Invocation:
        return Invocation{readNumber<std::uint32_t>(*value)};
    }
    throw Damage("a value is of no type");
  }

  Variables readVariables(const SavedVariables& stored, std::string_view owner) {
    Variables variables;
    for (const saved::Variable* variable : stored) {
      std::string name = readText(variable->name());
      Value value =
          readValue(variable->value(), detail::concat(detail::quoteName(name), " of ", owner));
      require(variables.emplace(std::move(name), std::move(value)).second,
              "a variable comes twice");
    }
    return variables;
  }

  /// What a book evaluates may depend on chance and on the world, so the saved results stand while
  /// their source is the same. Once the author has changed it, the new ones do.
  void readBook() {
    Book& book = spare_.book;
    Variables globals = readVariables(*save_.globals(), "the globals");
    const bool hasSameGlobals =
        hashOfGlobals(vm_.owningPack) == save_.globals_hash()->string_view();
    if (hasSameGlobals) {
      book.globals = globals;
    }
    for (const auto& [name, value] : globals) {
      const auto now = book.globals.find(name);
      if (now == book.globals.end() || now->second != value) {
        note("the global " + detail::quoteName(name),
             now == book.globals.end() ? "it is no longer in the pack" : kEvaluatedAnew);
      }
    }
    readSpellWords(hasSameGlobals);
    readAnchors(hasSameGlobals);
  }

  /// Gives the invocations by id: those of `current`, or the saved ones where they stand.
  using Words = std::map<std::string, std::string, std::less<>>;
  Words readWords(saved::Kind kind, const Words& current, bool hasSameGlobals) {
    Words words = current;
    std::vector<std::pair<const Definition*, std::string>> stored;
    for (const Definition& each : definitions_) {
      if (each.stored->kind() == kind && each.entry && current.contains(each.entry->id())) {
        stored.emplace_back(&each, readText(each.stored->words()));
        if (each.isUnchanged && hasSameGlobals) {
          words[std::string(each.entry->id())] = stored.back().second;
        }
      }
    }
    std::set<std::string> taken;
    const bool areDistinct = std::ranges::all_of(
        words, [&](const auto& each) { return taken.insert(each.second).second; });
    if (!areDistinct) {
      words = current;
    }
    for (const auto& [definition, before] : stored) {
      if (words.find(definition->entry->id())->second != before) {
        note("the invocation of " + definition->name, kEvaluatedAnew);
      }
    }
    return words;
  }

  void readSpellWords(bool hasSameGlobals) {
    Book& book = spare_.book;
    Words current;
    for (const Book::LoadedSpell& spell : book.spells) {
      current.emplace(spell.entry.id(), spell.invocation);
    }
    const Words words = readWords(saved::Kind::Spell, current, hasSameGlobals);
    book.spellsByWords.clear();
    for (std::size_t index = 0; index < book.spells.size(); ++index) {
      Book::LoadedSpell& spell = book.spells[index];
      spell.invocation = words.find(spell.entry.id())->second;
      book.spellsByWords[spell.invocation] = static_cast<Spell>(index);
    }
  }

  void readAnchors(bool hasSameGlobals) {
    Book& book = spare_.book;
    Variables areas;
    for (const auto& [id, words] : book.anchorWords) {
      areas[id] = book.anchors[words];
    }
    for (const Definition& each : definitions_) {
      if (each.stored->kind() != saved::Kind::Anchor || !each.entry) {
        continue;
      }
      Value stored = readValue(each.stored->area(), each.name);
      Value& area = areas[std::string(each.entry->id())];
      if (each.isUnchanged && hasSameGlobals) {
        area = std::move(stored);
      } else if (area != stored) {
        note("the area of " + each.name, kEvaluatedAnew);
      }
    }
    book.anchorWords = readWords(saved::Kind::Anchor, book.anchorWords, hasSameGlobals);
    book.anchors.clear();
    for (const auto& [id, words] : book.anchorWords) {
      book.anchors[words] = areas[id];
    }
  }

  static Outline& outlineOf(Definition& definition) {
    return definition.outline ? *definition.outline : definition.outline.emplace(*definition.entry);
  }

  static std::string_view lettersOf(const Definition& definition) {
    require(definition.stored->outline() != nullptr, "a running definition has no outline");
    return definition.stored->outline()->string_view();
  }

  /// Why a place in the saved definition is none in the pack's. Empty if it is one.
  static std::string findChange(Definition& definition) {
    if (!definition.entry) {
      return definition.name + " is no longer in the pack";
    }
    if (!definition.isUnchanged) {
      return definition.name + " has changed";
    }
    return outlineOf(definition).letters() == lettersOf(definition)
               ? ""
               : "the pack has other code for " + definition.name;
  }

  Progress readProgress(const saved::Frame& frame) {
    Progress progress{frame.pause()};
    for (const saved::Loop* loop : *frame.loops()) {
      progress.loops.push_back({loop->members() == nullptr, loop->counter(), loop->last()});
      if (loop->members() != nullptr) {
        spend(loop->members()->size() * sizeof(std::uint32_t));
        progress.loops.back().members.assign(loop->members()->begin(), loop->members()->end());
      }
    }
    return progress;
  }

  /// Gives the reason if the instance cannot go on from there.
  std::string readFrame(const saved::Frame& stored, bool isCall, Instance& instance,
                        std::string_view place) {
    Definition& definition = definitionAt(
        stored.definition(), instance.frames.empty() ? saved::Kind::Spell : saved::Kind::Procedure);
    if (std::string change = findChange(definition); !change.empty()) {
      return change;
    }
    const Progress progress = readProgress(stored);
    require(outlineOf(definition).admits(progress, isCall),
            "a spell has stopped where its code cannot stop");
    std::optional<detail::Coroutine> coroutine = outlineOf(definition).resume(vm_, progress);
    if (!coroutine) {
      return detail::concat(definition.name,
                            " has a FOREACH past the memory limit, or code of a later release");
    }
    for (const saved::Variable* hidden : *stored.hidden()) {
      instance.shadowed.emplace_back(readText(hidden->name()), std::nullopt);
      if (hidden->value() != nullptr) {
        instance.shadowed.back().second = readValue(hidden->value(), place);
      }
    }
    instance.frames.push_back(
        {*definition.entry, 0, stored.hidden()->size(), std::move(*coroutine)});
    return "";
  }

  /// Gives the reason if the instance cannot go on with this pack.
  std::string readCode(const saved::Instance& stored, Definition& spell, Instance& instance,
                       std::string_view place) {
    const auto& frames = *stored.frames();
    require(frames.size() <= detail::kMaxSpellCalls + 1, "procedures are nested too deeply");
    require(frames.size() == 0 || (frames[0]->definition() == stored.definition() &&
                                   stored.phase() != saved::Phase::Lingering),
            "a spell runs code that is not its own");
    // Between its sections a spell depends only on which EFFECT it is in.
    const bool hasOneEffect = spell.entry && outlineOf(spell).effects().size() == 1 &&
                              std::ranges::count(lettersOf(spell), 'E') == 1;
    if (std::string change = findChange(spell); !change.empty() && !hasOneEffect) {
      return change;
    }
    const auto effects = outlineOf(spell).effects();
    require(spell.spell && stored.effect() < effects.size(),
            "a spell is in an EFFECT that it lacks");
    instance.spell = *spell.spell;
    instance.isLocal = (*spell.entry)["local"].boolean().value_or(false);
    instance.triggerPlace = effects[stored.effect()].trigger;
    instance.endPlace = effects[stored.effect()].end;
    std::string obstacle;
    for (std::uint32_t index = 0; index < frames.size() && obstacle.empty(); ++index) {
      obstacle = readFrame(*frames[index], index + 1 < frames.size(), instance, place);
    }
    return obstacle;
  }

  void readInstance(const saved::Instance& stored) {
    constexpr std::array kPhases = {Phase::Effect, Phase::Lingering, Phase::Ending,
                                    Phase::Override};
    const auto phase = static_cast<std::size_t>(stored.phase());
    require(phase < kPhases.size(), "a spell is in no phase");
    require(stored.invocation() != 0 && invocations_.insert(stored.invocation()).second,
            "a spell has no number of its own");
    Definition& spell = definitionAt(stored.definition(), saved::Kind::Spell);
    const std::string place =
        detail::concat(spell.name, " of the entity ", std::to_string(stored.owner()));
    const auto instance = std::make_shared<Instance>(Instance{.id = Invocation{stored.invocation()},
                                                              .owner = Entity{stored.owner()},
                                                              .phase = kPhases[phase]});
    if (const std::string obstacle = readCode(stored, spell, *instance, place); !obstacle.empty()) {
      return note(place, "it was stopped, since " + obstacle);
    }
    instance->location = readLocation(stored.location());
    instance->variables = readVariables(*stored.variables(), place);
    if (instance->phase == Phase::Override) {
      require(stored.charges() > 0, "an override has no charges");
      require(spare_.overrides_.emplace(instance->owner, instance->id).second,
              "a player has two overrides");
      instance->charges = stored.charges();
    }
    if (stored.wake() != nullptr) {
      instance->timer = readTimer(*stored.wake(), instance->id);
    }
    spare_.instances.emplace(instance->id, instance);
  }

  TimerKey readTimer(const saved::Timer& timer, decltype(Scheduler::timers_)::mapped_type due) {
    const TimerKey key{timer.time(), timer.order()};
    require(timer.time() >= spare_.now && timer.time() - spare_.now <= INT32_MAX &&
                timer.order() <= UINT32_MAX,
            "a timer is out of range");
    require(spare_.timers_.emplace(key, due).second, "two timers have one place in the order");
    spare_.serial_ = std::max(spare_.serial_, timer.order());
    return key;
  }

  /// None for a spell that did not fit.
  Invocation kept(std::uint32_t number) const {
    require(number == 0 || invocations_.contains(number), "it refers to a spell that it lacks");
    return spare_.instances.contains(Invocation{number}) ? Invocation{number} : Invocation{};
  }

  void readStatus(const saved::Status& stored) {
    const Scheduler::StatusKey key{Entity{stored.entity()}, stored.status()};
    const Scheduler::Status status{readTimer(*stored.end(), key), kept(stored.holder())};
    require(spare_.statuses_.emplace(key, status).second, "an entity has one status twice");
    if (Instance* holder = spare_.find(status.holder)) {
      ++holder->statuses;
    }
  }

  static constexpr std::string_view kEvaluatedAnew =
      "the book has changed, and the pack's value replaces the saved one";

  Scheduler& scheduler_;
  detail::Vm& vm_;
  const saved::Save& save_;
  Scheduler spare_;
  std::size_t bytesLeft_;
  std::vector<Definition> definitions_;
  /// Of the spells that did not fit too.
  std::set<std::uint32_t> invocations_;
  std::vector<std::string> misfits_;
};

Result<Loaded> readSave(Scheduler& scheduler, std::span<const std::byte> bytes,
                        const LoadOptions& options) {
  const Result<detail::SaveFile> file = detail::SaveFile::open(bytes, kSpellsSort);
  if (!file) {
    return Error{file.error(), file.code()};
  }
  const auto* save = file->body<saved::Save>();
  if (save == nullptr) {
    return detail::damagedSave("its structure is invalid");
  }
  try {
    EngineReader reader(scheduler, *save, file->size());
    Result<Loaded> loaded = detail::judgeLoad(*file, reader.read(), options);
    if (loaded) {
      reader.handOver();
    }
    return loaded;
  } catch (const EngineReader::Damage& damage) {
    return detail::damagedSave(damage.what());
  }
}

}  // namespace fxdb::spells
