#include "pipeline/fxscript/lower_expression.h"

#include "pipeline/fxscript/lexer.h"

namespace fxdb::pipeline::fxscript {
namespace {

using detail::Op;

constexpr std::string_view kStringOperand = "an operator cannot take a string";

/// Empty for the operators that work on integers whatever their operands.
std::optional<Op> floatForm(Op op) {
  switch (op) {
    case Op::WrapAdd:
      return Op::FloatAdd;
    case Op::WrapSubtract:
      return Op::FloatSubtract;
    case Op::WrapMultiply:
      return Op::FloatMultiply;
    case Op::WrapDivide:
      return Op::FloatDivide;
    case Op::Less:
    case Op::Greater:
      return Op::FloatLess;
    case Op::LessEqual:
    case Op::GreaterEqual:
      return Op::FloatLessEqual;
    case Op::Equal:
    case Op::NotEqual:
      return Op::FloatEqual;
    default:
      return std::nullopt;
  }
}

}  // namespace

void ExpressionLowering::argument(const Node& node, ParameterType wanted, Register target) {
  Typed result = wanted == ParameterType::Address ? address(node, target) : value(node, target);
  if (wanted != ParameterType::Any && wanted != ParameterType::String) {
    const Type type = wanted == ParameterType::Float ? Type::Float : Type::Integer;
    result = convert(node.span, result, type, target);
  }
  if (result.input != target) {
    code_.emit(node.span, Op::Move, target, result.input);
  }
}

std::optional<std::int64_t> ExpressionLowering::labelOf(const Node& node) const {
  const auto found = layout_.labels.find(ungrouped(node).text);
  if (found == layout_.labels.end() || isCell(ungrouped(node))) {
    return std::nullopt;
  }
  return found->second;
}

ExpressionLowering::Typed ExpressionLowering::value(const Node& written, Register target) {
  const Node& node = ungrouped(written);
  if (isCell(node) || hasForm(node, kElementForm)) {
    return load(node.span, address(node, target), target);
  }
  if (node.is(NodeKind::Token)) {
    return token(node);
  }
  const Operator* operation = binaryOf(node);
  return operation != nullptr ? binary(node, *operation, target) : prefixed(node, target);
}

ExpressionLowering::Typed ExpressionLowering::address(const Node& written, Register target) {
  const Node& node = ungrouped(written);
  if (isCell(node)) {
    return {code_.integer(layout_.addresses.at(node.text))};
  }
  if (!hasForm(node, kElementForm)) {
    return value(node, target);
  }
  const std::string& name = node.children[0].text;
  const Typed index = value(node.children[1], target);
  const std::int64_t size = layout_.sizes.contains(name) ? layout_.sizes.at(name) : 1;
  code_.call(node.span, "fxscript.element", target,
             {code_.integer(layout_.addresses.at(name)), code_.integer(size), index.input});
  return {target};
}

ExpressionLowering::Typed ExpressionLowering::token(const Node& node) {
  if (isString(node)) {
    return {code_.text(node.text.substr(1, node.text.size() - 2)), Type::String};
  }
  if (!isNumber(node)) {
    return {code_.integer(layout_.labels.at(node.text))};
  }
  const Value number = parseNumber(node.text).value_or(Value{});
  return {code_.constant(number), number.isInteger() ? Type::Integer : Type::Float};
}

ExpressionLowering::Typed ExpressionLowering::prefixed(const Node& node, Register target) {
  const char sign = node.text[0];
  const Node& inner = ungrouped(node.children[0]);
  if (sign == '&') {
    return isCell(inner) ? address(inner, target) : value(inner, target);
  }
  const Typed operand = value(inner, target);
  const Span where = node.span;
  const bool isFloat = operand.type == Type::Float;
  if (operand.type == Type::String) {
    return fail(where, kStringOperand, target);
  }
  if (sign == '*') {
    return isCell(inner) ? operand : load(where, operand, target);
  }
  if (sign == '+') {
    return operand;
  }
  if (sign == '-') {
    const Value minusOne = isFloat ? Value::floating(-1) : Value::integer(-1);
    code_.emit(where, isFloat ? Op::FloatMultiply : Op::WrapMultiply, target, operand.input,
               code_.constant(minusOne));
    return {target, operand.type};
  }
  if (sign == '^') {
    const Typed bits = convert(where, operand, Type::Integer, target);
    code_.emit(where, Op::BitXor, target, bits.input, code_.integer(-1));
    return {target};
  }
  code_.emit(where, isFloat ? Op::FloatEqual : Op::Equal, target, operand.input,
             code_.constant(isFloat ? Value::floating(0) : Value::integer(0)));
  code_.emit(where, Op::ToInteger, target, target);
  return {target};
}

ExpressionLowering::Typed ExpressionLowering::binary(const Node& node, const Operator& operation,
                                                     Register target) {
  const Span where = node.span;
  Typed left = value(node.children[0], target);
  const Register spare = code_.allocate();
  Typed right = value(node.children[1], spare);
  code_.release(spare);
  if (left.type == Type::String || right.type == Type::String) {
    return fail(where, kStringOperand, target);
  }
  const Type result = left.type == Type::Float ? Type::Float : right.type;
  const Type working = floatForm(operation.op) ? result : Type::Integer;
  left = convert(where, left, working, target);
  right = convert(where, right, working, spare);
  if (working == Type::Float) {
    onFloats(where, operation.op, target, left.input, right.input);
  } else {
    code_.emit(where, operation.op, target, left.input, right.input);
  }
  if (isComparison(operation) || working != result) {
    code_.emit(where, result == Type::Float ? Op::ToFloat : Op::ToInteger, target, target);
  }
  return {target, result};
}

void ExpressionLowering::onFloats(Span where, Op op, Register target, std::uint32_t left,
                                  std::uint32_t right) {
  if (op == Op::Greater || op == Op::GreaterEqual) {
    std::swap(left, right);
  }
  code_.emit(where, floatForm(op).value_or(op), target, left, right);
  if (op == Op::NotEqual) {
    code_.emit(where, Op::Not, target, target);
  }
}

ExpressionLowering::Typed ExpressionLowering::convert(Span where, Typed from, Type type,
                                                      Register target) {
  if (from.type == type) {
    return from;
  }
  code_.emit(where, type == Type::Float ? Op::ToFloat : Op::ToInteger, target, from.input);
  return {target, type};
}

ExpressionLowering::Typed ExpressionLowering::load(Span where, Typed cell, Register target) {
  code_.call(where, "fxscript.load", target, {convert(where, cell, Type::Integer, target).input});
  return {target};
}

ExpressionLowering::Typed ExpressionLowering::fail(Span where, std::string_view message,
                                                   Register target) {
  code_.call(where, "fxscript.fail", target, {code_.text(message)});
  return {target};
}

}  // namespace fxdb::pipeline::fxscript
