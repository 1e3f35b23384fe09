#pragma once

#include <type_traits>
#include <utility>

#include "runtime/c/battle_members.h"
#include "runtime/c/data.h"

namespace fxdb::c {

/// One of a battle's views, or a part of one, as data.
template <typename T>
Node viewNode(T view) {
  if constexpr (std::is_same_v<T, bool> || std::is_same_v<T, std::string>) {
    return {std::move(view)};
  } else if constexpr (std::is_integral_v<T>) {
    return integerNode(static_cast<std::int64_t>(view));
  } else if constexpr (std::is_enum_v<T>) {
    return textNode(battle::core::spell(view));
  } else if constexpr (std::is_same_v<T, ScriptError>) {
    return errorNode(view);
  } else if constexpr (detail::kIsOptional<T>) {
    return view ? viewNode(*std::move(view)) : Node();
  } else if constexpr (HasMembers<T>) {
    NodeMap map;
    forEachMember(
        view, [&](const char* key, auto& member) { map.add(key, viewNode(std::move(member))); });
    return {std::move(map)};
  } else if constexpr (requires { typename T::mapped_type; }) {
    NodeMap map;
    for (const auto& [key, value] : view) {
      map.add(key, viewNode(value));
    }
    return {std::move(map)};
  } else {
    NodeList list;
    for (auto& element : view) {
      list.push_back(viewNode(std::move(element)));
    }
    return {std::move(list)};
  }
}

}  // namespace fxdb::c
