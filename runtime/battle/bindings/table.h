#pragma once

// A binding is a lambda without captures, which returns anything that toValue takes.

#include <string_view>
#include <type_traits>

#include "fxdb/host.h"
#include "runtime/battle/bindings/host_call.h"

namespace fxdb::battle::core {

class BindingTable {
 public:
  BindingTable(Host& host, EngineState& engine) : host_(host), engine_(engine) {}

  /// It takes the HostCall.
  template <typename F>
  void function(std::string_view name, F /*binding*/) {
    addFunction(name, [](void* engine, Call& call) {
      HostCall hostCall(*static_cast<EngineState*>(engine), call);
      if constexpr (std::is_void_v<std::invoke_result_t<F, HostCall&>>) {
        F()(hostCall);
        return Value{};
      } else {
        return toValue(hostCall.game, F()(hostCall));
      }
    });
  }

  void addFunction(std::string_view name, detail::Thunk thunk);
  void addMember(std::string_view type, std::string_view name, bool writes, detail::Thunk thunk);

 private:
  detail::Callable callable(detail::Thunk thunk) const;

  Host& host_;
  EngineState& engine_;
};

Game& gameOf(void* engine);

/// The members of one type. `Find` gives their owner from the Game and the script's value.
template <auto Find>
class Members {
 public:
  Members(BindingTable& table, std::string_view type) : table_(table), type_(type) {}

  /// It takes the owner, or the Game and the owner.
  template <typename F>
  void read(std::string_view name, F /*binding*/) {
    table_.addMember(type_, name, false, [](void* engine, Call& call) {
      Game& game = gameOf(engine);
      decltype(auto) owner = Find(game, call[0]);
      if constexpr (std::is_invocable_v<F, decltype(owner)>) {
        return toValue(game, F()(owner));
      } else {
        return toValue(game, F()(game, owner));
      }
    });
  }

  /// It takes the owner, and gives a reference to what is to be assigned.
  template <typename F>
  void write(std::string_view name, F /*binding*/) {
    table_.addMember(type_, name, true, [](void* engine, Call& call) {
      Game& game = gameOf(engine);
      auto& member = F()(Find(game, call[0]));
      assign(game, call[1], member);
      return Value{};
    });
  }

  template <typename F>
  void readWrite(std::string_view name, F binding) {
    read(name, binding);
    write(name, binding);
  }

 private:
  template <typename T>
  static void assign(Game& game, Value value, T& member) {
    if constexpr (std::is_same_v<T, Id>) {
      member = fromValue<std::optional<Id>>(game, value).value_or(Id::None);
    } else if constexpr (std::is_same_v<T, EffectRef>) {
      member = fromValue<std::optional<EffectRef>>(game, value).value_or(EffectRef{});
    } else if constexpr (std::is_same_v<T, MonId>) {
      member = idOf(fromValue<std::optional<Mon*>>(game, value).value_or(nullptr));
    } else {
      member = fromValue<T>(game, value);
    }
  }

  BindingTable& table_;
  std::string_view type_;
};

void bindEverything(BindingTable& table);

void bindLogFunctions(BindingTable& table);
void bindDataFunctions(BindingTable& table);
void bindEventFunctions(BindingTable& table);
void bindPositionFunctions(BindingTable& table);
void bindHealthFunctions(BindingTable& table);
void bindConditionFunctions(BindingTable& table);
void bindMonFunctions(BindingTable& table);
void bindMoveFunctions(BindingTable& table);
void bindTurnFunctions(BindingTable& table);
void bindMonMembers(BindingTable& table);
void bindEffectMembers(BindingTable& table);
void bindBattleMembers(BindingTable& table);

}  // namespace fxdb::battle::core
