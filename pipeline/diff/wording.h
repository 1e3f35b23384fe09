#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fxdb/diff.h"
#include "fxdb/pack.h"
#include "pipeline/api/settings.h"

namespace fxdb::pipeline {

/// Where a value lies in an entry or table. Most values are equal on both sides, so its words are
/// worked out only when they are needed.
struct Place {
  struct Step {
    Field container;
    std::size_t position;
  };

  std::string path = {};
  /// Null for the whole entry or table.
  const Place* parent = nullptr;
  /// Each is absent on a side that lacks it.
  std::optional<Step> before = {};
  std::optional<Step> after = {};
  /// For a whole table, its name.
  std::string_view table = {};
};

/// Puts changes into a player's words.
class Wording {
 public:
  /// Ids are shown as the names that their entries have in the first of `packs` to know them.
  Wording(ApiLabels labels, std::vector<Pack> packs)
      : labels_(std::move(labels)), packs_(std::move(packs)) {}

  std::string headingOfKind(std::string_view kind) const;
  std::string headingOfTable(std::string_view table) const;

  /// The name of the entry of a kind or lookup, or else the id.
  std::string_view findName(std::string_view lookup, std::string_view id) const;

  Visibility visibilityOf(const Place& place) const;

  /// These fill in a detail's `label`, `wording` and `isTechnical`.
  void wordChange(const Place& place, Field before, Field after, ChangeDetail& detail) const;
  /// For a value of something that was added.
  void wordValue(const Place& place, Field value, ChangeDetail& detail) const;

  /// "effect at the end of each turn". `prefix` may be empty.
  std::string labelOfCallback(const Place& effect, std::string_view eventKey,
                              std::string_view prefix) const;

 private:
  /// What is known of a value from the way to it.
  struct Context {
    /// Its label is that of what holds it, and then its own.
    std::string outer;
    std::string own;
    const ApiLabel* label;
    /// Null if the pack does not say.
    const TypeExpression* type = nullptr;
    std::size_t mapDepth = 0;
    Visibility visibility = Visibility::Always;
  };

  const ApiLabel& find(std::string_view name) const;
  const TypeExpression* parseType(std::string_view text) const;
  Context contextOf(const Place& place, bool isOld) const;
  Context descend(const Context& context, Field container, std::size_t position) const;

  std::string say(Field value, const Context& context) const;
  std::string sayParts(Field value, const Context& context) const;
  std::string sayText(Field value, const TypeExpression* type) const;

  ApiLabels labels_;
  ApiLabel plain_;
  std::vector<Pack> packs_;
  mutable std::map<std::string_view, std::optional<TypeExpression>> types_;
};

}  // namespace fxdb::pipeline
