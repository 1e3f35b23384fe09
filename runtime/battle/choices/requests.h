#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// Publishes the log, and asks each player who has something to decide.
void openRound(Game& game, Request::Kind kind);
/// Queues what was chosen, which fires the events for priority and speed. It does not sort.
void closeRound(Game& game);

/// This fires the events that can change a move's target and type.
Offer describeSlot(Game& game, Mon& mon, const MoveSlot& slot);
/// What an active Mon was offered in this round.
std::span<const MenuRow> menuOf(const Game& game, const Mon& mon);
/// Whether a slot, or for a move to learn a team member, needs a decision in this round.
bool needsDecision(const Game& game, const Player& player, std::size_t index);
/// The number of slots, or of team members, that an answer covers.
std::size_t decisionCount(const Game& game, const Player& player);
std::size_t pickCount(const Game& game, const Player& player);

}  // namespace fxdb::battle::core
