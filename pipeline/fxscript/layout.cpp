#include "pipeline/fxscript/layout.h"

namespace fxdb::pipeline::fxscript {
namespace {

void addIdentifiers(const Node& node, const Vocabulary& vocabulary, Layout& layout) {
  for (const Node& child : node.children) {
    if (const auto found = vocabulary.identifiers.find(child.text);
        found != vocabulary.identifiers.end()) {
      // Leaves alone a variable that hides it.
      layout.addresses.insert(*found);
    }
    addIdentifiers(child, vocabulary, layout);
  }
}

}  // namespace

Layout layOut(const Node& tree, const Vocabulary& vocabulary) {
  Layout layout;
  std::int64_t nextAddress = kFirstVariable;
  for (const Node& statement : tree.children) {
    if (hasForm(statement, kLabelForm)) {
      layout.labels[statement.children[0].text] = static_cast<std::int64_t>(layout.commandCount);
    } else if (hasForm(statement, kVariableForm)) {
      layout.addresses[statement.children[0].text] = nextAddress++;
    } else if (hasForm(statement, kArrayForm)) {
      const std::int64_t size = std::stoll(statement.children[1].text);
      layout.addresses[statement.children[0].text] = nextAddress;
      layout.sizes[statement.children[0].text] = size;
      nextAddress += size;
    } else {
      ++layout.commandCount;
      addIdentifiers(statement, vocabulary, layout);
      if (!vocabulary.commands.at(commandName(statement)).isBuiltIn) {
        layout.customCommands.insert(commandName(statement));
      }
    }
  }
  return layout;
}

}  // namespace fxdb::pipeline::fxscript
