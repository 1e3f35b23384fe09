#include "pipeline/check/expressions.h"

#include "pipeline/base/utf8.h"
#include "pipeline/check/literals.h"
#include "pipeline/check/type_rules.h"
#include "pipeline/check/units.h"

namespace fxdb::pipeline {
namespace {

using detail::kBooleanType;
using detail::kListType;
using detail::kNumberType;
using detail::kStringType;

std::string spellingOf(const Node& node) {
  const BinaryOperator* info = operatorOf(node);
  return quote(info == nullptr ? "+" : info->spelling);
}

bool requireType(CheckContext& context, const Node& op, const Node& operand, const StaticType& type,
                 TypeId wanted, Code code) {
  const bool fits = type.canBe(wanted) || type.types.none();
  if (!fits) {
    context.misuse(code, operand,
                   concat(spellingOf(op), " needs ", StaticType::of(wanted).describe(context.api),
                          ", not ", type.describe(context.api)));
  }
  return fits;
}

/// `right` is an element of the list in the case of `has`.
void checkEquality(CheckContext& context, const Node& node, const StaticType& left,
                   const StaticType& right) {
  if (canCompare(context.api, left, right)) {
    checkComparedLiterals(context, left, right);
    checkComparedLiterals(context, right, left);
    return;
  }
  for (const Node& operand : node.children) {
    if (context.reportBareWord(Code::BadComparison, operand)) {
      return;
    }
  }
  const bool wantsId =
      (left.canBe(kStringType) || right.canBe(kStringType)) &&
      (left.single() >= detail::kFirstNamedType || right.single() >= detail::kFirstNamedType) &&
      context.api.type(std::max(left.single(), right.single())).members.find("id") != nullptr;
  context
      .add(Code::BadComparison, node,
           concat(left.describe(context.api), " is never equal to ", right.describe(context.api)))
      .help(wantsId ? "compare its .id" : "");
}

void checkMembership(CheckContext& context, Node& node, const StaticType& left,
                     const StaticType& right) {
  const bool takesList = node.op == Op::HasAny;
  if (requireType(context, node, node.children[0], left, kListType, Code::BadComparison) &&
      (!takesList ||
       requireType(context, node, node.children[1], right, kListType, Code::BadComparison))) {
    checkEquality(context, node, left.elementType(), takesList ? right.elementType() : right);
  }
  if (!takesList) {
    proveEnumerator(context.api, node.children[1], left.elementType().single());
    for (std::size_t index = 0;
         node.children[0].is(NodeKind::List) && index < node.children[0].children.size(); ++index) {
      proveEnumerator(context.api, node.children[0].children[index], right.single());
    }
  }
}

StaticType checkBinary(CheckContext& context, Node& node) {
  const StaticType left = checkExpression(context, node.children[0]);
  const StaticType right = checkExpression(context, node.children[1]);
  if (node.op == Op::Has || node.op == Op::HasAny) {
    checkMembership(context, node, left, right);
  } else if (node.op == Op::Equal || node.op == Op::NotEqual) {
    checkEquality(context, node, left, right);
    proveEnumerator(context.api, node.children[0], right.single());
    proveEnumerator(context.api, node.children[1], left.single());
  } else {
    const Code code = node.op <= Op::Power ? Code::WrongType : Code::BadComparison;
    if (requireType(context, node, node.children[0], left, kNumberType, code)) {
      requireType(context, node, node.children[1], right, kNumberType, code);
    }
  }
  if (node.op > Op::Power) {
    checkComparedValue(context, node.children[0], left, right);
    checkComparedValue(context, node.children[1], right, left);
  }
  const Node& divisor = node.children[1];
  if (divisor.is(NodeKind::Number) &&
      ((node.op == Op::Divide && divisor.number.numerator == 0) ||
       (node.op == Op::Remainder && Value::number(divisor.number).asInteger() == 0))) {
    context.add(Code::DivisionByZero, node, "this divides by zero");
  }
  return StaticType::of(node.op <= Op::Power ? kNumberType : kBooleanType);
}

StaticType checkAndOr(CheckContext& context, Node& node) {
  StaticType result = checkLogical(context, node.children[0], true);
  const bool assigns = containsNode(node.children[1],
                                    [](const Node& part) { return part.is(NodeKind::Assignment); });
  // The right side may not run.
  const Variables skipped = assigns ? context.variables : kUnreachable;
  result.absorb(checkLogical(context, node.children[1], true));
  context.variables.merge(skipped);
  return result;
}

/// How many `{}` a template has; nothing if it has other braces.
std::optional<std::size_t> countHoles(std::string_view text) {
  std::size_t holes = 0;
  for (std::size_t open = text.find('{'); open != std::string_view::npos;
       open = text.find('{', open + 2)) {
    const std::string_view pair = text.substr(open, 2);
    if (pair != "{}" && pair != "{{") {
      return std::nullopt;
    }
    holes += pair == "{}" ? 1 : 0;
  }
  return holes;
}

/// The type whose text member stands for every value that this can be, or 0.
TypeId findWrittenType(const Api& api, const StaticType& type) {
  const TypeSet defined = type.defined();
  for (TypeId id = detail::kFirstNamedType; id < api.typeCount(); ++id) {
    const TypeSet covered = TypeSet(api.type(id).descendants).set(id);
    if (!api.type(id).textMember.empty() && defined.any() && (defined & ~covered).none()) {
      return id;
    }
  }
  return 0;
}

StaticType checkFormat(CheckContext& context, Node& format) {
  const TypeSet printable =
      enumerationsIn(context.api, ~TypeSet()).set(kBooleanType).set(kNumberType).set(kStringType);
  for (Node& argument : std::span(format.children).subspan(1)) {
    const StaticType type = checkExpression(context, argument);
    format.writtenAs = isLabelledVariable(format) ? findWrittenType(context.api, type) : 0;
    const bool isWritable =
        format.writtenAs != 0 || type.types.none() || (type.types & printable).any();
    if (!isWritable || context.lacksSigil(argument)) {
      context
          .misuse(Code::BadFormat, argument,
                  concat(type.describe(context.api), " cannot be written as text"))
          .help("use one of its members, such as a name");
    }
  }
  const Node& pattern = format.children[0];
  const std::optional<std::size_t> holes = countHoles(pattern.text);
  if (!holes) {
    context.add(Code::BadFormat, pattern, "a '{' in a template must start '{}' or '{{'");
  } else if (*holes != format.children.size() - 1) {
    context.add(Code::BadFormat, pattern,
                concat("the template has ", std::to_string(*holes), " '{}', but is given ",
                       std::to_string(format.children.size() - 1)));
  }
  return StaticType::of(kStringType);
}

StaticType checkList(CheckContext& context, Node& list) {
  StaticType element;
  for (Node& child : list.children) {
    element.absorb(checkExpression(context, child));
  }
  return StaticType::listOf(std::move(element));
}

/// The value is only reached where the condition has made it safe, which the checker cannot see.
StaticType checkWhen(CheckContext& context, Node& node) {
  checkExpression(context, node.children[0]);
  return StaticType::any();
}

}  // namespace

StaticType checkLogical(CheckContext& context, Node& operand, bool takesNumbers) {
  const Api& api = context.api;
  const StaticType type = checkExpression(context, operand);
  if (type.defined().any() &&
      (type.types & truthTypes(api).set(kNumberType, takesNumbers)).none()) {
    context
        .misuse(Code::WrongType, operand,
                concat("a condition must be a bool, not ", type.describe(api)))
        .help(type.canBe(detail::kUndefinedType) ? "to test whether it is there, use .is_defined"
                                                 : "compare it with something");
  }
  const bool isOutcome = api.outcome != 0 && type.single() == api.outcome;
  StaticType logical{type.types & truthTypes(api)};
  logical.types.set(kBooleanType, !isOutcome || type.canBe(detail::kUndefinedType));
  return logical;
}

StaticType checkExpression(CheckContext& context, Node& node) {
  switch (node.kind) {
    case NodeKind::True:
    case NodeKind::False:
      return StaticType::of(kBooleanType);
    case NodeKind::Number:
      return StaticType::of(kNumberType);
    case NodeKind::String:
      context.checkForeignWord(node);
      return {TypeSet().set(kStringType), nullptr, {&node}};
    case NodeKind::Variable:
      return checkPath(context, node);
    case NodeKind::Assignment:
      context.read.insert(node.children[0].text);
      return checkAssignment(context, node);
    case NodeKind::Call:
      return checkCall(context, node);
    case NodeKind::List:
      return checkList(context, node);
    case NodeKind::Format:
      return checkFormat(context, node);
    case NodeKind::Not:
      checkExpression(context, node.children[0]);
      if (context.lacksSigil(node.children[0])) {
        context.reportMissingSigil(node.children[0]);
      }
      return StaticType::of(kBooleanType);
    case NodeKind::Plus:
      requireType(context, node, node.children[0], checkExpression(context, node.children[0]),
                  kNumberType, Code::WrongType);
      return StaticType::of(kNumberType);
    case NodeKind::Binary:
      return checkBinary(context, node);
    case NodeKind::And:
    case NodeKind::Or:
      return checkAndOr(context, node);
    case NodeKind::When:
      return checkWhen(context, node);
    case NodeKind::Property:
      return checkMember(context, checkExpression(context, node.children[0]), node);
    default:
      return StaticType::of(detail::kUndefinedType);
  }
}

}  // namespace fxdb::pipeline
