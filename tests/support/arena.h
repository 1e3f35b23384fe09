#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fxdb/host.h"
#include "tests/support/workspace.h"

namespace fxdb::test {

enum class Element : std::uint8_t { Flame, Frost, Stone };

struct Fighter {
  std::string name;
  int health = 100;
  Element element = Element::Flame;
  Fighter* rival = nullptr;
  int guard = 0;
  int reach = 0;
};

/// A host for tests/support/arena.json, written against the public API alone.
class Arena {
 public:
  /// `charms` is the text of a file of charms.
  explicit Arena(const std::string& charms, const MachineOptions& options = {});
  /// Throws if the host does not fit the pack.
  Arena(Pack built, const MachineOptions& options);
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;

  Host makeHost();
  Machine& machine() { return *machine_; }
  Event event(const std::string& name) const { return pack.event(name).value(); }
  Listener listener(const std::string& charm, std::int64_t speed = 0) const;
  Outcome strike(const std::vector<Listener>& listeners, int damage,
                 const DispatchOptions& options = {});
  /// The result of the charm `a`'s `on_pick`, or "error: " and the message.
  std::string pick(Value state = {});

  Pack pack;
  Fighter ada{"Ada"};
  Fighter bo{"Bo", 40, Element::Frost, &ada};
  std::vector<std::string> said;
  std::vector<ScriptError> errors;

 private:
  void bindFighters(Host& host);

  std::optional<Machine> machine_;
};

/// A file with the one charm `a`, whose `on_pick` is this JSON.
std::string pickCharm(const std::string& program);

/// What Arena::pick gives for that charm, with Bo as its owner.
std::string evaluate(const std::string& program, const MachineOptions& options = {});

}  // namespace fxdb::test
