#include "pipeline/content/identities.h"

#include "pipeline/content/delegate_parser.h"

namespace fxdb::pipeline {

Identities::Identities(const Api& api, JsonDocument& document)
    : content_(api), document_(document) {
  readDefaults(content_, silent_);
}

std::optional<std::string> Identities::find(const TypeExpression* type, const Json& json,
                                            const FieldPlace& place, Report& report) {
  if (type == nullptr) {
    const std::optional<Delegate> delegate =
        json.isString() ? parseDelegate(content_, json, document_.file(), report) : std::nullopt;
    if (!json.isString()) {
      report.add(Code::WrongFieldType, json.span(document_.file()),
                 concat("a delegate needs a string, not ", json.describeType()));
    }
    return delegate ? std::optional(std::to_string(delegate->text)) : std::nullopt;
  }
  const MaybeDatum datum = FieldReader(content_, document_, report).read(*type, json, place);
  content_.references.clear();
  if (!datum) {
    return std::nullopt;
  }
  // A name is stored as it is written, but means the entry with its id.
  if (json.isString() && type->find(Alternative::Tag::Name) != nullptr) {
    return concat("#", toId(json.text()));
  }
  std::string identity;
  append(*datum, identity);
  return identity;
}

std::string Identities::of(const TypeExpression* type, const Json& json, const FieldPlace& place) {
  std::optional<std::string> identity = find(type, json, place, silent_);
  return identity ? std::move(*identity) : concat(kUnreadable, json.text());
}

void Identities::append(Datum datum, std::string& identity) const {
  if (datum.tag() == DatumTag::Effect) {
    appendEffect(content_.effects[datum.payload()], identity);
    return;
  }
  if (!datum.isBlock()) {
    identity += concat(std::to_string(datum.word()), ",");
    return;
  }
  identity += '[';
  for (const Datum item : content_.data.items(datum)) {
    if (datum.tag() == DatumTag::Wide) {
      identity += concat(std::to_string(item.word()), "/");
    } else {
      append(item, identity);
    }
  }
  identity += ']';
}

void Identities::appendEffect(const EffectSource& effect, std::string& identity) const {
  identity += '{';
  append(effect.ownFields, identity);
  for (const Delegate& delegate : effect.delegates) {
    identity += concat(std::to_string(delegate.text), ";");
  }
  for (const Callback& callback : effect.ownCallbacks) {
    const std::uint64_t program =
        callback.program == kNone ? 0 : hashTree(content_.programs[callback.program].written);
    identity += concat(content_.api.keyOf(callback.hook), " ", std::to_string(program), " ",
                       std::to_string(callback.order), " ", std::to_string(callback.priority), " ",
                       std::to_string(callback.subOrder), " ");
    for (const Symbol parameter : callback.parameters) {
      identity += concat(std::to_string(parameter), " ");
    }
  }
  identity += '}';
}

}  // namespace fxdb::pipeline
