#include "pipeline/json/encoding.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "pipeline/base/utf8.h"
#include "pipeline/json/transcode.h"

namespace fxdb::pipeline {
namespace {

using namespace std::string_view_literals;

struct WideEncoding {
  const char* name;
  std::string_view byteOrderMark;
  /// Without a mark: which of the first bytes are zero (0) when the text starts with ASCII.
  std::string_view zeros;
  std::size_t unitSize;
  bool isBigEndian;
};

constexpr std::array<WideEncoding, 4> kWideEncodings = {{
    {"UTF-32LE", "\xFF\xFE\0\0"sv, "x000", 4, false},
    {"UTF-32BE", "\0\0\xFE\xFF"sv, "000x", 4, true},
    {"UTF-16LE", "\xFF\xFE", "x0x0", 2, false},
    {"UTF-16BE", "\xFE\xFF", "0x0x", 2, true},
}};

const WideEncoding* detectWideEncoding(std::string_view bytes) {
  const auto fits = [bytes](const WideEncoding& encoding) {
    return bytes.starts_with(encoding.byteOrderMark) ||
           std::ranges::equal(bytes.substr(0, encoding.zeros.size()), encoding.zeros,
                              [](char byte, char mark) { return (byte == 0) == (mark == '0'); });
  };
  const auto* found = std::ranges::find_if(kWideEncodings, fits);
  return found == kWideEncodings.end() ? nullptr : found;
}

/// A file with both valid multi-byte UTF-8 and invalid bytes was edited in two encodings, and
/// either reading of it would garble something.
bool hasMultibyteUtf8(std::string_view text) {
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    if (characterLength(text.substr(offset, 4)) > 1) {
      return true;
    }
  }
  return false;
}

struct Decoding {
  std::size_t problemAt = std::string::npos;
  Code code = Code::BadEncoding;
  std::string message = {};
};

Decoding decode(std::string& text) {
  if (const WideEncoding* encoding = detectWideEncoding(text)) {
    const std::string wide = std::exchange(text, {});
    if (transcodeWide(wide, encoding->unitSize, encoding->isBigEndian, text)) {
      return {};
    }
    return {text.size(), Code::BadEncoding, concat("the text here is not valid ", encoding->name)};
  }
  const std::size_t invalid = findInvalidUtf8(text);
  if (invalid == std::string::npos) {
    return {};
  }
  std::string legacy;
  if (hasMultibyteUtf8(text) || !transcodeWindows1252(text, legacy)) {
    return {invalid, Code::BadEncoding,
            "this byte is not valid UTF-8, and the file's encoding is unclear"};
  }
  text = std::move(legacy);
  return {invalid, Code::LegacyEncoding, "the file is not UTF-8, and was read as Windows-1252"};
}

/// Turns each CRLF and lone CR into LF, which moves nothing to another line or column. `place`
/// stays with its byte.
void normaliseLineEnds(std::string& text, std::size_t& place) {
  const std::size_t oldPlace = place;
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) {
    return;
  }
  for (std::size_t end = kept; end < text.size();) {
    const bool isPair = text[end + 1] == '\n';
    place -= isPair && oldPlace != std::string::npos && end < oldPlace ? 1 : 0;
    const std::size_t start = end + (isPair ? 2 : 1);
    end = std::min(text.find('\r', start), text.size());
    text[kept++] = '\n';
    std::memmove(text.data() + kept, text.data() + start, end - start);
    kept += end - start;
  }
  text.resize(kept);
}

}  // namespace

std::string decodeVerbatim(std::string bytes) {
  decode(bytes);
  return bytes;
}

std::optional<std::string> encodeLike(std::string_view model, std::string text) {
  if (const WideEncoding* encoding = detectWideEncoding(model)) {
    return encodeWide(text, encoding->unitSize, encoding->isBigEndian);
  }
  if (findInvalidUtf8(model) != std::string::npos) {
    return encodeWindows1252(text);
  }
  return text;
}

const SourceFile* addDecoded(SourceFiles& files, std::string path, std::string name,
                             std::string bytes, Report& report) {
  Decoding decoding = decode(bytes);
  normaliseLineEnds(bytes, decoding.problemAt);
  const std::size_t mark = bytes.starts_with(kUtf8Mark) ? kUtf8Mark.size() : 0;
  bytes.erase(0, mark);
  const SourceFile& file = files.emplace_back(std::move(path), std::move(name), std::move(bytes));
  if (decoding.problemAt == std::string::npos) {
    return &file;
  }
  const Span where{&file, static_cast<std::uint32_t>(decoding.problemAt - mark), 1};
  report.add(decoding.code, where, std::move(decoding.message)).help("save the file as UTF-8");
  return decoding.code == Code::BadEncoding ? nullptr : &file;
}

}  // namespace fxdb::pipeline
