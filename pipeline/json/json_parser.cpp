#ifdef __SSE2__
#define RAPIDJSON_SSE2
#endif
#include <rapidjson/reader.h>

#include <vector>

#include "pipeline/base/limits.h"
#include "pipeline/base/utf8.h"
#include "pipeline/json/comments.h"
#include "pipeline/json/json.h"
#include "pipeline/json/json_errors.h"

namespace fxdb::pipeline {
namespace {

constexpr unsigned kParseFlags = rapidjson::kParseInsituFlag | rapidjson::kParseCommentsFlag |
                                 rapidjson::kParseTrailingCommasFlag |
                                 rapidjson::kParseNumbersAsStringsFlag;

/// Builds values from RapidJSON's events. Parsing in place is what gives each its offset.
// NOLINTBEGIN(readability-identifier-naming): RapidJSON calls these by name.
class Builder : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, Builder> {
 public:
  Builder(JsonDocument& document, const char* buffer, rapidjson::InsituStringStream& stream)
      : document_(document),
        buffer_(buffer),
        stream_(stream),
        hasUnicodeEscapes_(document.file().text().find("\\u") != std::string_view::npos) {}

  bool Null() { return push({JsonType::Null, offsetBack(4)}); }
  bool Bool(bool truth) {
    return push(truth ? Json(JsonType::True, offsetBack(4)) : Json(JsonType::False, offsetBack(5)));
  }
  bool RawNumber(const char* text, unsigned length, bool /*copy*/) {
    return push({JsonType::Number, offsetOf(text), text, length});
  }
  bool String(const char* text, unsigned length, bool /*copy*/) {
    if (length > kMaxStringBytes) {
      return refuse(offsetOf(text) - 1,
                    concat("this string has more than ", std::to_string(kMaxStringBytes), " bytes"),
                    Code::LimitExceeded);
    }
    // The file is valid UTF-8, so only an escape can make a string that is not.
    if (hasUnicodeEscapes_ && findInvalidUtf8({text, length}) != std::string_view::npos) {
      return refuse(offsetOf(text), "this string escapes half of a surrogate pair");
    }
    return push({JsonType::String, offsetOf(text) - 1, text, length});
  }
  bool StartObject() { return open(); }
  bool StartArray() { return open(); }
  bool EndObject(unsigned count) { return close(JsonType::Object, count, std::size_t{2} * count); }
  bool EndArray(unsigned count) { return close(JsonType::Array, count, count); }
  // NOLINTEND(readability-identifier-naming)

  Json root() const { return pending_.front(); }
  const JsonError& refusal() const { return refusal_; }

 private:
  std::uint32_t offsetOf(const char* text) const {
    return static_cast<std::uint32_t>(text - buffer_);
  }
  std::uint32_t offsetBack(std::size_t length) const {
    return static_cast<std::uint32_t>(stream_.Tell() - length);
  }

  bool push(Json value) {
    pending_.push_back(value);
    return ++values_ <= kMaxJsonValues || refuseForSize(value.offset());
  }

  bool refuseForSize(std::uint32_t offset) {
    return refuse(offset,
                  concat("the file has more than ", std::to_string(kMaxJsonValues),
                         " keys and values; split it"),
                  Code::LimitExceeded);
  }

  bool refuse(std::size_t offset, std::string message, Code code = Code::JsonSyntax) {
    refusal_ = {offset, std::move(message), {}, code};
    return false;
  }

  bool open() {
    starts_.push_back(offsetBack(1));
    return starts_.size() <= kMaxJsonDepth || refuse(starts_.back(),
                                                     concat("arrays and objects nest more than ",
                                                            std::to_string(kMaxJsonDepth), " deep"),
                                                     Code::LimitExceeded);
  }

  bool close(JsonType type, std::size_t count, std::size_t values) {
    const Json* contents = document_.keep(std::span<const Json>(pending_).last(values));
    pending_.resize(pending_.size() - values);
    const std::uint32_t start = starts_.back();
    starts_.pop_back();
    return push({type, start, contents, count});
  }

  JsonDocument& document_;
  const char* buffer_;
  rapidjson::InsituStringStream& stream_;
  bool hasUnicodeEscapes_;
  std::size_t values_ = 0;
  std::vector<Json> pending_;
  std::vector<std::uint32_t> starts_;
  JsonError refusal_;
};

}  // namespace

JsonDocument::JsonDocument(const SourceFile& file) : file_(file) {
  // The parser reads 16 bytes at a time.
  constexpr std::size_t kPadding = 32;
  buffer_.reserve(file.text().size() + kPadding);
  buffer_.append(file.text()).append(kPadding, '\0');
  // In the aligned part of a string, RapidJSON 1.1 sees control characters only up to 0x19. So the
  // others become that one. With its fixed length, the inner loop vectorises.
  constexpr char kHighestSeen = 0x19;
  for (std::size_t start = 0; start < file.text().size(); start += kPadding) {
    char* chunk = buffer_.data() + start;
    for (std::size_t index = 0; index < kPadding; ++index) {
      const char byte = chunk[index];
      chunk[index] = byte > kHighestSeen && byte < ' ' ? kHighestSeen : byte;
    }
  }
}

std::unique_ptr<JsonDocument> JsonDocument::parse(const SourceFile& file, Report& report) {
  auto document = std::make_unique<JsonDocument>(file);
  rapidjson::InsituStringStream stream(document->buffer_.data());
  Builder builder(*document, document->buffer_.data(), stream);
  rapidjson::ParseResult result = rapidjson::Reader().Parse<kParseFlags>(stream, builder);
  if (!result.IsError() && stream.Tell() < file.text().size()) {
    // RapidJSON takes a zero byte for the end.
    result.Set(rapidjson::kParseErrorDocumentRootNotSingular, stream.Tell());
  }
  if (!result.IsError()) {
    document->root_ = builder.root();
    checkBlockComments(file, report);
    return document;
  }
  const JsonError error = result.Code() == rapidjson::kParseErrorTermination
                              ? builder.refusal()
                              : explainJsonError(file.text(), result.Code(), result.Offset());
  const std::size_t offset = std::min(error.offset, file.text().size());
  const Span where{&file, static_cast<std::uint32_t>(offset),
                   static_cast<std::uint32_t>(error.length)};
  Finding& finding = report.add(error.code, where, error.message).help(error.help);
  if (!error.fix.empty()) {
    finding.edit(where, std::string(error.fix));
  }
  return nullptr;
}

}  // namespace fxdb::pipeline
