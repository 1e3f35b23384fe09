#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "pipeline/content/field_reader.h"

namespace fxdb::pipeline {

/// What a patch needs to know of the place that it changes.
struct PatchTarget {
  /// Beside the values that the API gives a type, there are the built-in parts of an effect.
  enum class Holds : std::uint8_t { Typed, Callbacks, Callback, Metadata, Delegates, Unknown };

  /// The target of a key of this object. Unknown if there is no such key.
  PatchTarget part(const Api& api, std::string_view key) const;

  /// What an object here is read as, if it is a record, an effect or a map.
  const Alternative* objectType() const;
  /// kNone unless it is a record or an effect.
  std::uint32_t record() const;
  /// Null unless it is a map.
  const TypeExpression* keyType() const;
  /// Null unless it is a list or a set.
  const Alternative* listType() const;
  bool takesObject() const;
  bool takesNumber() const;

  Holds holds = Holds::Unknown;
  FieldPlace place = {};
  /// Null unless it is Typed.
  const TypeExpression* type = nullptr;
  /// If it is a field of a record.
  const ApiField* field = nullptr;
  /// For the parts of a callback that are 0 unless they are given.
  bool startsAtZero = false;
  /// For callbacks: where their effect stands.
  FieldPlace effect = {};
};

/// What an entry of the kind is read as.
TypeExpression typeOfKind(const ApiKind& kind);

}  // namespace fxdb::pipeline
