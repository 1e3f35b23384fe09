#include "pipeline/fxscript/names.h"

#include <ranges>

#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"

namespace fxdb::pipeline::fxscript {
namespace {

/// Starts a placeholder, as it starts no token.
constexpr std::string_view kMark = "?";

}  // namespace

Node Names::declareVariable(const Token& name) {
  const std::string written(name.text);
  const bool isFree = taken_.insert(written).second;
  const std::string spelling = isFree ? written : placeholder(name.span, written);
  variables_[written] = spelling;
  spelledVariables_.insert(spelling);
  return makeToken(name.span, spelling);
}

Node Names::declareLabel(const Token& name, bool isLocal) {
  const std::string spelling = isLocal ? localLabel(name) : std::string(name.text);
  if (!isLocal) {
    openScope(name.text);
  }
  labels_.insert(spelling);
  return makeToken(name.span, spelling);
}

Node Names::use(const Token& name, bool isLocal) {
  const std::string written(name.text);
  if (isLocal) {
    uses_.push_back({localLabel(name), "%" + written, name.span, expansion_.origin()});
    return makeToken(name.span, uses_.back().spelling);
  }
  if (const auto found = variables_.find(written); found != variables_.end()) {
    return makeToken(name.span, found->second);
  }
  if (taken_.insert(written).second && !vocabulary_.identifiers.contains(written)) {
    uses_.push_back({written, written, name.span, expansion_.origin()});
  }
  return makeToken(name.span, written);
}

bool Names::isCell(const Node& node) const {
  return isVariable(node) || vocabulary_.identifiers.contains(node.text);
}

std::size_t Names::openScope(std::string_view owner) {
  scopeOwners_.emplace_back(owner);
  return std::exchange(scope_, scopeOwners_.size() - 1);
}

std::string Names::placeholder(Span where, std::string wanted) {
  expansion_.spend(where, wanted.size());
  wanted_.push_back(std::move(wanted));
  return concat(kMark, std::to_string(wanted_.size() - 1));
}

std::string Names::localLabel(const Token& name) {
  constexpr std::size_t kLongestOwner = 48;
  std::string& spelling = locals_[{scope_, std::string(name.text)}];
  if (spelling.empty()) {
    const std::string owner = scopeOwners_[scope_].substr(0, kLongestOwner);
    spelling = placeholder(name.span, concat(owner, "--", name.text));
  }
  // Each use is as long as the name that will replace it.
  expansion_.spend(name.span, name.text.size());
  return spelling;
}

void Names::failUnknown(const LabelUse& use) {
  expansion_.returnTo(use.origin);
  if (use.written != use.spelling) {
    expansion_.fail(Code::UnknownMember, use.where,
                    concat("there is no label ", quote(use.written), " in this scope"),
                    "a local label belongs to its macro, its file or the ordinary label above it");
  }
  Suggester suggester(use.written);
  suggester.considerAll(std::views::keys(variables_))
      .considerAll(std::views::keys(vocabulary_.identifiers));
  for (const std::string& label : labels_) {
    if (!label.starts_with(kMark)) {
      suggester.consider(label);
    }
  }
  std::string help = suggester.help();
  const std::string beforeDash = use.written.substr(0, use.written.find('-'));
  if (variables_.contains(use.written)) {
    help = "declare it before its first use";
  } else if (variables_.contains(beforeDash) || vocabulary_.identifiers.contains(beforeDash)) {
    help = "a name may contain '-'; to subtract, put spaces around it";
  } else if (help.empty()) {
    help = "declare a variable with 'var', or list it under the API's fxscript.identifiers";
  }
  expansion_.fail(Code::UnknownMember, use.where,
                  concat("there is no variable, def, identifier or label ", quote(use.written)),
                  std::move(help));
}

void Names::finish(Node& tree) {
  for (const LabelUse& use : uses_) {
    if (!labels_.contains(use.spelling)) {
      failUnknown(use);
    }
  }
  taken_.insert(labels_.begin(), labels_.end());
  ByName<std::size_t> repeats;
  for (std::string& name : wanted_) {
    const std::string stem = name;
    while (vocabulary_.identifiers.contains(name) || !taken_.insert(name).second) {
      name = concat(stem, "--", std::to_string(++repeats[stem] + 1));
    }
  }
  respell(tree);
}

void Names::respell(Node& node) const {
  if (node.is(NodeKind::Token) && node.text.starts_with(kMark)) {
    node.text = wanted_[std::stoul(node.text.substr(kMark.size()))];
  }
  for (Node& child : node.children) {
    respell(child);
  }
}

}  // namespace fxdb::pipeline::fxscript
