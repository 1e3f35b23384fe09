#include "pipeline/check/type_rules.h"

#include <algorithm>

namespace fxdb::pipeline {
namespace {

using detail::kBooleanType;
using detail::kFirstNamedType;
using detail::kStringType;
using detail::kUndefinedType;

TypeId familyOf(const Api& api, TypeId type) {
  return type < kFirstNamedType ? type : api.type(type).family;
}

bool isEnumeration(const Api& api, TypeId type) {
  return type >= kFirstNamedType && api.type(type).form == TypeForm::Enumeration;
}

bool isOutcome(const Api& api, TypeId type) {
  return type != kUndefinedType && type == api.outcome;
}

bool replaces(const Api& api, TypeId held, TypeId value) {
  if (isOutcome(api, held) || familyOf(api, held) == familyOf(api, value)) {
    return true;
  }
  if (held == kBooleanType) {
    return value == kUndefinedType || isOutcome(api, value);
  }
  return held >= kFirstNamedType && value != kUndefinedType &&
         ((isEnumeration(api, held) && value == kStringType) ||
          api.typesOf(api.type(held).convertsFrom)[value]);
}

/// `plain` is a built-in type.
bool comparesWithPlain(const Api& api, TypeId named, TypeId plain) {
  if (plain == kStringType && (isEnumeration(api, named) || named == detail::kEffectType)) {
    return true;
  }
  return (plain == kBooleanType && isOutcome(api, named)) ||
         api.typesOf(api.type(named).comparesWith)[plain];
}

bool compares(const Api& api, TypeId left, TypeId right) {
  const auto [low, high] = std::minmax(left, right);
  if (familyOf(api, low) == familyOf(api, high)) {
    return low != detail::kStateType;
  }
  return high >= kFirstNamedType && comparesWithPlain(api, high, low);
}

template <typename Rule>
bool holdsForSomePair(const Api& api, const TypeSet& left, const TypeSet& right, Rule rule) {
  const std::vector<TypeId> rights = typesIn(api, right);
  return std::ranges::any_of(typesIn(api, left), [&](TypeId a) {
    return std::ranges::any_of(rights, [&](TypeId b) { return rule(api, a, b); });
  });
}

}  // namespace

TypeSet enumerationsIn(const Api& api, const TypeSet& set) {
  TypeSet enumerations;
  for (TypeId type = kFirstNamedType; type < api.typeCount(); ++type) {
    enumerations[type] = set[type] && isEnumeration(api, type);
  }
  return enumerations;
}

TypeSet truthTypes(const Api& api) {
  return TypeSet().set(kBooleanType).set(api.outcome, api.outcome != 0);
}

bool canConvert(const Api& api, const StaticType& value, const TypeExpression& expected) {
  TypeSet accepted = api.typesOf(expected);
  if (value.defined().none()) {
    return value.types.none() || accepted[kUndefinedType] || accepted[kBooleanType];
  }
  if ((accepted & truthTypes(api)).any()) {
    accepted |= truthTypes(api);
  }
  const TypeSet common = value.defined() & accepted;
  if (common == TypeSet().set(detail::kListType)) {
    const Alternative* list = expected.find(Alternative::Tag::List);
    return list == nullptr || canConvert(api, value.elementType(), list->arguments[0]);
  }
  return common.any() || (value.canBe(kStringType) && enumerationsIn(api, accepted).any());
}

bool canAssign(const Api& api, const StaticType& current, const StaticType& value) {
  return current.defined().none() || current.isAny() || value.isAny() || value.types.none() ||
         holdsForSomePair(api, current.defined(),
                          value.defined().any() ? value.defined() : value.types, replaces);
}

StaticType afterAssignment(const Api& api, const StaticType& current, const StaticType& value) {
  StaticType result = value;
  if (value.canBe(kStringType)) {
    result.types |= enumerationsIn(api, current.types);
  }
  if (current.canBe(kBooleanType) && (value.canBe(kUndefinedType) || value.canBe(api.outcome))) {
    result.types.set(kBooleanType);
  }
  for (const TypeId held : typesIn(api, current.isAny() ? TypeSet() : current.defined())) {
    if (held >= kFirstNamedType && !api.type(held).convertsFrom.alternatives.empty()) {
      result.types.set(held);
    }
  }
  return current.isAny() ? StaticType::any() : result;
}

bool canCompare(const Api& api, const StaticType& left, const StaticType& right) {
  return left.defined().none() || right.defined().none() || left.isAny() || right.isAny() ||
         holdsForSomePair(api, left.defined(), right.defined(), compares);
}

}  // namespace fxdb::pipeline
