#pragma once

#include <cstdint>
#include <span>

#include "fxdb/call.h"
#include "runtime/battle/script/values.h"

namespace fxdb::battle::core {

struct Running;
struct MoveUse;

/// One call from a script: its arguments, and whom its tags make it act on and for. Whatever is
/// missing or does not fit abandons the call.
class HostCall {
 public:
  HostCall(EngineState& engine, const Call& call);

  Value operator[](std::size_t parameter) const { return call_[parameter]; }
  std::span<const Value> rest() const { return call_.rest(); }
  template <typename T>
  T get(std::size_t parameter) const {
    return fromValue<T>(game, call_[parameter]);
  }
  template <typename T>
  std::optional<T> optional(std::size_t parameter) const {
    return get<std::optional<T>>(parameter);
  }
  /// Null if it was left out.
  Mon* monOrNull(std::size_t parameter) const {
    return optional<Mon*>(parameter).value_or(nullptr);
  }
  ActiveMove& move(std::size_t parameter) const { return *get<ActiveMove*>(parameter); }
  /// An id, or an effect of that kind.
  Id id(std::size_t parameter, EffectKind kind) const;
  /// An id, or any effect but an active move.
  Id conditionId(std::size_t parameter) const;
  /// No effect if the content has none.
  EffectRef find(std::size_t parameter, EffectKind kind) const {
    return game.dex->find(kind, id(parameter, kind));
  }
  EffectRef require(std::size_t parameter, EffectKind kind) const {
    return game.dex->require(kind, id(parameter, kind));
  }
  /// The same, but an active move stands for itself.
  EffectRef anyMove(std::size_t parameter) const;
  Event event(std::size_t parameter) const;

  bool has(Tag tag);
  /// Makes it as if the script had written the tag.
  void preset(Tag tag);
  /// A `...` parameter that takes text is given tags too. Its function must first call this.
  void findTagsInRest();
  /// For an argument among the rest.
  bool isTag(Value argument) const { return tagsInRest_ != 0 && tagOf(argument) != 0; }
  /// Whether it is a tag that has been asked about. One that is there twice is used up only once.
  bool useUpTag(Value argument);
  /// The tags that nothing has asked about, other than those among the rest.
  InlineVector<std::string_view, kTagNames.size()> unusedTags() const;

  /// The event that the running callback answers.
  const Scene& scene() const;
  /// The effect whose callback is running, and where it sits.
  EffectRef self() const;
  Place place() const;
  Mon* origin() const;
  /// The event's move, with its user.
  MoveUse moveUse() const;

  // What the tags choose.
  Mon* target();
  Mon* source(bool forwardsHolder = true);
  EffectRef effect();
  EffectRef sourceEffect();

  // A parameter that may be left out, and then is what the tags choose.
  Mon& mon(std::size_t parameter = 0);
  Mon& sourceMon(std::size_t parameter);
  int side(std::size_t parameter = 0);
  std::optional<int> sideOfTarget();
  EffectRef effect(std::size_t parameter) {
    return call_[parameter].isUndefined() ? effect() : get<EffectRef>(parameter);
  }

  /// The scene of an action on the field, on a side, or on the first parameter's Mon.
  Scene onField() { return {nullptr, source(), effect(), sourceEffect()}; }
  Scene onSide() { return onField().wide(side()); }
  Scene onMon() { return onField().on(mon()); }

  Game& game;

 private:
  const EffectState& state() const;
  std::uint64_t tagOf(Value argument) const;

  EngineState& engine_;
  const Call& call_;
  std::uint64_t tags_;
  std::uint64_t unusedTags_;
  std::uint64_t tagsInRest_ = 0;
};

}  // namespace fxdb::battle::core
