#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/api/declaration.h"

namespace fxdb::pipeline {

/// What the readers of an API's sections share.
class ApiReader {
 public:
  enum class Use : std::uint8_t { Field, Script };

  ApiReader(Api& result, Report& findings);

  /// The top of each file.
  const std::vector<Declaration>& files() const { return files_; }
  /// A section's declarations from all files. Only the standard library's may be declared again,
  /// and only where `isOpen`.
  std::vector<Declaration> section(std::string_view name, bool isOpen = false) const;
  /// A top-level key, from the last file that has it.
  Declaration setting(std::string_view name) const;

  /// Parses a type and resolves its names. `text` is all or part of `where`.
  TypeExpression readType(const Declaration& where, std::string_view text, Use use) const;
  TypeExpression readType(const Declaration& where, Use use) const;

  /// Hands out names in a content root, each once.
  std::string claimPath(const Declaration& declaration);

  /// False, after reporting it, if there are more than `limit` of something.
  static bool isWithinLimit(const Declaration& where, std::size_t count, std::size_t limit,
                            std::string_view what);

  Api& api;
  Report& report;

 private:
  void resolve(const Declaration& where, TypeExpression& type, Use use) const;
  void resolveName(const Declaration& where, Alternative& alternative, Use use) const;
  void checkTemplate(const Declaration& where, std::string_view pattern) const;

  std::vector<Declaration> files_;
  std::set<std::string> claimedPaths_;
};

// In the order they must run: all names are declared before any type is read.
void declareTypes(ApiReader& reader);
void declareRecords(ApiReader& reader);
void readTypeMembers(ApiReader& reader);
void readContentSections(ApiReader& reader);
void readScriptSections(ApiReader& reader);
void readFormerNames(ApiReader& reader);

}  // namespace fxdb::pipeline
