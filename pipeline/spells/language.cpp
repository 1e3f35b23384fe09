#include "pipeline/spells/definition_lowering.h"

namespace fxdb::pipeline {
namespace {

constexpr std::string_view kExtension = ".spells";

Datum flagField(bool isSet) { return {DatumTag::Boolean, isSet ? 1U : 0U}; }

std::map<std::string, Datum> fieldsOfSpell(const Node& spell, const LanguageRoot& root) {
  const auto has = [&](std::string_view modifier) {
    return flagField(spell.children[0].text.find(modifier) != std::string::npos);
  };
  std::map<std::string, Datum> fields = {
      {"silent", has("SILENT")}, {"local", has("LOCAL")}, {"nonmagic", has("NONMAGIC")}};
  if (const Node& argument = spell.children[2]; !argument.children.empty()) {
    fields["argument"] = root.textField(argument.children[0].text);
    fields["takes_player"] = flagField(argument.children[1].text == "PC");
  }
  return fields;
}

void compile(std::span<LanguageRoot> roots) {
  if (roots.empty()) {
    return;
  }
  const spells::Book book = spells::readBook(roots);
  const auto add = [&](LanguageRoot& root, EntryDraft draft) {
    root.addEntry(std::move(draft), [&](const Node& tree, CodeWriter& code) {
      spells::lowerDefinition(tree, book, root, code);
    });
  };
  if (!book.globals.children.empty()) {
    add(roots.back(), {"global", "all", book.globals.span, book.globals});
  }
  for (const auto& [kind, named] :
       {std::pair("procedure", &book.procedures), std::pair("anchor", &book.anchors),
        std::pair("spell", &book.spells)}) {
    for (const auto& [id, definition] : *named) {
      const Node& name = spells::nameOf(definition.tree);
      EntryDraft draft{kind, name.text, name.span, {NodeKind::Block, name.span}};
      draft.tree.children.push_back(definition.tree);
      if (named == &book.spells) {
        draft.fields = fieldsOfSpell(definition.tree, *definition.root);
      }
      add(*definition.root, std::move(draft));
    }
  }
}

std::vector<TextFile> unpack(const Pack& pack) {
  std::vector<TextFile> files;
  for (const std::string_view kind : {"global", "procedure", "anchor", "spell"}) {
    for (TextFile& file : unpackOneToAFile(pack, kind, kExtension)) {
      file.name = concat("spells/", kind, "s/", file.name);
      files.push_back(std::move(file));
    }
  }
  return files;
}

}  // namespace

Language spellLanguage() { return {"spells", {kExtension, ".conf"}, compile, unpack}; }

}  // namespace fxdb::pipeline
