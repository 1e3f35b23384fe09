#pragma once

#include <span>
#include <string_view>

#include "runtime/spells/conversions.h"

namespace fxdb::spells {

/// One call from a spell's code, with its arguments converted.
struct Application {
  template <typename T>
  const T& at(std::size_t position) const {
    return std::get<T>(arguments[position]);
  }
  std::int32_t integer(std::size_t position) const { return at<std::int32_t>(position); }
  const std::string& text(std::size_t position) const { return at<std::string>(position); }
  const Location& location(std::size_t position) const { return at<Location>(position); }
  Entity entity(std::size_t position) const { return at<Entity>(position); }
  /// Of the first argument.
  EntityState subject() const { return scheduler.world.inspect(entity(0)).value_or(EntityState{}); }
  Instance& self() const { return *scheduler.running; }

  Scheduler& scheduler;
  std::string_view name;
  std::span<Value> arguments;
};

template <typename Result>
struct Builtin {
  std::string_view name;
  /// One letter for each parameter: see `convert`.
  std::string_view types;
  Result (*apply)(const Application&);
};

inline Value truth(bool holds) { return holds ? 1 : 0; }

// A function or operator gives `fail`, and an operation is skipped, if an argument does not fit.
std::span<const Builtin<Value>> operators();
std::span<const Builtin<Value>> functions();
std::span<const Builtin<void>> operations();
/// What guards and statements are made of. Their results steer the VM.
std::span<const Builtin<fxdb::Value>> steps();

/// Binds all four for a scheduler.
Host makeHost(Scheduler& scheduler);

}  // namespace fxdb::spells
