#include "pipeline/check/self_writes.h"

#include <algorithm>

namespace fxdb::pipeline {
namespace {

bool isSamePath(const Node& left, const Node& right) {
  return left.text == right.text &&
         std::ranges::equal(left.children, right.children, {}, &Node::text, &Node::text);
}

bool refusesUndefined(const ApiParameter& parameter) {
  return (parameter.passing == Passing::Required || parameter.passing == Passing::Rest) &&
         !parameter.type.optional && parameter.type.find(Alternative::Tag::Any) == nullptr;
}

/// Whether a value fails or is undefined when some variable for which `isKey` holds is undefined.
template <typename Test>
bool needsKey(const Api& api, const Node& value, const Test& isKey) {
  const auto needs = [&](const Node& part) { return needsKey(api, part, isKey); };
  if (value.is(NodeKind::Variable)) {
    return isKey(value);
  }
  if (value.is(NodeKind::Plus) || (value.is(NodeKind::Binary) && value.op <= Op::Power)) {
    return std::ranges::any_of(value.children, needs);
  }
  const ApiFunction* function = value.is(NodeKind::Call) ? api.functions.find(value.text) : nullptr;
  const std::size_t count =
      function == nullptr ? 0 : std::min(function->parameters.size(), value.children.size());
  for (std::size_t index = 0; index < count && refusesUndefined(function->parameters[index]);
       ++index) {
    if (needs(value.children[index])) {
      return true;
    }
  }
  return false;
}

}  // namespace

bool isWrittenFromItself(const Api& api, const Node& program, const Node& assignment) {
  const auto isKey = [&](const Node& each) { return isSamePath(each, assignment.children[0]); };
  // A local variable stands for the key if it is given nothing else.
  const auto isKeyOrCopy = [&](const Node& variable) {
    if (!variable.children.empty()) {
      return isKey(variable);
    }
    const auto isKeyOrLocal = [&](const Node& each) {
      return isKey(each) || isSamePath(each, variable);
    };
    bool isCopy = false;
    const bool hasOtherValue = containsNode(program, [&](const Node& node) {
      if (!node.is(NodeKind::Assignment) || !isSamePath(node.children[0], variable)) {
        return false;
      }
      isCopy = isCopy || needsKey(api, node.children[1], isKey);
      return !needsKey(api, node.children[1], isKeyOrLocal);
    });
    return isCopy && !hasOtherValue;
  };
  return needsKey(api, assignment.children[1], isKeyOrCopy);
}

}  // namespace fxdb::pipeline
