#include "pipeline/spells/statement_lowering.h"

#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"
#include "pipeline/spells/lexer.h"

namespace fxdb::pipeline::spells {
namespace {

using detail::SpellExit;

std::int64_t positionIn(std::span<const std::string_view> words, std::string_view word) {
  return std::ranges::find(words, word) - words.begin();
}

std::string operatorNamed(std::string_view name) { return concat(detail::kSpellOperator, name); }

}  // namespace

std::uint32_t StatementLowering::literal(const Node& token) {
  return token.text.starts_with('"') ? code_.text(unquote(token.text))
                                     : code_.integer(std::stoll(token.text));
}

void StatementLowering::leaf(const Node& node, Register result) {
  if (isDirection(node.text)) {
    return code_.call(node.span, operatorNamed("direction"), result,
                      {code_.integer(positionIn(detail::kSpellDirections, node.text))});
  }
  if (node.text.front() < 'A') {
    return code_.emit(node.span, Op::Move, result, literal(node));
  }
  if (!readable_->contains(node.text) && !report_.ignores(Code::UnassignedVariable)) {
    const std::size_t dash = node.text.find('-');
    const bool isSubtraction =
        dash != std::string::npos && readable_->contains(node.text.substr(0, dash));
    report_
        .add(Code::UnassignedVariable, node.span,
             concat("nothing has given ", quote(node.text), " a value"))
        .help(isSubtraction ? "a name may contain '-'; to subtract, put spaces around it"
                            : Suggester(node.text).considerAll(*readable_).help());
  }
  code_.call(node.span, "spell.get", result, {code_.text(node.text)});
}

void StatementLowering::expression(const Node& node, Register result) {
  const Register mark = code_.mark();
  if (node.is(NodeKind::Token)) {
    leaf(node, result);
  } else if (hasForm(node, form::kGroup)) {
    expression(node.children[0], result);
  } else if (hasForm(node, form::kFunction)) {
    applyLibrary(node, detail::kSpellFunction, result);
  } else if (hasForm(node, form::kMember)) {
    expression(node.children[0], result);
    code_.call(node.span, operatorNamed("member"), result,
               {result, code_.text(node.children[1].text)});
  } else if (const Infix* infix = infixOf(node)) {
    const Register first = code_.allocate(2);
    expression(node.children[infix->isExchanged ? 1 : 0], first);
    expression(node.children[infix->isExchanged ? 0 : 1], first + 1);
    code_.call(node.span, operatorNamed(infix->function), result, first, 2);
  } else if (hasForm(node, form::kField)) {
    apply(node.span, operatorNamed("field"), node.children, result);
  } else {
    apply(node.span, operatorNamed(hasForm(node, form::kBar) ? "bar" : "rectangle"), node.children,
          result);
  }
  code_.release(mark);
}

void StatementLowering::apply(Span where, std::string_view function,
                              std::span<const Node> arguments, Register result) {
  const Register first = code_.allocate(arguments.size());
  Register next = first;
  for (const Node& argument : arguments) {
    expression(argument, next++);
  }
  code_.call(where, function, result, first, arguments.size());
  code_.release(first);
}

void StatementLowering::applyLibrary(const Node& call, std::string_view prefix, Register result) {
  const std::string function = concat(prefix, call.children[0].text);
  const std::uint32_t index = api_.functions.indexOf(function);
  if (index == kNone) {
    return reportUnknown(call.children[0], prefix, "function");
  }
  const auto& parameters = api_.functions[index].parameters;
  const auto required = std::ranges::count_if(
      parameters, [](const auto& each) { return each.passing == Passing::Required; });
  if (checkCount(call, static_cast<std::size_t>(required), parameters.size())) {
    apply(call.span, function, call.children[1].children, result);
  }
}

bool StatementLowering::checkCount(const Node& call, std::size_t fewest, std::size_t most) {
  const std::size_t given = call.children[1].children.size();
  if (given >= fewest && given <= most) {
    return true;
  }
  const Node& name = call.children[0];
  report_.add(Code::UnknownFunction, name.span, describeWrongCount(name.text, fewest, most, given));
  return false;
}

void StatementLowering::reportUnknown(const Node& name, std::string_view prefix,
                                      std::string_view noun) {
  Suggester suggester(name.text);
  for (const auto& function : api_.functions) {
    if (function.name.starts_with(prefix)) {
      suggester.consider(std::string_view(function.name).substr(prefix.size()));
    }
  }
  if (prefix == detail::kSpellOperation && !report_.ignores(Code::UnknownFunction)) {
    for (const auto& [id, procedure] : book_.procedures) {
      suggester.consider(nameOf(procedure.tree).text);
    }
  }
  report_.add(Code::UnknownFunction, name.span, concat("there is no ", noun, " ", quote(name.text)))
      .help(suggester.best() == name.text ? "an operation is written without CALL"
                                          : suggester.help());
}

void StatementLowering::step(Span where, std::string_view function, const Node& value,
                             Register result) {
  apply(where, function, {&value, 1}, result);
}

void StatementLowering::jumpUnless(const Node& condition, Label& target) {
  const Register holds = code_.allocate();
  step(condition.span, "spell.test", condition, holds);
  code_.jump(condition.span, Op::JumpIfFalse, holds, target);
  code_.release(holds);
}

void StatementLowering::exit(Span where, SpellExit how) {
  code_.emit(where, Op::Return, code_.integer(static_cast<std::int64_t>(how)));
}

void StatementLowering::globals(const Node& node) {
  std::set<std::string> defined;
  readable_ = &defined;
  for (const Node& global : node.children) {
    store("spell.set", global.children[0], global.children[1]);
    defined.insert(global.children[0].text);
  }
  readable_ = &book_.variables;
}

void StatementLowering::block(const Node& node) {
  for (const Node& child : node.children) {
    const Node* name = assignedName(child);
    if (name != nullptr && book_.constants.contains(name->text)) {
      report_.add(Code::ReadOnlyMember, name->span, concat(quote(name->text), " is a constant"))
          .note(book_.constants.at(name->text), "it is defined here");
    }
    const Register mark = code_.mark();
    statement(child);
    code_.release(mark);
  }
}

void StatementLowering::statement(const Node& node) {
  if (hasForm(node, form::kAssign)) {
    return store("spell.set", node.children[0], node.children[1]);
  }
  if (hasForm(node, form::kKeyword)) {
    return keyword(node.children[0]);
  }
  if (hasForm(node, form::kIf) || hasForm(node, form::kIfElse)) {
    return conditional(node);
  }
  if (hasForm(node, form::kFor) || hasForm(node, form::kForeach)) {
    return hasForm(node, form::kFor) ? countingLoop(node) : areaLoop(node);
  }
  if (callsProcedure(node, api_)) {
    return callProcedure(node);
  }
  // Each of the rest says whether the scheduler must take over: to wait, or since the spell is
  // gone.
  const Register mustYield = code_.allocate();
  if (node.is(NodeKind::Token)) {
    const std::string_view text = std::string_view(node.text).substr(1, node.text.size() - 2);
    code_.call(node.span, "spell.script", mustYield, {code_.text(text)});
  } else if (hasForm(node, form::kWait)) {
    step(node.span, "spell.wait", node.children[0], mustYield);
  } else {
    applyLibrary(node, detail::kSpellOperation, mustYield);
  }
  Label next;
  code_.jump(node.span, Op::JumpIfFalse, mustYield, next);
  code_.emit(node.span, Op::Suspend, mustYield);
  code_.bind(next);
}

void StatementLowering::store(std::string_view function, const Node& name, const Node& value) {
  const Register first = code_.allocate(2);
  code_.emit(value.span, Op::Move, first, code_.text(name.text));
  expression(value, first + 1);
  code_.call(value.span, function, first, first, 2);
  code_.release(first);
}

void StatementLowering::keyword(const Node& word) {
  if (word.text == "BREAK" && loopEnd_ != nullptr) {
    code_.jump(word.span, Op::Jump, 0, *loopEnd_);
  } else if (word.text == "BREAK") {
    exit(word.span, SpellExit::Done);
  } else if (word.text != "SKIP") {
    exit(word.span, word.text == "END" ? SpellExit::End : SpellExit::Abort);
  }
}

void StatementLowering::callProcedure(const Node& node) {
  const Node& name = node.children[0];
  const Definition* callee = book_.findProcedure(name.text);
  if (callee == nullptr && !book_.brokenProcedures.contains(name.text)) {
    return reportUnknown(name, detail::kSpellOperation,
                         hasForm(node, form::kCall) ? "procedure" : "operation");
  }
  std::span<const Node> parameters;
  if (callee != nullptr) {
    const Span defined = nameOf(callee->tree).span;
    if (defined.file == name.span.file && defined.offset > name.span.offset) {
      report_.add(Code::UnknownFunction, name.span, concat(quote(name.text), " is not defined yet"))
          .note(defined, "move this before its first call");
    }
    parameters = callee->tree.children[1].children;
    if (!checkCount(node, parameters.size(), parameters.size())) {
      return;
    }
  }
  for (std::size_t index = 0; index < parameters.size(); ++index) {
    store("spell.bind", parameters[index], node.children[1].children[index]);
  }
  const Register unused = code_.allocate();
  code_.call(name.span, "spell.call", unused,
             {code_.text(name.text), code_.integer(size32(parameters))});
  code_.emit(name.span, Op::Suspend, unused);
}

void StatementLowering::conditional(const Node& node) {
  Label otherwise;
  Label done;
  jumpUnless(node.children[0], otherwise);
  block(node.children[1]);
  if (hasForm(node, form::kIfElse)) {
    code_.jump(node.span, Op::Jump, 0, done);
    code_.bind(otherwise);
    block(node.children[2]);
  }
  code_.bind(hasForm(node, form::kIfElse) ? done : otherwise);
}

void StatementLowering::loopBody(const Node& body, Label& done) {
  Label* outer = std::exchange(loopEnd_, &done);
  block(body);
  loopEnd_ = outer;
}

void StatementLowering::countingLoop(const Node& node) {
  const Register counter = code_.allocate(3);
  const Register last = counter + 1;
  const Register goesOn = counter + 2;
  Label done;
  Label again;
  expression(node.children[1], counter);
  expression(node.children[2], last);
  code_.call(node.span, "spell.bounds", goesOn, {counter, last});
  code_.jump(node.span, Op::JumpIfFalse, goesOn, done);
  const std::uint32_t top = code_.here();
  code_.emit(node.span, Op::LessEqual, goesOn, counter, last);
  code_.jump(node.span, Op::JumpIfFalse, goesOn, done);
  code_.call(node.span, "spell.set", goesOn, {code_.text(node.children[0].text), counter});
  loopBody(node.children[3], done);
  code_.emit(node.span, Op::WrapAdd, counter, counter, code_.integer(1));
  code_.jump(node.span, Op::Jump, 0, again);
  code_.bind(again, top);
  code_.bind(done);
}

void StatementLowering::areaLoop(const Node& node) {
  const Register loop = code_.allocate(detail::kLoopRegisters);
  const Register member = loop + 2;
  const std::uint32_t selection =
      code_.integer(positionIn(detail::kSpellSelections, node.children[0].text));
  Label done;
  Label again;
  expression(node.children[2], loop);
  code_.call(node.span, "spell.select", loop, {selection, loop});
  code_.emit(node.span, Op::LoopBegin, loop);
  const std::uint32_t top = code_.here();
  code_.jump(node.span, Op::LoopNext, loop, done);
  code_.call(node.span, "spell.visit", member,
             {selection, code_.text(node.children[1].text), member});
  code_.jump(node.span, Op::JumpIfFalse, member, again);
  loopBody(node.children[3], done);
  code_.jump(node.span, Op::Jump, 0, again);
  code_.bind(again, top);
  code_.bind(done);
}

}  // namespace fxdb::pipeline::spells
