#include <charconv>
#include <cstring>

#include "runtime/battle/data/names.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

void appendNumber(std::int64_t number, std::string& text) {
  std::array<char, 24> digits = {};
  text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
}

/// Names come from players and content, and must not be able to forge a field or a line.
void appendEscaped(std::string_view word, std::string& text) {
  const auto needsEscape = [](unsigned char c) { return c < ' ' || c == '|' || c == 0x7F; };
  while (true) {
    const auto* special = std::ranges::find_if(word, needsEscape);
    text.append(word.data(), static_cast<std::size_t>(special - word.data()));
    if (special == word.end()) {
      return;
    }
    constexpr std::string_view kHex = "0123456789abcdef";
    const auto byte = static_cast<unsigned char>(*special);
    text.append({'\\', 'x', kHex[byte / 16U], kHex[byte % 16U]});
    word = {special + 1, word.end()};
  }
}

std::string_view storedText(const Log& log, const LogRecord& record) {
  std::uint32_t size = 0;
  const char* start = log.texts.data() + record.value;
  std::memcpy(&size, start, sizeof size);
  return {start + sizeof size, size};
}

class Renderer {
 public:
  Renderer(const Game& game, std::string& text) : game_(game), text_(text) {}

  void line(std::span<const LogRecord> records) {
    gather(records.subspan(1));
    if (const int side = records[0].extra; side != 0) {
      text_ += side == 1 ? "split|side:0\n" : "split|side:1\n";
      writeLine(records[0], true);
    }
    writeLine(records[0], game_.options().log.exactPublicHealth);
  }

 private:
  struct Part {
    std::string_view key;
    /// Empty while the field is hidden.
    std::span<const LogRecord> value;
  };

  /// As in battler, setting a key again replaces its value in place, and a key that is removed and
  /// set again shows in both places.
  void gather(std::span<const LogRecord> records) {
    parts_.clear();
    while (!records.empty()) {
      std::size_t size = 1;
      while (size < records.size() && records[size].role == LogRecord::Role::More) {
        ++size;
      }
      const Part part{keyOf(game_.log, records[0]),
                      records.first(records[0].kind == LogRecord::Kind::Removal ? 0 : size)};
      bool isShown = false;
      for (Part& earlier : parts_) {
        if (earlier.key == part.key) {
          isShown = !earlier.value.empty();
          earlier.value = part.value;
        }
      }
      if (!isShown && !part.value.empty()) {
        parts_.push_back(part);
      }
      records = records.subspan(size);
    }
  }

  void writeLine(const LogRecord& header, bool exactHealth) {
    appendEscaped(header.key != nullptr ? header.key : storedText(game_.log, header), text_);
    for (const Part& part : parts_) {
      if (!part.value.empty()) {
        field(part, exactHealth);
      }
    }
    text_ += '\n';
  }

  void field(const Part& part, bool exactHealth) {
    text_ += '|';
    appendEscaped(part.key, text_);
    text_ += ':';
    const std::size_t start = text_.size();
    for (const LogRecord& record : part.value) {
      text_ += record.role == LogRecord::Role::More ? record.key : "";
      value(record, exactHealth);
    }
    if (text_.size() == start) {
      text_.pop_back();
    }
  }

  void value(const LogRecord& record, bool exactHealth) {
    switch (record.kind) {
      case LogRecord::Kind::Number:
        return appendNumber(record.value, text_);
      case LogRecord::Kind::Text: {
        const std::string_view whole = storedText(game_.log, record);
        const std::size_t skipped = record.key == nullptr ? keyOf(game_.log, record).size() + 1 : 0;
        return appendEscaped(whole.substr(std::min(skipped, whole.size())), text_);
      }
      case LogRecord::Kind::Name:
      case LogRecord::Kind::QualifiedName:
        return effect(record);
      case LogRecord::Kind::PlayerId:
        return appendEscaped(game_.settings->players[record.value].id, text_);
      case LogRecord::Kind::MonName:
        return monName(record.value);
      case LogRecord::Kind::Mon:
        return mon(record);
      case LogRecord::Kind::Health:
        return health(static_cast<int>(record.value), record.extra, exactHealth);
      case LogRecord::Kind::Type:
        text_ += spell(static_cast<Type>(record.value));
        return;
      case LogRecord::Kind::Boost:
        text_ += spell(static_cast<Boost>(record.value));
        return;
      default:
        return;
    }
  }

  void effect(const LogRecord& record) {
    const EffectInfo& info = (*game_.dex)[EffectRef(record.value)];
    if (record.kind == LogRecord::Kind::QualifiedName && info.logPrefix != nullptr) {
      text_.append(info.logPrefix) += ':';
    }
    appendEscaped(game_.dex->text(info.name), text_);
  }

  void monName(std::uint32_t index) {
    const Identity& identity = game_.mons[index].original;
    appendEscaped(game_.settings->monNames[identity.name], text_);
    if (identity.namesakeNumber != 0) {
      appendNumber(identity.namesakeNumber, text_ += "###");
    }
  }

  void mon(const LogRecord& record) {
    monName(record.value & 0xFFU);
    appendEscaped(game_.settings->players[record.value >> 8U].id, text_ += ',');
    if (record.extra != 0) {
      appendNumber(record.extra, text_ += ',');
    }
  }

  void health(int hp, int maxHp, bool exact) {
    if (hp == 0 || maxHp == 0) {
      text_ += '0';
      return;
    }
    const int base = game_.options().log.publicHealthBase;
    appendNumber(exact ? hp : roundedHealth(hp, maxHp, base), text_);
    appendNumber(exact ? maxHp : base, text_ += '/');
  }

  const Game& game_;
  std::string& text_;
  std::vector<Part> parts_;
};

}  // namespace

int roundedHealth(int hp, int maxHp, int base) {
  if (hp == 0 || maxHp == 0) {
    return 0;
  }
  // Up, so that a living Mon never shows 0. Only an unhurt one shows as full.
  const auto rounded = static_cast<int>(((std::int64_t{hp} * base) + maxHp - 1) / maxHp);
  return rounded == base && hp < maxHp ? base - 1 : rounded;
}

std::string describePosition(const Game& game, const Mon& mon) {
  const std::optional<std::uint8_t> position = positionOf(game, mon);
  return detail::concat(game.nameOf(game.mon(appearanceOf(mon).namesake)), ",",
                        game.settings->players[mon.player].id,
                        position ? "," + std::to_string(*position + 1) : "");
}

std::string_view keyOf(const Log& log, const LogRecord& record) {
  if (record.key != nullptr) {
    return record.key;
  }
  const std::string_view whole = storedText(log, record);
  return whole.substr(0, whole.find(':'));
}

std::span<const LogRecord> firstLine(std::span<const LogRecord> records) {
  return {records.begin(),
          std::ranges::find(records.subspan(1), LogRecord::Role::Header, &LogRecord::role)};
}

void renderLines(const Game& game, std::span<const LogRecord> records, std::string& text) {
  Renderer renderer(game, text);
  while (!records.empty()) {
    const std::span<const LogRecord> line = firstLine(records);
    renderer.line(line);
    records = records.subspan(line.size());
  }
}

void takeLog(Game& game, std::string& text) {
  Log& log = game.log;
  const auto published = log.records.begin() + static_cast<std::ptrdiff_t>(log.publishedRecords);
  renderLines(game, {log.records.begin(), published}, text);
  log.records.erase(log.records.begin(), published);
  log.publishedRecords = 0;
  if (log.records.empty()) {
    log.texts.clear();
  }
}

}  // namespace fxdb::battle::core
