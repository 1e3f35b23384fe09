// Reading and assigning variables and their members.

#include <algorithm>

#include "pipeline/api/synonyms.h"
#include "pipeline/base/utf8.h"
#include "pipeline/check/expressions.h"
#include "pipeline/check/literals.h"
#include "pipeline/check/type_rules.h"
#include "pipeline/content/type_words.h"
#include "pipeline/diagnostics/edits.h"
#include "pipeline/diagnostics/suggest.h"

namespace fxdb::pipeline {
namespace {

using detail::kUndefinedType;
using detail::Property;

bool someEventHas(const Api& api, std::string_view name) {
  return std::ranges::any_of(api.events, [name](const ApiEvent& event) {
    return std::ranges::count(event.arguments, name, &ApiVariable::name) != 0;
  });
}

std::string listEventVariables(const Scope& scope) {
  std::vector<std::string> names;
  for (const VariableSource& source : scope.sources()) {
    if (const std::string name = concat("$", source.name);
        source.load == Op::LoadArgument && std::ranges::count(names, name) == 0) {
      names.push_back(name);
    }
  }
  return concat(scope.event.key, " has ",
                names.empty() ? "no variables of its own" : listWords(names, "and"));
}

void reportMissingVariable(CheckContext& context, const Node& variable) {
  if (!context.missing.insert(variable.text).second) {
    return;
  }
  const std::string name = quote("$" + variable.text);
  if (!context.assignedAnywhere.contains(variable.text) &&
      someEventHas(context.api, variable.text)) {
    context.add(Code::VariableNotInEvent, variable, concat("this event has no ", name))
        .help(listEventVariables(context.scope));
    return;
  }
  Suggester suggester(variable.text);
  Variables all = context.variables;
  for (const VariableSource& source : context.scope.sources()) {
    if (!context.variables.states.contains(source.name)) {
      all.declare(context.api, source);
    }
  }
  for (const auto& [known, state] : all.states) {
    suggester.consider(known);
  }
  // Its misspelt twin would otherwise be reported as never read.
  context.read.insert(variable.text);
  if (const auto twin = all.states.find(suggester.best()); twin != all.states.end()) {
    context.read.insert(twin->first);
  }
  context.add(Code::UnassignedVariable, variable, name + " is read before anything assigns it")
      .help(listEventVariables(context.scope))
      .help(suggester.help("$"))
      .help(variable.text.find('-') == std::string::npos
                ? ""
                : "a '-' that touches a name is part of it; to subtract, put spaces around it");
}

StaticType readVariable(CheckContext& context, const Node& variable, bool usesValue) {
  const auto found = context.variables.states.find(variable.text);
  if (found == context.variables.states.end()) {
    reportMissingVariable(context, variable);
    return StaticType::any();
  }
  if (found->second.isAssigned && usesValue) {
    context.read.insert(variable.text);
  }
  return found->second.type;
}

StaticType typeOfProperty(Property property) {
  if (property == Property::Length) {
    return {TypeSet().set(detail::kNumberType).set(kUndefinedType)};
  }
  return StaticType::of(property == Property::ToString ? detail::kStringType
                                                       : detail::kBooleanType);
}

/// The members of one name among the types that an owner can have.
struct Members {
  Members(const Api& api, const StaticType& owner, std::string_view name)
      : isOpen(owner.canBe(detail::kObjectType) || owner.defined().none()) {
    for (const TypeId type : typesIn(api, owner.isAny() ? TypeSet() : owner.types)) {
      const ApiMember* member =
          type < detail::kFirstNamedType ? nullptr : api.type(type).members.find(name);
      if (member != nullptr) {
        declared.push_back(member);
      }
      isOpen = isOpen || (member == nullptr && type == detail::kStateType);
    }
  }

  std::vector<const ApiMember*> declared;
  /// The owner may take any key, or is unknown.
  bool isOpen;
};

Intended findIntendedMember(const Api& api, const StaticType& owner, std::string_view written) {
  if (owner.single() == detail::kListType &&
      (written == "size" || written == "len" || written == "count")) {
    return {"length", "did you mean 'length'?"};
  }
  Intended found;
  for (const TypeId type : typesIn(api, owner.types)) {
    const Intended each =
        type < detail::kFirstNamedType ? Intended{} : intendedMember(api, type, written);
    if (found.help.empty()) {
      found = each;
    } else if (!each.name.empty() && each.name != found.name) {
      found.name.clear();
    }
  }
  return found;
}

void reportUnknownMember(CheckContext& context, const StaticType& owner, const Node& member) {
  const Api& api = context.api;
  Suggester suggester(member.text);
  suggester.considerAll(detail::kPropertyNames);
  for (const TypeId type : typesIn(api, owner.types)) {
    if (type >= detail::kFirstNamedType) {
      suggester.considerAll(api.type(type).members, &ApiMember::name);
    }
  }
  Finding& finding =
      context.add(Code::UnknownMember, member,
                  concat(owner.describe(api), " has no member ", quote(member.text)));
  const Intended intended = findIntendedMember(api, owner, member.text);
  finding.help(suggester.help());
  if (api.functions.find(member.text) != nullptr) {
    finding.help(concat("it is a function: write func_call(", member.text, ": ...)"));
  }
  offerRename(finding.help(intended.help), member.span, member.text, intended.name);
}

/// Gives the declaration that the written value must fit, if there is just one.
const ApiMember* checkWritable(CheckContext& context, const StaticType& owner, Node& member) {
  member.proof.owners = owner.types;
  const Members members(context.api, owner, member.text);
  const auto writable = std::ranges::find_if(members.declared, &ApiMember::writable);
  if (writable != members.declared.end()) {
    return members.isOpen ? nullptr : *writable;
  }
  if (findProperty(member.text) || (!members.isOpen && !members.declared.empty())) {
    context.add(Code::ReadOnlyMember, member,
                concat(quote(member.text), " can be read, but not written"));
  } else if (!members.isOpen) {
    reportUnknownMember(context, owner, member);
  }
  return nullptr;
}

/// Objects and records are copied, so writing into one changes only where it is kept.
bool isCopied(const Api& api, const StaticType& type) {
  const TypeId single = type.single();
  return single == detail::kObjectType ||
         (single >= detail::kFirstNamedType && api.type(single).form == TypeForm::Record);
}

void noteAssigned(CheckContext& context, const Node& variable) {
  context.variables.states[variable.text].isAssigned = true;
  context.assigned.try_emplace(variable.text, &variable);
}

void assignMember(CheckContext& context, Node& assignment, const StaticType& value) {
  const Api& api = context.api;
  Node& variable = assignment.children[0];
  StaticType owner = readVariable(context, variable, false);
  bool staysInVariable = isCopied(api, owner);
  for (Node& member : std::span(variable.children).first(variable.children.size() - 1)) {
    const StaticType inner = checkMember(context, owner, member);
    if (isCopied(api, inner)) {
      checkWritable(context, owner, member);
    }
    staysInVariable = staysInVariable && isCopied(api, inner);
    owner = inner;
  }
  if (staysInVariable) {
    noteAssigned(context, variable);
  } else if (context.variables.states.contains(variable.text)) {
    readVariable(context, variable, true);
  }
  const ApiMember* declared = checkWritable(context, owner, variable.children.back());
  Node& source = assignment.children[1];
  if (declared == nullptr) {
    return;
  }
  if (!canConvert(api, value, declared->accepts)) {
    context.misuse(
        Code::WrongType, source,
        concat(quote(declared->name), " takes ", describeScriptType(api, declared->accepts),
               ", not ", value.describe(api)));
    return;
  }
  checkLiterals(context, source, value, declared->accepts);
  // An effect state stores what it is given.
  if (!owner.canBe(detail::kStateType)) {
    proveConversion(api, source, declared->accepts);
  }
}

StaticType assignVariable(CheckContext& context, Node& assignment, const StaticType& value) {
  const Api& api = context.api;
  const Node& variable = assignment.children[0];
  const VariableState unset{StaticType::of(kUndefinedType)};
  StaticType& current =
      context.variables.states.try_emplace(variable.text, unset).first->second.type;
  assignment.proof.keepsType = current.defined().none() || (current.single() != kUndefinedType &&
                                                            value.types == current.defined());
  if (!canAssign(api, current, value)) {
    context
        .misuse(Code::TypeChange, assignment.children[1],
                concat(quote("$" + variable.text), " holds ", current.describe(api),
                       ", so it cannot take ", value.describe(api)))
        .help("a variable keeps its first type; use another one");
    current = StaticType::any();
  } else {
    if (current.single() != api.outcome && enumerationsIn(api, current.types).any()) {
      checkComparedLiterals(context, value, current);
    }
    current = afterAssignment(api, current, value);
  }
  noteAssigned(context, variable);
  return current;
}

}  // namespace

StaticType checkMember(CheckContext& context, const StaticType& owner, Node& member) {
  member.proof.owners = owner.types;
  if (const std::optional<Property> property = findProperty(member.text)) {
    return typeOfProperty(*property);
  }
  const Members members(context.api, owner, member.text);
  StaticType result;
  for (const ApiMember* declared : members.declared) {
    if (declared->readable) {
      result.absorb(StaticType::declared(context.api, declared->type));
    }
  }
  if (!members.isOpen && members.declared.empty()) {
    reportUnknownMember(context, owner, member);
  } else if (!members.isOpen && result.types.none()) {
    context.add(Code::UnknownMember, member,
                concat(quote(member.text), " can be written, but not read"));
  }
  // An effect's id stands for what the effect does.
  if (owner.meaning != nullptr && member.text == "id") {
    result.meaning = owner.meaning;
  }
  return members.isOpen || result.types.none() ? StaticType::any() : result;
}

StaticType checkPath(CheckContext& context, Node& variable) {
  StaticType type = readVariable(context, variable, true);
  for (Node& member : variable.children) {
    type = checkMember(context, type, member);
  }
  return type;
}

StaticType checkAssignment(CheckContext& context, Node& assignment) {
  const StaticType value = checkExpression(context, assignment.children[1]);
  if (assignment.children[0].children.empty()) {
    return assignVariable(context, assignment, value);
  }
  assignMember(context, assignment, value);
  return StaticType::any();
}

}  // namespace fxdb::pipeline
