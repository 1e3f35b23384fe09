#include "tools/simulation/paste/lines.h"

#include <algorithm>

#include "runtime/format/names.h"

namespace fxdb::simulation::paste {

std::string_view trim(std::string_view text) {
  static constexpr auto kBlanks =
      std::to_array<std::string_view>({" ", "\t", "\r", "\n", "\xC2\xA0", "\xEF\xBB\xBF"});
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view blank : kBlanks) {
      text.remove_prefix(text.starts_with(blank) ? blank.size() : 0);
      text.remove_suffix(text.ends_with(blank) ? blank.size() : 0);
    }
  }
  return text;
}

std::string_view takePart(std::string_view& text, char separator) {
  const std::string_view part = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(part.size() + 1, text.size()));
  return trim(part);
}

const Detail* detailOf(std::string_view line) {
  if (line.find(':') == std::string_view::npos) {
    return nullptr;
  }
  const std::string_view label = takePart(line, ':');
  for (const Detail& each : kDetails) {
    if (detail::equalsIgnoringCase(each.label, label)) {
      return &each;
    }
  }
  return nullptr;
}

std::size_t bulletLength(std::string_view line) {
  // A word processor turns the dash into an en dash or a bullet.
  for (const std::string_view bullet : {"-", "~", "\xE2\x80\x93", "\xE2\x80\xA2"}) {
    if (line.starts_with(bullet)) {
      return bullet.size();
    }
  }
  return 0;
}

std::string_view natureIn(std::string_view line) {
  const std::string_view nature = takePart(line, ' ');
  // Older pastes go on, as in `Bold Nature (+Def, -Atk)`.
  return detail::equalsIgnoringCase(takePart(line, '('), "Nature") ? nature : nature.substr(0, 0);
}

bool continuesMon(std::string_view line) {
  // A nickname can be anything, but the species or the item follows it.
  if (line.ends_with(')') || line.find(" @ ") != std::string_view::npos) {
    return false;
  }
  return detailOf(line) != nullptr || bulletLength(line) != 0 || !natureIn(line).empty();
}

bool startsAsJson(std::string_view text) {
  text = trim(text);
  const bool opens = text.starts_with('{');
  text = trim(text.substr(opens ? 1 : 0));
  return (opens && text.starts_with('"')) || text.starts_with("//") || text.starts_with("/*");
}

bool looksLikePaste(std::string_view text) {
  if (startsAsJson(text)) {
    return false;
  }
  while (!text.empty()) {
    const std::string_view line = takePart(text, '\n');
    if (line.starts_with(kHeaderMark) || line.starts_with("- ") || detailOf(line) != nullptr) {
      return true;
    }
  }
  return false;
}

}  // namespace fxdb::simulation::paste
