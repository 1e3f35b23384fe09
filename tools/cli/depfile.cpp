#include "tools/cli/depfile.h"

#include <optional>

#include "pipeline/base/utf8.h"

namespace fxdb::cli {
namespace {

/// Make has no spelling for these that the other readers of depfiles share.
constexpr std::string_view kUnwritable = "\n\r\t\\;|=";

std::optional<std::string> escapePath(std::string_view path) {
  if (path.find_first_of(kUnwritable) != std::string_view::npos) {
    return std::nullopt;
  }
  std::string escaped;
  for (const char c : path) {
    if (c == ' ' || c == '#' || c == ':' || c == '$') {
      escaped += c == '$' ? '$' : '\\';
    }
    escaped += c;
  }
  return escaped;
}

Error unwritable(std::string_view path) {
  return {"a depfile cannot name " + pipeline::quote(path) +
          ", because it has a line break, a tab or one of \\ ; | =; rename it"};
}

}  // namespace

Result<std::string> makeDepfile(const std::string& target, std::span<const std::string> inputs) {
  const std::optional<std::string> escapedTarget = escapePath(target);
  if (!escapedTarget) {
    return unwritable(target);
  }
  std::string rule = *escapedTarget + ":";
  // Without a rule of its own, an input that has been deleted would stop Make.
  std::string emptyRules;
  for (const std::string& input : inputs) {
    const std::optional<std::string> escaped = escapePath(input);
    if (!escaped) {
      return unwritable(input);
    }
    rule += " \\\n  " + *escaped;
    emptyRules += *escaped + ":\n";
  }
  return rule + "\n" + emptyRules;
}

}  // namespace fxdb::cli
