#include "runtime/battle/events/events.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/fainting.h"
#include "runtime/battle/rules/moves/hits.h"
#include "runtime/battle/rules/moves/moves.h"
#include "runtime/battle/rules/moves/targets.h"

namespace fxdb::battle::core {
namespace {

MoveOutcome outcomeOf(Verdict verdict) {
  if (advances(verdict)) {
    return MoveOutcome::Succeeded;
  }
  return isFailure(verdict) ? MoveOutcome::Failed : MoveOutcome::Skipped;
}

/// The log says `fail`, but as in battler the move counts as skipped and keeps its animation.
MoveOutcome failForNoTarget(Game& game, const Mon& user, const ActiveMove& move) {
  Line::edit(game, move.line).flag("notarget");
  Line(game, "fail").mon(&user);
  return MoveOutcome::Skipped;
}

Mon* namedTarget(MoveTarget kind, const MonList& targets, Mon* aim) {
  if (namesFirstTarget(kind)) {
    return targets.empty() ? nullptr : targets[0];
  }
  return affectsMons(kind) ? aim : nullptr;
}

Verdict deliver(const MoveUse& use, const MonList& targets, Mon* named) {
  const auto& [game, user, move] = use;
  const bool isAimedAtMons = affectsMons(move.data.target);
  // Decided before the hit checks, so damage is reduced even if all targets but one are missed.
  if (isAimedAtMons && targets.size() > 1 && !move.data.smartTarget) {
    move.spreadHit = true;
  }
  const Scene scene = use.byUser(isAimedAtMons ? named : nullptr);
  Verdict verdict = verdictOf(game, callMove(game, user, Event::TryUseMove, scene));
  verdict = advances(verdict) ? use.gateOwnThenAll(Event::PrepareHit, scene) : verdict;
  if (!advances(verdict)) {
    return verdict;
  }
  return isAimedAtMons ? hitMons(use, targets) : hitSideOrField(use, targets);
}

MoveOutcome carryOut(const MoveUse& use, Mon* aim, bool isDirect) {
  const auto& [game, user, move] = use;
  // Type and UseMove come before the targets are listed, as they can change who is hit or
  // redirects.
  settleType(game, user, move, aim);
  use.tellOwnThenAll(Event::UseMove, use.byUser(aim));
  const MonList targets = listTargets(game, user, move, aim);
  move.originalTargets.clear();
  for (Mon* target : targets) {
    move.originalTargets.add(target->id);
    game.tellLuck(Moment::Aimed, use.against(*target));
  }
  Mon* named = namedTarget(move.data.target, targets, aim);
  logMove(game, user, move, named, !isDirect);
  fire(game, Event::PreMoveEffect, use.byUser(named));
  if (needsTarget(move.data.target) && named == nullptr) {
    return failForNoTarget(game, user, move);
  }
  // A move that stops here gets no MoveFailed, and its user does not self-destruct.
  if (const Verdict verdict = use.gateOwnThenAll(Event::TryMove, use.byUser(named));
      !advances(verdict)) {
    reportResult(game, user, move, verdict);
    return outcomeOf(verdict);
  }
  callMove(game, user, Event::UseMoveMessage, use.byUser());
  // Before the hits, so the user faints ahead of its targets, and loses if nobody is left.
  if (move.data.selfDestruct == SelfDestruct::Always) {
    markToFaint(game, use.against(user));
  }
  if (affectsMons(move.data.target) && targets.empty()) {
    return failForNoTarget(game, user, move);
  }
  const Verdict verdict = deliver(use, targets, named);
  reportResult(game, user, move, verdict);
  if (user.hp == 0) {
    markToFaint(game, use.against(user));
  }
  if (isFailure(verdict)) {
    callMove(game, user, Event::MoveFailed, use.byUser());
  }
  if (user.active && !move.ignoreAllSecondaryEffects) {
    use.tellOwnThenAll(Event::AfterMoveSecondaryEffectsUser, use.byUser(named), targets);
  }
  return outcomeOf(verdict);
}

void begin(const MoveUse& use, const UseOptions& options) {
  const auto& [game, user, move] = use;
  if (options.isDirect) {
    user.stay.thisTurn.outcome = MoveOutcome::None;
    user.activeMove = move.self;
    user.nonExternalActiveMove = options.isExternal ? user.nonExternalActiveMove : move.self;
  }
  move.external = options.isExternal;
  move.state.order = ++game.effectOrder;
  move.state.target = options.aim == nullptr ? move.state.target : options.aim->id;
  if (options.sourceEffect) {
    move.state.sourceEffect = game.listed(options.sourceEffect);
  }
  // A called move was never queued, so it has no priority but its caller's.
  if (options.sourceEffect.isActiveMove()) {
    move.priority = game.move(options.sourceEffect).priority;
  }
}

/// The outcome of a move that is stopped before it begins.
std::optional<MoveOutcome> prevent(const MoveUse& use) {
  const auto& [game, user, move] = use;
  const EffectRef locked = user.permissions.lockedMove;
  if (locked && game.idOf(locked) != game.idOf(move.self)) {
    Line(game, "cant").mon(&user).qualified("from", locked);
    return MoveOutcome::Skipped;
  }
  const Scene scene = use.byUser();
  // Here the other effects go first, so a Mon that cannot act never runs its move's callback.
  Verdict verdict = gate(game, Event::BeforeMove, scene);
  verdict =
      advances(verdict) ? verdictOf(game, callMove(game, user, Event::BeforeMove, scene)) : verdict;
  if (advances(verdict)) {
    return std::nullopt;
  }
  // As in battler, the move's own callback is given no user, and so ends in a script error.
  callMove(game, user, Event::MoveAborted, {nullptr, nullptr, move.self});
  fire(game, Event::MoveAborted, scene);
  return outcomeOf(verdict);
}

UseResult runMove(const MoveUse& use, const UseOptions& options) {
  const auto& [game, user, move] = use;
  if (options.isDirect && !user.isInPlay()) {
    return {};
  }
  begin(use, options);
  if (const std::optional<MoveOutcome> stopped =
          options.isPreventable ? prevent(use) : std::nullopt) {
    return {*stopped, false};
  }
  if (options.isDirect) {
    user.stay.lastMoveUsed = move.self;
  }
  Mon* aim = relay(game, Event::ModifyTarget, use.byUser(options.aim), options.aim);
  const MoveOutcome outcome = carryOut(use, aim, options.isDirect);
  const bool succeeded = outcome == MoveOutcome::Succeeded;
  if (succeeded) {
    game.lastSuccessfulMove = move.self;
  }
  callMove(game, user, Event::AfterMove, use.byUser(), succeeded);
  fire(game, Event::AfterMove, use.byUser(aim), succeeded);
  // Last of all, so that a move that called another is the one remembered.
  game.lastMove = move.self;
  return {outcome, true};
}

}  // namespace

UseResult useMove(Game& game, Mon& user, ActiveMove& move, const UseOptions& options) {
  return whileUsingMove(game, user, [&] { return runMove({game, user, move}, options); });
}

Type moveTypeFor(Game& game, Mon& user, Mon* aim, EffectRef listed, EffectRef cause) {
  Type type = game.moveData(listed)->type;
  if (type == Type::None) {
    return type;
  }
  if (game.info(listed).hearing.own.has(Event::ModifyMoveType)) {
    const Value own = callStateless(game, Event::ModifyMoveType, listed, {&user, aim, cause},
                                    std::array{toValue(game, type)});
    type = tryRead<Type>(game, own).value_or(type);
  }
  return relay(game, Event::ModifyMoveType, {&user, aim, listed}, type);
}

void settleType(Game& game, Mon& user, ActiveMove& move, Mon* aim) {
  if (const EffectRef listed = game.listed(move.self); game.dex->isEntry(listed)) {
    move.data.type = moveTypeFor(game, user, aim, listed, move.state.sourceEffect);
  }
}

void reportResult(Game& game, Mon& user, ActiveMove& move, Verdict verdict) {
  if (!advances(verdict) && verdict != Verdict::Skip) {
    doNotAnimate(game, move);
  }
  const bool isReported = verdict == Verdict::Fail || verdict == Verdict::StopReportFail;
  if (isReported && !std::exchange(move.reportedFailure, true)) {
    Line(game, "fail").mon(&user);
  }
}

}  // namespace fxdb::battle::core
