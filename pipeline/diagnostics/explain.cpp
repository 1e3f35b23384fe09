#include "pipeline/diagnostics/explain.h"

#include <algorithm>

#include "pipeline/base/common.h"
#include "pipeline/base/embedded_files.h"

namespace fxdb::pipeline {

std::string_view explanationSource(std::string_view code) {
  std::string_view page = embeddedFile("docs/diagnostics.md");
  const std::string heading = concat("\n### ", code, "\n\n");
  const std::size_t start = page.find(heading);
  page.remove_prefix(start == std::string_view::npos ? page.size() : start + heading.size());
  return page.substr(0, page.find("\n##"));
}

std::string explain(std::string_view code) {
  std::string text;
  bool inExample = false;
  for (std::string_view rest = explanationSource(code); !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    if (line.starts_with("```")) {
      inExample = !inExample;
    } else {
      text += concat(inExample ? "    " : "", line, "\n");
    }
  }
  return text;
}

std::string_view summarise(std::string_view code) {
  const std::string_view section = explanationSource(code);
  return section.substr(0, section.find('\n'));
}

}  // namespace fxdb::pipeline
