#include "runtime/battle/rules/mechanics/catching.h"

#include "runtime/battle/data/fields.h"
#include "runtime/battle/events/events.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/fainting.h"
#include "runtime/battle/rules/ending.h"
#include "runtime/battle/rules/mechanics/bag.h"
#include "runtime/battle/rules/mechanics/experience.h"
#include "runtime/platform/compiler.h"

namespace fxdb::battle::core {
namespace {

using Wide = detail::Uint128;

/// Rates are in 4096ths, and the chance of a shake is in 65536ths.
constexpr std::uint32_t kTopRate = 255 * 4096;
constexpr std::uint32_t kCertain = 65536;

std::uint32_t catchRate(Game& game, const Scene& scene) {
  const Mon& target = *scene.target;
  const std::int64_t hp = target.hp;
  const std::int64_t maxHp = std::max<int>(target.maxHp, 1);
  const auto ofSpecies =
      numberIn<std::uint32_t>(game.info(target.baseSpecies).fields["catch_rate"]);
  const std::int64_t base =
      std::min(relay(game, Event::ModifySpeciesCatchRate, scene, ofSpecies), 255U);
  const std::int64_t rate =
      std::max<std::int64_t>(4096 * base * ((3 * maxHp) - (2 * hp)) / (3 * maxHp), 0);
  return static_cast<std::uint32_t>(
      std::clamp<std::int64_t>(relay(game, Event::ModifyCatchRate, scene, rate), 0, kTopRate));
}

/// The rate to the power 3/16, in integers: floating point gives other results.
std::uint32_t shakeThreshold(std::uint32_t rate) {
  const Wide scaled = Wide{4096} * rate;
  const auto sixteenthPower = [](Wide number) {
    for (int squaring = 0; squaring < 4; ++squaring) {
      number *= number;
    }
    return number;
  };
  // 63 is the root for the top rate, which makes the catch certain.
  std::uint32_t root = 63;
  while (sixteenthPower(root) > scaled * scaled * scaled) {
    --root;
  }
  return kCertain * root / 63;
}

bool rollCritical(Game& game, const Mon& thrower, std::uint32_t threshold) {
  constexpr std::array kMilestones = {30U, 150U, 300U, 450U, 600U};
  const std::uint32_t caught = game.settings->players[thrower.player].options.monsCaught;
  const auto exceeded = static_cast<std::uint32_t>(std::ranges::lower_bound(kMilestones, caught) -
                                                   kMilestones.begin());
  // This draws even when the chance is 0.
  return game.chance(Roll::CriticalCatch, exceeded * threshold / 12, kCertain);
}

void logCapture(Game& game, const char* header, const Capture& capture) {
  Line(game, header)
      .player(game.players[capture.player])
      .mon(&game.mon(capture.mon))
      .name("item", capture.ball)
      .number("shakes", capture.shakes)
      .flag("critical", capture.critical);
}

}  // namespace

void throwBall(Game& game, Mon& thrower, Mon& target, EffectRef ball) {
  const Role& role = game.owner(target).role;
  if (role.kind != Role::Kind::Wild || !role.catchable) {
    Line(game, "uncatchable")
        .player(game.owner(thrower))
        .mon(&target)
        .flag("thief", role.kind != Role::Kind::Wild);
    // The ball was taken from the bag before the throw.
    ++bagCount(game, game.owner(thrower), game.idOf(ball));
    return;
  }
  const std::uint32_t rate = catchRate(game, {&target, &thrower, ball});
  const std::uint32_t threshold = shakeThreshold(rate);
  if (game.options().log.catchRate) {
    Line(game, "catchrate")
        .text("catchrate", std::to_string(rate) + "/" + std::to_string(kTopRate))
        .text("shakeprobability", std::to_string(threshold) + "/" + std::to_string(kCertain));
  }
  // The draw for a critical capture comes first. Then each shake draws, until one fails.
  Capture capture{target.id, thrower.player, ball, 0, rollCritical(game, thrower, threshold)};
  const int needed = capture.critical ? 1 : 4;
  while (capture.shakes < needed && game.chance(Roll::Catch, threshold, kCertain)) {
    ++capture.shakes;
  }
  if (capture.shakes < needed) {
    logCapture(game, "catchfailed", capture);
    callStateless(game, Event::CatchFailed, ball, {&thrower});
    fire(game, Event::CatchFailed, {&thrower}, ball);
  } else if (target.active) {
    target.marks.needsSwitch = SwitchKind::None;
    game.captures.push_back(capture);
  }
}

void settleCatches(Game& game) {
  if (game.captures.empty()) {
    return;
  }
  for (const Capture& capture : std::exchange(game.captures, {})) {
    Mon& mon = game.mon(capture.mon);
    logCapture(game, "catch", capture);
    // Before `retire`, which forgets the foes it fought.
    awardExperience(game, mon);
    callStateless(game, Event::Catch, capture.ball, {&mon});
    fire(game, Event::Catch, {&mon});
    retire(game, mon, Exit::Caught);
    mon.ball = capture.ball;
    game.players[capture.player].caught.add(mon.id);
  }
  checkForWinner(game);
}

}  // namespace fxdb::battle::core
