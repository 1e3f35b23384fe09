#include "pipeline/api/api.h"

#include <algorithm>
#include <charconv>

namespace fxdb::pipeline {
namespace {

using Tag = Alternative::Tag;

constexpr std::string_view kCallbackStart = "on_";

TypeId builtInTypeOf(Tag tag) {
  switch (tag) {
    case Tag::Boolean:
    case Tag::True:
      return detail::kBooleanType;
    case Tag::Integer:
    case Tag::Number:
    case Tag::Fraction:
      return detail::kNumberType;
    case Tag::List:
    case Tag::Set:
    case Tag::Pair:
      return detail::kListType;
    case Tag::Object:
    case Tag::Map:
    case Tag::Record:
      return detail::kObjectType;
    case Tag::Effect:
      return detail::kEffectType;
    default:
      return detail::kStringType;
  }
}

std::string_view withoutOn(std::string_view key) {
  const bool hasOn = equalsIgnoringCase(key.substr(0, kCallbackStart.size()), kCallbackStart);
  return key.substr(hasOn ? kCallbackStart.size() : 0);
}

std::string foldEventName(std::string_view name) {
  std::string lower = toLower(name);
  std::erase(lower, '_');
  return lower;
}

std::uint32_t findEventOrFormer(const Api& api, std::string_view name) {
  const std::uint32_t event = api.findEvent(name);
  return event == kNone ? api.findFormerEvent(name) : event;
}

std::string_view firstWord(std::string_view words) { return words.substr(0, words.find('_')); }

bool fitsHole(const Api& api, std::string_view hole, std::string_view text) {
  if (hole.empty() || hole == "string") {
    return hole.empty() || !text.empty();
  }
  if (const ApiType* enumeration = api.types.find(hole)) {
    return enumeration->findValue(text) != kNone;
  }
  const Alternative integer = namedAlternative(hole);
  text.remove_prefix(text.starts_with('+') ? 1 : 0);
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  return error == std::errc() && end == text.end() && number >= integer.min &&
         number <= integer.max;
}

/// A hole runs to the first place where the literal text after it appears.
bool matchesTemplate(const Api& api, std::string_view pattern, std::string_view text) {
  while (true) {
    const std::size_t open = pattern.find('{');
    const std::size_t close = pattern.find('}', open);
    if (close == std::string_view::npos) {
      return pattern == text;
    }
    if (!text.starts_with(pattern.substr(0, open))) {
      return false;
    }
    const std::string_view hole = pattern.substr(open + 1, close - open - 1);
    text.remove_prefix(open);
    pattern.remove_prefix(close + 1);
    const std::size_t end =
        pattern.empty() ? text.size() : text.find(pattern.substr(0, pattern.find('{')));
    if (end == std::string_view::npos || !fitsHole(api, hole, text.substr(0, end))) {
      return false;
    }
    text.remove_prefix(end);
  }
}

}  // namespace

std::uint32_t ApiType::findValue(std::string_view spelling) const {
  for (std::uint32_t value = 0; value < values.size(); ++value) {
    for (const std::string& candidate : values[value]) {
      if (equalsIgnoringCase(candidate, spelling)) {
        return value;
      }
    }
  }
  return kNone;
}

std::string ApiParameter::describe() const {
  const std::string core = concat(name, passing == Passing::Optional ? "?: " : ": ", type.text);
  return passing == Passing::IfTypeFits ? concat("[", core, "]")
                                        : concat(passing == Passing::Rest ? "..." : "", core);
}

std::uint32_t Api::findType(std::string_view typeName) const {
  const std::uint32_t index = types.indexOf(typeName);
  return index == kNone ? kNone : index + detail::kFirstNamedType;
}

bool Api::extends(TypeId id, TypeId ancestor) const {
  while (id != ancestor && type(id).base != id) {
    id = type(id).base;
  }
  return id == ancestor;
}

TypeSet Api::typesOf(const TypeExpression& expression) const {
  TypeSet set;
  set[detail::kUndefinedType] = expression.optional;
  for (const Alternative& alternative : expression.alternatives) {
    if (alternative.tag == Tag::Any) {
      return set.set();
    }
    if (alternative.tag != Tag::Named) {
      set.set(builtInTypeOf(alternative.tag));
      continue;
    }
    set.set(alternative.index) |= type(alternative.index).descendants;
  }
  return set;
}

TypeSet Api::resultTypesOf(const ApiEvent& event) const {
  TypeSet set = typesOf(event.result);
  for (const Alternative& alternative : event.result.alternatives) {
    if (alternative.tag == Tag::Named && type(alternative.index).form == TypeForm::Enumeration) {
      set.set(detail::kStringType);
      set[detail::kBooleanType] = set[detail::kBooleanType] || alternative.index == outcome;
    }
  }
  return set;
}

std::uint32_t Api::findEvent(std::string_view eventName) const {
  const auto found = eventsByName.find(foldEventName(eventName));
  return found == eventsByName.end() ? kNone : found->second;
}

std::uint32_t Api::findFormerEvent(std::string_view eventName) const {
  const auto length =
      static_cast<std::size_t>(std::ssize(eventName) - std::ranges::count(eventName, '_'));
  if (((former.eventLengths >> (length % 64)) & 1U) == 0) {
    return kNone;
  }
  const auto found = former.events.find(foldEventName(eventName));
  return found == former.events.end() ? kNone : found->second;
}

std::optional<Hook> Api::findHook(std::string_view key) const {
  const std::string_view words = withoutOn(key);
  const std::string_view first = firstWord(words);
  const std::uint32_t prefix = prefixes.indexOf(toLower(first));
  if (prefix != kNone && first.size() < words.size()) {
    const std::uint32_t event = findEventOrFormer(*this, words.substr(first.size() + 1));
    if (event != kNone &&
        std::ranges::find(unprefixedWords, firstWord(withoutOn(events[event].key))) ==
            unprefixedWords.end()) {
      return Hook{static_cast<std::uint16_t>(event), static_cast<std::uint8_t>(prefix + 1)};
    }
  }
  const std::uint32_t event = findEventOrFormer(*this, words);
  return event == kNone ? std::nullopt : std::optional(Hook{static_cast<std::uint16_t>(event)});
}

std::string Api::keyOf(Hook hook) const {
  return prefixedKey(events[hook.event].key,
                     hook.prefix == 0 ? "" : prefixes[hook.prefix - 1].name);
}

std::uint64_t Api::tagBit(const ApiFunction& function, std::string_view tag) const {
  const std::uint32_t index = function.tags == 0 ? kNone : tags.indexOf(tag);
  return index == kNone ? 0 : function.tags & (std::uint64_t{1} << index);
}

std::vector<std::string> Api::tagNames(std::uint64_t bits) const {
  std::vector<std::string> names;
  for (std::size_t tag = 0; tag < tags.size(); ++tag) {
    if (((bits >> tag) & 1U) != 0) {
      names.push_back(tags[tag].name);
    }
  }
  return names;
}

bool Api::matchesTemplates(const Alternative& alternative, std::string_view text) const {
  return std::ranges::any_of(alternative.templates, [&](const std::string& pattern) {
    return matchesTemplate(*this, pattern, text);
  });
}

std::string eventNameOfKey(std::string_view key) { return foldEventName(withoutOn(key)); }

std::string prefixedKey(std::string_view key, std::string_view prefix) {
  return prefix.empty() ? std::string(key) : concat(kCallbackStart, prefix, "_", withoutOn(key));
}

}  // namespace fxdb::pipeline
