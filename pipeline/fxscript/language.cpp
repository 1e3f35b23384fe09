#include "pipeline/languages/language.h"

#include <ranges>

#include "pipeline/fxscript/lower.h"
#include "pipeline/fxscript/parser.h"

namespace fxdb::pipeline {
namespace fxscript {
namespace {

Datum mapField(LanguageRoot& root, const ByName<std::int64_t>& numbers) {
  std::vector<Datum> items;
  for (const auto& [name, number] : numbers) {
    items.push_back(root.textField(name));
    items.push_back(root.content.data.addNumber({number, 1}));
  }
  return root.content.data.addBlock(DatumTag::Map, items);
}

std::map<std::string, Datum> fieldsOf(LanguageRoot& root, const Layout& layout) {
  std::vector<Datum> commands;
  commands.reserve(layout.customCommands.size());
  for (const std::string& name : layout.customCommands) {
    commands.push_back(root.textField(name));
  }
  return {{"labels", mapField(root, layout.labels)},
          {"addresses", mapField(root, layout.addresses)},
          {"sizes", mapField(root, layout.sizes)},
          {"commands", root.content.data.addBlock(DatumTag::List, commands)}};
}

void compileScript(LanguageRoot& root, const SourceFile& file, Sources& sources,
                   const Vocabulary& vocabulary) {
  const std::string name = entryNameOf(file);
  const SubjectScope scope(root.report, {concat("script:", toId(name))});
  std::optional<Node> tree = parseScript(file, sources, vocabulary, root.report);
  if (!tree) {
    return;
  }
  const Layout layout = layOut(*tree, vocabulary);
  root.addEntry(
      {"script", name, {&file, 0, 0}, std::move(*tree), fieldsOf(root, layout)},
      [&](const Node& written, CodeWriter& code) { lower(written, layout, vocabulary, code); });
}

void compileRoots(std::span<LanguageRoot> roots) {
  Replacements replacements("script");
  for (LanguageRoot& root : std::views::reverse(roots)) {
    const Vocabulary vocabulary = readVocabulary(root.content.api, root.report);
    Sources sources(root);
    for (const SourceFile* file : sources.entries()) {
      if (!replacements.isReplaced(root, *file)) {
        compileScript(root, *file, sources, vocabulary);
      }
    }
  }
}

}  // namespace
}  // namespace fxscript

Language fxscriptLanguage() {
  return {"fxscript", {".fx", ""}, fxscript::compileRoots, [](const Pack& pack) {
            return unpackOneToAFile(pack, "script", ".fx");
          }};
}

}  // namespace fxdb::pipeline
