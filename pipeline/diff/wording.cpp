#include "pipeline/diff/wording.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "pipeline/diff/render.h"
#include "pipeline/packed/packed.h"

namespace fxdb::pipeline {
namespace {

bool isCapitalLetter(char c) { return c >= 'A' && c <= 'Z'; }
bool isSmallLetter(char c) { return c >= 'a' && c <= 'z'; }

/// `base_power` reads as "base power", and `AdjacentFoe` as "Adjacent Foe".
std::string asWords(std::string_view name) {
  std::string words;
  for (const char c : name) {
    if (isCapitalLetter(c) && !words.empty() && isSmallLetter(words.back())) {
      words += ' ';
    }
    words += c == '_' ? ' ' : c;
  }
  return words;
}

std::string asHeading(std::string_view name) {
  std::string heading = asWords(name);
  if (!heading.empty() && isSmallLetter(heading[0])) {
    heading[0] = static_cast<char>(heading[0] - 'a' + 'A');
  }
  return heading;
}

std::string fillTemplate(std::string pattern, std::string_view value) {
  if (pattern.empty()) {
    return std::string(value);
  }
  const std::size_t hole = pattern.find("{}");
  return hole == std::string::npos ? pattern : pattern.replace(hole, 2, value);
}

/// What a label's `values` call one that is written so.
std::optional<std::string> findValueLabel(const ApiLabel& label, std::string_view written) {
  if (const auto found = label.values.find(written); found != label.values.end()) {
    return found->second;
  }
  for (const auto& [pattern, words] : label.patterns) {
    const std::string_view start = std::string_view(pattern).substr(0, pattern.find("{}"));
    const std::string_view end = std::string_view(pattern).substr(start.size() + 2);
    if (written.starts_with(start) && written.substr(start.size()).ends_with(end)) {
      return fillTemplate(words,
                          written.substr(start.size(), written.size() - start.size() - end.size()));
    }
  }
  return std::nullopt;
}

/// To two places, or as many as show that it is not 0.
std::string asDecimal(double number) {
  constexpr int kMostPlaces = 20;
  int places = 2;
  while (places < kMostPlaces && std::abs(number) < std::pow(10.0, 1 - places)) {
    ++places;
  }
  std::string text = fmt::format("{:.{}f}", number, places);
  text.erase(text.find_last_not_of('0') + 1);
  return text.ends_with('.') ? text.substr(0, text.size() - 1) : text;
}

std::string sayNumber(Fraction number, const ApiLabel& label, const TypeExpression* type) {
  const bool isPercent = label.isPercent.value_or(
      type != nullptr && type->find(Alternative::Tag::Fraction) != nullptr);
  std::string digits = std::to_string(number.numerator);
  if (isPercent || number.denominator != 1 || label.divisor != 1) {
    digits =
        asDecimal(static_cast<double>(number.numerator) * (isPercent ? 100 : 1) /
                  static_cast<double>(number.denominator) / static_cast<double>(label.divisor));
  }
  const bool hasPlus = label.isSigned && number.numerator > 0;
  return fillTemplate(label.unit, concat(hasPlus ? "+" : "", digits, isPercent ? "%" : ""));
}

/// As a key of a label's `values`. Absent for what has parts, and for a number that is not whole.
std::optional<std::string> asWritten(Field value) {
  if (!value) {
    return "null";
  }
  if (const std::optional<bool> truth = value.boolean()) {
    return *truth ? "true" : "false";
  }
  if (const std::optional<std::int64_t> number = value.integer()) {
    return std::to_string(*number);
  }
  return value.text() ? std::optional<std::string>(*value.text()) : std::nullopt;
}

const TypeExpression* argumentOf(const TypeExpression* type, std::size_t index) {
  if (type != nullptr) {
    for (const Alternative& alternative : type->alternatives) {
      if (index < alternative.arguments.size()) {
        return &alternative.arguments[index];
      }
    }
  }
  return nullptr;
}

bool hasParts(Field value) { return PackAccess::datum(value).tag() >= DatumTag::List; }

/// Whether it lies in an element that a list has gained or lost.
bool isInUnpairedElement(const Place& place) {
  for (const Place* outer = place.parent; outer != nullptr; outer = outer->parent) {
    const std::optional<Place::Step>& step = outer->before ? outer->before : outer->after;
    const bool isPaired = outer->before && outer->after;
    if (step && !isPaired && PackAccess::datum(step->container).tag() == DatumTag::List) {
      return true;
    }
  }
  return false;
}

}  // namespace

const ApiLabel& Wording::find(std::string_view name) const {
  const auto found = labels_.find(name);
  return found == labels_.end() ? plain_ : found->second;
}

std::string Wording::headingOfKind(std::string_view kind) const {
  return find(kind).text.value_or(asHeading(kind) + " changes");
}

std::string Wording::headingOfTable(std::string_view table) const {
  return find(table).text.value_or(asHeading(table));
}

const TypeExpression* Wording::parseType(std::string_view text) const {
  const auto [known, isNew] = types_.try_emplace(text);
  if (isNew) {
    if (Result<TypeExpression> type = parseTypeExpression(text)) {
      known->second = std::move(*type);
    }
  }
  return known->second ? &*known->second : nullptr;
}

Wording::Context Wording::descend(const Context& context, Field container,
                                  std::size_t position) const {
  const PackData& pack = *PackAccess::packOf(container);
  const Datum datum = PackAccess::datum(container);
  Context inner = context;
  inner.outer = joinWords(context.outer, context.own);
  if (datum.tag() == DatumTag::Record) {
    const fb::Record& record =
        *pack.api->records()->Get(Datum(pack.data[datum.payload()]).payload());
    const fb::Field& field = pack.fieldsOf(datum)[position];
    inner.label = &find(concat(pack.text(record.name()), ".", pack.text(field.name())));
    inner.own = inner.label->text.value_or(asWords(pack.text(field.name())));
    inner.type = parseType(pack.text(pack.shapes[field.shape()].text()));
    inner.mapDepth = 0;
    inner.visibility = std::max(context.visibility, inner.label->visibility);
  } else if (datum.tag() == DatumTag::Map) {
    const std::vector<std::string>& keys = context.label->keys;
    inner.own = fillTemplate(context.mapDepth < keys.size() ? keys[context.mapDepth] : "",
                             sayText(container.keyAt(position), argumentOf(context.type, 0)));
    inner.type = argumentOf(context.type, 1);
    ++inner.mapDepth;
  } else {
    inner.own = container.size() > 1 || position > 0 ? std::to_string(position + 1) : "";
    inner.type = argumentOf(context.type, 0);
  }
  return inner;
}

Wording::Context Wording::contextOf(const Place& place, bool isOld) const {
  if (place.parent == nullptr) {
    const ApiLabel& label = place.table.empty() ? plain_ : find(place.table);
    return {"", "", &label, nullptr, 0, label.visibility};
  }
  const Context context = contextOf(*place.parent, isOld);
  const std::optional<Place::Step>& step =
      (isOld && place.before) || !place.after ? place.before : place.after;
  return step ? descend(context, step->container, step->position) : context;
}

Visibility Wording::visibilityOf(const Place& place) const {
  return contextOf(place, false).visibility;
}

/// A pack does not say which kinds a lookup stands for, so all kinds that have the id must agree.
std::string_view Wording::findName(std::string_view lookup, std::string_view id) const {
  for (const Pack& pack : packs_) {
    const PackData& data = PackAccess::data(pack);
    const bool isKind = data.findKind(lookup) != kNone;
    std::optional<std::string_view> name;
    for (const fb::Kind& kind : data.kinds) {
      const std::string_view kindName = data.text(kind.name());
      const std::optional<Entry> entry =
          isKind && kindName != lookup ? std::nullopt : pack.find(kindName, id);
      if (entry) {
        const std::string_view own = (*entry)["name"].text().value_or(id);
        name = name.value_or(own) == own ? own : id;
      }
    }
    if (name) {
      return name->empty() || name->size() > kLongestLabel ? id : *name;
    }
  }
  return id;
}

std::string Wording::sayText(Field value, const TypeExpression* type) const {
  const std::string_view text = value.text().value_or("");
  if (const Datum datum = PackAccess::datum(value); datum.tag() == DatumTag::Enumerator) {
    const std::string_view enumeration =
        PackAccess::packOf(value)->typeName(static_cast<TypeId>(datum.enumerationType()));
    return findValueLabel(find(enumeration), text).value_or(asWords(text));
  }
  const Alternative* id = type == nullptr ? nullptr : type->find(Alternative::Tag::Id);
  return std::string(id == nullptr || id->name.empty() ? text : findName(id->name, text));
}

std::string Wording::sayParts(Field value, const Context& context) const {
  std::string text;
  for (std::size_t position = 0; position < value.size(); ++position) {
    if (const Field part = value.at(position)) {
      const Context inner = descend(context, value, position);
      text += concat(text.empty() ? "" : context.label->separator,
                     joinWords(value.keyAt(position) ? inner.own : "", say(part, inner)));
    }
  }
  return text.empty() ? "none" : text;
}

std::string Wording::say(Field value, const Context& context) const {
  if (const std::optional<std::string> written = asWritten(value)) {
    if (std::optional<std::string> words = findValueLabel(*context.label, *written)) {
      return std::move(*words);
    }
  }
  if (const std::optional<Fraction> number = value.fraction()) {
    return sayNumber(*number, *context.label, context.type);
  }
  if (const std::optional<bool> truth = value.boolean()) {
    return *truth ? "yes" : "no";
  }
  if (value.text()) {
    std::string text = sayText(value, context.type);
    return text.empty() ? "none" : text;
  }
  return value.effect() ? "an effect" : sayParts(value, context);
}

void Wording::wordValue(const Place& place, Field value, ChangeDetail& detail) const {
  const Context context = contextOf(place, false);
  detail.label = joinWords(context.outer, context.own);
  if (value.boolean() != true || context.label->values.contains("true")) {
    detail.wording = say(value, context);
  }
  detail.isTechnical = (hasParts(value) || value.effect()) && value.size() == 0;
}

void Wording::wordChange(const Place& place, Field before, Field after,
                         ChangeDetail& detail) const {
  const Context oldContext = contextOf(place, true);
  const Context context = contextOf(place, false);
  detail.label = joinWords(context.outer, context.own);
  detail.isTechnical = context.visibility == Visibility::Never;
  if (detail.form == ChangeDetail::Form::SetMember) {
    Context member = after ? context : oldContext;
    member.type = argumentOf(member.type, 0);
    detail.wording =
        after ? "now with " + say(after, member) : "now without " + say(before, member);
    return;
  }
  const bool isSwitch = (before.boolean() || !before) && (after.boolean() || !after) &&
                        (before.boolean() == true || after.boolean() == true);
  if (isSwitch && context.label->values.empty() && !context.own.empty()) {
    detail.label = context.outer;
    detail.wording = (after.boolean() == true ? "now " : "no longer ") + context.own;
    return;
  }
  const std::string was = say(before, oldContext);
  const std::string is = say(after, context);
  // Rounding or a shared name can hide a change, which is then given as it was written.
  detail.wording = was == is ? describeDetail(detail) : concat(was, " → ", is);
  if (isInUnpairedElement(place)) {
    // The other side has no such element, so it has none of the element's defaults either.
    detail.wording = after ? is + " (new)" : was + " (removed)";
  }
  const auto isBlank = [](Field side) { return side.size() == 0 && (!side || hasParts(side)); };
  detail.isTechnical = detail.isTechnical || (isBlank(before) && isBlank(after));
}

std::string Wording::labelOfCallback(const Place& effect, std::string_view eventKey,
                                     std::string_view prefix) const {
  const Context context = contextOf(effect, false);
  const bool hasPreposition =
      eventKey.starts_with("on_after_") || eventKey.starts_with("on_before_");
  const std::string words = asWords(eventKey.substr(hasPreposition ? eventKey.find('_') + 1 : 0));
  const std::string occasion =
      find(eventKey).text.value_or(eventKey.starts_with("on_") ? words : concat("(", words, ")"));
  return joinWords(joinWords(joinWords(context.outer, context.own), occasion),
                   prefix.empty() ? "" : concat("(", prefix, ")"));
}

}  // namespace fxdb::pipeline
