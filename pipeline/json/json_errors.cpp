#include "pipeline/json/json_errors.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "pipeline/base/characters.h"
#include "pipeline/base/common.h"
#include "pipeline/json/comments.h"

namespace fxdb::pipeline {
namespace {

constexpr std::string_view kSpace = " \t\r\n";

struct Symptom {
  std::string_view text;
  std::string_view message;
  std::string_view help;
};

constexpr std::string_view kConflictMarker = "this is a merge-conflict marker";
constexpr std::string_view kResolve = "keep one side of the conflict, and delete the markers";
constexpr std::string_view kCurly = "a curly quote cannot start or end a JSON string";
constexpr std::string_view kStraight = "use the straight quote \"";

constexpr auto kSymptoms = std::to_array<Symptom>({
    {"<<<<<<<", kConflictMarker, kResolve},
    {"=======", kConflictMarker, kResolve},
    {">>>>>>>", kConflictMarker, kResolve},
    {"“", kCurly, kStraight},
    {"”", kCurly, kStraight},
    {"„", kCurly, kStraight},
    {"‘", kCurly, kStraight},
    {"’", kCurly, kStraight},
    {"'", "JSON strings need double quotes", kStraight},
    {"\u00A0", "this is a non-breaking space", "replace it with a plain space"},
    {"\u200B", "there is a zero-width space here", "delete it"},
    {"\uFEFF", "there is a byte-order mark in the middle of the file", "delete it"},
    {"#", "JSON has no # comments", "start the comment with //"},
    {{"\0", 1}, "the file holds a zero byte, so it is not text", ""},
});

/// Another language's word for one of JSON's. The parser may have taken its first letter for the
/// start of `null`.
std::optional<JsonError> findForeignWord(std::string_view text, std::size_t offset) {
  using Words = std::pair<std::string_view, std::string_view>;
  static constexpr auto kWords = std::to_array<Words>({{"true", "true"},
                                                       {"false", "false"},
                                                       {"null", "null"},
                                                       {"none", "null"},
                                                       {"nil", "null"},
                                                       {"undefined", "null"}});
  while (offset > 0 && isLetter(text[offset - 1])) {
    --offset;
  }
  const std::string_view rest = text.substr(offset);
  const std::string_view word(rest.begin(), std::ranges::find_if_not(rest, isLetter));
  const std::size_t next = rest.find_first_not_of(kSpace, word.size());
  const auto* found = std::ranges::find(kWords, toLower(word), &Words::first);
  if (found == kWords.end() || word == found->second || next == std::string_view::npos ||
      std::string_view(",]}/").find(rest[next]) == std::string_view::npos) {
    return std::nullopt;
  }
  // `None` may be an enumerator that lacks its quotes.
  const bool isCertain = found->first != "none";
  return JsonError{offset,
                   concat("JSON writes ", found->second,
                          found->first == found->second ? " in lower case" : " for no value"),
                   concat("write ", found->second, isCertain ? "" : ", or put text in quotes"),
                   Code::JsonSyntax,
                   isCertain ? found->second : "",
                   word.size()};
}

/// A string closed with a curly quote runs on, and fails later in its line.
std::optional<JsonError> findCurlyQuoteBefore(std::string_view text, std::size_t offset) {
  const std::size_t lineStart = text.substr(0, offset).rfind('\n') + 1;
  const std::size_t quote = text.substr(lineStart, offset - lineStart).rfind("”");
  if (quote == std::string_view::npos) {
    return std::nullopt;
  }
  return JsonError{lineStart + quote, std::string(kCurly), std::string(kStraight)};
}

JsonError explainMissingComma(std::string_view text, std::size_t offset, char closer) {
  const std::size_t previousEnd = text.substr(0, offset).find_last_not_of(kSpace) + 1;
  if (text[offset] == '"' || text[offset] == '[' || text[offset] == '{') {
    return {previousEnd, "a comma is missing here"};
  }
  return {offset, std::string("expected ',' or '") + closer + "'"};
}

JsonError explainCode(std::string_view text, rapidjson::ParseErrorCode code, std::size_t offset) {
  switch (code) {
    case rapidjson::kParseErrorDocumentRootNotSingular:
      return {offset, "there is more text after the end of the JSON value"};
    case rapidjson::kParseErrorObjectMissName:
      return {offset, "expected a key in double quotes"};
    case rapidjson::kParseErrorObjectMissColon:
      return {offset, "expected ':' after the key"};
    case rapidjson::kParseErrorObjectMissCommaOrCurlyBracket:
      return explainMissingComma(text, offset, '}');
    case rapidjson::kParseErrorArrayMissCommaOrSquareBracket:
      return explainMissingComma(text, offset, ']');
    case rapidjson::kParseErrorStringUnicodeEscapeInvalidHex:
    case rapidjson::kParseErrorStringUnicodeSurrogateInvalid:
      return {offset, "this \\u escape is not a character"};
    case rapidjson::kParseErrorStringEscapeInvalid:
    case rapidjson::kParseErrorStringInvalidEncoding:
      if (text[offset] == '\\') {
        return {offset, "JSON has no such escape", "write a backslash as \\\\"};
      }
      if (text[offset] != '\n' && text[offset] != '\t') {
        return {offset, "this string holds a control character",
                "delete it, or write a \\u escape"};
      }
      return {offset, "this string is not closed, or holds a line break or tab",
              "close it with \", or write \\n or \\t"};
    case rapidjson::kParseErrorNumberTooBig:
      return {offset, "this number is too large"};
    case rapidjson::kParseErrorNumberMissFraction:
    case rapidjson::kParseErrorNumberMissExponent:
      return {offset, "this number is incomplete"};
    case rapidjson::kParseErrorUnspecificSyntaxError:
      return {offset, "this comment is malformed"};
    default:
      return {offset, "expected a JSON value", "text needs double quotes"};
  }
}

}  // namespace

JsonError explainJsonError(std::string_view text, rapidjson::ParseErrorCode code,
                           std::size_t offset) {
  if (offset >= text.size()) {
    if (code == rapidjson::kParseErrorUnspecificSyntaxError && findUnclosedComment(text) < offset) {
      return {findUnclosedComment(text), "this comment is not closed", "end it with */"};
    }
    if (code == rapidjson::kParseErrorDocumentEmpty) {
      return {0, "the file is empty", "a file with no entries holds {}"};
    }
    return {text.find_last_not_of(kSpace) + 1,
            "the file ends before all of its brackets, strings and comments are closed"};
  }
  if (code == rapidjson::kParseErrorValueInvalid) {
    if (std::optional<JsonError> error = findForeignWord(text, offset)) {
      return std::move(*error);
    }
  }
  for (const Symptom& symptom : kSymptoms) {
    if (text.substr(offset).starts_with(symptom.text)) {
      return {offset, std::string(symptom.message), std::string(symptom.help)};
    }
  }
  return findCurlyQuoteBefore(text, offset).value_or(explainCode(text, code, offset));
}

}  // namespace fxdb::pipeline
