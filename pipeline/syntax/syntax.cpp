#include "pipeline/syntax/syntax.h"

#include "pipeline/base/utf8.h"

namespace fxdb::pipeline {
namespace {

class Printer {
 public:
  std::vector<SourceLine> take() { return std::move(lines_); }

  void block(const Node& node, std::size_t depth) {
    for (const Node& statement : node.children) {
      isLineOpen_ = false;
      part(statement, depth);
    }
    isLineOpen_ = false;
  }

 private:
  void part(const Node& node, std::size_t depth) {
    if (node.is(NodeKind::Block)) {
      return block(node, depth + 1);
    }
    if (!node.is(NodeKind::Phrase)) {
      return write(node.text, depth);
    }
    std::string_view form = node.text;
    for (const Node& child : node.children) {
      const std::size_t hole = std::min(form.find('#'), form.size());
      write(form.substr(0, hole), depth);
      part(child, depth);
      form.remove_prefix(std::min(hole + 1, form.size()));
    }
    write(form, depth);
  }

  void write(std::string_view text, std::size_t depth) {
    if (!isLineOpen_) {
      text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
    }
    if (!text.empty() && !std::exchange(isLineOpen_, true)) {
      lines_.push_back({depth, {}});
    }
    if (!text.empty()) {
      lines_.back().text += text;
    }
  }

  std::vector<SourceLine> lines_;
  bool isLineOpen_ = false;
};

void outline(const Node& node, std::size_t depth, std::string& text) {
  const std::string label = node.is(NodeKind::Block) ? "Branch:" : node.text;
  text += concat(std::string(2 * depth, ' '), "- ", label, "\n");
  for (const Node& child : node.children) {
    outline(child, depth + 1, text);
  }
}

}  // namespace

Node makeSeries(Span span, std::string_view separator, std::vector<Node> items) {
  std::string form;
  for (std::size_t index = 0; index < items.size(); ++index) {
    form += concat(index == 0 ? "" : separator, "#");
  }
  return {NodeKind::Phrase, span, std::move(form), std::move(items)};
}

std::string describeWrongCount(std::string_view name, std::size_t fewest, std::size_t most,
                               std::size_t given) {
  const std::string range =
      fewest == most ? "" : concat(std::to_string(fewest), most == fewest + 1 ? " or " : " to ");
  return concat(quote(name), " takes ", range, std::to_string(most),
                fewest == 1 && most == 1 ? " argument" : " arguments", ", not ",
                std::to_string(given));
}

bool isSyntaxTree(const Node& block) {
  return containsNode(block, [](const Node& node) {
    return node.is(NodeKind::Phrase) || node.is(NodeKind::Token);
  });
}

std::vector<SourceLine> printLines(const Node& block) {
  Printer printer;
  printer.block(block, 0);
  return printer.take();
}

std::string printSource(const Node& block) {
  std::string text;
  for (const SourceLine& line : printLines(block)) {
    text += concat(std::string(2 * line.depth, ' '), line.text, "\n");
  }
  return text;
}

std::string printSyntaxOutline(const Node& block) {
  std::string text;
  outline(block, 0, text);
  return text;
}

}  // namespace fxdb::pipeline
