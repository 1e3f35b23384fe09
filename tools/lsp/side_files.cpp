#include "tools/lsp/side_files.h"

#include <algorithm>
#include <charconv>
#include <string>
#include <utility>

#include "pipeline/platform/path.h"
#include "tools/lsp/positions.h"
#include "tools/simulation/battle_file.h"
#include "tools/simulation/content_tests/test_file.h"
#include "tools/simulation/slips.h"

namespace fxdb::lsp {
namespace {

/// Takes `:N` off the start. Gives 0 if that is not there.
std::uint32_t takeCoordinate(std::string_view& place) {
  std::uint32_t number = 0;
  if (place.starts_with(':')) {
    const char* end = std::from_chars(place.data() + 1, place.data() + place.size(), number).ptr;
    place.remove_prefix(static_cast<std::size_t>(end - place.data()));
  }
  return number;
}

/// Of the string, number or word that the text starts with; otherwise of one byte.
std::size_t lengthOfScalar(std::string_view text) {
  const std::size_t end =
      text.starts_with('"') ? text.find_first_of("\"\n", 1) : text.find_first_of(" \t\n,:[]{}");
  if (end == std::string_view::npos) {
    return text.size();
  }
  return end == 0 || text[end] == '"' ? end + 1 : end;
}

/// The readers of these files put the place of a mistake into its message.
class MistakeList {
 public:
  explicit MistakeList(const pipeline::SourceFile& file) : file_(file), positions_(file.text()) {}

  void add(const content_tests::Failure& failure) {
    constexpr std::string_view kWarning = "warning: ";
    std::string_view place = failure.place;
    const bool isHere = place == file_.path() || place.starts_with(file_.path() + ":");
    place.remove_prefix(isHere ? file_.path().size() : 0);
    const std::uint32_t line = takeCoordinate(place);
    const std::uint32_t offset =
        isHere ? positions_.offsetOf(line, takeCoordinate(place)) : mentionOf(failure.place);
    const auto length = static_cast<std::uint32_t>(lengthOfScalar(file_.text().substr(offset)));
    const bool isWarning = failure.message.starts_with(kWarning);

    Diagnostic& finding = findings_.emplace_back();
    finding.severity = isWarning ? Severity::Warning : Severity::Error;
    finding.location = file_.locate({&file_, offset, length});
    finding.message = (isHere ? "" : failure.place + ": ") +
                      failure.message.substr(isWarning ? kWarning.size() : 0);
  }

  void add(std::string_view message) {
    add(content_tests::failureOf(BadInput(std::string(message)), file_.path()));
  }

  std::vector<Diagnostic> take() { return std::move(findings_); }

 private:
  /// Where the file names the paste that a place is in, or else its start.
  std::uint32_t mentionOf(const std::string& place) const {
    const std::string name = pipeline::Path(place).name();
    const std::size_t at = file_.text().find(name.substr(0, name.find(':')) + '"');
    const std::size_t opening = file_.text().rfind('"', at);
    const bool isFound = at != std::string_view::npos && opening != std::string_view::npos;
    return isFound ? static_cast<std::uint32_t>(opening) : 0;
  }

  const pipeline::SourceFile& file_;
  PositionMap positions_;
  std::vector<Diagnostic> findings_;
};

void checkAgainstPack(const simulation::core::ParsedBattle& record, const Pack& pack,
                      const battle::Engine& engine, MistakeList& mistakes) {
  try {
    // Such a battle records that its set-up is refused.
    if (record.input()["rejected"].flag()) {
      return;
    }
    simulation::core::prepareBattle(pack, engine, record);
    for (const std::string& warning : simulation::core::findSlips(pack, engine, record)) {
      mistakes.add(warning);
    }
  } catch (const BadInput& mistake) {
    mistakes.add(mistake.what());
  }
}

}  // namespace

bool looksLikeSetup(std::string_view text) {
  return text.find(R"("options")") != std::string_view::npos &&
         text.find(R"("side_1")") != std::string_view::npos;
}

std::vector<Diagnostic> checkSetups(const pipeline::SourceFile& file,
                                    const std::optional<Pack>& pack) {
  MistakeList mistakes(file);
  std::vector<simulation::core::ParsedBattle> records;
  try {
    records = simulation::core::parseFile(
        file.path(), std::string(file.text()),
        [&](std::string_view warning) { mistakes.add(warning); },
        simulation::core::NamedFiles::Read);
  } catch (const BadInput& mistake) {
    mistakes.add(mistake.what());
  }
  if (!pack || records.empty()) {
    return mistakes.take();
  }
  if (const Result<battle::Engine> engine = battle::Engine::create(*pack)) {
    for (const simulation::core::ParsedBattle& record : records) {
      checkAgainstPack(record, *pack, *engine, mistakes);
    }
  }
  return mistakes.take();
}

std::vector<Diagnostic> checkTestFile(const pipeline::SourceFile& file) {
  MistakeList mistakes(file);
  const content_tests::TestFile read =
      content_tests::readTestFile(file.path(), std::string(file.text()));
  for (const content_tests::Failure& failure : read.mistakes) {
    mistakes.add(failure);
  }
  for (const content_tests::Test& test : read.tests) {
    for (const content_tests::Failure& failure : test.mistakes) {
      mistakes.add(failure);
    }
  }
  return mistakes.take();
}

}  // namespace fxdb::lsp
