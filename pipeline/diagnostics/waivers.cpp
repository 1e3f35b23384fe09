#include "pipeline/diagnostics/waivers.h"

#include <algorithm>

#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"
#include "pipeline/platform/search.h"

namespace fxdb::pipeline {
namespace {

constexpr std::string_view kWaiverStart = "fxdb: allow ";
constexpr std::string_view kCodeCharacters = "abcdefghijklmnopqrstuvwxyz-";
/// How far back from the marker the start of its comment, and of its line, is looked for.
constexpr std::size_t kLookBack = 200;

std::string_view trimEnd(std::string_view text) {
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

void waive(const SourceFile& file, Span name, std::uint32_t line, Report& report) {
  const std::string_view text = file.text().substr(name.offset, name.length);
  const CodeInfo* code = findCode(text);
  if (code == nullptr) {
    report.add(Code::UnusedWaiver, name, "there is no code " + quote(text))
        .help(Suggester(text).considerAll(kCodes, &CodeInfo::name).help());
  } else if (code->severity == Severity::Error) {
    report.add(Code::UnusedWaiver, name, quote(text) + " is an error, which cannot be waived");
  } else if (!report.withdraw(code->code, file, line) && !report.ignores(code->code)) {
    report.add(Code::UnusedWaiver, name,
               concat("there is no ", quote(text), " on line ", std::to_string(line)));
  }
}

}  // namespace

void applyWaivers(const SourceFile& file, Report& report) {
  const std::string_view text = file.text();
  for (std::size_t marker = searchText(text, kWaiverStart, 0); marker != std::string_view::npos;
       marker = searchText(text, kWaiverStart, marker + 1)) {
    const std::size_t start = marker - std::min(marker, kLookBack);
    std::string_view before = trimEnd(text.substr(start, marker - start));
    before.remove_prefix(before.rfind('\n') + 1);
    if (!before.ends_with("//") && !before.ends_with("/*") && !before.ends_with("\"#")) {
      continue;
    }
    const bool standsAlone =
        before.substr(0, before.size() - 2).find_first_not_of(" \t[") == std::string_view::npos;
    const std::uint32_t line =
        file.position(static_cast<std::uint32_t>(marker)).line + (standsAlone ? 1 : 0);
    std::size_t name = marker + kWaiverStart.size();
    while (true) {
      const std::size_t end = std::min(text.find_first_not_of(kCodeCharacters, name), text.size());
      waive(file, {&file, static_cast<std::uint32_t>(name), static_cast<std::uint32_t>(end - name)},
            line, report);
      if (!text.substr(end).starts_with(", ")) {
        break;
      }
      name = end + 2;
    }
  }
}

}  // namespace fxdb::pipeline
