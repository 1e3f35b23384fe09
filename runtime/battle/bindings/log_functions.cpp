#include "runtime/battle/bindings/table.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/items.h"
#include "runtime/battle/rules/moves/move_use.h"

namespace fxdb::battle::core {
namespace {

/// A script can write lines far faster than a host takes them.
constexpr std::size_t kMaxUnpublishedRecords = 1U << 20U;
constexpr std::size_t kMaxTextBytes = 1U << 28U;

void requireRoom(const Game& game) {
  const Log& log = game.log;
  if (log.records.size() - log.publishedRecords > kMaxUnpublishedRecords ||
      log.texts.size() > kMaxTextBytes) {
    abandon("the log is full");
  }
}

void addWritten(HostCall& s, Line& line) {
  for (const Value field : s.rest()) {
    if (!s.useUpTag(field)) {
      line.written(fromValue<std::string_view>(s.game, field));
    }
  }
}

/// What a line about an effect says, as its tags decide.
struct EffectLine {
  /// Parameters are counted from the one after a function's own leading one, or its effect.
  EffectLine(HostCall& script, std::size_t monParameter, bool hasSide = false) : s(script) {
    requireRoom(s.game);
    s.findTagsInRest();
    effect = s.has(Tag::NoEffect) ? EffectRef{} : s.effect(monParameter - 1);
    const bool hasMon = s.has(Tag::WithTarget) || !s[monParameter].isUndefined();
    cause.target = hasMon ? &s.mon(monParameter) : nullptr;
    side = hasSide ? s.sideOfTarget() : std::nullopt;
    const bool hasCause = s.has(Tag::WithSourceEffect);
    cause.effect = hasCause ? s.sourceEffect() : EffectRef{};
    cause.source = s.has(Tag::WithSource) || hasCause ? s.source(false) : nullptr;
  }

  Line& begin(Line& line) const {
    if (side) {
      line.number("side", *side);
    }
    return line.mon(cause.target).effect(effect);
  }

  void finish(Line& line) const {
    // As in battler, a tag that plays no part is written out.
    addWritten(s, line);
    for (const std::string_view tag : s.unusedTags()) {
      line.written(tag);
    }
    if (!cause.effect || cause.effect != effect) {
      line.causeUnlessMove(cause);
    }
  }

  HostCall& s;
  EffectRef effect;
  Scene cause;
  std::optional<int> side;
};

void logEffect(HostCall& s, const char* header, std::initializer_list<Tag> presets = {},
               bool hasSide = false) {
  std::ranges::for_each(presets, [&](Tag tag) { s.preset(tag); });
  const EffectLine parts(s, 1, hasSide);
  Line line(s.game, header);
  parts.finish(parts.begin(line));
}

void logOnTargetIfAny(HostCall& s, const char* header) {
  if (s.scene().target != nullptr) {
    s.preset(Tag::WithTarget);
  }
  logEffect(s, header);
}

void logFieldStart(HostCall& s) {
  const EffectLine parts(s, 1);
  Line line(s.game, "fieldstart");
  if (parts.effect && s.game.idOf(parts.effect) == s.game.terrain.id) {
    line.remove(kTerrainMark);
  }
  parts.finish(parts.begin(line));
}

void logCustomEffect(HostCall& s) {
  const EffectLine parts(s, 2);
  Line line = Line::custom(s.game, s.get<std::string_view>(0));
  parts.finish(parts.begin(line));
}

void logStatus(HostCall& s) {
  for (const Tag tag : {Tag::NoEffect, Tag::WithTarget, Tag::WithSourceEffect}) {
    s.preset(tag);
  }
  const EffectLine parts(s, 1);
  Line line(s.game, "status");
  parts.finish(parts.begin(line).text("status", s.get<std::string_view>(0)));
}

void logWeather(HostCall& s) {
  s.preset(Tag::NoEffect);
  const EffectLine parts(s, 1);
  const std::optional<std::string_view> weather = s.optional<std::string_view>(0);
  Line line(s.game, weather ? "weather" : "clearweather");
  parts.begin(line);
  if (weather) {
    line.text("weather", *weather).flag("residual", s.has(Tag::Residual));
  }
  parts.finish(line);
}

void logPlain(HostCall& s) {
  requireRoom(s.game);
  Line line = Line::custom(s.game, s.get<std::string_view>(0));
  addWritten(s, line);
}

void logValues(HostCall& s) {
  requireRoom(s.game);
  Line line(s.game, "fxlang_debug");
  for (std::size_t index = 0; index < s.rest().size(); ++index) {
    line.written(
        detail::concat("arg", std::to_string(index), ":", describe(s.game, s.rest()[index])));
  }
}

void logCant(HostCall& s) {
  const Scene scene{&s.mon(), s.has(Tag::WithSource) ? s.source(false) : nullptr, s.effect()};
  Line(s.game, "cant").mon(scene.target).cause(scene);
}

Scene failureOf(HostCall& s) {
  return {&s.mon(), nullptr, s.has(Tag::FromEffect) ? s.effect() : EffectRef{}};
}

void logFail(HostCall& s) {
  const Scene scene = failureOf(s);
  const EffectRef what = s.optional<EffectRef>(1).value_or(EffectRef{});
  Line(s.game, "fail").mon(scene.target).qualified("what", what).causeUnlessMove(scene);
}

void logFailUnboost(HostCall& s) {
  const Scene scene = failureOf(s);
  InlineVector<Boost, UINT8_MAX> boosts;
  for (const Value& given : s.rest()) {
    for (const Value each : readList(s.game, given).value_or(std::span(&given, 1))) {
      boosts.add(fromValue<Boost>(s.game, each));
    }
  }
  Line(s.game, "fail")
      .mon(scene.target)
      .text("what", "unboost")
      .boosts("boosts", boosts)
      .causeUnlessMove(scene);
}

void logImmune(HostCall& s) {
  const Scene scene = failureOf(s);
  Line(s.game, "immune").mon(scene.target).causeUnlessMove(scene);
}

void logPrepare(HostCall& s) {
  const MoveUse use = s.moveUse();
  Line(s.game, "prepare").mon(&use.user).name("move", use.move.self).mon(s.monOrNull(0), "target");
}

void logGivenMove(HostCall& s, bool isAnimationOnly) {
  ActiveMove& move = s.move(0);
  logMove(s.game, s.game.mon(move.user), move, s.monOrNull(1), isAnimationOnly);
}

ActiveMove& moveOrCurrent(HostCall& s, std::size_t parameter) {
  return s[parameter].isUndefined() ? s.moveUse().move : s.move(parameter);
}

void addToMoveLine(HostCall& s, std::size_t moveParameter, std::string_view field) {
  requireRoom(s.game);
  Line::edit(s.game, moveOrCurrent(s, moveParameter).line).written(field);
}

void bindEffectLines(BindingTable& table) {
  table.function("log_activate", [](HostCall& s) { logEffect(s, "activate"); });
  table.function("log_ability", [](HostCall& s) { logEffect(s, "ability", {Tag::WithTarget}); });
  table.function("log_block", [](HostCall& s) {
    logEffect(s, "block",
              {Tag::UseSourceEffect, Tag::WithSourceEffect, Tag::UseEffectAsSourceEffect,
               Tag::UseTargetAsSource});
  });
  table.function("log_custom_effect", [](HostCall& s) { logCustomEffect(s); });
  table.function("log_start", [](HostCall& s) { logOnTargetIfAny(s, "start"); });
  table.function("log_end", [](HostCall& s) { logOnTargetIfAny(s, "end"); });
  table.function("log_single_turn", [](HostCall& s) { logEffect(s, "singleturn"); });
  table.function("log_single_move", [](HostCall& s) { logEffect(s, "singlemove"); });
  table.function("log_side_start", [](HostCall& s) { logEffect(s, "sidestart", {}, true); });
  table.function("log_side_end", [](HostCall& s) { logEffect(s, "sideend", {}, true); });
  table.function("log_field_start", [](HostCall& s) { logFieldStart(s); });
  table.function("log_field_end", [](HostCall& s) { logEffect(s, "fieldend"); });
  table.function("log_field_activate", [](HostCall& s) { logEffect(s, "fieldactivate"); });
  table.function("log_status", [](HostCall& s) { logStatus(s); });
  table.function("log_weather", [](HostCall& s) { logWeather(s); });
}

}  // namespace

void bindLogFunctions(BindingTable& table) {
  bindEffectLines(table);
  table.function("log", [](HostCall& s) { logPlain(s); });
  table.function("debug_log", [](HostCall& s) { logValues(s); });
  table.function("log_announce_item", [](HostCall& s) { announceItem(s.game, s.onMon()); });
  table.function("log_cant", [](HostCall& s) { logCant(s); });
  table.function("log_fail", [](HostCall& s) { logFail(s); });
  table.function("log_fail_unboost", [](HostCall& s) { logFailUnboost(s); });
  table.function("log_fail_heal", [](HostCall& s) {
    const Mon& mon = s.mon();
    Line(s.game, "fail").mon(&mon).text("what", "heal");
  });
  table.function("log_immune", [](HostCall& s) { logImmune(s); });
  table.function("log_ohko", [](HostCall& s) {
    const Mon& mon = s.mon();
    Line(s.game, "ohko").mon(&mon);
  });
  table.function("log_waiting", [](HostCall& s) {
    Line(s.game, "waiting").mon(s.get<Mon*>(0)).mon(s.get<Mon*>(1), "on");
  });
  table.function("log_prepare_move", [](HostCall& s) { logPrepare(s); });
  table.function("log_use_move", [](HostCall& s) { logGivenMove(s, false); });
  table.function("log_animate_move", [](HostCall& s) { logGivenMove(s, true); });
  table.function("do_not_animate_last_move",
                 [](HostCall& s) { doNotAnimate(s.game, moveOrCurrent(s, 0)); });
  table.function("add_attribute_to_last_move",
                 [](HostCall& s) { addToMoveLine(s, 1, s.get<std::string_view>(0)); });
  table.function("add_attribute_value_to_last_move", [](HostCall& s) {
    addToMoveLine(s, 2,
                  detail::concat(s.get<std::string_view>(0), ":", s.get<std::string_view>(1)));
  });
}

}  // namespace fxdb::battle::core
