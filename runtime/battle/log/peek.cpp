#include <algorithm>

#include "runtime/battle/log/line.h"

namespace fxdb::battle::core {
namespace {

/// Nobody in the audience sees these. They tell of effects that have not shown themselves, or, like
/// `catchrate`, follow from exact health. A `split` here is one that a script wrote.
constexpr auto kAuthorHeaders = std::to_array<std::string_view>(
    {"debug", "fxlang_debug", "trace", "split", "catchrate", "addvolatile", "removevolatile",
     "addsidecondition", "removesidecondition", "addslotcondition", "removeslotcondition",
     "addpseudoweather", "removepseudoweather"});
constexpr auto kOwnSideHeaders =
    std::to_array<std::string_view>({"exp", "learnedmove", "didnotlearnmove"});

/// Copies the records that one viewer may see, and renders those.
class Censor {
 public:
  Censor(const Game& game, const Player* viewer, std::string& text)
      : game_(game), viewer_(viewer), text_(text) {}

  void add(std::span<const LogRecord> line) {
    header_ = keyOf(game_.log, line[0]);
    if (isListed(kAuthorHeaders)) {
      return;
    }
    const LogRecord* subject = subjectOf(line);
    const bool isOwn = subject != nullptr && isOnOwnSide(*subject);
    // A revival names the Mon, and the next line gives its health.
    const bool isRevival = header_ == "revive" || (followsRevive_ && header_ == "sethp");
    followsRevive_ = header_ == "revive";
    if (!isOwn && !isRevival && isSecret(line, subject)) {
      return;
    }
    const bool isOthersPreview = header_ == "mon" && !isOwn;
    if (isOthersPreview) {
      renderKept();
    } else {
      renderPreviews();
    }
    // What follows the level is the Mon's stats.
    const std::size_t levelEnd = std::min<std::size_t>(line.size(), 3);
    keep(header_ == "levelup" && !isOwn ? line.first(levelEnd) : line, subject);
    if (isOthersPreview) {
      renderLines(game_, std::exchange(kept_, {}), previews_.emplace_back());
    }
  }

  void finish() {
    renderKept();
    renderPreviews();
  }

 private:
  using Kind = LogRecord::Kind;
  using Role = LogRecord::Role;

  bool isListed(std::span<const std::string_view> headers) const {
    return std::ranges::find(headers, header_) != headers.end();
  }

  const LogRecord* find(std::span<const LogRecord> line, std::string_view key, Kind kind) const {
    for (const LogRecord& record : line.subspan(1)) {
      if (record.kind == kind && keyOf(game_.log, record) == key) {
        return &record;
      }
    }
    return nullptr;
  }

  /// The Mon that the line is about, or else the player.
  const LogRecord* subjectOf(std::span<const LogRecord> line) const {
    const LogRecord* mon = find(line, "mon", Kind::Mon);
    return mon != nullptr ? mon : find(line, "player", Kind::PlayerId);
  }

  static std::uint32_t playerOf(const LogRecord& record) {
    return record.kind == Kind::Mon ? record.value >> 8U : record.value;
  }
  static bool isOffField(const LogRecord& record) {
    return record.kind == Kind::Mon && record.extra == 0;
  }
  bool isOnOwnSide(const LogRecord& record) const {
    return viewer_ != nullptr && game_.players[playerOf(record)].side == viewer_->side;
  }

  bool isSecret(std::span<const LogRecord> line, const LogRecord* subject) const {
    if (isListed(kOwnSideHeaders) || find(line, kSecretMark, Kind::Removal) != nullptr ||
        (subject != nullptr && isOffField(*subject))) {
      return true;
    }
    // A script's silent line is never shown to people, so it must not name an ability or an item.
    return find(line, "silent", Kind::Text) != nullptr &&
           (find(line, "ability", Kind::Name) != nullptr ||
            find(line, "item", Kind::Name) != nullptr);
  }

  void keep(std::span<const LogRecord> line, const LogRecord* subject) {
    const bool seesExactHealth = viewer_ != nullptr && line[0].extra == viewer_->side + 1;
    kept_.emplace_back(line[0]).extra = 0;
    for (const LogRecord& record : line.subspan(1)) {
      if (record.kind == Kind::Health && seesExactHealth && record.value != 0) {
        kept_.push_back({record.key, record.value, 0, Kind::Number, Role::Field});
        kept_.push_back({"/", record.extra, 0, Kind::Number, Role::More});
      } else if (&record != subject && isOffField(record) && !isOnOwnSide(record)) {
        // Off the field a Mon has no disguise, so its name would give away one that it wore.
        kept_.push_back({record.key, 0, 0, Kind::Flag, record.role});
        kept_.push_back({"?,", playerOf(record), 0, Kind::PlayerId, Role::More});
      } else if (record.kind == Kind::Removal && keyOf(game_.log, record) == kTerrainMark) {
        kept_.emplace_back(record).kind = Kind::Flag;
      } else {
        kept_.push_back(record);
      }
    }
  }

  void renderKept() {
    renderLines(game_, kept_, text_);
    kept_.clear();
  }

  /// Sorted, so that the order of a team does not show.
  void renderPreviews() {
    std::ranges::sort(previews_);
    for (const std::string& line : previews_) {
      text_ += line;
    }
    previews_.clear();
  }

  const Game& game_;
  const Player* viewer_;
  std::string& text_;
  std::string_view header_;
  bool followsRevive_ = false;
  std::vector<LogRecord> kept_;
  std::vector<std::string> previews_;
};

}  // namespace

void peekLog(const Game& game, const Player* viewer, std::string& text) {
  Censor censor(game, viewer, text);
  std::span<const LogRecord> records(game.log.records.data(), game.log.publishedRecords);
  while (!records.empty()) {
    const std::span<const LogRecord> line = firstLine(records);
    censor.add(line);
    records = records.subspan(line.size());
  }
  censor.finish();
}

}  // namespace fxdb::battle::core
