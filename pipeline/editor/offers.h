#pragma once

// The names that can stand at a cursor. A completion lists them, and a hover looks among them for
// the one that is there, so the two always agree on what a word means.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/describe/lookup.h"
#include "pipeline/editor/assistance.h"
#include "pipeline/editor/cursor_place.h"

namespace fxdb::pipeline {

/// Which entries' ids fit somewhere.
struct IdFilter {
  std::span<const std::uint32_t> kinds;
  /// 0 for any.
  SortSet family = 0;
  std::function<bool(const EntrySource&)> accepts = {};
};

class Offers {
 public:
  enum class Purpose : std::uint8_t { Completion, Hover };

  /// The word is at first all of the cursor's text.
  Offers(const CursorPlace& at, Purpose purpose);

  /// Narrows the word to a part of the cursor's text.
  void setWord(std::size_t start, std::size_t end);
  /// The part of the word before the cursor.
  std::string_view typed() const { return std::string_view(word).substr(0, typedSize_); }
  bool isHover() const { return purpose_ == Purpose::Hover; }
  /// Whether this is a hover over that name.
  bool seeks(std::string_view name) const { return isHover() && name == word; }

  /// Leaves a name out, in any case, since it is already there.
  void omit(std::string_view name) { omitted_.insert(toLower(name)); }
  void add(Completion::Kind kind, std::string_view label, std::string_view detail = {},
           std::string_view description = {});
  /// Not for a script.
  void addLiteral(std::string_view literal);
  void addEnumerators(const ApiType& type);
  void addIds(const IdFilter& filter);
  /// Of a lookup, or of all kinds with kNone. The meaning, if any, narrows that.
  void addIds(std::uint32_t lookup, const ValueMeaning* meaning);
  /// The strings that a type takes, where they can be listed.
  void addStrings(const TypeExpression& type, const ValueMeaning* meaning = nullptr);
  /// Those that the effect at the cursor hears.
  void addCallbacks();
  void addCallback(Hook hook);

  const CursorPlace& place;
  std::string word;
  /// What goes around each insertion.
  std::string opening;
  std::string closing;
  /// A string that is not a plain name needs a script's quotes, or is inside them.
  bool isInScript = false;
  bool isInScriptQuotes = false;

  Completions completions;
  std::vector<Topic> topics;

 private:
  std::string spell(Completion::Kind kind, std::string_view label) const;
  void addTemplate(std::string_view pattern);
  void addDraftIds(const IdFilter& filter, bool isCut);
  void explainId(std::span<const std::uint32_t> kinds);
  bool isOfFamily(SortSet wanted, std::uint32_t index, std::string_view prefix);
  bool fits(const IdFilter& filter, std::uint32_t index, std::string_view prefix);

  Purpose purpose_;
  std::size_t typedSize_ = 0;
  std::set<std::string> omitted_;
};

/// Both fill `offers` for its place.
void offerInJson(Offers& offers);
void offerInScript(Offers& offers);

}  // namespace fxdb::pipeline
