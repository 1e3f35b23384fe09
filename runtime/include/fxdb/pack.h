#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "fxdb/result.h"
#include "fxdb/value.h"

// Entry, Field, Effect and Event are small views, valid while any copy of their Pack lives.

namespace fxdb {

namespace detail {
struct PackData;
struct PackAccess;
}  // namespace detail

class Entry;
class Field;

/// The word after `on_` in a callback's key, such as `foe`. See Pack::prefix.
enum class Prefix : std::uint8_t { None };

class Event {
 public:
  std::string_view name() const;
  /// Whether the API file lists this word among the event's traits.
  bool hasTrait(std::string_view trait) const;

  friend bool operator==(const Event&, const Event&) = default;

 private:
  friend struct detail::PackAccess;
  Event(const detail::PackData* pack, std::uint32_t index) : pack_(pack), index_(index) {}

  const detail::PackData* pack_;
  std::uint32_t index_;
};

/// One effect object of an entry, with its delegates merged in.
class Effect {
 public:
  Entry entry() const;
  /// Whether it has a callback for the event, with any prefix. This is one bit test.
  bool listensTo(Event event) const;
  bool hasCallback(Event event, Prefix prefix = Prefix::None) const;
  /// One of the fields that the API adds to effect objects, such as a duration.
  Field operator[](std::string_view field) const;

  friend bool operator==(const Effect&, const Effect&) = default;

 private:
  friend struct detail::PackAccess;
  Effect(const detail::PackData* pack, std::uint32_t owner, std::uint32_t index)
      : pack_(pack), owner_(owner), index_(index) {}

  const detail::PackData* pack_;
  std::uint32_t owner_;
  std::uint32_t index_;
};

/// A field's value, with defaults filled in. Asking for a type that it does not have gives
/// nothing, and asking for a part that it lacks gives an absent Field, so reads can be chained.
class Field {
 public:
  /// False if it is absent.
  explicit operator bool() const { return datum_ != 0; }

  std::optional<bool> boolean() const;
  std::optional<std::int64_t> integer() const;
  /// Any number. A `fraction` field keeps the terms it was written with.
  std::optional<Fraction> fraction() const;
  /// A string, an id, or an enumerator's first spelling.
  std::optional<std::string_view> text() const;
  /// An enumerator's position in its enumeration.
  std::optional<std::size_t> enumerator() const;
  std::optional<Effect> effect() const;

  /// The number of parts in a list, set, map or record.
  std::size_t size() const;
  Field at(std::size_t position) const;
  /// The key of a map's part, or the name of a record's.
  Field keyAt(std::size_t position) const;
  /// The part of a record or map whose key has this text.
  Field operator[](std::string_view key) const;
  /// Whether a list or set has an element with this text.
  bool contains(std::string_view text) const;

 private:
  friend struct detail::PackAccess;
  Field(const detail::PackData* pack, std::uint32_t owner, std::uint32_t datum)
      : pack_(pack), owner_(owner), datum_(datum) {}

  const detail::PackData* pack_;
  std::uint32_t owner_;
  std::uint32_t datum_;
};

class Entry {
 public:
  std::string_view kind() const;
  std::string_view id() const;
  /// 32 hexadecimal digits that depend on the entry's meaning alone.
  std::string contentHash() const;

  Field fields() const;
  Field operator[](std::string_view field) const { return fields()[field]; }

  /// The entry itself, or its kind's fallback if it was built with a broken callback.
  Entry playedAs() const;

  friend bool operator==(const Entry&, const Entry&) = default;

 private:
  friend struct detail::PackAccess;
  Entry(const detail::PackData* pack, std::uint32_t index) : pack_(pack), index_(index) {}

  const detail::PackData* pack_;
  std::uint32_t index_;
};

enum class Trust : std::uint8_t {
  /// Check the checksum, the structure and the code.
  Verify,
  /// Skip those checks. Only for a file that nobody else can have changed.
  Trusted,
};

/// An open pack. It is immutable, copies share one mapping, and any thread may read it.
class Pack {
 public:
  /// Maps the file. An error names the file and the cause.
  static Result<Pack> open(const std::string& path, Trust trust = Trust::Verify);
  /// The same for a pack that is already in memory.
  static Result<Pack> fromBytes(std::vector<std::uint8_t> bytes, Trust trust = Trust::Verify);
  /// The same for bytes that the caller keeps, unchanged, while any copy of the Pack lives. They
  /// are used in place if they start at a multiple of 8, and are copied otherwise.
  static Result<Pack> fromMemory(std::span<const std::uint8_t> bytes, Trust trust = Trust::Verify);

  /// 32 hexadecimal digits that depend on the content's meaning alone.
  std::string contentHash() const;
  std::string_view apiName() const FXDB_LIFETIME_BOUND;
  /// Every kind of the API, also those with no entries.
  std::vector<std::string> kinds() const;

  /// Normalises the name to an id and follows aliases.
  std::optional<Entry> find(std::string_view kind, std::string_view name) const FXDB_LIFETIME_BOUND;
  /// Sorted by id.
  std::vector<Entry> entries(std::string_view kind) const FXDB_LIFETIME_BOUND;
  /// Absent if the content has no such table.
  Field table(std::string_view name) const FXDB_LIFETIME_BOUND;

  /// By name (`ModifyDamage`) or key (`on_modify_damage`), in any case.
  std::optional<Event> event(std::string_view name) const FXDB_LIFETIME_BOUND;
  std::optional<Prefix> prefix(std::string_view name) const;

 private:
  friend struct detail::PackAccess;
  explicit Pack(std::shared_ptr<const detail::PackData> data) : data_(std::move(data)) {}

  std::shared_ptr<const detail::PackData> data_;
};

}  // namespace fxdb
