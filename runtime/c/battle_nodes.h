#pragma once

#include <type_traits>
#include <utility>

#include "runtime/c/battle_members.h"
#include "runtime/c/data.h"

namespace fxdb::c {

/// One of a battle's views, or a part of one, as data. A struct must not be const, since set-ups
/// are written through the same lists of members.
template <typename View>
Node viewNode(View&& view) {
  using T = std::remove_cvref_t<View>;
  if constexpr (std::is_same_v<T, bool> || std::is_same_v<T, std::string>) {
    return {view};
  } else if constexpr (std::is_integral_v<T>) {
    return integerNode(static_cast<std::int64_t>(view));
  } else if constexpr (std::is_enum_v<T>) {
    return textNode(battle::core::spell(view));
  } else if constexpr (std::is_same_v<T, ScriptError>) {
    return errorNode(view);
  } else if constexpr (detail::kIsOptional<T>) {
    return view ? viewNode(*view) : Node();
  } else if constexpr (HasMembers<T>) {
    NodeMap map;
    forEachMember(view, [&](const char* key, auto& member) { map.add(key, viewNode(member)); });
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
      list.push_back(viewNode(element));
    }
    return {std::move(list)};
  }
}

}  // namespace fxdb::c
