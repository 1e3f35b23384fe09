// The names in Rules, FXScript and spells. The first two go by tokens: their parsers give nothing
// after a mistake, and FXScript's tree has no trace of macros, constants or includes.

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "pipeline/base/characters.h"
#include "pipeline/editor/mentions.h"
#include "pipeline/fxscript/lexer.h"
#include "pipeline/languages/language.h"
#include "pipeline/platform/path.h"
#include "pipeline/rules/lexer.h"
#include "pipeline/spells/book.h"
#include "pipeline/spells/parser.h"

namespace fxdb::pipeline::navigation {
namespace {

using FileSet = std::set<const SourceFile*>;
/// For each FXScript file, those that it includes.
using Includes = std::map<const SourceFile*, FileSet>;

bool isInLanguage(const SourceFile& file, std::string_view name) {
  const Language* language = languageOfFile(file.name());
  return language != nullptr && language->name == name;
}

void addName(FileIndex& index, std::string_view name, Span where, bool defines,
             std::uint32_t scope = kNone, Mention::Sort sort = Mention::Sort::Name) {
  index.mentions.push_back({sort, defines ? Mention::Role::Definition : Mention::Role::Use, where,
                            std::string(name), scope});
}

void indexRules(const SourceFile& file, FileIndex& index) {
  std::set<std::string_view> assigned;
  for (rules::Token token = rules::readToken(file, 0); token.kind != rules::TokenKind::End;) {
    const rules::Token next = rules::readToken(file, token.span.offset + token.span.length);
    const bool isName =
        token.kind == rules::TokenKind::Name || token.kind == rules::TokenKind::HostName;
    if (isName && token.text != "if" && next.text != "(") {
      const bool isFirst = next.text.ends_with('=') && assigned.insert(token.text).second;
      addName(index, token.text, token.span, isFirst);
      if (isFirst) {
        index.symbols.push_back({OutlineSymbol::Kind::Constant, std::string(token.text), "variable",
                                 token.span, token.span});
      }
    }
    token = next;
  }
}

/// Null unless the token includes a file that the build has read.
const SourceFile* includedBy(const Analysis& analysis, const fxscript::Token& token) {
  if (token.kind != fxscript::TokenKind::Directive) {
    return nullptr;
  }
  const auto [name, argument] = fxscript::splitDirective(token.text);
  if (name != "include") {
    return nullptr;
  }
  std::string slashed(argument);
  std::ranges::replace(slashed, '\\', '/');
  const std::string path = (Path(token.span.file->path()).parent() / slashed).normal().text();
  if (const SourceFile* exact = analysis.findFile(path)) {
    return exact;
  }
  const auto found = std::ranges::find_if(*analysis.files, [&](const SourceFile& file) {
    return equalsIgnoringCase(file.path(), path);
  });
  return found == analysis.files->end() ? nullptr : &*found;
}

Includes findIncludes(const Analysis& analysis) {
  std::vector<const SourceFile*> pending;
  for (const SourceFile& file : *analysis.files) {
    if (isInLanguage(file, "fxscript")) {
      pending.push_back(&file);
    }
  }
  Includes includes;
  while (!pending.empty()) {
    const SourceFile* file = pending.back();
    pending.pop_back();
    if (!includes.try_emplace(file).second) {
      continue;
    }
    for (const fxscript::Token& token : fxscript::tokenize(file->text(), file)) {
      if (const SourceFile* included = includedBy(analysis, token)) {
        includes[file].insert(included);
        pending.push_back(included);
      }
    }
  }
  return includes;
}

FileSet reachThrough(Includes& edges, FileSet reached) {
  std::vector<const SourceFile*> pending(reached.begin(), reached.end());
  while (!pending.empty()) {
    const SourceFile* file = pending.back();
    pending.pop_back();
    for (const SourceFile* next : edges[file]) {
      if (reached.insert(next).second) {
        pending.push_back(next);
      }
    }
  }
  return reached;
}

class FxscriptIndexer {
 public:
  FxscriptIndexer(const Analysis& analysis, FileIndex& index)
      : analysis_(analysis), index_(index) {}

  void index(const SourceFile& file) {
    const fxscript::Tokens tokens = fxscript::tokenize(file.text(), &file);
    for (auto start = tokens.begin(); start != tokens.end();) {
      const auto end =
          std::ranges::find(start, tokens.end(), Kind::LineEnd, &fxscript::Token::kind);
      readStatement(readLabels(Line(start, end)));
      start = end + 1;
    }
  }

 private:
  using Kind = fxscript::TokenKind;
  using Line = std::span<const fxscript::Token>;

  void define(const fxscript::Token& name, OutlineSymbol::Kind kind, std::string detail,
              std::uint32_t scope = kNone) {
    const std::string shown = concat(scope == kNone ? "" : "%", name.text);
    addName(index_, shown, name.span, true, scope);
    index_.symbols.push_back({kind, shown, std::move(detail), name.span, name.span});
  }

  /// Gives the rest of the line.
  Line readLabels(Line line) {
    while (true) {
      const std::size_t name = !line.empty() && line[0].is("%") ? 1 : 0;
      if (line.size() < name + 2 || line[name].kind != Kind::Name || !line[name + 1].is(":")) {
        return line;
      }
      define(line[name], OutlineSymbol::Kind::Label, "label", name == 1 ? scope_ : kNone);
      scope_ = name == 1 ? scope_ : line[name].span.offset + 1;
      line = line.subspan(name + 2);
    }
  }

  void readStatement(Line line) {
    if (line.empty()) {
      return;
    }
    const std::string_view first = line[0].text;
    const bool hasName = line.size() > 1 && line[1].kind == Kind::Name;
    if (const SourceFile* included = includedBy(analysis_, line[0])) {
      addName(index_, included->path(), line[0].span, false, kNone, Mention::Sort::Include);
    } else if (first == "macro" && hasName) {
      define(line[1], OutlineSymbol::Kind::Callback, "macro");
      macro_ = line[1].span.offset;
      outerScope_ = std::exchange(scope_, macro_);
      readUses(line.subspan(1), true);
    } else if (first == "endmacro") {
      scope_ = outerScope_;
    } else if ((first == "var" || first == "def" || first == "const") && hasName) {
      define(line[1], OutlineSymbol::Kind::Constant, first == "var" ? "variable" : "constant");
      readUses(line.subspan(1));
    } else {
      if (line[0].kind == Kind::Name || line[0].kind == Kind::Parameter) {
        addUse(line[0], false);
      }
      readUses(line);
    }
  }

  void addUse(const fxscript::Token& token, bool definesParameters) {
    const bool isParameter = token.kind == Kind::Parameter;
    addName(index_, token.text, token.span, isParameter && definesParameters,
            isParameter ? macro_ : kNone);
  }

  /// Reads what follows the first token.
  void readUses(Line line, bool definesParameters = false) {
    for (std::size_t at = 1; at < line.size(); ++at) {
      if (line[at].kind != Kind::Name && line[at].kind != Kind::Parameter) {
        continue;
      }
      // After an operand, `%` is the remainder.
      const bool followsOperand = at > 2 && (line[at - 2].kind != Kind::Symbol ||
                                             line[at - 2].is(")") || line[at - 2].is("]"));
      if (line[at - 1].is("%") && !followsOperand) {
        addName(index_, concat("%", line[at].text), line[at].span, false, scope_);
      } else {
        addUse(line[at], definesParameters);
      }
    }
  }

  const Analysis& analysis_;
  FileIndex& index_;
  /// Of local labels: the file, the macro or the ordinary label above.
  std::uint32_t scope_ = 0;
  std::uint32_t outerScope_ = 0;
  std::uint32_t macro_ = 0;
};

void addSpellSymbol(const Node& definition, FileIndex& index) {
  const Node& name = spells::nameOf(definition);
  Span whole = definition.span;
  forEachNode(definition, [&](const Node& node) {
    const bool isLater = node.span.offset + node.span.length > whole.offset + whole.length;
    // An empty block has the place of what follows it.
    whole = node.is(NodeKind::Token) && isLater ? whole.to(node.span) : whole;
  });
  OutlineSymbol symbol{OutlineSymbol::Kind::Entry, name.text, "spell", name.span, whole};
  if (hasForm(definition, spells::form::kProcedure)) {
    symbol.detail = "procedure";
  } else if (hasForm(definition, spells::form::kAnchor)) {
    symbol.detail = "anchor";
  } else if (!hasForm(definition, spells::form::kSpell)) {
    symbol.kind = OutlineSymbol::Kind::Constant;
    symbol.detail = hasForm(definition, spells::form::kConstant) ? "constant" : "global";
  }
  index.symbols.push_back(std::move(symbol));
}

void indexSpellDefinition(const Node& definition, FileIndex& index) {
  namespace form = spells::form;
  const Node& name = spells::nameOf(definition);
  const bool isProcedure = hasForm(definition, form::kProcedure);
  const bool isGlobal = spells::assignedName(definition) != nullptr;
  addName(index, name.text, name.span, true, isProcedure || isGlobal ? kNone : name.span.offset + 1,
          isProcedure ? Mention::Sort::Procedure : Mention::Sort::Name);

  std::set<const Node*> done = {&name, definition.children.data()};
  // The first place that gives each variable a value.
  std::map<std::string_view, const Node*> locals;
  for (const Node& parameter :
       isProcedure ? std::span(definition.children[1].children) : std::span<const Node>()) {
    locals.emplace(parameter.text, &parameter);
  }
  forEachNode(definition, [&](const Node& node) {
    if (const Node* assigned = spells::assignedName(node); assigned != nullptr && !isGlobal) {
      locals.emplace(assigned->text, assigned);
    }
    if (hasForm(node, form::kCall) || hasForm(node, form::kOperation)) {
      const Node& callee = node.children[0];
      addName(index, callee.text, callee.span, false, kNone, Mention::Sort::Procedure);
      done.insert(&callee);
    } else if (hasForm(node, form::kFunction) || hasForm(node, form::kMember)) {
      done.insert(&node.children[hasForm(node, form::kMember) ? 1 : 0]);
    }
  });
  forEachNode(definition, [&](const Node& node) {
    if (node.is(NodeKind::Token) && (isLetter(node.text[0]) || node.text[0] == '_') &&
        !done.contains(&node)) {
      const auto local = locals.find(node.text);
      const bool isLocal = local != locals.end();
      addName(index, node.text, node.span, isLocal && local->second == &node,
              isLocal ? name.span.offset : kNone);
    }
  });
}

}  // namespace

bool indexOtherLanguage(const Analysis& analysis, const SourceFile& file, FileIndex& index) {
  if (isInLanguage(file, "rules")) {
    indexRules(file, index);
  } else if (isInLanguage(file, "spells")) {
    Report silent = Report::silent();
    for (const Node& definition : spells::parseFile(file, silent).definitions) {
      addSpellSymbol(definition, index);
      indexSpellDefinition(definition, index);
    }
  } else if (isInLanguage(file, "fxscript") ||
             (!file.name().ends_with(".json") && findIncludes(analysis).contains(&file))) {
    FxscriptIndexer(analysis, index).index(file);
  } else {
    return false;
  }
  return true;
}

std::vector<const SourceFile*> filesSharingNames(const Analysis& analysis, const SourceFile& file) {
  const bool isSpells = isInLanguage(file, "spells");
  Includes includes = isSpells || isInLanguage(file, "rules") ? Includes() : findIncludes(analysis);
  Includes includers;
  for (const auto& [from, all] : includes) {
    for (const SourceFile* included : all) {
      includers[included].insert(from);
    }
  }
  const FileSet together = reachThrough(includes, reachThrough(includers, {&file}));
  std::vector<const SourceFile*> files;
  for (const SourceFile& other : *analysis.files) {
    if (together.contains(&other) || (isSpells && isInLanguage(other, "spells"))) {
      files.push_back(&other);
    }
  }
  return files;
}

}  // namespace fxdb::pipeline::navigation
