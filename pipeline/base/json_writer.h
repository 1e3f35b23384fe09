#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace fxdb::pipeline {

/// Writes one JSON value.
class JsonWriter {
 public:
  enum class Style : std::uint8_t { Compact, Indented };

  explicit JsonWriter(Style style);
  JsonWriter(const JsonWriter&) = delete;
  JsonWriter& operator=(const JsonWriter&) = delete;
  ~JsonWriter();

  JsonWriter& beginObject();
  JsonWriter& endObject();
  /// `oneLine` is for an array of scalars.
  JsonWriter& beginArray(bool oneLine = false);
  JsonWriter& endArray();

  JsonWriter& key(std::string_view text) { return string(text); }
  /// Bytes that are not UTF-8 are replaced.
  JsonWriter& string(std::string_view text);
  JsonWriter& integer(std::int64_t number) { return raw(std::to_string(number)); }
  JsonWriter& count(std::uint64_t number) { return raw(std::to_string(number)); }
  JsonWriter& boolean(bool truth) { return raw(truth ? "true" : "false"); }
  JsonWriter& null() { return raw("null"); }
  /// A value that is JSON already.
  JsonWriter& raw(std::string_view json);

  std::string text() const;

 private:
  struct Output;
  std::unique_ptr<Output> output_;
};

}  // namespace fxdb::pipeline
