#include "pipeline/check/static_type.h"

#include <algorithm>
#include <array>
#include <bit>

#include "pipeline/diagnostics/suggest.h"

namespace fxdb::pipeline {
namespace {

using Tag = Alternative::Tag;

/// These two keep the work bounded. Past them the checker knows less, and never anything wrong.
constexpr std::size_t kMostLiterals = 256;
constexpr std::size_t kDeepestList = 4;

std::size_t listDepth(const StaticType& type) {
  return type.element ? listDepth(*type.element) + 1 : 0;
}

bool absorbElements(StaticType& list, const StaticType& other) {
  if (!list.element || list.element == other.element) {
    return false;
  }
  if (!other.element) {
    list.element = nullptr;
    return true;
  }
  StaticType widened = *list.element;
  const bool changed = widened.absorb(*other.element);
  if (changed) {
    list.element = StaticType::listOf(std::move(widened)).element;
  }
  return changed;
}

}  // namespace

StaticType StaticType::declared(const Api& api, const TypeExpression& type) {
  StaticType known{api.typesOf(type)};
  known.meaning = type.meaning;
  known.id = type.find(Tag::String) == nullptr ? type.find(Tag::Id) : nullptr;
  if (const Alternative* list = type.find(Tag::List)) {
    known.element = std::make_shared<StaticType>(declared(api, list->arguments[0]));
  }
  return known;
}

StaticType StaticType::listOf(StaticType element) {
  StaticType list = of(detail::kListType);
  if (listDepth(element) < kDeepestList) {
    list.element = std::make_shared<StaticType>(std::move(element));
  }
  return list;
}

TypeId StaticType::single() const {
  const TypeSet set = defined();
  TypeId type = detail::kUndefinedType;
  while (set.count() == 1 && !set[type]) {
    ++type;
  }
  return type;
}

bool StaticType::absorb(const StaticType& other) {
  bool changed = (other.types & ~types).any();
  if (other.canBe(detail::kListType) && !canBe(detail::kListType)) {
    element = other.element;
  } else if (other.canBe(detail::kListType)) {
    changed = absorbElements(*this, other) || changed;
  }
  if (other.canBe(detail::kStringType) && !canBe(detail::kStringType)) {
    id = other.id;
  } else if (other.canBe(detail::kStringType) && id != nullptr &&
             (other.id == nullptr || other.id->index != id->index)) {
    id = nullptr;
    changed = true;
  }
  if (meaning != other.meaning && other.defined().any()) {
    const ValueMeaning* shared = defined().none() ? other.meaning : nullptr;
    changed = changed || shared != meaning;
    meaning = shared;
  }
  for (const Node* literal : other.literals) {
    if (literals.size() < kMostLiterals && std::ranges::find(literals, literal) == literals.end()) {
      literals.push_back(literal);
      changed = true;
    }
  }
  types |= other.types;
  return changed;
}

std::string StaticType::describe(const Api& api) const {
  static constexpr std::array<std::string_view, detail::kFirstNamedType> kBuiltIn = {
      "", "bool", "number", "string", "list", "object"};
  std::vector<std::string> names;
  for (const TypeId type : typesIn(api, defined())) {
    if (type < detail::kFirstNamedType) {
      names.push_back(withArticle(kBuiltIn[type]));
    } else if (api.type(type).base == type || !canBe(api.type(type).base)) {
      names.push_back(withArticle(api.type(type).name));
    }
  }
  return names.empty() ? "undefined" : listWords(names, "or");
}

std::vector<TypeId> typesIn(const Api& api, const TypeSet& set) {
  std::vector<TypeId> ids;
  for (const std::size_t first : {0, 64}) {
    for (std::uint64_t left = ((set >> first) & TypeSet(UINT64_MAX)).to_ullong(); left != 0;
         left &= left - 1) {
      const auto type = static_cast<TypeId>(first + std::countr_zero(left));
      if (type <= detail::kObjectType ||
          (type >= detail::kFirstNamedType && type < api.typeCount())) {
        ids.push_back(type);
      }
    }
  }
  return ids;
}

}  // namespace fxdb::pipeline
