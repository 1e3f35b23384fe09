#include "pipeline/driver/conf_files.h"

#include <algorithm>
#include <array>

#include "pipeline/base/files.h"
#include "pipeline/base/limits.h"
#include "pipeline/json/encoding.h"
#include "pipeline/spells/lexer.h"

namespace fxdb::pipeline {
namespace {

constexpr auto kManifests =
    std::to_array<std::string_view>({"mod.conf", "modpack.conf", "game.conf", "texture_pack.conf"});

/// A keyword in the middle of a line may be a word of a description, so there it needs more.
bool holdsDefinition(std::span<const spells::Token> line) {
  static constexpr auto kStarts = std::to_array<std::string_view>(
      {"SPELL", "PROCEDURE", "TELEPORT-ANCHOR", "CONST", "LOCAL", "SILENT", "NONMAGIC"});
  for (std::size_t index = 0; index + 1 < line.size(); ++index) {
    if (std::ranges::count(kStarts, line[index].text) == 0 || line[index + 1].text == "=") {
      continue;
    }
    const std::string_view sign = line[std::min(index + 2, line.size() - 1)].text;
    if (index == 0 || sign == ":" || sign == "(" || sign == "=") {
      return true;
    }
  }
  return false;
}

}  // namespace

bool isConf(const Path& path) { return toLower(path.extension()) == ".conf"; }

ConfHolds examineConf(const Path& path) {
  Result<std::string> bytes = readFile(path);
  SourceFiles holder;
  Report silent = Report::silent();
  const SourceFile* file =
      bytes ? addDecoded(holder, path, "", std::move(*bytes), silent) : nullptr;
  if (file == nullptr || file->text().size() > kMaxLanguageBytes) {
    return ConfHolds::Spells;
  }
  // Line by line, since a stray quote in other text would hide the lines after it.
  std::vector<std::string> firstTokens;
  for (std::string_view rest = file->text(); !rest.empty();) {
    const SourceFile line("", "", std::string(rest.substr(0, rest.find('\n'))));
    rest.remove_prefix(std::min(line.text().size() + 1, rest.size()));
    const std::vector<spells::Token> tokens = spells::tokenize(line);
    if (holdsDefinition(tokens)) {
      return ConfHolds::Spells;
    }
    for (std::size_t index = 0; index + 1 < tokens.size() && firstTokens.size() < 2; ++index) {
      firstTokens.push_back(tokens[index].text);
    }
  }
  if (firstTokens.empty() || std::ranges::count(kManifests, toLower(path.name())) > 0) {
    return ConfHolds::NoContent;
  }
  // A book may keep its globals in a file of their own.
  return firstTokens.back() == "=" ? ConfHolds::Spells : ConfHolds::SomethingElse;
}

}  // namespace fxdb::pipeline
