#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "pipeline/fxscript/lexer.h"
#include "pipeline/languages/language.h"

namespace fxdb::pipeline::fxscript {

/// One root's files and those that they include, each read and split into tokens once.
class Sources {
 public:
  explicit Sources(LanguageRoot& root);

  /// The files that no other includes; and of files that only include each other, the first.
  std::vector<const SourceFile*> entries();
  Result<const SourceFile*> resolve(const SourceFile& from, std::string_view path);
  const Tokens& tokensOf(const SourceFile& file);
  Budget& budget() const { return root_.content.budget; }

 private:
  using FileSet = std::set<const SourceFile*>;

  Result<const SourceFile*> read(const std::string& name);
  std::vector<const SourceFile*> includesOf(const SourceFile& file);
  void reach(std::vector<const SourceFile*> pending, FileSet& reached);

  LanguageRoot& root_;
  std::map<std::string, Result<const SourceFile*>> byName_;
  std::map<const SourceFile*, Tokens> tokens_;
};

}  // namespace fxdb::pipeline::fxscript
