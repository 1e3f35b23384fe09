#include "tools/lsp/messages.h"

#include <charconv>

#include "pipeline/base/limits.h"
#include "pipeline/base/utf8.h"
#include "pipeline/json/copy_json.h"

namespace fxdb::lsp {
namespace {

constexpr std::size_t kUnitEscapeSize = 6;

/// Whether the text starts with a `\u` escape of one of the 1,024 surrogates from `lowest`.
bool startsWithSurrogate(std::string_view text, unsigned lowest) {
  unsigned unit = 0;
  if (text.size() >= kUnitEscapeSize && text.starts_with("\\u")) {
    std::from_chars(text.data() + 2, text.data() + kUnitEscapeSize, unit, 16);
  }
  return unit >= lowest && unit < lowest + 0x400;
}

/// Moves a byte, an escape, or the two escapes of one character.
void moveStringPart(std::string_view& rest, std::string& target) {
  const bool isHigh = startsWithSurrogate(rest, 0xD800);
  std::size_t size = rest.front() == '\\' ? 2 : 1;
  if (isHigh && startsWithSurrogate(rest.substr(kUnitEscapeSize), 0xDC00)) {
    size = 2 * kUnitEscapeSize;
  } else if (isHigh || startsWithSurrogate(rest, 0xDC00)) {
    target += "\\uFFFD";
    rest.remove_prefix(kUnitEscapeSize);
    return;
  } else if (rest.starts_with("\\u")) {
    size = kUnitEscapeSize;
  }
  const std::string_view part = rest.substr(0, size);
  target += part;
  rest.remove_prefix(part.size());
}

/// Moves a string whose opening quote has just been moved.
void moveString(std::string_view& rest, std::string& target) {
  const std::size_t opening = target.size() - 1;
  std::size_t piece = opening;
  while (!rest.empty() && rest.front() != '"') {
    if (target.size() - piece > pipeline::kMaxStringBytes / 2 &&
        !pipeline::isContinuationByte(rest.front())) {
      target += "\",\"";
      piece = target.size();
    }
    moveStringPart(rest, target);
  }
  if (!rest.empty()) {
    moveStringPart(rest, target);
  }
  if (piece != opening) {
    target.insert(opening, "[").append("]");
  }
}

/// A buffer may hold what the JSON reader refuses in content, and dropping its message would leave
/// the two sides with different texts. So a bad byte or half a surrogate pair becomes U+FFFD, and
/// a long string becomes an array of its pieces.
std::string makeReadable(std::string_view body) {
  const std::string valid = pipeline::toValidUtf8(body);
  std::string_view rest = valid;
  std::string readable;
  for (std::size_t quote = rest.find('"'); quote != std::string_view::npos;
       quote = rest.find('"')) {
    readable += rest.substr(0, quote + 1);
    rest.remove_prefix(quote + 1);
    moveString(rest, readable);
  }
  readable += rest;
  return readable;
}

std::string makeEnvelope(std::string_view id, const WriteJson& writeMembers) {
  return toJson([&](JsonWriter& json) {
    json.beginObject().key("jsonrpc").string("2.0");
    if (!id.empty()) {
      json.key("id").raw(id);
    }
    writeMembers(json);
    json.endObject();
  });
}

}  // namespace

Message::Message(std::string_view body) : text_("message", makeReadable(body), 0) {
  pipeline::Report report = pipeline::Report::silent();
  text_.document = pipeline::JsonDocument::parse(text_.file, report);
}

const pipeline::Json& Message::at(std::initializer_list<std::string_view> keys) const {
  static const pipeline::Json null;
  const pipeline::Json* value = isJson() ? &text_.document->root() : nullptr;
  for (const std::string_view key : keys) {
    value = value == nullptr ? nullptr : value->find(key);
  }
  return value == nullptr ? null : *value;
}

std::string idOf(const pipeline::Json& value) {
  if (!value.isString() && !value.isNumber()) {
    return "";
  }
  return toJson([&](JsonWriter& json) { pipeline::copyJson(value, json); });
}

std::string longText(const Input& value) {
  if (!value || !value.json()->isArray()) {
    return value.text();
  }
  std::string text;
  for (const Input& piece : value.items()) {
    text += piece.text();
  }
  return text;
}

std::string toJson(const WriteJson& write) {
  JsonWriter json(JsonWriter::Style::Compact);
  write(json);
  return json.text();
}

std::string makeResponse(std::string_view id, const WriteJson& writeResult) {
  return makeEnvelope(id, [&](JsonWriter& json) { writeResult(json.key("result")); });
}

std::string makeErrorResponse(std::string_view id, RpcCode code, std::string_view message) {
  return makeEnvelope(id.empty() ? "null" : id, [&](JsonWriter& json) {
    json.key("error").beginObject().key("code").integer(static_cast<int>(code));
    json.key("message").string(message).endObject();
  });
}

std::string makeCall(std::string_view method, const WriteJson& writeParams, std::string_view id) {
  return makeEnvelope(id, [&](JsonWriter& json) {
    json.key("method").string(method);
    writeParams(json.key("params"));
  });
}

}  // namespace fxdb::lsp
