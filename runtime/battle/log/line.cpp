#include "runtime/battle/log/line.h"

#include "runtime/base/invariant.h"
#include "runtime/battle/data/names.h"
#include "runtime/battle/state/positions.h"
#include "runtime/vm/error_site.h"

namespace fxdb::battle::core {
namespace {

std::uint32_t packMon(const Mon& mon) {
  return static_cast<std::uint32_t>(indexOf(appearanceOf(mon).namesake)) | (mon.player << 8U);
}

std::size_t fromOne(std::optional<std::uint8_t> position) { return position ? *position + 1U : 0; }

}  // namespace

Line Line::custom(Game& game, std::string_view header) {
  Line line(game.log.isEnabled ? &game : nullptr);
  if (line.game_ != nullptr) {
    line.begin(line.keep(nullptr, header, Role::Header));
  }
  return line;
}

Line Line::edit(Game& game, std::optional<std::uint32_t> number) {
  const Log& log = game.log;
  // The game may have taken a published line already, so editing one does nothing.
  Line line(number && *number >= log.publishedLines ? &game : nullptr);
  line.start_ = log.records.size();
  for (std::uint32_t later = log.lineCount; line.game_ != nullptr && later > *number; --later) {
    line.end_ = line.start_;
    while (log.records[--line.start_].role != Role::Header) {
    }
  }
  return line;
}

void Line::begin(const LogRecord& header) {
  Log& log = game_->log;
  start_ = log.records.size();
  end_ = start_ + 1;
  log.records.push_back(header);
  ++log.lineCount;
}

void Line::insert(const LogRecord& record) {
  FXDB_ASSERT(start_ >= game_->log.publishedRecords);
  std::vector<LogRecord>& records = game_->log.records;
  records.insert(records.begin() + static_cast<std::ptrdiff_t>(end_++), record);
}

LogRecord Line::keep(const char* key, std::string_view text, Role role) {
  std::string& texts = game_->log.texts;
  const auto offset = static_cast<std::uint32_t>(texts.size());
  const auto size = static_cast<std::uint32_t>(text.size());
  texts.append(reinterpret_cast<const char*>(&size), sizeof size).append(text);
  return {key, offset, 0, Kind::Text, role};
}

Line& Line::text(const char* key, std::string_view value) {
  if (game_ != nullptr) {
    insert(keep(key, value, Role::Field));
  }
  return *this;
}

Line& Line::mon(const Mon* who, const char* key) {
  if (game_ == nullptr || who == nullptr) {
    return *this;
  }
  return add(key, Kind::Mon, packMon(*who), fromOne(positionOf(*game_, *who)));
}

Line& Line::name(const char* key, EffectRef effect) {
  const bool writes = game_ != nullptr && effect;
  return writes ? add(key, Kind::Name, game_->definitionOf(effect).bits()) : *this;
}

Line& Line::qualified(const char* key, EffectRef effect) {
  const bool writes = game_ != nullptr && effect;
  return writes ? add(key, Kind::QualifiedName, game_->definitionOf(effect).bits()) : *this;
}

Line& Line::effect(EffectRef effect) {
  if (game_ == nullptr || !effect || game_->info(effect).kind == EffectKind::Unknown) {
    return *this;
  }
  const char* prefix = game_->info(effect).logPrefix;
  return name(prefix == nullptr ? "condition" : prefix, effect);
}

Line& Line::spread(const MonList& mons) {
  for (std::size_t index = 0; game_ != nullptr && index < mons.size(); ++index) {
    add(index == 0 ? "spread" : ";", Kind::Mon, packMon(*mons[index]),
        // A target may have fainted since it was hit, so this field alone gives its last position.
        fromOne(lastPositionOf(*game_, *mons[index])), index == 0 ? Role::Field : Role::More);
  }
  return *this;
}

Line& Line::types(const char* key, const TypeList& list) {
  for (std::size_t index = 0; index < list.size(); ++index) {
    add(index == 0 ? key : "/", Kind::Type, indexOf(list[index]), 0,
        index == 0 ? Role::Field : Role::More);
  }
  return *this;
}

Line& Line::boosts(const char* key, std::span<const Boost> list) {
  for (std::size_t index = 0; index < list.size(); ++index) {
    add(index == 0 ? key : ",", Kind::Boost, indexOf(list[index]), 0,
        index == 0 ? Role::Field : Role::More);
  }
  return *this;
}

Line& Line::cause(const Scene& scene) {
  return qualified("from", scene.effect)
      .mon(scene.source == scene.target ? nullptr : scene.source, "of");
}

Line& Line::health(const Mon& who) {
  if (game_ != nullptr) {
    // Only the Mon's own side may know its exact health, so the line will be written twice.
    game_->log.records[start_].extra = static_cast<std::uint16_t>(who.side + 1);
  }
  return add("health", Kind::Health, who.hp, who.maxHp);
}

Line& Line::details(const Mon& who) {
  if (game_ == nullptr) {
    return *this;
  }
  const Appearance looks = appearanceOf(who);
  player(game_->owner(who));
  add("position", Kind::Number, std::max<std::size_t>(fromOne(positionOf(*game_, who)), 1));
  add("name", Kind::MonName, indexOf(looks.namesake)).health(who).name("status", who.status.effect);
  if (who.terastallized) {
    type("tera", *who.terastallized);
  }
  name("species", looks.species).number("level", who.level);
  return text("gender", spell(looks.gender)).flag("shiny", looks.shiny);
}

Appearance appearanceOf(const Mon& mon) {
  return mon.stay.illusion.value_or(
      Appearance{mon.id, mon.original.gender, mon.original.shiny, mon.stay.species});
}

void logMove(Game& game, const Mon& user, ActiveMove& move, const Mon* target,
             bool isAnimationOnly) {
  Line line(game, isAnimationOnly ? "animatemove" : "move");
  line.mon(&user).name("name", move.definition).mon(target, "target");
  move.line = line.number();
  line.qualified("from", isAnimationOnly ? EffectRef{} : move.state.sourceEffect);
}

void doNotAnimate(Game& game, const ActiveMove& move) {
  Line::edit(game, move.line).flag("noanim").remove("target").remove("spread");
}

void logError(Game& game, const ScriptError& error, EffectRef effect) {
  constexpr std::size_t kMaxKeptErrors = 100;
  ++game.scriptErrors;
  const auto isSame = [&](const ScriptError& each) {
    return detail::siteOf(each) == detail::siteOf(error);
  };
  if (game.firstErrors.size() < kMaxKeptErrors && std::ranges::none_of(game.firstErrors, isSame)) {
    game.firstErrors.push_back(error);
  }
  ScriptError located = error;
  located.effect.clear();
  Line(game, "debug")
      .text("event", error.event)
      .name("effect", effect)
      .text("error", located.describe());
}

void logError(Game& game, std::string_view event, EffectRef effect, std::string_view message) {
  logError(game, {.event = std::string(event), .message = std::string(message)}, effect);
}

}  // namespace fxdb::battle::core
