#pragma once

// Saving a Machine's effect states, globals and random source: as bytes that last, or as a
// snapshot in memory. See docs/saves.md.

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
#include "fxdb/result.h"
#include "fxdb/value.h"

namespace fxdb {

namespace detail {
struct SnapshotData;
}

struct SaveOptions {
  /// Any values of the game's, under names of its choice. This is how it finds its states again.
  std::map<std::string, Value> values = {};
  /// The game's id for a handle. Giving nothing fails the save. It must not change the Machine.
  std::function<std::optional<std::uint64_t>(Value handle)> idOf = {};
};

struct LoadOptions {
  /// The handle that has an id, or undefined if there is none. The id comes from the bytes, so it
  /// can be any number. It must not change the Machine.
  std::function<Value(std::string_view type, std::uint64_t id)> handleOf = {};
  /// Fail if there is any misfit.
  bool strict = false;
};

struct Loaded {
  /// SaveOptions::values. Strings, lists, objects and records last as others that a Machine builds.
  std::map<std::string, Value> values = {};
  /// The states that neither those nor the globals lead to. The game may release them.
  std::vector<Value> unnamedStates = {};
  /// One line for each thing that no longer fits the pack or the game, with its place.
  std::vector<std::string> misfits = {};
  /// Of the pack that the save was made with.
  std::string contentHash = {};
};

/// The same states, globals and values give the same bytes, on every platform.
Result<std::vector<std::byte>> saveMachine(const Machine& machine, const SaveOptions& options = {});

/// Releases all of the Machine's states and puts those of the save in their place, matching names
/// with the Machine's pack. It fails while a script runs. A failure changes nothing.
Result<Loaded> loadMachine(Machine& machine, std::span<const std::byte> bytes,
                           const LoadOptions& options = {});

/// A moment of one Machine to return to. Once it has held as much, neither call allocates.
class Snapshot {
 public:
  Snapshot();
  Snapshot(Snapshot&& other) noexcept;
  Snapshot& operator=(Snapshot&& other) noexcept;
  Snapshot(const Snapshot& other);
  Snapshot& operator=(const Snapshot& other);
  ~Snapshot();

  /// Replaces what it held.
  void take(const Machine& machine);
  /// The state Values that the game had then are valid again; it must forget those made since.
  /// Gives an error, and changes nothing, unless it was taken of this Machine and no script runs.
  [[nodiscard]] std::optional<Error> restore(Machine& machine) const;

  /// The bytes that each call copies.
  std::size_t size() const;

 private:
  std::unique_ptr<detail::SnapshotData> data_;
};

}  // namespace fxdb
