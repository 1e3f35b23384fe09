// A copy for another Engine of the same pack is a plain copy, and then one pass over its
// references: that Engine may not have decoded an entry yet, and numbers what is no entry in its
// own order.

#include "runtime/battle/save/game_fields.h"
#include "runtime/battle/save/save.h"
#include "runtime/battle/script/engine_state.h"
#include "runtime/platform/compiler.h"
#include "runtime/vm/script_failure.h"

namespace fxdb::battle::core {
namespace {

class Adopter {
 public:
  static constexpr bool kChanges = true;

  Adopter(const Dex& from, Dex& to) : from_(from), to_(to) {}

  template <typename T>
  FXDB_ALWAYS_INLINE void operator()(const char* name, T& field, Need /*need*/ = Need::Nothing) {
    if constexpr (std::same_as<T, Id> || std::same_as<T, EffectRef>) {
      field = to_.adopt(from_, field);
    } else if constexpr (OptionalField<T>) {
      if (field) {
        (*this)(name, *field);
      }
    } else if constexpr (ListField<T>) {
      for (auto& element : field) {
        (*this)(name, element);
      }
    } else if constexpr (std::same_as<T, ActiveMoves>) {
      adoptMoves(field);
    } else if constexpr (std::is_class_v<T> && !std::same_as<T, std::string> &&
                         !std::same_as<T, MonSet>) {
      visitFields(*this, field);
    }
  }

  // These are the same for every Engine of a pack. The values of keys have a pass of their own.
  static void keys(const char* /*name*/, std::int64_t /*state*/) {}
  static void callbacks(const char* /*name*/, std::uint32_t /*index*/) {}
  static void moveFlags(const char* /*name*/, Flags /*flags*/) {}
  static void logKey(const char* /*name*/, const char* /*key*/) {}
  static void logText(const char* /*name*/, std::uint32_t /*offset*/) {}

  /// For a value in the form that Heap::freeze gives.
  void adoptValue(Value& value, std::span<Value> blob) {
    const ValueKind kind = value.kind();
    if (kind == ValueKind::State) {
      auto place = std::bit_cast<Place>(detail::payloadOf(value));
      visitFields(*this, place);
      value = detail::makeValue(kind, detail::kStateType, std::bit_cast<std::int64_t>(place));
    } else if (kind == ValueKind::Handle && detail::typeOf(value) == detail::kEffectType) {
      const EffectRef effect = to_.adopt(from_, EffectRef(detail::lowHalf(value)));
      value = detail::makeValue(kind, detail::kEffectType, effect.bits());
    } else if (detail::isOnHeap(value) && kind != ValueKind::String) {
      for (Value& cell : blob.subspan(detail::lowHalf(value) + 1, detail::highHalf(value))) {
        adoptValue(cell, blob);
      }
    }
  }

 private:
  void adoptMoves(ActiveMoves& moves) {
    for (std::size_t slot = 0; slot < moves.slots(); ++slot) {
      if (ActiveMove& move = moves.at(slot); move.self) {
        visitFields(*this, move);
      }
    }
  }

  const Dex& from_;
  Dex& to_;
};

/// Whether they number their strings, entries and effects alike.
bool areSameBytes(const detail::PackData& one, const detail::PackData& other) {
  return &one == &other || std::ranges::equal(one.file.bytes.last(detail::kChecksumSize),
                                              other.file.bytes.last(detail::kChecksumSize));
}

void adoptGame(const Game& source, const std::shared_ptr<EngineState>& engine, Game& copy) {
  Adopter adopter(*source.dex, engine->dex);
  // A search copies one battle over and over.
  if (engine->foreignSettings != source.settings) {
    const auto settings = std::make_shared<Settings>(*source.settings);
    visitFields(adopter, *settings);
    engine->adoptedSettings = settings;
    engine->foreignSettings = source.settings;
  }
  copy = source;
  copy.engine = engine;
  copy.dex = &engine->dex;
  copy.settings = engine->adoptedSettings;
  visitFields(adopter, copy);
  copy.stateKeys.changeEachValue(
      [&](Value& value, std::span<Value> blob) { adopter.adoptValue(value, blob); });
}

std::optional<Error> copyThroughBytes(const Game& source, std::unique_ptr<Game>& copy) {
  if (source.engine->pack.contentHash() != copy->engine->pack.contentHash()) {
    return otherContent(source.engine->pack.contentHash(), copy->engine->pack);
  }
  const Result<std::vector<std::byte>> bytes = saveGame(source);
  if (!bytes) {
    return Error{bytes.error(), bytes.code()};
  }
  Result<std::unique_ptr<Game>> loaded = loadGame(copy->engine, *bytes);
  if (!loaded) {
    return Error{loaded.error(), loaded.code()};
  }
  copy = std::move(*loaded);
  return std::nullopt;
}

}  // namespace

std::optional<Error> copyGame(const Game& source, std::unique_ptr<Game>& copy) {
  const std::shared_ptr<EngineState> engine = copy->engine;
  if (engine == source.engine) {
    if (copy.get() != &source) {
      *copy = source;
    }
    return std::nullopt;
  }
  if (!areSameBytes(detail::PackAccess::data(source.engine->pack),
                    detail::PackAccess::data(engine->pack))) {
    return copyThroughBytes(source, copy);
  }
  // Into a spare one, since an Engine can run out of room for the names that scripts make up.
  std::unique_ptr<Game>& spare = engine->spareGame;
  if (!spare) {
    spare = std::make_unique<Game>();
  }
  std::optional<Error> error;
  try {
    adoptGame(source, engine, *spare);
    spare.swap(copy);
  } catch (const detail::ScriptFailure& failure) {
    error = Error{failure.what(), ErrorCode::MemoryLimit};
  }
  // The Engine must not keep itself alive.
  spare->engine.reset();
  return error;
}

}  // namespace fxdb::battle::core
