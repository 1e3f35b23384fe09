#include "pipeline/json/comments.h"

#include <algorithm>
#include <vector>

#include "pipeline/base/characters.h"

namespace fxdb::pipeline {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

/// Looks for the last byte, which is the rarest in each use here. Most files end their check with
/// this.
bool holdsSequence(std::string_view text, std::string_view sequence) {
  for (std::size_t last = text.find(sequence.back()); last != kNowhere;
       last = text.find(sequence.back(), last + 1)) {
    if (text.substr(0, last + 1).ends_with(sequence)) {
      return true;
    }
  }
  return false;
}

/// The first `/` or `#` from an offset on that is not in double quotes, or the text's size.
std::size_t findCommentSign(std::string_view text, std::size_t offset) {
  for (bool isQuoted = false; offset < text.size(); ++offset) {
    if (!isQuoted && (text[offset] == '/' || text[offset] == '#')) {
      return offset;
    }
    isQuoted = isQuoted != (text[offset] == '"');
    offset += text[offset] == '\\' ? 1U : 0U;
  }
  return text.size();
}

struct BlockComment {
  std::size_t start;
  /// Of its `*/`.
  std::size_t end;
};

std::vector<BlockComment> findBlockComments(std::string_view text) {
  std::vector<BlockComment> comments;
  for (std::size_t start = findCommentSign(text, 0); start < text.size();) {
    const bool isBlock = text.substr(start).starts_with("/*");
    const std::size_t end = isBlock ? text.find("*/", start + 2) : text.find('\n', start);
    if (isBlock) {
      comments.push_back({start, end});
    }
    start = end == kNowhere ? end : findCommentSign(text, end + (isBlock ? 2 : 1));
  }
  return comments;
}

/// Passes over one in a path such as `items/*.json`.
std::size_t findOpenerAfterKey(std::string_view comment) {
  std::size_t opener = comment.find("/*", std::min(comment.find("\":"), comment.find("\" :")));
  while (opener != kNowhere && (isLetter(comment[opener - 1]) || isDigit(comment[opener - 1]))) {
    opener = comment.find("/*", opener + 1);
  }
  return opener;
}

std::size_t findLineComment(std::string_view line) {
  std::size_t sign = findCommentSign(line, 0);
  while (sign < line.size() && line[sign] == '/' && !line.substr(sign).starts_with("//")) {
    sign = findCommentSign(line, sign + 1);
  }
  return sign;
}

void checkLineBreak(const SourceFile& file, std::string_view lineBreak, Report& report) {
  const std::string_view text = file.text();
  for (std::size_t start = 0; start < text.size();) {
    const std::string_view line = text.substr(start, text.find('\n', start) - start);
    const std::size_t found = line.find(lineBreak, findLineComment(line));
    if (found != kNowhere && line.find_first_not_of(" \t", found + lineBreak.size()) != kNowhere) {
      report
          .add(Code::IgnoredText,
               {&file, static_cast<std::uint32_t>(start + found), size32(lineBreak)},
               "this kind of line break does not end a comment, so the text after it is ignored")
          .help("replace it with a line feed");
    }
    start += line.size() + 1;
  }
}

}  // namespace

std::size_t findUnclosedComment(std::string_view text) {
  const std::vector<BlockComment> comments = findBlockComments(text);
  return !comments.empty() && comments.back().end == kNowhere ? comments.back().start : kNowhere;
}

void checkBlockComments(const SourceFile& file, Report& report) {
  if (!holdsSequence(file.text(), "/*")) {
    return;
  }
  for (const auto& [start, end] : findBlockComments(file.text())) {
    const std::size_t opener = findOpenerAfterKey(file.text().substr(start, end - start));
    if (opener != kNowhere) {
      report
          .add(Code::IgnoredText, {&file, static_cast<std::uint32_t>(start), 2},
               "this comment is not closed before the next, so the keys between them are ignored")
          .note({&file, static_cast<std::uint32_t>(start + opener), 2}, "the next starts here")
          .help("end it with */");
    }
  }
}

void checkLineComments(const SourceFile& file, Report& report) {
  for (const std::string_view lineBreak : {"\xC2\x85", "\u2028", "\u2029"}) {
    if (holdsSequence(file.text(), lineBreak)) {
      checkLineBreak(file, lineBreak, report);
    }
  }
}

}  // namespace fxdb::pipeline
