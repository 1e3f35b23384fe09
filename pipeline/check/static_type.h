#pragma once

#include <memory>
#include <string>
#include <vector>

#include "pipeline/api/api.h"
#include "pipeline/syntax/tree.h"

namespace fxdb::pipeline {

/// What the checker knows of a value: the types that it can have when the script runs.
struct StaticType {
  static StaticType any() { return {~TypeSet()}; }
  static StaticType of(TypeId type) { return {TypeSet().set(type)}; }
  static StaticType declared(const Api& api, const TypeExpression& type);
  static StaticType listOf(StaticType element);

  bool isAny() const { return types.all(); }
  bool canBe(TypeId type) const { return types[type]; }
  /// Its types but undefined. Most values may be undefined, so that alone is never a finding.
  TypeSet defined() const { return TypeSet(types).reset(detail::kUndefinedType); }
  /// Its one defined type, or kUndefinedType.
  TypeId single() const;
  /// For a list that is always empty, this has no types at all.
  StaticType elementType() const { return element ? *element : any(); }

  /// Widens this to cover another. True if that changed it.
  bool absorb(const StaticType& other);

  /// For messages: "a mon", "a number or a bool".
  std::string describe(const Api& api) const;

  TypeSet types;
  /// If it is a string that the game supplies as an id: what the id names.
  const Alternative* id = nullptr;
  /// The string literals that can flow here.
  std::vector<const Node*> literals = {};
  /// Null if nothing is known of a list's elements.
  std::shared_ptr<const StaticType> element = {};
  /// What the API says that it stands for.
  const ValueMeaning* meaning = nullptr;
};

/// The ids of the types in a set.
std::vector<TypeId> typesIn(const Api& api, const TypeSet& set);

}  // namespace fxdb::pipeline
