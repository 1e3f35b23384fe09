#pragma once

// How a language other than fxlang gets its files into a pack. Each has a module of the API,
// schema/languages/NAME.json, which declares its kinds of entry, its event and its functions, and
// which is loaded only if the content has a file in that language.

#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "fxdb/pack.h"
#include "fxdb/text_file.h"
#include "pipeline/base/files.h"
#include "pipeline/code/assembler.h"
#include "pipeline/content/content.h"
#include "pipeline/syntax/syntax.h"

namespace fxdb::pipeline {

/// Builds the code of one entry.
class CodeWriter : public Assembler {
 public:
  explicit CodeWriter(Content& content) : Assembler(content.code), content_(content) {}

  std::uint32_t text(std::string_view string);
  std::uint32_t integer(std::int64_t number) { return constant(Value::integer(number)); }
  /// Calls a function of the API with the registers from `first`.
  void call(Span where, std::string_view function, Register result, Register first,
            std::size_t count);
  /// The same with Input operands, which it first moves to registers of their own.
  void call(Span where, std::string_view function, Register result,
            std::initializer_list<std::uint32_t> inputs);

 private:
  Content& content_;
};

struct EntryDraft {
  std::string_view kind;
  /// As written. Its id is made from it.
  std::string name;
  Span where;
  /// A Block.
  Node tree;
  /// Other than `name` and `code`. Those left out have their defaults.
  std::map<std::string, Datum> fields = {};
};

/// One root's files in one language.
struct LanguageRoot {
  /// Lowers the entry and adds it, unless a later root has its id or `lower` reports an error.
  void addEntry(EntryDraft draft, const std::function<void(const Node&, CodeWriter&)>& lower);
  /// For a file that another includes. Null, with the reason, if it cannot be read.
  const SourceFile* readAlso(const std::string& path, const std::string& name,
                             std::string& problem);

  Datum textField(std::string_view text) const {
    return {DatumTag::Text, content.strings.add(text)};
  }

  Content& content;
  Report& report;
  SourceFiles& allFiles;
  /// What the depfile lists.
  std::vector<std::string>& inputs;
  std::size_t index = 0;
  /// The folder that the files' names are relative to.
  std::string folder = {};
  /// Sorted by name.
  std::vector<const SourceFile*> files = {};
};

/// The name of the entry that a file is, in a language with one entry to a file.
std::string entryNameOf(const SourceFile& file);

/// Tells which of such files need not be read. Ask about the last root's files first.
class Replacements {
 public:
  explicit Replacements(std::string_view kind) : kind_(kind) {}

  bool isReplaced(const LanguageRoot& root, const SourceFile& file);

 private:
  std::string_view kind_;
  /// By id.
  std::map<std::string, Layer> lastLayerOf_;
};

struct Language {
  /// That of its module, and of its event.
  std::string_view name;
  /// The first is the one that `unpack` writes. The second may be empty.
  std::array<std::string_view, 2> extensions;
  /// Gets every root that has files in it, from the first to the last.
  void (*compile)(std::span<LanguageRoot> roots);
  std::vector<TextFile> (*unpack)(const Pack& pack);
};

std::span<const Language> allLanguages();
/// By its extension, in any case. Null for any other file.
const Language* languageOfFile(std::string_view name);

/// The tree of an entry in one of these languages. Empty in a stripped pack.
std::optional<Node> treeOfEntry(Entry entry);
/// One file for each entry of a kind, named for it.
std::vector<TextFile> unpackOneToAFile(const Pack& pack, std::string_view kind,
                                       std::string_view extension);

Language rulesLanguage();
Language fxscriptLanguage();
Language spellLanguage();

}  // namespace fxdb::pipeline
