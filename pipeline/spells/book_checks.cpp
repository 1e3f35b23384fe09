#include "pipeline/spells/book_checks.h"

#include <iterator>
#include <optional>

#include "pipeline/base/utf8.h"

namespace fxdb::pipeline::spells {
namespace {

using NameSet = std::set<std::string_view>;

/// What one definition does itself.
struct Usage {
  NameSet reads;
  NameSet writes;
  std::set<const Definition*> callees;
};

/// Whether a phrase's child is a name of some kind, and so no expression.
bool isNameIn(const Node& phrase, const Node& child) {
  if (hasForm(phrase, form::kMember)) {
    return &child == &phrase.children[1];
  }
  const bool isNamed =
      std::ranges::any_of(std::array{form::kFunction, form::kOperation, form::kCall, form::kSpell,
                                     form::kProcedure, form::kAnchor},
                          [&](std::string_view shape) { return hasForm(phrase, shape); });
  return &child == (isNamed ? &nameOf(phrase) : assignedName(phrase));
}

Usage usageOf(const Node& tree, const Book& book, const Api& api) {
  Usage usage;
  forEachNode(tree, [&](const Node& node) {
    if (const Node* name = assignedName(node)) {
      usage.writes.insert(name->text);
    }
    if (callsProcedure(node, api)) {
      usage.callees.insert(book.findProcedure(node.children[0].text));
    }
    for (const Node& child : node.children) {
      if (child.is(NodeKind::Token) && !isNameIn(node, child)) {
        usage.reads.insert(child.text);
      }
    }
  });
  if (hasForm(tree, form::kProcedure)) {
    for (const Node& parameter : tree.children[1].children) {
      usage.writes.insert(parameter.text);
    }
  }
  usage.callees.erase(nullptr);
  return usage;
}

/// The names that something reads where nothing can have set them, and those the engine reads.
NameSet findMissingGlobals(const Book& book, const Api& api) {
  std::map<const Definition*, Usage> usages;
  for (const auto* named : {&book.spells, &book.procedures, &book.anchors}) {
    for (const auto& [id, definition] : *named) {
      usages[&definition] = usageOf(definition.tree, book, api);
    }
  }
  const Usage globals = usageOf(book.globals, book, api);
  NameSet missing = globals.reads;
  for (const auto& [definition, own] : usages) {
    if (hasForm(definition->tree, form::kProcedure)) {
      continue;
    }
    Usage all = own;
    std::vector<const Definition*> pending(own.callees.begin(), own.callees.end());
    while (!pending.empty()) {
      const Usage& callee = usages.at(pending.back());
      pending.pop_back();
      all.reads.insert(callee.reads.begin(), callee.reads.end());
      all.writes.insert(callee.writes.begin(), callee.writes.end());
      std::ranges::copy_if(callee.callees, std::back_inserter(pending),
                           [&](const Definition* next) { return all.callees.insert(next).second; });
    }
    std::ranges::set_difference(all.reads, all.writes, std::inserter(missing, missing.end()));
  }
  missing.insert({"min_casttime", "obscure", "obscure_chance"});
  std::erase_if(missing, [&](std::string_view name) {
    return globals.writes.contains(name) ||
           std::ranges::find(kGivenVariables, name) != kGivenVariables.end();
  });
  return missing;
}

/// Those of a procedure, or of a spell's last section unless a parenthesis closes it.
std::span<const Node> lastStatementsOf(const Node& definition) {
  if (hasForm(definition, form::kProcedure)) {
    return definition.children[2].children;
  }
  const Node* branch = &definition.children[4].children.back();
  while (hasForm(*branch, form::kLaterBranch) || hasForm(*branch, form::kGuarded)) {
    branch = &branch->children.back();
  }
  if (hasForm(*branch, form::kGroup)) {
    return {};
  }
  return branch->children.back().children[0].children;
}

bool startsLine(const Node& node) {
  const char before = node.span.offset == 0 ? '\n' : node.span.file->text()[node.span.offset - 1];
  return before == '\n' || before == '\r';
}

class SwallowedGlobals {
 public:
  SwallowedGlobals(const Book& book, const Api& api, Report& report)
      : book_(book), api_(api), report_(report) {}

  void check(const Node& definition) {
    const std::span<const Node> statements = lastStatementsOf(definition);
    const bool isSpell = hasForm(definition, form::kSpell);
    for (std::size_t at = statements.size(); at-- > 0 && hasForm(statements[at], form::kAssign);) {
      const Node& name = statements[at].children[0];
      // A procedure's last assignment may be its result, however it is indented.
      const bool isSetApart = isSpell && startsLine(name) && !startsLine(statements.front());
      if (isSetApart || isMissing(name.text)) {
        report_
            .add(Code::UnusedVariable, name.span,
                 concat(quote(name.text), " is no global here, but a statement of the ",
                        isSpell ? "spell " : "procedure ", quote(nameOf(definition).text)))
            .help("put a global before the file's spells and procedures, or make it CONST");
      }
    }
  }

 private:
  bool isMissing(std::string_view name) {
    if (!missing_) {
      missing_ = findMissingGlobals(book_, api_);
    }
    return missing_->contains(name);
  }

  const Book& book_;
  const Api& api_;
  Report& report_;
  std::optional<NameSet> missing_;
};

void checkInvocation(const Node& words, Report& report) {
  if (words.is(NodeKind::Token) && words.text.find(' ') != std::string::npos) {
    report.add(Code::UnreachableCode, words.span, "nobody can cast this spell")
        .help("an invocation is one word, and what follows a space is the argument");
  }
}

void checkItems(const Node& guard, const Book& book, Report& report) {
  for (const Node& counted : guard.children[0].children) {
    const Node& item = hasForm(counted, form::kCounted) ? counted.children[1] : counted;
    const std::string written(item.span.file->text().substr(item.span.offset, item.span.length));
    if (book.constants.contains(written)) {
      report
          .add(Code::UnknownValue, item.span,
               concat(quote(written), " is the name of an item here, not the constant"))
          .help("write the item's number, or its name in quotes");
    }
  }
}

}  // namespace

void checkBook(const Book& book, const Api& api, Report& report) {
  SwallowedGlobals swallowed(book, api, report);
  for (const auto& [id, procedure] : book.procedures) {
    swallowed.check(procedure.tree);
  }
  for (const auto& [id, spell] : book.spells) {
    swallowed.check(spell.tree);
    checkInvocation(spell.tree.children[3], report);
    forEachNode(spell.tree, [&](const Node& node) {
      if (hasForm(node, form::kCatalysts) || hasForm(node, form::kComponents)) {
        checkItems(node, book, report);
      }
    });
  }
}

}  // namespace fxdb::pipeline::spells
