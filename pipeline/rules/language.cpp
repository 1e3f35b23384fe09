#include "pipeline/languages/language.h"

#include <ranges>

#include "pipeline/rules/lower.h"
#include "pipeline/rules/parser.h"
#include "runtime/format/names.h"

namespace fxdb::pipeline {
namespace {

void compileFile(LanguageRoot& root, const SourceFile& file) {
  const std::string name = entryNameOf(file);
  const SubjectScope scope(root.report, {concat("rule:", toId(name))});
  if (std::optional<Node> tree = rules::parseRule(file, root.report)) {
    root.addEntry(
        {"rule", name, {&file, 0, 0}, std::move(*tree)},
        [&](const Node& parsed, CodeWriter& code) { rules::lowerRule(parsed, code, root.report); });
  }
}

void compileRules(std::span<LanguageRoot> roots) {
  Replacements replacements("rule");
  for (LanguageRoot& root : std::views::reverse(roots)) {
    for (const SourceFile* file : root.files) {
      if (!replacements.isReplaced(root, *file)) {
        compileFile(root, *file);
      }
    }
  }
}

}  // namespace

Language rulesLanguage() {
  return {"rules", {".rules", ""}, compileRules, [](const Pack& pack) {
            return unpackOneToAFile(pack, "rule", ".rules");
          }};
}

}  // namespace fxdb::pipeline
