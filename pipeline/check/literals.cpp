#include "pipeline/check/literals.h"

#include <algorithm>

#include "pipeline/base/utf8.h"
#include "pipeline/check/type_rules.h"
#include "pipeline/check/units.h"
#include "pipeline/content/field_messages.h"
#include "pipeline/content/type_words.h"
#include "pipeline/diagnostics/suggest.h"
#include "pipeline/fxlang/printer.h"

namespace fxdb::pipeline {
namespace {

using Tag = Alternative::Tag;

bool isEnumeration(const Api& api, const Alternative& alternative) {
  return alternative.tag == Tag::Named && api.type(alternative.index).form == TypeForm::Enumeration;
}

bool takesStrings(const Api& api, const Alternative& alternative) {
  return isEnumeration(api, alternative) || alternative.tag == Tag::Any ||
         alternative.tag == Tag::Word ||
         (alternative.tag >= Tag::String && alternative.tag <= Tag::Event);
}

bool accepts(const CheckContext& context, const Alternative& alternative, const std::string& text) {
  switch (alternative.tag) {
    case Tag::Word:
      return text == alternative.name;
    case Tag::Id:
    case Tag::Name:
      // A plain `id` may be one that the script makes up.
      return alternative.index == kNone || context.content.names(alternative.index, toId(text));
    case Tag::Text:
      return context.api.matchesTemplates(alternative, text);
    case Tag::Event:
      return context.api.findEvent(text) != kNone;
    case Tag::Named:
      return isEnumeration(context.api, alternative) &&
             context.api.type(alternative.index).findValue(text) != kNone;
    default:
      return takesStrings(context.api, alternative);
  }
}

void reportUnknownValue(CheckContext& context, const Node& literal, const ApiType& enumeration) {
  context
      .misuse(Code::UnknownValue, literal,
              concat(quote(literal.text), " is not ", withArticle(enumeration.name)))
      .help(suggestEnumerator(enumeration, literal.text));
}

void reportDanglingId(CheckContext& context, const Node& literal, std::uint32_t lookup) {
  if (context.report.ignores(Code::DanglingId) && !context.lacksSigil(literal)) {
    return;
  }
  Finding& finding = context.misuse(Code::DanglingId, literal,
                                    context.content.describeDangling(lookup, literal.text));
  context.content.adviseOnDangling(lookup, toId(literal.text), finding);
}

void checkLossyName(CheckContext& context, const Node& literal, const Alternative& wanted) {
  if ((wanted.tag == Tag::Id || wanted.tag == Tag::Name) && wanted.index != kNone) {
    const Content& content = context.content;
    content.lossyNames.checkUse(content.kindsOf(wanted.index), literal.text, literal.span,
                                context.report);
  }
}

void reportLiteral(CheckContext& context, const Node& literal, const Alternative& wanted,
                   const TypeExpression& expected) {
  if (wanted.tag == Tag::Named) {
    reportUnknownValue(context, literal, context.api.type(wanted.index));
  } else if (wanted.tag == Tag::Id || wanted.tag == Tag::Name) {
    reportDanglingId(context, literal, wanted.index);
  } else if (wanted.tag == Tag::Event) {
    context
        .misuse(Code::UnknownValue, literal, quote(literal.text) + " is not the name of an event")
        .help(Suggester(literal.text).considerAll(context.api.events, &ApiEvent::name).help());
  } else {
    context.misuse(
        Code::UnknownValue, literal,
        concat(quote(literal.text), " is not ", describeScriptType(context.api, expected)));
  }
}

void checkRange(CheckContext& context, const Node& value, const TypeExpression& expected) {
  const Alternative* integer = expected.find(Tag::Integer);
  if (!value.is(NodeKind::Number) || integer == nullptr || expected.find(Tag::Number) != nullptr) {
    return;
  }
  const std::int64_t whole = Value::number(value.number).asInteger();
  if (whole < integer->min || whole > integer->max) {
    context.add(Code::WrongType, value,
                concat(printNumber(value.number), " is outside the range ",
                       std::to_string(integer->min), " to ", std::to_string(integer->max)));
  }
}

/// An entry that lists one of its aliases in a field, as a species does its cosmetic formes, may go
/// by that id in the game.
bool isListedByItsTarget(const Content& content, Symbol alias) {
  return std::ranges::any_of(content.references, [&](const Reference& reference) {
    return reference.id == alias && reference.entry != kNone &&
           content.entries[reference.entry].id == content.followAliases(alias);
  });
}

/// Ids are compared as they are: nothing normalises the literal, or follows an alias.
void checkComparedId(CheckContext& context, const Node& literal, std::uint32_t lookup) {
  if (std::ranges::count(context.api.former.ids, literal.text) != 0) {
    return;
  }
  const Content& content = context.content;
  const std::string id = toId(literal.text);
  if (!content.names(lookup, id)) {
    reportDanglingId(context, literal, lookup);
    return;
  }
  const Symbol symbol = content.strings.find(id);
  const std::string_view real =
      symbol == kNone ? id : content.strings[content.followAliases(symbol)];
  if (real != literal.text && (id != literal.text || !isListedByItsTarget(content, symbol))) {
    context
        .add(Code::BadComparison, literal, concat("an id is never equal to ", quote(literal.text)))
        .help(concat("write ", quote(real)));
  }
}

void noteGiven(CheckContext& context, const Node& literal, const TypeExpression& expected) {
  const auto fit = std::ranges::find_if(expected.alternatives, [&](const Alternative& each) {
    return accepts(context, each, literal.text);
  });
  context.literalUses->push_back(
      {&literal, fit == expected.alternatives.end() ? expected.find(Tag::Id) : &*fit});
}

void noteCompared(CheckContext& context, const Node& literal, const StaticType& other) {
  static const Alternative anyId = namedAlternative("id");
  if (other.id != nullptr || other.canBe(detail::kEffectType)) {
    context.literalUses->push_back({&literal, other.id != nullptr ? other.id : &anyId});
  } else if (other.literals.empty()) {
    context.literalUses->push_back({&literal});
  }
}

}  // namespace

void checkLiterals(CheckContext& context, const Node& value, const StaticType& type,
                   const TypeExpression& expected) {
  const auto& alternatives = expected.alternatives;
  const auto wanted = std::ranges::find_if(
      alternatives, [&](const Alternative& each) { return takesStrings(context.api, each); });
  for (const Node* literal : type.literals) {
    if (context.literalUses != nullptr) {
      noteGiven(context, *literal, expected);
    }
    if (wanted != alternatives.end() &&
        std::ranges::none_of(alternatives, [&](const Alternative& each) {
          return accepts(context, each, literal->text);
        })) {
      reportLiteral(context, *literal, *wanted, expected);
    } else if (wanted != alternatives.end()) {
      checkLossyName(context, *literal, *wanted);
    }
  }
  checkRange(context, value, expected);
  checkGivenValue(context, value, type, expected);
  if (const Alternative* list = expected.find(Tag::List); list != nullptr && type.element) {
    checkLiterals(context, value, *type.element, list->arguments[0]);
  }
}

void checkComparedLiterals(CheckContext& context, const StaticType& type, const StaticType& other) {
  const Api& api = context.api;
  if (type.literals.empty() || other.isAny()) {
    return;
  }
  const TypeId enumeration = StaticType{enumerationsIn(api, other.types)}.single();
  for (const Node* literal : type.literals) {
    if (context.literalUses != nullptr) {
      noteCompared(context, *literal, other);
    }
    if (other.canBe(detail::kStringType)) {
      if (other.id != nullptr && enumeration == 0) {
        checkComparedId(context, *literal, other.id->index);
      }
    } else if (enumeration != 0) {
      if (api.type(enumeration).findValue(literal->text) == kNone) {
        reportUnknownValue(context, *literal, api.type(enumeration));
      }
    } else if (other.canBe(detail::kEffectType)) {
      checkComparedId(context, *literal, kNone);
    } else if (other.single() >= detail::kFirstNamedType) {
      checkLiterals(context, *literal, type, api.type(other.single()).comparesWith);
    }
  }
}

void proveEnumerator(const Api& api, Node& value, TypeId enumeration) {
  if (!value.is(NodeKind::String) || enumeration < detail::kFirstNamedType) {
    return;
  }
  if (const std::uint32_t found = api.type(enumeration).findValue(value.text); found != kNone) {
    value.proof.enumeration = enumeration;
    value.proof.enumerator = static_cast<std::uint16_t>(found);
  }
}

void proveConversion(const Api& api, Node& value, const TypeExpression& expected) {
  if (const Alternative* list = expected.find(Tag::List);
      list != nullptr && value.is(NodeKind::List)) {
    for (Node& element : value.children) {
      proveConversion(api, element, list->arguments[0]);
    }
  }
  if (!value.is(NodeKind::String)) {
    return;
  }
  const TypeSet accepted = api.typesOf(expected);
  if (accepted[detail::kStringType]) {
    value.proof.isId = StaticType::declared(api, expected).id != nullptr;
  } else {
    proveEnumerator(api, value, StaticType{enumerationsIn(api, accepted)}.single());
  }
}

}  // namespace fxdb::pipeline
