#include "pipeline/driver/root_stack.h"

#include <algorithm>
#include <set>
#include <tuple>

#include "pipeline/driver/confinement.h"
#include "pipeline/languages/language.h"

namespace fxdb::pipeline {
namespace {

/// Not its help, which may suggest one of a mod's ids.
auto identityOf(const Diagnostic& finding) {
  const SourceLocation& at = finding.location;
  return std::tie(at.file, at.line, at.column, finding.code, finding.message);
}

bool hasCode(const Diagnostic& finding, Code code) { return finding.code == infoOf(code).name; }

bool liesIn(const SourceLocation& place, const std::string& root) {
  return place.file == root || place.file.starts_with((Path(root) / "").text());
}

/// These end the build, or lose a whole file and with it the checks of the mods' ids.
bool affectsMods(const Diagnostic& finding) {
  return hasCode(finding, Code::JsonSyntax) || hasCode(finding, Code::BadEncoding) ||
         hasCode(finding, Code::LimitExceeded);
}

}  // namespace

const PackRoot* RootStack::packAt(std::size_t index) const {
  const auto found = packs.find(index);
  return found == packs.end() ? nullptr : &found->second;
}

Result<Root> RootStack::scan(const Api& api, std::size_t index) const {
  const PackRoot* pack = packAt(index);
  return pack == nullptr ? scanRoot(api, paths[index]) : scanPackRoot(api, *pack);
}

std::vector<std::string_view> RootStack::languages() const {
  const std::vector<std::string_view> inSources = findLanguages(paths);
  std::set<std::string_view> names(inSources.begin(), inSources.end());
  for (const auto& [index, pack] : packs) {
    for (const TextFile& file : pack.files) {
      if (const Language* language = languageOfFile(file.name)) {
        names.insert(language->name);
      }
    }
  }
  return {names.begin(), names.end()};
}

void RootStack::dropFindingsOfBase(const std::vector<Diagnostic>& ofBase,
                                   std::vector<Diagnostic>& findings) const {
  const auto isInPack = [this](const Diagnostic& finding) {
    return std::ranges::any_of(
        packs, [&](const auto& each) { return liesIn(finding.location, each.second.path); });
  };
  std::set<decltype(identityOf(ofBase[0]))> known;
  for (const Diagnostic& finding : ofBase) {
    // What a pack holds built without errors, so one here means that a part would be lost.
    const bool isLoss = isInPack(finding) && findCode(finding.code)->severity == Severity::Error;
    if (!isLoss && !affectsMods(finding)) {
      known.insert(identityOf(finding));
    }
  }
  const auto isInMod = [this](const Diagnostic& finding) {
    return std::ranges::any_of(std::span(paths).subspan(baseCount), [&](const std::string& root) {
      return liesIn(finding.location, root);
    });
  };
  std::erase_if(findings, [&](const Diagnostic& finding) {
    // The base's waivers fall idle in the entries that a mod replaces.
    return known.contains(identityOf(finding)) ||
           (hasCode(finding, Code::UnusedWaiver) && !isInMod(finding));
  });
  for (Diagnostic& finding : findings) {
    if (finding.help.empty() && isInPack(finding)) {
      finding.help = "this is the pack's own text, as `fxdb unpack` writes it";
    }
  }
}

void RootStack::dropForeignEdits(std::vector<Diagnostic>& findings) const {
  const auto isForeign = [this](const Diagnostic::Edit& edit) {
    // One root may lie within another, and the innermost has the file.
    std::size_t owner = paths.size();
    for (std::size_t index = 0; index < paths.size(); ++index) {
      if (liesIn(edit.location, paths[index]) &&
          (owner == paths.size() || paths[index].size() > paths[owner].size())) {
        owner = index;
      }
    }
    return owner < baseCount || packs.contains(owner);
  };
  for (Diagnostic& finding : findings) {
    if (std::ranges::any_of(finding.edits, isForeign)) {
      finding.edits.clear();
    }
  }
}

Result<RootStack> openRoots(const CompileOptions& options, std::vector<std::string>& inputs) {
  RootStack stack{options.base, options.base.size(), {}};
  stack.paths.insert(stack.paths.end(), options.roots.begin(), options.roots.end());
  for (std::size_t index = 0; index < stack.paths.size(); ++index) {
    const std::string& path = stack.paths[index];
    const bool isConfined = options.confine && index >= options.base.size();
    if (!isPackFile(path)) {
      if (const std::optional<Error> error = isConfined ? checkConfined(path) : std::nullopt) {
        return *error;
      }
      continue;
    }
    inputs.push_back(path);
    Result<PackRoot> pack = openPackRoot(path);
    if (!pack) {
      return Error{pack.error()};
    }
    stack.packs.emplace(index, std::move(*pack));
    stack.baseCount += index == stack.baseCount ? 1 : 0;
  }
  return stack;
}

}  // namespace fxdb::pipeline
