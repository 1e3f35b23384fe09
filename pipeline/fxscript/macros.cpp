#include "pipeline/fxscript/macros.h"

#include "pipeline/base/utf8.h"

namespace fxdb::pipeline::fxscript {
namespace {

const Tokens& argumentFor(const Token& parameter, const Macro& macro,
                          const std::vector<Tokens>& arguments, const Expansion& expansion) {
  const auto found = macro.parameters.find(parameter.text);
  if (found == macro.parameters.end()) {
    expansion.fail(Code::SyntaxError, parameter.span,
                   "the macro has no parameter " + quote(parameter.text));
  }
  if (found->second >= arguments.size()) {
    expansion.fail(Code::SyntaxError, parameter.span,
                   "the macro was given no argument for " + quote(parameter.text));
  }
  return arguments[found->second];
}

}  // namespace

Macro readMacro(const Token& name, Cursor& cursor, Expansion& expansion) {
  Macro macro;
  for (std::size_t position = 0; !cursor.isAtLineEnd(); ++position) {
    if (cursor.peek().kind != TokenKind::Parameter) {
      cursor.unexpected("a parameter such as $name");
    }
    macro.parameters[std::string(cursor.take().text)] = position;
    cursor.accept(",");
  }
  while (!cursor.peek().is("endmacro")) {
    if (cursor.isAtEnd() || cursor.peek().is("macro")) {
      expansion.fail(Code::SyntaxError, name.span,
                     concat("the macro ", quote(name.text), " has no 'endmacro'"));
    }
    macro.body.push_back(cursor.take());
  }
  macro.body.push_back({TokenKind::LineEnd, {}, cursor.take().span});
  return macro;
}

std::vector<Tokens> readMacroArguments(Cursor& cursor) {
  std::vector<Tokens> arguments;
  while (!cursor.isAtLineEnd()) {
    Tokens& argument = arguments.emplace_back();
    while (!cursor.isAtLineEnd() && !cursor.accept(",")) {
      argument.push_back(cursor.take());
    }
  }
  return arguments;
}

Tokens substitute(const Macro& macro, const std::vector<Tokens>& arguments, Expansion& expansion) {
  Tokens tokens;
  for (const Token& token : macro.body) {
    expansion.spend(token.span, token.text.size());
    if (token.kind != TokenKind::Parameter) {
      tokens.push_back(token);
      continue;
    }
    for (const Token& pasted : argumentFor(token, macro, arguments, expansion)) {
      expansion.spend(token.span, pasted.text.size());
      tokens.push_back(pasted);
    }
  }
  return tokens;
}

}  // namespace fxdb::pipeline::fxscript
