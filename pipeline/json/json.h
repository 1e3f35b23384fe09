#pragma once

#include <cstdint>
#include <memory>
#include <memory_resource>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "pipeline/base/source_file.h"
#include "pipeline/diagnostics/report.h"

namespace fxdb::pipeline {

enum class JsonType : std::uint8_t { Null, False, True, Number, String, Array, Object };

struct JsonMember;

/// A JSON value that knows where it starts. An object keeps its keys in order, repeats included.
class Json {
 public:
  Json() = default;
  Json(JsonType type, std::uint32_t offset, const void* contents = nullptr, std::size_t size = 0)
      : contents_(contents),
        offset_(offset),
        sizeAndType_(static_cast<std::uint32_t>(size << 4U) | static_cast<std::uint32_t>(type)) {}

  JsonType type() const { return static_cast<JsonType>(sizeAndType_ & 0xFU); }
  bool isNull() const { return type() == JsonType::Null; }
  bool isTrue() const { return type() == JsonType::True; }
  bool isBoolean() const { return type() == JsonType::False || isTrue(); }
  bool isNumber() const { return type() == JsonType::Number; }
  bool isString() const { return type() == JsonType::String; }
  bool isArray() const { return type() == JsonType::Array; }
  bool isObject() const { return type() == JsonType::Object; }

  // Each of these is empty for a value of another type.
  /// A string's decoded text, or a number as written.
  std::string_view text() const {
    return isString() || isNumber() ? std::string_view(static_cast<const char*>(contents_), size())
                                    : std::string_view();
  }
  std::span<const Json> items() const {
    return {static_cast<const Json*>(contents_), isArray() ? size() : 0};
  }
  std::span<const JsonMember> members() const;
  const JsonMember* findMember(std::string_view key) const;
  const Json* find(std::string_view key) const;
  /// Only for a number written without a point or exponent, that fits.
  std::optional<std::int64_t> integer() const;

  std::uint32_t offset() const { return offset_; }
  /// The whole of a scalar, or the opening bracket of anything else.
  Span span(const SourceFile& file) const;
  /// Part of a string's decoded text, traced back through its escapes.
  Span spanWithin(const SourceFile& file, std::size_t start, std::size_t length) const;

  /// For messages: "a string", "null".
  std::string_view describeType() const;

 private:
  std::size_t size() const { return sizeAndType_ >> 4U; }
  Json movedTo(std::uint32_t offset) const { return {type(), offset, contents_, size()}; }

  const void* contents_ = nullptr;
  std::uint32_t offset_ = 0;
  std::uint32_t sizeAndType_ = 0;
};

struct JsonMember {
  Json key;
  Json value;
};

inline std::span<const JsonMember> Json::members() const {
  return {static_cast<const JsonMember*>(contents_), isObject() ? size() : 0};
}

/// Owns the values parsed from one file.
class JsonDocument {
 public:
  /// Null after a syntax error has been reported. Comments and trailing commas are accepted.
  static std::unique_ptr<JsonDocument> parse(const SourceFile& file, Report& report);

  explicit JsonDocument(const SourceFile& file);

  const SourceFile& file() const { return file_; }
  const Json& root() const { return root_; }

  /// Copies values into the document, to make an array or object of them.
  template <typename T>
  const T* keep(std::span<const T> values) {
    T* kept = static_cast<T*>(arena_.allocate(values.size_bytes(), alignof(T)));
    std::uninitialized_copy(values.begin(), values.end(), kept);
    return kept;
  }

 private:
  const SourceFile& file_;
  /// Strings are decoded in place here.
  std::string buffer_;
  std::pmr::monotonic_buffer_resource arena_;
  Json root_;
};

}  // namespace fxdb::pipeline
