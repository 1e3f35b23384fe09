#include "pipeline/spells/book.h"

#include "pipeline/base/utf8.h"
#include "pipeline/content/conflicts.h"
#include "pipeline/spells/book_checks.h"
#include "pipeline/spells/parser.h"
#include "runtime/format/spell_code.h"

namespace fxdb::pipeline::spells {
namespace {

void addNamed(std::map<std::string, Definition>& named, Node tree, LanguageRoot& root) {
  const Node& name = nameOf(tree);
  Definition& known = named[toId(name.text)];
  if (known.root != &root) {
    if (known.root != nullptr && known.root->index > 0) {
      reportConflict(name.text, name.span, nameOf(known.tree).span, root.report);
    }
    known = {std::move(tree), &root};
    return;
  }
  const Node& first = nameOf(known.tree);
  const bool isTolerated = hasForm(tree, form::kProcedure) && first.text == name.text;
  root.report
      .add(isTolerated ? Code::DuplicateMember : Code::DuplicateId, name.span,
           concat(quote(name.text), " is defined twice", isTolerated ? "; the first is used" : ""))
      .note(first.span, first.text == name.text ? "the first is here" : "this has the same id");
}

void addGlobal(Book& book, Node tree, Report& report) {
  const Node& name = nameOf(tree);
  if (const auto known = book.constants.find(name.text); known != book.constants.end()) {
    report.add(Code::ReadOnlyMember, name.span, concat(quote(name.text), " is a constant"))
        .note(known->second, "it is defined here");
    return;
  }
  if (hasForm(tree, form::kConstant)) {
    book.constants[name.text] = name.span;
  }
  if (book.globals.children.empty()) {
    book.globals.span = name.span;
  }
  book.globals.children.push_back(std::move(tree));
}

void noteVariables(Book& book, const Node& node) {
  if (const Node* name = assignedName(node)) {
    book.variables.insert(name->text);
  }
  if (hasForm(node, form::kProcedure)) {
    for (const Node& parameter : node.children[1].children) {
      book.variables.insert(parameter.text);
    }
  }
}

void addDefinition(Book& book, Node tree, LanguageRoot& root) {
  forEachNode(tree, [&](const Node& node) { noteVariables(book, node); });
  if (hasForm(tree, form::kSpell)) {
    addNamed(book.spells, std::move(tree), root);
  } else if (hasForm(tree, form::kProcedure)) {
    addNamed(book.procedures, std::move(tree), root);
  } else if (hasForm(tree, form::kAnchor)) {
    addNamed(book.anchors, std::move(tree), root);
  } else {
    addGlobal(book, std::move(tree), root.report);
  }
}

/// Only those that are plain strings can be compared before the book is loaded.
void dropRepeatedInvocations(std::map<std::string, Definition>& named, std::size_t child,
                             Report& report) {
  std::vector<std::pair<std::string, const Definition*>> inOrder;
  inOrder.reserve(named.size());
  for (const auto& [id, definition] : named) {
    inOrder.emplace_back(id, &definition);
  }
  std::ranges::sort(inOrder, {}, [](const auto& each) {
    const Span where = each.second->tree.span;
    return std::tuple(each.second->root->index, where.file->name(), where.offset);
  });
  std::map<std::string, Span> seen;
  for (const auto& [id, definition] : inOrder) {
    const Node& words = definition->tree.children[child];
    if (words.is(NodeKind::Token) && !seen.emplace(words.text, words.span).second) {
      report.add(Code::DuplicateId, words.span, "this invocation is used twice")
          .note(seen[words.text], "the first is here");
      named.erase(id);
    }
  }
}

class RecursionCheck {
 public:
  RecursionCheck(const Book& book, const Api& api, Report& report)
      : book_(book), api_(api), report_(report) {}

  /// How many procedures run inside one another from this one on.
  std::size_t measure(const Definition& procedure) {
    if (const auto known = heights_.find(&procedure); known != heights_.end()) {
      return known->second;
    }
    open_.insert(&procedure);
    std::size_t height = 0;
    forEachNode(procedure.tree, [&](const Node& node) {
      height = callsProcedure(node, api_) ? std::max(height, follow(node.children[0])) : height;
    });
    open_.erase(&procedure);
    return heights_[&procedure] = height + 1;
  }

 private:
  std::size_t follow(const Node& name) {
    const Definition* callee = book_.findProcedure(name.text);
    if (callee == nullptr) {
      return 0;
    }
    if (open_.contains(callee)) {
      report_.add(Code::Cycle, name.span, concat(quote(name.text), " ends up calling itself"))
          .help("procedures cannot be recursive; use FOR");
      return 0;
    }
    const std::size_t limit = detail::kMaxSpellCalls;
    const std::size_t height = open_.size() < limit ? measure(*callee) : limit;
    if (height < limit) {
      return height;
    }
    report_.add(Code::LimitExceeded, name.span,
                concat("procedures are nested more than ", std::to_string(limit), " deep"));
    return 0;
  }

  const Book& book_;
  const Api& api_;
  Report& report_;
  std::set<const Definition*> open_;
  std::map<const Definition*, std::size_t> heights_;
};

}  // namespace

const Definition* Book::findProcedure(const std::string& name) const {
  const auto found = procedures.find(toId(name));
  const bool isSame = found != procedures.end() && nameOf(found->second.tree).text == name;
  return isSame ? &found->second : nullptr;
}

Book readBook(std::span<LanguageRoot> roots) {
  Book book;
  for (const std::string_view name : kGivenVariables) {
    book.variables.emplace(name);
  }
  Report& report = roots.front().report;
  for (LanguageRoot& root : roots) {
    for (const SourceFile* file : root.files) {
      ParsedFile parsed = parseFile(*file, report);
      book.brokenProcedures.insert(parsed.brokenProcedures.begin(), parsed.brokenProcedures.end());
      for (Node& definition : parsed.definitions) {
        addDefinition(book, std::move(definition), root);
      }
    }
  }
  dropRepeatedInvocations(book.spells, 3, report);
  dropRepeatedInvocations(book.anchors, 1, report);
  RecursionCheck check(book, roots.front().content.api, report);
  for (const auto& [id, procedure] : book.procedures) {
    check.measure(procedure);
  }
  checkBook(book, roots.front().content.api, report);
  return book;
}

bool callsProcedure(const Node& statement, const Api& api) {
  return hasForm(statement, form::kCall) ||
         (hasForm(statement, form::kOperation) &&
          api.functions.indexOf(concat(detail::kSpellOperation, statement.children[0].text)) ==
              kNone);
}

const Node* assignedName(const Node& node) {
  if (hasForm(node, form::kForeach)) {
    return &node.children[1];
  }
  const bool isFirst = hasForm(node, form::kAssign) || hasForm(node, form::kConstant) ||
                       hasForm(node, form::kFor) || hasForm(node, form::kArgument);
  return isFirst ? node.children.data() : nullptr;
}

}  // namespace fxdb::pipeline::spells
