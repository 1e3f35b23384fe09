#include "tools/simulation/paste/reader.h"

#include <utility>

#include "tools/simulation/paste/lines.h"
#include "tools/simulation/paste/mon_reader.h"

namespace fxdb::simulation::paste {
namespace {

class PasteReader {
 public:
  PasteReader(std::string_view paste, std::uint32_t start, const core::InputText& owner)
      : rest_(paste), places_(paste, start, owner), make_(*owner.document) {}

  std::vector<PastedTeam> run() {
    bool followsBlank = true;
    while (!rest_.empty()) {
      const std::string_view line = takePart(rest_, '\n');
      const bool isBlank = line.empty() || line == "---";
      if (line.starts_with(kHeaderMark)) {
        finishTeam();
        readHeader(line);
      } else if (!isBlank) {
        readLine(line, followsBlank);
      }
      followsBlank = isBlank;
    }
    finishTeam();
    return std::move(teams_);
  }

 private:
  void readHeader(std::string_view line) {
    const std::size_t mark = kHeaderMark.size();
    if (line.size() < 2 * mark || !line.ends_with(kHeaderMark)) {
      places_.fail(line, "a team's header is written as '=== [format] name ==='");
    }
    std::string_view name = trim(line.substr(mark, line.size() - (2 * mark)));
    std::string_view format;
    if (name.starts_with('[') && name.find(']') != std::string_view::npos) {
      name.remove_prefix(1);
      format = takePart(name, ']');
    }
    beginTeam(trim(name), format, line);
  }

  void beginTeam(std::string_view name, std::string_view format, std::string_view line) {
    teams_.push_back({std::string(name), std::string(format), make_.array({}, places_.of(line))});
  }

  void readLine(std::string_view line, bool followsBlank) {
    if (!monLines_.empty() && (!followsBlank || continuesMon(line))) {
      monLines_.push_back(line);
      return;
    }
    if (continuesMon(line)) {
      places_.fail(line, "a Mon starts with its species, as in 'Nickname (Species) @ Item'");
    }
    if (teams_.empty()) {
      beginTeam("", "", line);
    }
    finishMon();
    monLines_.push_back(line);
  }

  void finishMon() {
    if (!monLines_.empty()) {
      mons_.push_back(readMonLines(monLines_, places_, make_));
      monLines_.clear();
    }
  }

  void finishTeam() {
    finishMon();
    if (!teams_.empty()) {
      teams_.back().members = make_.array(mons_, teams_.back().members.offset());
      mons_.clear();
    }
  }

  std::string_view rest_;
  Places places_;
  JsonMaker make_;
  std::vector<PastedTeam> teams_;
  std::vector<Json> mons_;
  std::vector<std::string_view> monLines_;
};

}  // namespace

std::vector<PastedTeam> readPaste(std::string_view paste, std::uint32_t start,
                                  const core::InputText& owner) {
  return PasteReader(paste, start, owner).run();
}

}  // namespace fxdb::simulation::paste
