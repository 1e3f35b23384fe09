#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "runtime/vm/vm.h"

namespace fxdb::mock {

/// What a MockHost has in place of a game's objects. Each is known by a path such as `target.side`,
/// and gets its value from a `--set`, or is made up if it is something that merely has members.
class MockValues {
 public:
  static Result<MockValues> parse(std::span<const std::string> settings);

  void attach(Machine& machine) { vm_ = &detail::MachineAccess::vm(machine); }

  /// The error says what to set.
  Result<Value> get(const std::string& path, const fb::Shape& shape);
  /// Undefined if it was not given.
  Value getUntyped(const std::string& path);
  bool isGiven(std::string_view path) const { return settings_.contains(std::string(path)); }
  void set(const std::string& path, Value value);
  void name(const std::string& path, Value value) { paths_.emplace_back(value, path); }

  /// Empty for a value that is not one of these things.
  std::string pathOf(Value value) const;
  /// A record's member that was not given stands as a marker, whose path is the member's.
  static bool isMarker(Value value);
  /// A value of the right type for an argument that the script never reads.
  Value standIn(const fb::Shape& shape);

  /// Everything that was given or written, the keys of effect states included.
  std::map<std::string, Value> variables();
  bool wasChanged(const std::string& path);
  std::vector<std::string> unusedSettings() const;

 private:
  struct Setting {
    std::string text;
    bool used = false;
  };

  std::optional<Value> makeUp(const std::string& path, const fb::Shape& shape);
  Value makeThing(const std::string& path, detail::TypeId type);
  Value makeRecord(const std::string& path, detail::TypeId type);
  Value makeState(const std::string& path);
  std::optional<Value> parseValue(std::string_view text, const fb::Shape* shape);
  std::optional<Value> parseList(std::string_view items, const fb::Shape* shape);
  std::optional<Value> parseThing(std::string_view text, const fb::Shape* shape);
  std::optional<detail::TypeId> thingTypeOf(const fb::Shape& shape) const;

  bool isOpaqueHandle(const fb::Shape& shape) const;

  detail::Vm* vm_ = nullptr;
  std::map<std::string, Setting> settings_;
  /// As given, and as written since.
  std::map<std::string, Value> given_;
  std::map<std::string, Value> written_;
  std::map<std::string, Value> madeUp_;
  std::vector<std::pair<Value, std::string>> paths_;
};

}  // namespace fxdb::mock
