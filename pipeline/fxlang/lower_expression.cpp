#include "pipeline/fxlang/lower_expression.h"

#include <algorithm>

#include "runtime/format/value_bits.h"
#include "runtime/vm/arithmetic.h"

namespace fxdb::pipeline {
namespace {

bool hasAssignment(const Node& expression) {
  return !expression.is(NodeKind::Block) &&
         containsNode(expression, [](const Node& node) { return node.is(NodeKind::Assignment); });
}

bool isLogical(const Node& node) { return node.is(NodeKind::And) || node.is(NodeKind::Or); }

}  // namespace

ExpressionLowering::ExpressionLowering(const Node& program, const Scope& scope,
                                       StringTable& strings, Assembler& code)
    : scope_(scope), strings_(strings), code_(code) {
  forEachNode(program, [this](const Node& node) {
    if (node.is(NodeKind::Variable) && !variables_.contains(node.text)) {
      variables_.emplace(node.text, code_.allocate());
    }
  });
  std::vector<VariableSource> sources = scope.sources();
  std::erase_if(sources, [this](const auto& source) { return !variables_.contains(source.name); });
  // The VM loads leading arguments as it checks them. One that overrides a variable stays behind.
  std::ranges::stable_partition(sources, [&](const VariableSource& source) {
    return source.load == Op::LoadArgument && scope.api.variables.find(source.name) == nullptr;
  });
  for (const VariableSource& source : sources) {
    code_.emit(program.span, source.load, variables_.at(source.name), source.index);
  }
}

void ExpressionLowering::beginStatement(const Node& statement) {
  copiesVariables_ = std::ranges::any_of(statement.children, hasAssignment);
}

Value ExpressionLowering::stringConstant(const Node& string) {
  if (string.proof.enumeration != 0) {
    return detail::enumeratorValue(string.proof.enumeration, string.proof.enumerator);
  }
  return detail::symbolValue(strings_.add(string.proof.isId ? toId(string.text) : string.text));
}

std::optional<Value> ExpressionLowering::constantOf(const Node& node) {
  switch (node.kind) {
    case NodeKind::Undefined:
      return Value{};
    case NodeKind::True:
    case NodeKind::False:
      return Value::boolean(node.is(NodeKind::True));
    case NodeKind::Number:
      return Value::number(node.number);
    case NodeKind::String:
      return stringConstant(node);
    default:
      break;
  }
  if (!node.is(NodeKind::Binary) || node.op > Op::Power || !scope_.foldsConstants) {
    return std::nullopt;
  }
  // What would fail is left to fail when it is reached.
  const Value right = constantOf(node.children[1]).value_or(Value{});
  const Value left = right.isNumber() ? constantOf(node.children[0]).value_or(Value{}) : Value{};
  Value folded;
  if (!left.isNumber() ||
      detail::calculate(node.op, left, right, folded) != detail::ArithmeticError::None) {
    return std::nullopt;
  }
  return folded;
}

std::optional<std::uint32_t> ExpressionLowering::constantOperand(const Node& node) {
  if (!node.is(NodeKind::List)) {
    const std::optional<Value> value = constantOf(node);
    return value ? std::optional(code_.constant(*value)) : std::nullopt;
  }
  std::vector<Value> items;
  for (const Node& element : node.children) {
    const std::optional<Value> item = constantOf(element);
    if (!item) {
      return std::nullopt;
    }
    items.push_back(*item);
  }
  return code_.constantList(items);
}

std::uint32_t ExpressionLowering::operand(const Node& node) {
  if (const std::optional<std::uint32_t> constant = constantOperand(node)) {
    return *constant;
  }
  if (node.is(NodeKind::Variable) && node.children.empty() && !copiesVariables_) {
    return variables_.at(node.text);
  }
  const Register target = code_.allocate();
  evaluateInto(node, target);
  return target;
}

void ExpressionLowering::evaluateInto(const Node& node, Register target) {
  if (const std::optional<std::uint32_t> constant = constantOperand(node)) {
    code_.emit(node.span, Op::Move, target, *constant);
    return;
  }
  const Register mark = code_.mark();
  const std::vector<Node>& parts = node.children;
  switch (node.kind) {
    case NodeKind::Variable:
      readPath(node, target);
      break;
    case NodeKind::Assignment:
      assign(node);
      readPath(parts[0], target);
      break;
    case NodeKind::Call:
      evaluateCall(node, target, true);
      break;
    case NodeKind::List:
    case NodeKind::Format:
      evaluateItems(node, node.is(NodeKind::List) ? Op::List : Op::Format, target);
      break;
    case NodeKind::Not:
    case NodeKind::Plus:
      code_.emit(node.span, node.is(NodeKind::Not) ? Op::Not : Op::Plus, target, operand(parts[0]));
      break;
    case NodeKind::Property:
      readMember(node, operand(parts[0]), target);
      break;
    case NodeKind::When:
      evaluateWhen(node, target);
      break;
    case NodeKind::Binary: {
      const std::uint32_t left = operand(parts[0]);
      code_.emit(node.span, node.op, target, left, operand(parts[1]));
      break;
    }
    default:
      evaluateLogical(node, target);
  }
  code_.release(mark);
}

void ExpressionLowering::evaluateLogical(const Node& node, Register target) {
  // The target may be a variable that the right side still reads.
  const Register result = target < variables_.size() ? code_.allocate() : target;
  const bool isAnd = node.is(NodeKind::And);
  Label done;
  code_.emit(node.span, Op::Logical, result, operand(node.children[0]));
  code_.jump(node.span, isAnd ? Op::JumpIfFalse : Op::JumpIfTrue, result, done);
  code_.emit(node.span, isAnd ? Op::Logical : Op::OrElse, result, operand(node.children[1]));
  code_.bind(done);
  if (result != target) {
    code_.emit(node.span, Op::Move, target, result);
  }
}

void ExpressionLowering::evaluateWhen(const Node& node, Register target) {
  Label otherwise;
  Label done;
  branch(node.children[0], false, otherwise, Op::JumpUnless);
  evaluateInto(node.children[1], target);
  code_.jump(node.span, Op::Jump, 0, done);
  code_.bind(otherwise);
  code_.emit(node.span, Op::Move, target, code_.constant({}));
  code_.bind(done);
}

void ExpressionLowering::branch(const Node& condition, bool when, Label& label, Op test) {
  if (isLogical(condition)) {
    // The left side alone settles `and` when it is false, and `or` when it is true.
    const bool settles = condition.is(NodeKind::Or);
    Label skip;
    branch(condition.children[0], settles, settles == when ? label : skip, Op::JumpIfFalse);
    branch(condition.children[1], when, label, Op::JumpIfFalse);
    code_.bind(skip);
    return;
  }
  const Register mark = code_.mark();
  const std::uint32_t value = operand(condition);
  code_.jump(fullSpan(condition), when ? Op::JumpIfTrue : test, value, label);
  code_.release(mark);
}

void ExpressionLowering::evaluateItems(const Node& node, Op op, Register target) {
  const Register first = code_.allocate(node.children.size());
  for (std::uint32_t index = 0; index < node.children.size(); ++index) {
    evaluateInto(node.children[index], first + index);
  }
  if (node.writtenAs != 0) {
    const ApiType& type = scope_.api.type(node.writtenAs);
    Node member{NodeKind::Member, node.children[1].span, type.textMember};
    member.proof.owners = TypeSet(type.descendants).set(node.writtenAs);
    readMember(member, first + 1, first + 1);
  }
  code_.emit(node.span, op, target, first, size32(node.children));
}

void ExpressionLowering::evaluateCall(const Node& call, Register target, bool usesResult) {
  const std::uint32_t function = scope_.api.functions.indexOf(call.text);
  const CallArguments arguments = splitArguments(scope_.api, scope_.api.functions[function], call);
  const Register first = code_.allocate(arguments.passed.size());
  for (std::uint32_t index = 0; index < arguments.passed.size(); ++index) {
    evaluateInto(call.children[arguments.passed[index]], first + index);
  }
  code_.emit(call.span, Op::Call, target, first,
             code_.callSite({function, size32(arguments.passed), arguments.tags, usesResult}));
}

std::uint32_t ExpressionLowering::importMember(const Node& member, bool write) {
  const Api& api = scope_.api;
  const std::uint32_t import = code_.member(strings_.add(member.text));
  for (TypeId id = detail::kFirstNamedType; id < api.typeCount(); ++id) {
    const ApiType& type = api.type(id);
    if (!member.proof.owners[id] || type.form == TypeForm::Record || type.form == TypeForm::State) {
      continue;
    }
    const ApiMember* declared = type.members.find(member.text);
    if (declared != nullptr && (write ? declared->writable : declared->readable)) {
      code_.useMember(import, id, write);
    }
  }
  return import;
}

void ExpressionLowering::readMember(const Node& member, std::uint32_t owner, Register target) {
  if (const std::optional<detail::Property> property = findProperty(member.text)) {
    code_.emit(member.span, Op::GetProperty, target, owner, static_cast<std::uint32_t>(*property));
  } else {
    code_.emit(member.span, Op::GetMember, target, owner, importMember(member, false));
  }
}

void ExpressionLowering::readPath(const Node& variable, Register target) {
  Register owner = variables_.at(variable.text);
  if (variable.children.empty()) {
    code_.emit(variable.span, Op::Move, target, owner);
  }
  for (const Node& member : variable.children) {
    readMember(member, owner, target);
    owner = target;
  }
}

void ExpressionLowering::writePath(std::span<const Node> path, Register owner,
                                   std::uint32_t value) {
  // Objects and records are values: each is read out, changed, and stored back in turn.
  std::vector<Register> owners = {owner};
  for (const Node& member : path.first(path.size() - 1)) {
    const Register inner = code_.allocate();
    code_.emit(member.span, Op::GetMember, inner, owners.back(), importMember(member, false));
    owners.push_back(inner);
  }
  code_.emit(path.back().span, Op::SetMember, owners.back(), importMember(path.back(), true),
             value);
  for (std::size_t step = path.size() - 1; step-- > 0;) {
    code_.emit(path[step].span, Op::WriteBack, owners[step], importMember(path[step], true),
               owners[step + 1]);
  }
}

void ExpressionLowering::assign(const Node& assignment) {
  const Node& variable = assignment.children[0];
  const Node& value = assignment.children[1];
  const Register target = variables_.at(variable.text);
  if (!variable.children.empty()) {
    writePath(variable.children, target, operand(value));
    return;
  }
  if (assignment.proof.keepsType && !copiesVariables_) {
    evaluateInto(value, target);
  } else {
    code_.emit(variable.span, Op::Assign, target, operand(value));
  }
  publish(variable);
}

void ExpressionLowering::overwrite(const Node& variable, std::uint32_t value) {
  code_.emit(variable.span, Op::Move, variables_.at(variable.text), value);
  publish(variable);
}

void ExpressionLowering::publish(const Node& variable) {
  const ApiVariable* declared = scope_.api.variables.find(variable.text);
  if (declared != nullptr && declared->slot) {
    code_.emit(variable.span, Op::StoreContext, static_cast<std::uint32_t>(*declared->slot),
               variables_.at(variable.text));
  }
}

}  // namespace fxdb::pipeline
