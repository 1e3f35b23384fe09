#include "pipeline/driver/fixes.h"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "pipeline/base/files.h"
#include "pipeline/base/output_files.h"
#include "pipeline/base/utf8.h"
#include "pipeline/json/encoding.h"

namespace fxdb::pipeline {
namespace {

using LinePlace = std::pair<std::uint32_t, std::uint32_t>;

LinePlace startOfEdit(const Diagnostic::Edit& edit) {
  return {edit.location.line, edit.location.column};
}
LinePlace endOfEdit(const Diagnostic::Edit& edit) {
  return {edit.location.endLine, edit.location.endColumn};
}

/// Finds the offsets of places, which must come in order, in UTF-8 with any line ends.
class PlaceCursor {
 public:
  explicit PlaceCursor(std::string_view text, std::size_t start = 0)
      : text_(text), offset_(start) {}

  std::size_t advanceTo(LinePlace wanted) {
    while (place_ < wanted && offset_ < text_.size()) {
      const std::string_view rest = text_.substr(offset_);
      const bool endsLine = rest[0] == '\n' || rest[0] == '\r';
      offset_ += rest.starts_with("\r\n") ? 2 : std::max<std::size_t>(characterLength(rest), 1);
      place_ =
          endsLine ? LinePlace(place_.first + 1, 1) : LinePlace(place_.first, place_.second + 1);
    }
    return offset_;
  }

 private:
  std::string_view text_;
  std::size_t offset_;
  LinePlace place_ = {1, 1};
};

/// The fixes for one file, in order, of which no two overlap or touch.
std::vector<Diagnostic> chooseSeparate(std::vector<Diagnostic> fixes) {
  for (Diagnostic& fix : fixes) {
    std::ranges::stable_sort(fix.edits, {}, startOfEdit);
  }
  std::ranges::stable_sort(fixes, {},
                           [](const Diagnostic& fix) { return startOfEdit(fix.edits[0]); });
  std::vector<Diagnostic> chosen;
  for (Diagnostic& fix : fixes) {
    if (chosen.empty() || endOfEdit(chosen.back().edits.back()) < startOfEdit(fix.edits[0])) {
      chosen.push_back(std::move(fix));
    }
  }
  return chosen;
}

/// The file may have been saved since it was checked, or been fixed already under another name.
void dropStale(const SourceFile& file, std::vector<Diagnostic>& fixes) {
  PlaceCursor cursor(file.text());
  const auto isStale = [&](const Diagnostic::Edit& edit) {
    const auto offset = static_cast<std::uint32_t>(cursor.advanceTo(startOfEdit(edit)));
    const SourceLocation now = file.locate({&file, offset, 0});
    return LinePlace(now.line, now.column) != startOfEdit(edit) ||
           now.excerpt != edit.location.excerpt;
  };
  std::erase_if(fixes,
                [&](const Diagnostic& fix) { return std::ranges::any_of(fix.edits, isStale); });
}

std::string makeEdits(std::string_view text, std::span<const Diagnostic> fixes,
                      std::vector<MadeFix>& made) {
  PlaceCursor cursor(text, text.starts_with(kUtf8Mark) ? kUtf8Mark.size() : 0);
  std::string result;
  std::size_t copied = 0;
  for (const Diagnostic& fix : fixes) {
    const std::size_t first = cursor.advanceTo(startOfEdit(fix.edits[0]));
    result += text.substr(copied, first - copied);
    copied = first;
    std::string after;
    for (const Diagnostic::Edit& edit : fix.edits) {
      after += text.substr(copied, cursor.advanceTo(startOfEdit(edit)) - copied);
      after += edit.replacement;
      copied = cursor.advanceTo(endOfEdit(edit));
    }
    result += after;
    made.push_back(
        {fix.code, fix.edits[0].location, std::string(text.substr(first, copied - first)), after});
  }
  return concat(result, text.substr(copied));
}

Result<std::vector<MadeFix>> fixFile(const std::string& path, std::vector<Diagnostic> fixes) {
  if (!statusOf(path).isRegular() || isStream(path)) {
    return Error{path + ": cannot fix what is not a plain file"};
  }
  const Result<std::string> bytes = readFile(path);
  if (!bytes) {
    return Error{bytes.error()};
  }
  SourceFiles holder;
  Report silent = Report::silent();
  const SourceFile* file = addDecoded(holder, path, path, *bytes, silent);
  std::vector<MadeFix> made;
  if (file == nullptr) {
    return made;
  }
  dropStale(*file, fixes);
  if (fixes.empty()) {
    return made;
  }
  const std::optional<std::string> fixed =
      encodeLike(*bytes, makeEdits(decodeVerbatim(*bytes), fixes, made));
  if (!fixed) {
    return Error{path + ": a fix cannot be written in this file's encoding; save it as UTF-8"};
  }
  if (const std::optional<Error> error = replaceFile(path, *fixed)) {
    return *error;
  }
  return made;
}

}  // namespace

FixRound applyFixes(std::span<const Diagnostic> findings) {
  std::map<std::string, std::vector<Diagnostic>> byFile;
  for (const Diagnostic& finding : findings) {
    // Two files cannot be replaced in one step, and half a fix is worse than none.
    const auto isElsewhere = [&](const Diagnostic::Edit& edit) {
      return edit.location.file != finding.edits[0].location.file;
    };
    if (!finding.edits.empty() && std::ranges::none_of(finding.edits, isElsewhere)) {
      byFile[finding.edits[0].location.file].push_back(finding);
    }
  }
  FixRound round;
  for (auto& [path, fixes] : byFile) {
    const Result<std::vector<MadeFix>> made = fixFile(path, chooseSeparate(std::move(fixes)));
    if (made) {
      round.made.insert(round.made.end(), made->begin(), made->end());
    } else {
      round.failures.push_back({made.error()});
    }
  }
  return round;
}

}  // namespace fxdb::pipeline
