#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "runtime/battle/script/values.h"
#include "runtime/vm/dispatch.h"

namespace fxdb::battle::core {

/// How the pack declares one of the engine's events.
struct EventInfo {
  /// What fills one of its variables.
  enum class Variable : std::uint8_t { Nothing, Subject, Source, Cause, Side, Player };
  /// The queries that decide who listens are events too. Each leaves out the listeners that it
  /// would need a later query to find.
  enum class Level : std::uint8_t { Ability, Item, Types, Footing, FieldWeather, MonWeather, All };

  std::uint32_t index = detail::kNone;
  InlineVector<Variable, detail::kMaxEventArguments> variables;
  Level level = Level::All;
  fb::Combine combine = fb::Combine::Relay;
  /// When a script fires it, or it goes to one effect. No first value ends it then.
  fb::Combine scriptedCombine = fb::Combine::Relay;
  bool originIsSubject = false;
  bool includesCause = false;
  bool startedOnly = false;
  bool usesEffectOrder = false;
  bool startsEffect = false;
  bool endsEffect = false;
  /// Its listeners run even if their holder has left or their state is gone.
  bool unchecked = false;
};

/// An effect that may hear an event.
struct Candidate {
  Candidate(EffectRef listening, Place at, Mon* heldBy, Event heard, Relation as, bool isMuted,
            const fb::Callback* found)
      : effect(listening),
        place(at),
        holder(heldBy),
        event(heard),
        relation(as),
        muted(isMuted),
        callback(found) {}

  EffectRef effect;
  Place place;
  Mon* holder;
  Event event;
  Relation relation;
  /// Suppressed: its duration counts down, but it does not run.
  bool muted;
  /// Null if it is there only for its duration or its phase.
  const fb::Callback* callback;
  detail::Rank rank = {};
};

/// The callback that is running.
struct Running {
  const Scene& scene;
  EffectRef effect;
  Place place;
  Event event;
};

/// What an Engine's battles share: the content, and the machine that runs its scripts.
class EngineState final : public detail::ValueRules {
 public:
  explicit EngineState(const Pack& opened) : pack(opened), dex(opened) {}

  Value locateState(Value state) override;
  std::optional<bool> areEqual(Value handle, Value other) override;
  bool convertTo(Value handle, Value& value) override;

  Pack pack;
  Dex dex;
  std::optional<Machine> machine;
  detail::Vm* vm = nullptr;
  std::array<EventInfo, kEventNames.size()> events;
  EventSet eventsWithCause;
  std::array<detail::TypeId, kApiTypeNames.size()> types = {};
  std::array<std::uint64_t, kTagNames.size()> tagBits = {};
  std::array<Prefix, kRelationNames.size()> prefixes = {};

  /// The battle being played, while a call into it lasts.
  Game* game = nullptr;
  const Running* running = nullptr;
  /// For all the scripts of one call to a Battle. Once it is below 0, none runs.
  std::int64_t stepsLeftInCall = 0;
  /// Each event under way owns a part at the end.
  std::vector<Candidate> candidates;

  /// While there is a SideEffectWatch, callbacks that may change something are counted.
  int watches = 0;
  std::uint64_t impureCallbacks = 0;
  /// By script, as far as it has been asked.
  std::vector<std::optional<bool>> purity;

  /// The settings of the battle last copied from another Engine, and the same in this one's terms.
  std::shared_ptr<const Settings> foreignSettings;
  std::shared_ptr<const Settings> adoptedSettings;
  /// Memory for the next such copy.
  std::unique_ptr<Game> spareGame;

  /// Hears of each callback that gets a `trace` line.
  std::function<void(const Candidate&)> onTrace;
};

/// Makes a battle the one that its EngineState plays. Script values last until it ends.
class Playing {
 public:
  explicit Playing(Game& game);
  Playing(const Playing&) = delete;
  Playing& operator=(const Playing&) = delete;
  ~Playing();

 private:
  EngineState& engine_;
};

}  // namespace fxdb::battle::core
