// The sections `types` and `enumerations`.

#include <algorithm>

#include "pipeline/api/api_reader.h"
#include "runtime/format/opcodes.h"

namespace fxdb::pipeline {
namespace {

constexpr std::size_t kMaxEnumerators = UINT16_MAX;

ApiType* addType(ApiReader& reader, const Declaration& declaration, const Described& described) {
  Api& api = reader.api;
  if (api.types.find(described.name) != nullptr ||
      namedAlternative(described.name).tag != Alternative::Tag::Named) {
    reader.report.add(Code::BadApi, declaration.nameSpan(),
                      "there is already a type named " + quote(described.name));
    return nullptr;
  }
  if (!ApiReader::isWithinLimit(declaration, api.types.size() + 1,
                                detail::kMaxTypes - detail::kFirstNamedType,
                                "types and enumerations")) {
    return nullptr;
  }
  const auto id = static_cast<TypeId>(api.typeCount());
  return &api.types.add({described, TypeForm::Handle, id, id});
}

void declareType(ApiReader& reader, const Declaration& declaration) {
  Api& api = reader.api;
  const Described described = declaration.describe(
      {"form", "extends", "members", "compares_with", "converts_from", "text_member"});
  if (api.findType(described.name) <= detail::kStateType) {
    return;
  }
  const std::uint32_t base = declaration["extends"].lookUp(api.types, "earlier type");
  ApiType* type = addType(reader, declaration, described);
  if (type == nullptr) {
    return;
  }
  if (type->base <= detail::kStateType) {
    type->form = type->base == detail::kEffectType ? TypeForm::Effect : TypeForm::State;
  } else if (declaration["form"].choice({"handle", "record"}) == 1) {
    type->form = TypeForm::Record;
  }
  if (base == kNone) {
    return;
  }
  const TypeForm baseForm = api.types[base].form;
  if (type->form != TypeForm::Handle ||
      (baseForm != TypeForm::Handle && baseForm != TypeForm::Effect)) {
    declaration["extends"].fail("only a handle can extend a type, and only a handle or 'effect'");
    return;
  }
  type->base = static_cast<TypeId>(base + detail::kFirstNamedType);
  type->family = api.types[base].family;
  const auto id = static_cast<TypeId>(api.typeCount() - 1);
  for (TypeId ancestor = detail::kFirstNamedType; ancestor < id; ++ancestor) {
    api.types[ancestor - detail::kFirstNamedType].descendants[id] = api.extends(id, ancestor);
  }
}

void readValues(const Declaration& values, ApiType& type) {
  for (const Declaration& value : values.items()) {
    type.values.emplace_back();
    for (const Declaration& spelling :
         value.json()->isArray() ? value.items() : std::vector{value}) {
      if (type.findValue(spelling.text()) != kNone) {
        spelling.fail(quote(spelling.text()) + " is listed twice");
      }
      type.values.back().push_back(spelling.text());
    }
    if (type.values.back().empty()) {
      value.fail("a value needs at least one spelling");
      type.values.pop_back();
    }
    if (!ApiReader::isWithinLimit(value, type.values.size(), kMaxEnumerators, "values")) {
      return;
    }
  }
  if (values && type.values.empty()) {
    values.fail("an enumeration needs at least one value");
  }
}

void readOutcome(Api& api, const Declaration& declaration, const ApiType& type) {
  const auto find = [&](std::string_view key) {
    const Declaration named = declaration.require(key);
    const std::uint32_t value = type.findValue(named.text());
    if (named && value == kNone) {
      named.fail(quote(named.text()) + " is not one of the values");
    }
    return value;
  };
  if (api.outcome != 0) {
    declaration["true"].fail("only one enumeration can have a true and a false value");
  }
  api.outcome = type.base;
  api.trueOutcome = find("true");
  api.falseOutcome = find("false");
}

void declareEnumeration(ApiReader& reader, const Declaration& declaration) {
  ApiType* type =
      addType(reader, declaration, declaration.describe({"values", "true", "false", "members"}));
  if (type == nullptr) {
    return;
  }
  type->form = TypeForm::Enumeration;
  readValues(declaration.require("values"), *type);
  if (declaration["true"] || declaration["false"]) {
    readOutcome(reader.api, declaration, *type);
  }
}

ApiMember readMember(const ApiReader& reader, const Declaration& declaration) {
  ApiMember member{declaration.describe({"type", "access", "accepts", "writable_on"})};
  member.type = reader.readType(declaration.require("type"), ApiReader::Use::Script);
  member.accepts = declaration["accepts"]
                       ? reader.readType(declaration["accepts"], ApiReader::Use::Script)
                       : member.type;
  const std::size_t access = declaration["access"].choice({"read", "read-write", "write"});
  member.readable = access != 2;
  if (declaration["writable_on"].lookUp(reader.api.types, "type") != kNone) {
    member.writableOn = declaration["writable_on"].text();
  }
  member.writable = access != 0 && member.writableOn.empty();
  return member;
}

void readMembers(const ApiReader& reader, const Declaration& declaration) {
  const std::uint32_t index = reader.api.types.indexOf(declaration.name());
  if (index == kNone) {
    return;
  }
  ApiType& type = reader.api.types[index];
  for (const Declaration& member : declaration["members"].members()) {
    if (type.members.find(member.name()) != nullptr ||
        std::ranges::count(detail::kPropertyNames, member.name()) != 0) {
      reader.report.add(Code::BadApi, member.nameSpan(),
                        concat(quote(type.name), " already has a member ", quote(member.name())));
      continue;
    }
    type.members.add(readMember(reader, member));
  }
  type.comparesWith = reader.readType(declaration["compares_with"], ApiReader::Use::Script);
  type.convertsFrom = reader.readType(declaration["converts_from"], ApiReader::Use::Script);
  if (declaration["text_member"].lookUp(type.members, "member") != kNone) {
    type.textMember = declaration["text_member"].text();
  }
}

void inheritMembers(Api& api, ApiType& type) {
  if (&api.type(type.base) == &type) {
    return;
  }
  for (ApiMember member : api.type(type.base).members) {
    member.writable = member.writable || member.writableOn == type.name;
    if (type.members.find(member.name) == nullptr) {
      type.members.add(std::move(member));
    }
  }
}

}  // namespace

void declareTypes(ApiReader& reader) {
  for (const Declaration& declaration : reader.section("types", true)) {
    declareType(reader, declaration);
  }
  for (const Declaration& declaration : reader.section("enumerations")) {
    declareEnumeration(reader, declaration);
  }
}

void readTypeMembers(ApiReader& reader) {
  for (const std::string_view section : {"types", "enumerations"}) {
    for (const Declaration& declaration : reader.section(section, true)) {
      readMembers(reader, declaration);
    }
  }
  for (std::size_t index = 0; index < reader.api.types.size(); ++index) {
    inheritMembers(reader.api, reader.api.types[index]);
  }
}

}  // namespace fxdb::pipeline
