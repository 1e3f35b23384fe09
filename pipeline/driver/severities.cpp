#include "pipeline/driver/severities.h"

#include <algorithm>
#include <iterator>

#include "pipeline/base/common.h"
#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/codes.h"

namespace fxdb::pipeline {
namespace {

bool isDenied(const CompileOptions& options, const std::string& code) {
  return std::ranges::find(options.deny, code) != options.deny.end();
}

}  // namespace

std::optional<Error> checkCodes(const CompileOptions& options) {
  for (const std::string& name : options.allow) {
    const CodeInfo* code = findCode(name);
    if (code == nullptr || code->severity == Severity::Error) {
      return Error{
          concat(quote(name), " cannot be allowed: ",
                 code == nullptr ? "there is no such code" : "it is an error, not a warning")};
    }
  }
  for (const std::string& name : options.deny) {
    if (findCode(name) == nullptr) {
      return Error{concat(quote(name), " cannot be denied: there is no such code")};
    }
  }
  return std::nullopt;
}

std::vector<std::string> allowedCodes(const CompileOptions& options) {
  std::vector<std::string> codes = options.allow;
  std::erase_if(codes, [&](const std::string& code) { return isDenied(options, code); });
  return codes;
}

std::vector<Diagnostic> settleSeverities(const CompileOptions& options,
                                         std::vector<Diagnostic>& findings) {
  for (Diagnostic& finding : findings) {
    if ((options.strict && finding.severity == Severity::Warning) ||
        isDenied(options, finding.code)) {
      finding.severity = Severity::Error;
    }
  }
  const auto isNote = [](const Diagnostic& each) { return each.severity == Severity::Note; };
  std::vector<Diagnostic> notes;
  std::ranges::copy_if(findings, std::back_inserter(notes), isNote);
  std::erase_if(findings, isNote);
  return notes;
}

}  // namespace fxdb::pipeline
