#pragma once

#include <optional>

#include "runtime/battle/events/events.h"
#include "runtime/battle/script/engine_state.h"

namespace fxdb::battle::core {

/// An effect where it sits.
struct PlacedEffect {
  EffectRef effect;
  Place place = {};
  Mon* holder = nullptr;
};

/// The candidates of one event: the end of the EngineState's list, for as long as this lives.
class ListenerList {
 public:
  explicit ListenerList(Game& game)
      : game_(game), all_(game.engine->candidates), first_(all_.size()) {}
  ListenerList(const ListenerList&) = delete;
  ListenerList& operator=(const ListenerList&) = delete;
  ~ListenerList() { keep(0); }

  /// Finds everything that hears a global event.
  void gather(Event event, const Scene& scene);
  /// The same for the three residual events, along with every effect that may have a duration.
  void gatherResiduals();
  /// Adds one effect, whether or not it has a callback.
  void add(Event event, EffectRef effect, Place place, Mon* holder);
  void sort();

  std::size_t size() const { return all_.size() - first_; }
  /// A copy, because a nested event may move the list.
  Candidate operator[](std::size_t position) const { return all_[first_ + position]; }

 private:
  void keep(std::size_t count) {
    all_.erase(all_.begin() + static_cast<std::ptrdiff_t>(first_ + count), all_.end());
  }

  Game& game_;
  std::vector<Candidate>& all_;
  std::size_t first_;
};

/// For `$event_origin`.
inline Mon* originOf(const EventInfo& event, const Scene& scene) {
  return event.originIsSubject ? scene.target : scene.source;
}

const fb::Callback* findCallback(const Game& game, EffectRef effect, Event event,
                                 Relation relation);

/// Starts with the event's variables, from the scene.
struct SceneFiring : detail::Firing {
  SceneFiring(Game& game, Event fired, const Scene& scene);
};

bool isSkipped(const Game& game, const Candidate& candidate);
Value runListener(Game& game, detail::Firing& firing, const Candidate& candidate,
                  const Scene& scene);

}  // namespace fxdb::battle::core
