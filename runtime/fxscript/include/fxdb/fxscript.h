#pragma once

// Runs the `script:` entries of a pack. See docs/fxscript.md.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "fxdb/machine.h"
#include "fxdb/pack.h"
#include "fxdb/result.h"
#include "fxdb/save.h"

namespace fxdb::fxscript {

/// Integer cells at the addresses from 0 to 2^32 - 1, each 0 at first. A game overrides `get` and
/// `set` to put its own state at the addresses of its identifiers.
class Memory {
 public:
  /// `capacity` is how many cells may hold something other than 0.
  explicit Memory(std::size_t capacity = std::size_t{1} << 20U) : capacity_(capacity) {}
  Memory(const Memory&) = default;
  Memory& operator=(const Memory&) = default;
  virtual ~Memory() = default;

  /// Empty if there is no such address, which stops the script.
  virtual std::optional<std::int64_t> get(std::int64_t address) const;
  /// False if there is no such address or no room, which stops the script.
  virtual bool set(std::int64_t address, std::int64_t value);

 private:
  friend class Runner;

  std::map<std::int64_t, std::int64_t> cells_;
  std::size_t capacity_;
};

/// Any member may be read, whatever the type. Addresses and labels are integers.
struct Argument {
  enum class Type : std::uint8_t { Absent, Integer, Float, String };

  Type type = Type::Absent;
  /// Both hold either sort of number, converted.
  std::int64_t integer = 0;
  double floating = 0;
  /// Valid while the pack lives.
  std::string_view text = {};
};

/// A command that is being run.
struct Command {
  /// Absent if it was left out.
  Argument operator[](std::size_t position) const {
    return position < arguments.size() ? arguments[position] : Argument{};
  }

  std::string_view name;
  /// Its place in the script, from 0.
  std::int64_t index = 0;
  /// Only for a handler and for `afterArguments`, and only while they run.
  std::span<const Argument> arguments = {};
};

/// The index of the command to go on with; empty for the next.
using Jump = std::optional<std::int64_t>;

/// What a game offers. An exception that escapes a handler, a hook or a Memory stops the script
/// with its message.
struct Environment {
  std::map<std::string, std::function<Jump(const Command&, Memory&)>, std::less<>> commands = {};

  // The hooks see built-in commands too.
  std::function<void(const Command&)> beforeCommand = {};
  /// Not for `nop`, `exit` and `ret`.
  std::function<void(const Command&)> afterArguments = {};
  /// Not for a command that failed.
  std::function<void(const Command&, Jump)> afterCommand = {};

  std::size_t callStack = 32;
  std::size_t valueStack = 64;
  Limits limits = {.steps = 50'000'000};
};

/// Use one for each thread. A handler may start another run, which has stacks of its own.
class Runner {
 public:
  /// Fails with one message that names every command that the pack uses and the game lacks.
  static Result<Runner> create(const Pack& pack, Environment environment);

  Runner(Runner&& other) noexcept;
  Runner& operator=(Runner&& other) noexcept;
  Runner(const Runner&) = delete;
  Runner& operator=(const Runner&) = delete;
  ~Runner();

  /// Runs from the command with this index. Empty if the script ended normally.
  [[nodiscard]] std::optional<ScriptError> run(Entry script, Memory& memory,
                                               std::int64_t start = 0);
  [[nodiscard]] std::optional<ScriptError> run(Entry script, Memory& memory,
                                               std::string_view label);

  /// The cells of a memory, with the names that the script has for them. What a class derived from
  /// Memory keeps by itself is the game's to save. This and `load` fail while a script runs.
  Result<std::vector<std::byte>> save(Entry script, const Memory& memory) const;
  /// Replaces all the cells, and puts each variable where this script has it. A failure changes
  /// nothing.
  Result<Loaded> load(std::span<const std::byte> bytes, Entry script, Memory& memory,
                      const LoadOptions& options = {}) const;

 private:
  class State;
  explicit Runner(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

/// Of a variable, or of a host identifier that the script names.
std::optional<std::int64_t> addressOf(Entry script, std::string_view name);

}  // namespace fxdb::fxscript
