#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <optional>
#include <span>
#include <string_view>

#include "pipeline/json/json.h"

namespace fxdb::simulation::paste {

using pipeline::Json;
using pipeline::JsonMember;

/// Makes values that live as long as a document, and that messages place at the given offsets.
class JsonMaker {
 public:
  /// Gives nothing to leave a value as it is.
  using Replacer = std::function<std::optional<Json>(const Json&)>;

  explicit JsonMaker(pipeline::JsonDocument& document) : document_(document) {}

  Json string(std::string_view text, std::uint32_t offset) const;
  Json number(unsigned value, std::uint32_t offset) const;
  Json array(std::span<const Json> items, std::uint32_t offset) const;
  Json object(std::span<const JsonMember> members, std::uint32_t offset) const;
  JsonMember member(std::string_view key, const Json& value) const {
    return {string(key, value.offset()), value};
  }
  const Json* keep(const Json& value) const { return document_.keep(std::span(&value, 1)); }

  /// A copy with the values at a path of keys replaced. `*` stands for every item or member.
  Json replace(const Json& root, std::initializer_list<std::string_view> path,
               const Replacer& replacer) const {
    return replaceBelow(root, {path.begin(), path.size()}, replacer).value_or(root);
  }

 private:
  std::optional<Json> replaceBelow(const Json& value, std::span<const std::string_view> path,
                                   const Replacer& replacer) const;

  pipeline::JsonDocument& document_;
};

}  // namespace fxdb::simulation::paste
