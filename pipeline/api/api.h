#pragma once

// A game's vocabulary, as docs/api-file.md describes it.

#include <bitset>
#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "pipeline/api/former_names.h"
#include "pipeline/api/type_expression.h"
#include "pipeline/json/json.h"

namespace fxdb::pipeline {

struct Meaning;

struct Described {
  std::string name;
  std::string description;
};

/// Declarations in order, with a lookup by name.
template <typename T>
class NamedList {
 public:
  T& add(T declaration) {
    indices_.emplace(declaration.name, size32(items_));
    return items_.emplace_back(std::move(declaration));
  }

  std::uint32_t indexOf(std::string_view name) const {
    const auto found = indices_.find(name);
    return found == indices_.end() ? kNone : found->second;
  }
  const T* find(std::string_view name) const {
    const std::uint32_t index = indexOf(name);
    return index == kNone ? nullptr : &items_[index];
  }

  T& operator[](std::size_t index) { return items_[index]; }
  const T& operator[](std::size_t index) const { return items_[index]; }
  std::size_t size() const { return items_.size(); }
  bool empty() const { return items_.empty(); }
  auto begin() const { return items_.begin(); }
  auto end() const { return items_.end(); }

 private:
  std::vector<T> items_;
  std::unordered_map<std::string, std::uint32_t, detail::TextHash, std::equal_to<>> indices_;
};

using TypeSet = std::bitset<detail::kMaxTypes>;

struct ApiMember : Described {
  TypeExpression type = {};
  TypeExpression accepts = {};
  bool readable = true;
  bool writable = false;
  /// The extending type on which alone it can be written.
  std::string writableOn = {};
};

enum class TypeForm : std::uint8_t { Enumeration, Handle, Record, Effect, State };

struct ApiType : Described {
  TypeForm form = TypeForm::Handle;
  /// The type that it extends, and the top of that chain. Both are itself if it extends none.
  TypeId base = 0;
  TypeId family = 0;
  /// The types that extend it, directly or not.
  TypeSet descendants = {};
  /// For each enumerator its spellings, the printed one first.
  std::vector<std::vector<std::string>> values = {};
  /// Inherited ones included.
  NamedList<ApiMember> members = {};
  TypeExpression comparesWith = {};
  TypeExpression convertsFrom = {};
  /// The member that `key:$variable` writes for it, if any.
  std::string textMember = {};

  /// In any case. kNone if there is none.
  std::uint32_t findValue(std::string_view spelling) const;
};

struct ApiField : Described {
  TypeExpression type = {};
  /// As written in the API file; null if there is none.
  const Json* defaultValue = nullptr;
  JsonDocument* document = nullptr;

  bool isRequired() const {
    return defaultValue == nullptr && !type.optional &&
           type.find(Alternative::Tag::Effect) == nullptr;
  }
};

struct ApiRecord : Described {
  NamedList<ApiField> fields = {};
  std::vector<std::uint32_t> exclusive = {};
  /// The fields whose keys the checks of meaning may point at.
  std::vector<std::uint32_t> watched = {};
};

struct ApiKind : Described {
  std::uint32_t record = kNone;
  std::string folder = {};
  std::vector<std::string> files = {};
  std::string fallbackEntry = {};
  std::uint32_t fallbackField = kNone;
  /// For a kind that is not written in JSON.
  std::string language = {};
};

struct ApiTable : Described {
  std::string file = {};
  TypeExpression type = {};
};

/// Every kind is also a lookup of its own name.
struct ApiLookup : Described {
  std::vector<std::uint32_t> kinds = {};
};

struct ApiDelegate : Described {
  std::uint32_t kind = kNone;
  std::uint32_t field = kNone;
};

struct ApiVariable : Described {
  TypeExpression type = {};
  /// Where a variable of every callback comes from: a context slot, or else a global.
  std::optional<detail::ContextSlot> slot = {};
  std::uint32_t global = kNone;
};

enum class Passing : std::uint8_t { Required, IfTypeFits, Optional, Rest };

struct ApiParameter {
  std::string name;
  TypeExpression type;
  Passing passing = Passing::Required;

  /// As the API file writes it.
  std::string describe() const;
};

/// How the result of a function on lists follows from its arguments.
enum class Inference : std::uint8_t { None, First, Element, Appended };

struct ApiTagSet : Described {
  std::uint64_t tags = 0;
};

struct ApiFunction : Described {
  std::vector<ApiParameter> parameters = {};
  std::uint64_t tags = 0;
  std::vector<std::string> writtenTags = {};
  /// Those of its tags that its `...` parameter gets as text, where they were written.
  std::uint64_t keptTags = 0;
  TypeExpression result = {};
  Inference inference = Inference::None;
};

enum class Combine : std::uint8_t { Relay, First, Last };

struct ApiEvent : Described {
  std::string key = {};
  /// Its variables, then its inputs.
  std::vector<ApiVariable> arguments = {};
  std::size_t variableCount = 0;
  TypeExpression result = {};
  Combine combine = Combine::Relay;
  bool customInputs = false;
  std::vector<std::string> traits = {};
};

/// What a callback's key names. Prefix 0 is none.
struct Hook {
  std::uint16_t event = 0;
  std::uint8_t prefix = 0;

  friend auto operator<=>(const Hook&, const Hook&) = default;
};

struct Api {
  /// The fields that effect objects have beside their callbacks and delegates.
  static constexpr std::uint32_t kEffectRecord = 0;

  const ApiType& type(std::size_t id) const { return types[id - detail::kFirstNamedType]; }
  std::size_t typeCount() const { return detail::kFirstNamedType + types.size(); }
  /// kNone if there is none.
  std::uint32_t findType(std::string_view name) const;
  bool extends(TypeId id, TypeId ancestor) const;
  /// The types of the values that fit, extending types included.
  TypeSet typesOf(const TypeExpression& expression) const;
  /// What a callback may return: also a string for an enumeration, and a Boolean for an outcome.
  TypeSet resultTypesOf(const ApiEvent& event) const;

  /// By name in any case. kNone if there is none.
  std::uint32_t findEvent(std::string_view name) const;
  std::uint32_t findFormerEvent(std::string_view name) const;
  /// Also by an event's former key.
  std::optional<Hook> findHook(std::string_view key) const;
  std::string keyOf(Hook hook) const;

  /// The tag's bit, or 0 if the function has no such tag.
  std::uint64_t tagBit(const ApiFunction& function, std::string_view tag) const;

  std::vector<std::string> tagNames(std::uint64_t bits) const;

  /// Whether text fits one of the templates of a `text<...>`.
  bool matchesTemplates(const Alternative& alternative, std::string_view text) const;

  std::string name;
  std::string description;
  /// Of everything but the descriptions and the former names.
  Hash128 hash;
  bool olderSpellings = false;

  NamedList<ApiType> types;
  /// The outcome enumeration, or 0.
  TypeId outcome = 0;
  std::uint32_t trueOutcome = 0;
  std::uint32_t falseOutcome = 0;

  NamedList<ApiRecord> records;
  NamedList<ApiKind> kinds;
  NamedList<ApiTable> tables;
  NamedList<ApiLookup> lookups;
  NamedList<ApiDelegate> delegates;
  std::uint32_t defaultDelegate = kNone;
  std::string aliasesFile;

  NamedList<Described> prefixes;
  std::vector<std::string> unprefixedWords;
  NamedList<ApiVariable> variables;
  NamedList<Described> tags;
  /// Their names start with `@`.
  NamedList<ApiTagSet> tagSets;
  NamedList<ApiFunction> functions;
  NamedList<ApiEvent> events;
  /// By lower-case name.
  std::unordered_map<std::string, std::uint32_t> eventsByName;

  FormerNames former;
  std::shared_ptr<const Meaning> meaning;

  /// Holds the fields' defaults and the former names.
  std::vector<std::unique_ptr<JsonDocument>> documents;
};

/// As `eventsByName` spells it: `on_try_hit` gives `tryhit`.
std::string eventNameOfKey(std::string_view key);

/// `on_damage` with `foe` gives `on_foe_damage`.
std::string prefixedKey(std::string_view key, std::string_view prefix);

}  // namespace fxdb::pipeline
