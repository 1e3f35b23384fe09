#pragma once

// The keys with which a root changes what earlier roots give. docs/mods.md describes them.

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

#include "pipeline/json/json.h"

namespace fxdb::pipeline {

/// Editors look for this key at the top of a file.
inline constexpr std::string_view kSchemaKey = "$schema";

inline constexpr std::string_view kPatchKey = "$patch";
inline constexpr std::string_view kCopyKey = "$copy";
inline constexpr std::string_view kSetKey = "$set";
inline constexpr std::string_view kRemoveKey = "$remove";
inline constexpr std::string_view kAddKey = "$add";
inline constexpr std::string_view kDropKey = "$drop";
inline constexpr std::string_view kScaleKey = "$scale";
inline constexpr std::array kOperatorKeys = {kSetKey, kRemoveKey, kAddKey, kDropKey, kScaleKey};

inline bool isOperatorKey(std::string_view key) {
  return std::ranges::find(kOperatorKeys, key) != kOperatorKeys.end();
}

/// An object's first operator, or null.
inline const JsonMember* findOperator(const Json& json) {
  for (const JsonMember& member : json.members()) {
    if (isOperatorKey(member.key.text())) {
      return &member;
    }
  }
  return nullptr;
}

/// What one root says of an entry or table.
struct Layer {
  /// All but a Whole are read only once every root has been.
  enum class Form : std::uint8_t { Whole, Set, Removal, Copy, Patch };

  /// The entry's key, or the start of the table.
  Span key;
  std::size_t root = 0;
  Form form = Form::Whole;
};

inline Layer::Form layerFormOf(const Json& json) {
  using enum Layer::Form;
  Layer::Form form = Whole;
  for (const JsonMember& member : json.members()) {
    if (const std::string_view key = member.key.text(); key.starts_with('$')) {
      form = std::max({form, key == kSetKey ? Set : Whole, key == kRemoveKey ? Removal : Whole,
                       key == kCopyKey ? Copy : Whole, key == kPatchKey ? Patch : Whole});
    }
  }
  return form;
}

}  // namespace fxdb::pipeline
