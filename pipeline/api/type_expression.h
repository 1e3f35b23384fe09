#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "fxdb/result.h"
#include "pipeline/base/common.h"

namespace fxdb::pipeline {

struct TypeExpression;
struct ValueMeaning;

/// One side of a `|`.
struct Alternative {
  enum class Tag : std::uint8_t {
    Any,
    Boolean,
    True,
    Word,
    Integer,
    Number,
    Fraction,
    String,
    Id,
    Name,
    Text,
    Event,
    Object,
    List,
    Set,
    Pair,
    Map,
    /// An enumeration, or in a script any declared type. `index` is its type id.
    Named,
    /// These two only in fields.
    Record,
    Effect,
  };

  Tag tag = Tag::Any;
  /// The word of a Word, the lookup of an Id or Name, or the name of a Named or Record.
  std::string name;
  /// What `name` resolves to.
  std::uint32_t index = kNone;
  std::int64_t min = INT64_MIN;
  std::int64_t max = INT64_MAX;
  std::vector<TypeExpression> arguments;
  std::vector<std::string> templates;
};

/// A type as docs/api-file.md defines it. With no alternatives it is "nothing".
struct TypeExpression {
  std::vector<Alternative> alternatives;
  bool optional = true;
  std::string text = "nothing";
  /// What its numbers and ids stand for, if the API says.
  const ValueMeaning* meaning = nullptr;

  const Alternative* find(Alternative::Tag tag) const;
};

/// Leaves names unresolved, as Named.
Result<TypeExpression> parseTypeExpression(std::string_view text);

/// The built-in type of that name, such as `u8`; Named if there is none.
Alternative namedAlternative(std::string_view name);

std::vector<std::string_view> builtInTypeNames();

}  // namespace fxdb::pipeline
