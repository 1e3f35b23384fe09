#include <algorithm>
#include <utility>

#include "fxdb/teams.h"
#include "pipeline/base/common.h"
#include "pipeline/base/utf8.h"
#include "runtime/battle/data/names.h"
#include "tools/simulation/paste/lines.h"

namespace fxdb::simulation {
namespace paste {
namespace {

using battle::MonSetup;
using battle::core::spell;
using pipeline::concat;
using pipeline::quote;

/// Whether it stays the same as a part of one line.
bool fitsOnALine(std::string_view text) {
  return trim(text) == text && pipeline::printable(text) == text;
}

bool canStartAMon(const std::string& text) {
  return !text.empty() && fitsOnALine(text) && !text.starts_with(kHeaderMark) &&
         !startsAsJson(text) && text.find('|') == std::string::npos &&
         (text + " ").find(" @ ") == std::string::npos;
}

/// Whether a species would be read back as it is, and not as a nickname, a gender or a detail.
bool isPlainSpecies(const std::string& name) {
  return canStartAMon(name) && !continuesMon(name) && name != "M" && name != "F" &&
         name.find_first_of("()") == std::string::npos;
}

bool isTypedMove(std::string_view move) {
  return move.size() > kTypedMove.size() &&
         detail::equalsIgnoringCase(move.substr(0, kTypedMove.size()), kTypedMove);
}

class PasteWriter {
 public:
  Paste run(std::span<const NamedTeam> teams) {
    for (std::size_t index = 0; index < teams.size(); ++index) {
      const NamedTeam& each = teams[index];
      const std::string team =
          concat("team ", each.name.empty() ? std::to_string(index + 1) : quote(each.name));
      subject_ = team;
      if (teams.size() > 1 || !each.name.empty() || !each.format.empty()) {
        writeHeader(each);
      }
      loseIf(!each.team.bag.empty(), "its 'bag'");
      loseIf(each.team.members.empty(), "a team with no Mon");
      for (const MonSetup& mon : each.team.members) {
        subject_ = concat(team, ", Mon ", quote(mon.name));
        writeMon(mon);
      }
    }
    if (!paste_.text.empty()) {
      paste_.text.pop_back();
    }
    return std::move(paste_);
  }

 private:
  void loseIf(bool isLost, std::string_view what) {
    if (isLost) {
      paste_.losses.push_back(concat(subject_, ": a paste cannot hold ", what));
    }
  }

  void writeLine(std::string_view line) { paste_.text.append(line).append("\n"); }

  void writeIf(bool isNeeded, std::string_view label, std::string_view value) {
    if (isNeeded) {
      writeLine(concat(label, ": ", value));
    }
  }

  void writeHeader(const NamedTeam& team) {
    const bool holdsFormat = fitsOnALine(team.format) && team.format.find(']') == std::string::npos;
    const std::string format = holdsFormat ? team.format : "";
    const std::string name = pipeline::printable(trim(team.name));
    loseIf(!holdsFormat, concat("the format ", quote(team.format)));
    loseIf(name != team.name, "its name as it is");
    // Showdown takes whatever ends in a bracket for the format.
    const bool needsFormat = !format.empty() || name.find(']') != std::string::npos;
    writeLine(concat("=== ", needsFormat ? concat("[", format, "] ") : "", name, " ===\n"));
  }

  /// An id finds the same entry as a name that would be misread.
  std::string contentName(const std::string& name, bool isPlain = true) {
    if (isPlain && !name.empty() && fitsOnALine(name) &&
        name.find_first_of("@|") == std::string::npos) {
      return name;
    }
    const std::string id = detail::toId(name);
    loseIf(id.empty(), concat("the name ", quote(name)));
    return id.empty() ? "?" : id;
  }

  void writeFirstLine(const MonSetup& mon) {
    std::string line = contentName(mon.species, isPlainSpecies(mon.species));
    if (mon.name != line && canStartAMon(mon.name)) {
      line = concat(mon.name, " (", line, ")");
    } else {
      loseIf(mon.name != line, "its 'name'");
    }
    if (mon.gender != battle::Gender::Unknown) {
      line += concat(" (", spell(mon.gender), ")");
    }
    if (mon.item && detail::toId(*mon.item) != kNoItem) {
      line += " @ " + contentName(*mon.item);
    } else {
      loseIf(mon.item.has_value(), "an item named 'No Item'");
    }
    writeLine(line);
  }

  void writeSpread(std::string_view label, const battle::Stats& stats, unsigned fallback) {
    std::string spread;
    for (std::size_t index = 0; index < kStatLabels.size(); ++index) {
      const unsigned value = stats[static_cast<battle::Stat>(index)];
      if (value != fallback) {
        spread +=
            concat(spread.empty() ? "" : " / ", std::to_string(value), " ", kStatLabels[index]);
      }
    }
    writeIf(!spread.empty(), label, spread);
  }

  void writeMon(const MonSetup& mon) {
    const bool isUnhappy = std::ranges::any_of(
        mon.moves, [](const std::string& move) { return detail::toId(move) == kUnhappyMove; });
    writeFirstLine(mon);
    writeIf(true, "Ability", contentName(mon.ability));
    writeIf(mon.level != kDefaultLevel && mon.level != 0, "Level", std::to_string(mon.level));
    writeIf(mon.shiny, "Shiny", "Yes");
    writeIf(mon.friendship != kDefaultHappiness || isUnhappy, "Happiness",
            std::to_string(mon.friendship));
    if (mon.ball) {
      writeIf(true, "Pokeball", contentName(*mon.ball));
    }
    if (mon.hiddenPowerType) {
      writeIf(true, "Hidden Power", spell(*mon.hiddenPowerType));
    }
    writeIf(mon.dynamaxLevel != kDefaultDynamaxLevel, "Dynamax Level",
            std::to_string(mon.dynamaxLevel));
    writeIf(mon.gigantamaxFactor, "Gigantamax", "Yes");
    if (mon.teraType) {
      writeIf(true, "Tera Type", spell(*mon.teraType));
    }
    writeSpread("EVs", mon.evs, 0);
    writeLine(concat(spell(mon.nature), " Nature"));
    writeSpread("IVs", mon.ivs, kDefaultIv);
    for (const std::string& move : mon.moves) {
      writeLine("- " + contentName(move, !isTypedMove(move)));
    }
    writeLine("");
    noteWhatIsLeft(mon);
  }

  void noteWhatIsLeft(const MonSetup& mon) {
    loseIf(mon.level == 0, "a Mon without a 'level', which becomes 100");
    loseIf(mon.moves.empty(), "a Mon without moves");
    loseIf(mon.experience != 0, "its 'experience'");
    loseIf(std::ranges::any_of(mon.ppBoosts, [](std::uint8_t boosts) { return boosts != 0; }),
           "its 'pp_boosts'");
    loseIf(mon.trueNature.value_or(mon.nature) != mon.nature, "its 'true_nature'");
    loseIf(mon.differentOriginalTrainer, "its 'different_original_trainer'");
    loseIf(mon.hp || mon.status || !mon.pp.empty(), "its 'persistent_battle_data'");
  }

  Paste paste_;
  /// What a loss is said of.
  std::string subject_;
};

}  // namespace
}  // namespace paste

Paste writePaste(std::span<const NamedTeam> teams) { return paste::PasteWriter().run(teams); }

}  // namespace fxdb::simulation
