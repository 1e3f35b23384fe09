#include "tests/properties/plain_evaluator.h"

#include <algorithm>
#include <map>

#include "tests/properties/plain_value.h"
#include "tests/properties/wide_fraction.h"

namespace fxdb::test {
namespace {

using pipeline::Node;
using pipeline::NodeKind;

Plain integer(std::int64_t number) { return {Fraction{number, 1}}; }

std::int64_t truncated(const Plain& number) {
  return number.as<Fraction>().numerator / number.as<Fraction>().denominator;
}

Plain lengthOf(const Plain& value) {
  if (value.is<std::string>()) {
    return integer(std::ssize(value.as<std::string>()));
  }
  return value.is<Plain::List>() ? integer(std::ssize(value.as<Plain::List>())) : Plain();
}

Plain format(const Plain::List& parts) {
  std::string text = parts[0].as<std::string>();
  for (std::size_t index = 1; index < parts.size(); ++index) {
    text.replace(text.find("{}"), 2, parts[index].toText());
  }
  return {text};
}

class Evaluator {
 public:
  Observed observe(const Node& program) {
    try {
      runBlock(program);
      observed_.result = result_.describe();
    } catch (const PlainError&) {
      observed_.result = "error";
    }
    observed_.health = static_cast<int>(truncated(places_["owner.health"]));
    return observed_;
  }

 private:
  enum class Flow : std::uint8_t { Next, Continue, Break, Return };

  Flow runBlock(const Node& block) {
    bool isChosen = false;
    for (const Node& statement : block.children) {
      Flow flow = Flow::Next;
      isChosen = isChosen && !statement.is(NodeKind::If);
      if (statement.kind < NodeKind::If || statement.kind > NodeKind::Else) {
        flow = run(statement);
      } else if (!isChosen &&
                 (statement.is(NodeKind::Else) || evaluate(statement.children[0]).asCondition())) {
        isChosen = true;
        flow = runBlock(*statement.body());
      }
      if (flow != Flow::Next) {
        return flow;
      }
    }
    return Flow::Next;
  }

  Flow run(const Node& statement) {
    const std::vector<Node>& parts = statement.children;
    switch (statement.kind) {
      case NodeKind::Foreach:
        return runLoop(statement);
      case NodeKind::Continue:
        return Flow::Continue;
      case NodeKind::Break:
        return Flow::Break;
      case NodeKind::Return:
        result_ = parts.empty() ? Plain() : evaluate(parts[0]);
        return Flow::Return;
      case NodeKind::Require:
        if (evaluate(parts[0]).asLogical()) {
          return Flow::Next;
        }
        result_ = {false};
        return parts.size() > 1 ? run(parts[1]) : Flow::Return;
      default:
        evaluate(statement);
        return Flow::Next;
    }
  }

  Flow runLoop(const Node& loop) {
    const Plain list = evaluate(loop.children[1]);
    for (const Plain& item : list.as<Plain::List>()) {
      places_[loop.children[0].text] = item;
      const Flow flow = runBlock(*loop.body());
      if (flow == Flow::Return || flow == Flow::Break) {
        return flow == Flow::Return ? flow : Flow::Next;
      }
    }
    return Flow::Next;
  }

  Plain evaluate(const Node& node) {
    const std::vector<Node>& parts = node.children;
    switch (node.kind) {
      case NodeKind::Undefined:
        return {};
      case NodeKind::True:
      case NodeKind::False:
        return {node.is(NodeKind::True)};
      case NodeKind::Number:
        return applyPlainly(detail::Op::Divide, integer(node.number.numerator),
                            integer(node.number.denominator));
      case NodeKind::String:
        return {node.text};
      case NodeKind::Variable:
        return read(node);
      case NodeKind::Assignment:
        return assign(pathOf(parts[0]), evaluate(parts[1]));
      case NodeKind::List:
        return {evaluateAll(parts)};
      case NodeKind::Format:
        return format(evaluateAll(parts));
      case NodeKind::Call:
        return call(node.text, evaluateAll(parts));
      case NodeKind::Not:
        return {!evaluate(parts[0]).isTruthy()};
      case NodeKind::Plus:
        return {evaluate(parts[0]).as<Fraction>()};
      case NodeKind::And:
        return {evaluate(parts[0]).asLogical() && evaluate(parts[1]).asLogical()};
      case NodeKind::Or:
        return {evaluate(parts[0]).asLogical() || evaluate(parts[1]).asLogical()};
      default:
        const Plain::List operands = evaluateAll(parts);
        return applyPlainly(node.op, operands.at(0), operands.at(1));
    }
  }

  Plain::List evaluateAll(const std::vector<Node>& nodes) {
    Plain::List values;
    for (const Node& node : nodes) {
      values.push_back(evaluate(node));
    }
    return values;
  }

  static std::string pathOf(const Node& variable) {
    std::string path = variable.text;
    for (const Node& member : variable.children) {
      path += "." + member.text;
    }
    return path;
  }

  Plain read(const Node& variable) {
    const std::string path = pathOf(variable);
    const Plain owner = places_[variable.text];
    if (path.ends_with(".length")) {
      return lengthOf(owner);
    }
    if (path.ends_with(".is_empty")) {
      return {lengthOf(owner).describe() == "0"};
    }
    return path.ends_with(".is_defined") ? Plain{!owner.isUndefined()} : places_[path];
  }

  Plain assign(const std::string& path, Plain value) {
    Plain& place = places_[path];
    if (place.is<bool>() && value.isUndefined()) {
      value = {false};
    }
    if (!place.isUndefined() && place.held.index() != value.held.index()) {
      throw PlainError();
    }
    return place = value;
  }

  Plain call(const std::string& function, const Plain::List& arguments) {
    if (function == "say") {
      std::ranges::transform(arguments, std::back_inserter(observed_.said), &Plain::describe);
      return {};
    }
    if (function == "hurt") {
      return assign("owner.health",
                    applyPlainly(detail::Op::Subtract, places_["owner.health"], arguments[1]));
    }
    if (function == "append") {
      Plain::List longer = arguments[0].as<Plain::List>();
      longer.push_back(arguments[1]);
      return {longer};
    }
    if (function == "floor") {
      return integer(truncated(arguments[0]));
    }
    const auto [least, most] =
        std::ranges::minmax(arguments, [](const Plain& left, const Plain& right) {
          return wideOrder(left.as<Fraction>(), right.as<Fraction>()) < 0;
        });
    return function == "min" ? least : most;
  }

  /// Variables, and members by their whole path.
  std::map<std::string, Plain> places_ = {{"owner.health", integer(40)},
                                          {"owner.name", {std::string("Bo")}},
                                          {"owner.rival.health", integer(100)}};
  Plain result_;
  Observed observed_;
};

}  // namespace

Observed evaluatePlainly(const Node& program) { return Evaluator().observe(program); }

}  // namespace fxdb::test
