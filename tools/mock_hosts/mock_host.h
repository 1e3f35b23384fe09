#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "tools/mock_hosts/mock_values.h"

namespace fxdb::mock {

/// A host for any API, with no game behind it: it answers from `--set`, and records the calls.
class MockHost {
 public:
  struct RecordedCall {
    std::string name;
    /// Then its tags, as strings.
    std::vector<Value> arguments;
  };

  static Result<std::unique_ptr<MockHost>> create(const Pack& pack,
                                                  std::span<const std::string> settings,
                                                  const MachineOptions& options);
  MockHost(const Pack& pack, MockValues values)
      : pack_(detail::PackAccess::data(pack)), values_(std::move(values)) {}

  /// Only once. All values stay readable afterwards.
  Value run(Effect effect, const fb::Callback& callback);

  const std::optional<ScriptError>& error() const { return error_; }
  const std::vector<RecordedCall>& calls() const { return calls_; }
  std::map<std::string, Value> variables() { return values_.variables(); }
  bool wasChanged(const std::string& path) { return values_.wasChanged(path); }
  std::vector<std::string> unusedSettings() const { return values_.unusedSettings(); }

  Machine& machine() { return *machine_; }
  /// Like Machine::describe, with things by their names.
  std::string describe(Value value);

 private:
  void bindFunctions(Host& host);
  void bindMembers(Host& host, detail::TypeId type);
  Value answerCall(Call& call, const fb::Function& function);
  Value answerRead(Call& call, const fb::Member& member);
  Value answer(Call& call, const std::string& path, std::uint32_t shape);
  std::string pathTo(Value owner, const fb::Member& member) const;

  Value supply(std::string_view name, const fb::Shape& shape, bool isRead);
  std::vector<Value> supplyArguments(const fb::Callback& callback);
  std::span<const fb::Instruction> codeOf(const fb::Callback& callback) const;
  std::string listUnsetKeys(const fb::Callback& callback, Value state);

  const detail::PackData& pack_;
  MockValues values_;
  std::unique_ptr<Machine> machine_;
  std::vector<RecordedCall> calls_;
  std::optional<ScriptError> error_;
};

}  // namespace fxdb::mock
