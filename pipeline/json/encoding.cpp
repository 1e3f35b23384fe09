#include "pipeline/json/encoding.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "pipeline/base/utf8.h"

namespace fxdb::pipeline {
namespace {

using namespace std::string_view_literals;

struct WideEncoding {
  const char* name;
  std::string_view byteOrderMark;
  /// Without a mark: which of the first bytes are zero (0) when the text starts with ASCII.
  std::string_view zeros;
};

constexpr std::array<WideEncoding, 4> kWideEncodings = {{
    {"UTF-32LE", "\xFF\xFE\0\0"sv, "x000"},
    {"UTF-32BE", "\0\0\xFE\xFF"sv, "000x"},
    {"UTF-16LE", "\xFF\xFE", "x0x0"},
    {"UTF-16BE", "\xFE\xFF", "0x0x"},
}};

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

const WideEncoding* detectWideEncoding(std::string_view bytes) {
  const auto fits = [bytes](const WideEncoding& encoding) {
    return bytes.starts_with(encoding.byteOrderMark) ||
           std::ranges::equal(bytes.substr(0, encoding.zeros.size()), encoding.zeros,
                              [](char byte, char mark) { return (byte == 0) == (mark == '0'); });
  };
  const auto* found = std::ranges::find_if(kWideEncodings, fits);
  return found == kWideEncodings.end() ? nullptr : found;
}

/// Converts as much as is valid, and says whether that was everything.
bool convertToUtf8(const char* encoding, std::string& text) {
  iconv_t converter = ::iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    text.clear();
    return false;
  }
  std::string converted(text.size() * 3, '\0');
  char* input = text.data();
  char* output = converted.data();
  std::size_t inputLeft = text.size();
  std::size_t outputLeft = converted.size();
  ::iconv(converter, &input, &inputLeft, &output, &outputLeft);
  ::iconv_close(converter);
  converted.resize(converted.size() - outputLeft);
  text = std::move(converted);
  return inputLeft == 0;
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
    if (convertToUtf8(encoding->name, text)) {
      return {};
    }
    return {text.size(), Code::BadEncoding, concat("the text here is not valid ", encoding->name)};
  }
  const std::size_t invalid = findInvalidUtf8(text);
  if (invalid == std::string::npos) {
    return {};
  }
  std::string legacy = text;
  if (hasMultibyteUtf8(text) || !convertToUtf8("WINDOWS-1252", legacy)) {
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
