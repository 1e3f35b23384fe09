#pragma once

// The trees of the languages other than fxlang are made of three kinds of node, so that storing,
// hashing, printing and comparing them needs no knowledge of the language:
//
//   Token   a name, number or string, spelled as source text
//   Phrase  a form such as `if # {#}`, with one child for each `#`
//   Block   statements, one to a line

#include <string>
#include <string_view>
#include <vector>

#include "pipeline/syntax/tree.h"

namespace fxdb::pipeline {

/// The parsers refuse a tree that is deeper, since all that walks one recurses.
inline constexpr std::size_t kMaxSyntaxDepth = 256;

inline Node makeToken(Span span, std::string text) {
  return {NodeKind::Token, span, std::move(text)};
}

template <typename... Children>
Node makePhrase(Span span, std::string_view form, Children&&... children) {
  Node phrase{NodeKind::Phrase, span, std::string(form)};
  (phrase.children.push_back(std::forward<Children>(children)), ...);
  return phrase;
}

/// A phrase of any number of items: `#, #, #`.
Node makeSeries(Span span, std::string_view separator, std::vector<Node> items);

inline bool hasForm(const Node& node, std::string_view form) {
  return node.is(NodeKind::Phrase) && node.text == form;
}

/// The message for a call with too few or too many arguments.
std::string describeWrongCount(std::string_view name, std::size_t fewest, std::size_t most,
                               std::size_t given);

/// Whether a program's tree is made of these nodes.
bool isSyntaxTree(const Node& block);

struct SourceLine {
  std::size_t depth = 0;
  std::string text;
};

/// What these print parses back to the same tree.
std::vector<SourceLine> printLines(const Node& block);
std::string printSource(const Node& block);
/// One node to a line.
std::string printSyntaxOutline(const Node& block);

}  // namespace fxdb::pipeline
