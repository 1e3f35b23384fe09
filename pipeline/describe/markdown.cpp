#include "pipeline/describe/markdown.h"

#include "pipeline/base/common.h"
#include "pipeline/base/utf8.h"

namespace fxdb::pipeline {
namespace {

/// GitHub makes a link of a bare `https://` or `www.`.
bool makesAddress(std::string_view text, std::size_t index) {
  return text.substr(index).starts_with("://") ||
         (index >= 3 && equalsIgnoringCase(text.substr(index - 3, 4), "www."));
}

}  // namespace

std::string markdownText(std::string_view text) {
  const std::string plain = printable(text);
  std::string escaped;
  for (std::size_t index = 0; index < plain.size(); ++index) {
    const char c = plain[index];
    // An underscore inside a word is no emphasis, and names are full of them.
    const bool isInWord = c == '_' && index > 0 && index + 1 < plain.size() &&
                          detail::isIdCharacter(plain[index - 1]) &&
                          detail::isIdCharacter(plain[index + 1]);
    if (c == '<' || c == '>' || c == '&') {
      escaped += concat("&#", std::to_string(c), ";");
      continue;
    }
    const bool isMarkup = std::string_view("\\`*_[]|~#!$").find(c) != std::string_view::npos;
    if ((isMarkup && !isInWord) || makesAddress(plain, index)) {
      escaped += '\\';
    }
    escaped += c;
  }
  return escaped;
}

std::string markdownLineStart(std::string_view text) {
  std::string line = markdownText(text);
  line.erase(0, line.find_first_not_of(' '));
  const std::size_t mark = line.find_first_not_of("0123456789");
  if (mark != std::string::npos &&
      std::string_view("-+.)").find(line[mark]) != std::string_view::npos) {
    line.insert(mark, 1, '\\');
  }
  return line;
}

std::string markdownCode(std::string_view text, bool inTable) {
  std::string code;
  for (const char c : printable(text)) {
    code += c == '|' && inTable ? "\\|" : std::string(1, c);
  }
  std::string fence = "`";
  while (code.find(fence) != std::string::npos) {
    fence += fence;
  }
  const std::string_view padding = fence.size() > 1 || code.empty() ? " " : "";
  return concat(fence, padding, code, padding, fence);
}

}  // namespace fxdb::pipeline
