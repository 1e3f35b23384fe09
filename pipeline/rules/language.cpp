#include "pipeline/languages/language.h"

#include <filesystem>
#include <ranges>
#include <set>

#include "pipeline/rules/lower.h"
#include "pipeline/rules/parser.h"
#include "runtime/format/names.h"

namespace fxdb::pipeline {
namespace {

std::string stemOf(const SourceFile& file) { return std::filesystem::path(file.name()).stem(); }

void compileFile(LanguageRoot& root, const SourceFile& file) {
  const std::string name = stemOf(file);
  const SubjectScope scope(root.report, {concat("rule:", toId(name))});
  if (std::optional<Node> tree = rules::parseRule(file, root.report)) {
    root.addEntry(
        {"rule", name, {&file, 0, 0}, std::move(*tree)},
        [&](const Node& parsed, CodeWriter& code) { rules::lowerRule(parsed, code, root.report); });
  }
}

/// From the last root to the first, so that a rule which a mod replaces is not read.
void compileRules(std::span<LanguageRoot> roots) {
  std::set<std::string> replaced;
  for (LanguageRoot& root : std::views::reverse(roots)) {
    std::set<std::string> ids;
    for (const SourceFile* file : root.files) {
      std::string id = toId(stemOf(*file));
      if (!replaced.contains(id)) {
        compileFile(root, *file);
      }
      ids.insert(std::move(id));
    }
    replaced.merge(ids);
  }
}

}  // namespace

Language rulesLanguage() {
  return {"rules", {".rules", ""}, compileRules, [](const Pack& pack) {
            return unpackOneToAFile(pack, "rule", ".rules");
          }};
}

}  // namespace fxdb::pipeline
