#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "fxdb/battle_setup.h"
#include "fxdb/battle_views.h"
#include "fxdb/pack.h"
#include "fxdb/result.h"

namespace fxdb::battle {

namespace core {
struct Access;
class EngineState;
struct Game;
}  // namespace core

/// A pack bound to the battle rules. An Engine and its battles belong to one thread at a time, so
/// make one for each thread; they can share the Pack.
class Engine {
 public:
  /// Fails if the pack was built for another API, or has no move `struggle`.
  static Result<Engine> create(const Pack& pack, const Limits& limits = {});

 private:
  friend class Battle;
  friend struct core::Access;
  explicit Engine(std::shared_ptr<core::EngineState> state) : state_(std::move(state)) {}

  std::shared_ptr<core::EngineState> state_;
};

/// One decision: for a slot, for a pick at team preview, or about a move to learn.
struct Choice {
  enum class Kind : std::uint8_t {
    Move,
    Switch,
    Pick,
    Select,
    LearnMove,
    Item,
    Shift,
    Escape,
    Forfeit,
    Pass,
  };

  Kind kind = Kind::Pass;
  /// From 0: the move to use or forget, or the team member to send in, pick or select.
  int index = 0;
  /// From 1: a position on the foes' side or, negated, on one's own. 0 for none.
  int target = 0;
  Mechanics with = {};
  /// The bag item, and the move that it is used on. The text need only outlive the call.
  std::string_view item = {};
  std::string_view itemMove = {};

  friend bool operator==(const Choice&, const Choice&) = default;
};

/// The decisions in the form that Battle::choose also reads: `move 0,2,tera;switch 3`.
std::string toText(std::span<const Choice> choices);

/// Something in a Setup that a battle accepts, but that cannot work as it is written.
struct SetupWarning {
  std::string message = {};
  /// Whose team, bag or dex it is about, and which of that team's members.
  std::optional<std::size_t> player = {};
  std::optional<std::size_t> member = {};
  /// The name or rule at fault, as the Setup has it. Empty if it is not about one.
  std::string name = {};
  /// The kind of entry that the name should have named, if the pack has no such entry.
  std::string kind = {};
};

/// What Battle::runEffect runs an effect on: a Mon, a player, a side or, with none, the field.
struct EffectTarget {
  std::optional<std::size_t> player = {};
  /// With `player`: the Mon that stands in this slot, from 0, when the effect runs.
  std::optional<int> slot = {};
  /// Without `player`.
  std::optional<int> side = {};
};

/// Empty if the call was accepted. After a refusal the battle is still playable.
using Refusal = std::optional<Error>;

/// Players are numbered from 0 in the order of the Setup: side 0's, then side 1's.
///
/// A copy is independent of the original, and plays on as that would. Assigning to a Battle reuses
/// its memory, which makes it the cheapest way to copy. Such a copy belongs to the original's
/// Engine; `copyTo` and `copyFrom` make one for another.
class Battle {
 public:
  static Result<Battle> create(const Engine& engine, const Setup& setup);
  /// Finds what `create` lets pass: names that mean nothing, in the Setup and in the rules of its
  /// clauses, and, with Options::validateTeams, teams that break its bans and bounds.
  static std::vector<SetupWarning> check(const Engine& engine, const Setup& setup);

  Battle(const Battle& other);
  Battle& operator=(const Battle& other);
  Battle(Battle&& other) noexcept;
  Battle& operator=(Battle&& other) noexcept;
  ~Battle();

  /// All of the battle, at any point, with its pending answers and the log that is not yet taken.
  std::vector<std::byte> save() const;
  /// Fails if the bytes are damaged, or the Engine's pack has another content hash.
  static Result<Battle> load(const Engine& engine, std::span<const std::byte> bytes);

  /// A copy that belongs to `engine`, whose pack must have the same content hash. Call it on that
  /// Engine's thread. Many threads may copy one battle at once, while none changes it.
  Result<Battle> copyTo(const Engine& engine) const;
  /// The same into this battle, which keeps its Engine and reuses its memory.
  [[nodiscard]] Refusal copyFrom(const Battle& other);

  /// Before the start, replaces a player's Mons and bag.
  [[nodiscard]] Refusal setTeam(std::size_t player, const Team& team);
  /// Asks the clauses in force about a player's team, as `start` does about all.
  [[nodiscard]] Refusal validate(std::size_t player);
  [[nodiscard]] Refusal start();

  /// Answers the player's request with one decision for each slot that needs one. A refused
  /// answer withdraws the player's earlier one. Nothing of it is kept, and it draws no number.
  [[nodiscard]] Refusal choose(std::size_t player, std::span<const Choice> choices);
  [[nodiscard]] Refusal choose(std::size_t player, std::string_view text);
  /// Goes on once all have chosen. Needed without Options::autoContinue, and whenever a battle that
  /// is not over awaits nobody, as at the turn limit.
  [[nodiscard]] Refusal proceed();
  /// Ends the battle in favour of the side with more Mons left, or else more health.
  [[nodiscard]] Refusal endNow();

  /// Has an effect of the pack run its `on_activate`, `on_activate_player`, `on_activate_side` or
  /// `on_activate_field`, as suits the target. It runs when the battle next goes on, ahead of what
  /// the players chose. `cause` is its `$effect`, which is otherwise the effect itself.
  [[nodiscard]] Refusal runEffect(std::string_view effect, const EffectTarget& target = {},
                                  std::string_view cause = {});

  /// Whether the player has a request that is not yet answered.
  bool awaits(std::size_t player) const;
  std::optional<Request> request(std::size_t player) const;
  /// Fills `next` with what the player may decide after the decisions `made`; it is left empty when
  /// those are a whole answer. Bag items, escapes and forfeits are not listed.
  void legalChoices(std::size_t player, std::span<const Choice> made,
                    std::vector<Choice>& next) const;

  std::size_t playerCount() const;
  std::optional<std::size_t> findPlayer(std::string_view id) const;
  /// Empty if there is no such player. A move whose type or target the content fails to work out
  /// is shown with its own.
  PlayerView player(std::size_t player) const;
  FieldView field() const;
  int turn() const;
  bool isOver() const;
  /// The side that won. Empty for a tie, and until the battle is over.
  std::optional<int> winner() const;
  /// How many random numbers it has drawn.
  std::uint64_t draws() const;
  /// Each is also a `debug` line in the log.
  std::uint64_t scriptErrors() const;
  /// The first of them at each place, up to 100. They are kept even without a log.
  std::vector<ScriptError> errors() const;

  /// Gives a copy a future of its own.
  void reseed(std::uint64_t seed);
  /// For a copy that must not know a player's sealed answer: withdraws it, so that the player is
  /// awaited again. In the middle of a turn, also drops what the player has yet to carry out.
  [[nodiscard]] Refusal forgetAnswer(std::size_t player);

  /// Appends the lines that are final and were not taken before, each ending in a newline.
  void takeLog(std::string& text);
  /// Appends what a player may see of the lines that `takeLog` would give, and takes none. With no
  /// player, or no such player, it is what a spectator may see.
  void peekLog(std::optional<std::size_t> player, std::string& text) const;

 private:
  friend struct core::Access;
  explicit Battle(std::unique_ptr<core::Game> game);

  std::unique_ptr<core::Game> game_;
};

}  // namespace fxdb::battle
