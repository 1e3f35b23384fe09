#pragma once

#include <optional>
#include <string>

#include "pipeline/content/field_reader.h"

namespace fxdb::pipeline {

/// Tells whether two keys of a map, or two members of a list, mean the same: their identities are
/// then equal, however they are spelt. Values are read into content of its own, so that asking
/// leaves no trace in the pack.
class Identities {
 public:
  /// Of an array or object with an error. Two of these need not be the same.
  static constexpr std::string_view kUnreadable = "?";

  Identities(const Api& api, JsonDocument& document);

  /// A null type stands for a delegate. Nothing if the value has an error, which goes to `report`.
  std::optional<std::string> find(const TypeExpression* type, const Json& json,
                                  const FieldPlace& place, Report& report);
  /// Reports nothing. A value with an error is known by its text, so that a patch can remove it.
  std::string of(const TypeExpression* type, const Json& json, const FieldPlace& place);

 private:
  void append(Datum datum, std::string& identity) const;
  void appendEffect(const EffectSource& effect, std::string& identity) const;

  Content content_;
  JsonDocument& document_;
  Report silent_ = Report::silent();
};

}  // namespace fxdb::pipeline
