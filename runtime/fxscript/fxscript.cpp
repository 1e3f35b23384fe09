#include "fxdb/fxscript.h"

#include <array>
#include <set>
#include <utility>

#include "fxdb/host.h"
#include "runtime/format/names.h"
#include "runtime/fxscript/activation.h"
#include "runtime/fxscript/save.h"
#include "runtime/save/host_saves.h"
#include "runtime/vm/coroutine.h"

namespace fxdb::fxscript {
namespace {

using detail::concat;

struct Binding {
  std::string_view name;
  Value (Activation::*function)(Call&);
};

constexpr auto kBindings = std::to_array<Binding>({
    {"fxscript.begin", &Activation::begin},
    {"fxscript.end", &Activation::end},
    {"fxscript.load", &Activation::load},
    {"fxscript.set", &Activation::set},
    {"fxscript.push", &Activation::push},
    {"fxscript.pop", &Activation::pop},
    {"fxscript.goto", &Activation::jump},
    {"fxscript.jumpIf", &Activation::jumpIf},
    {"fxscript.call", &Activation::enter},
    {"fxscript.ret", &Activation::leave},
    {"fxscript.custom", &Activation::custom},
});

/// As "'a', 'b'".
std::string missingCommands(const Pack& pack, const Environment& environment) {
  std::set<std::string_view> missing;
  for (const Entry script : pack.entries("script")) {
    const Field used = script["commands"];
    for (std::size_t index = 0; index < used.size(); ++index) {
      const std::string_view name = used.at(index).text().value_or("");
      const auto found = environment.commands.find(name);
      if (found == environment.commands.end() || !found->second) {
        missing.insert(name);
      }
    }
  }
  std::string list;
  for (const std::string_view name : missing) {
    list += concat(list.empty() ? "'" : ", '", name, "'");
  }
  return list;
}

ScriptError refusal(Entry script, std::string message, ErrorCode code) {
  return {.effect = concat(script.kind(), ":", script.id()),
          .event = "Fxscript",
          .message = std::move(message),
          .code = code};
}

}  // namespace

class Runner::State {
 public:
  explicit State(Environment environment) : environment_(std::move(environment)) {}

  std::optional<Error> bind(const Pack& pack) {
    Host host;
    for (const Binding& binding : kBindings) {
      host.function(binding.name, [this, function = binding.function](Call& call) {
        return (current_->*function)(call);
      });
    }
    host.function("fxscript.element", [](Call& call) { return Activation::element(call); });
    host.function("fxscript.fail", [](Call& call) { return Activation::fail(call); });
    // The pack may also hold fxlang, whose names are another host's concern.
    Result<Machine> machine =
        Machine::create(pack, host, {.limits = environment_.limits, .lenient = true});
    if (!machine) {
      return Error{machine.error(), machine.code()};
    }
    machine_ = std::make_unique<Machine>(std::move(*machine));
    return std::nullopt;
  }

  std::optional<ScriptError> run(Entry script, Memory& memory, std::int64_t start) {
    if (script.kind() != "script") {
      return refusal(script, "the entry is not FXScript", ErrorCode::InvalidArgument);
    }
    Activation activation(environment_, memory);
    Activation* outer = std::exchange(current_, &activation);
    const std::array arguments = {Value::integer(start)};
    const Outcome outcome =
        detail::runEntry(detail::MachineAccess::vm(*machine_), script, arguments);
    current_ = outer;
    return outcome.errors == 0 ? std::nullopt : machine_->lastError();
  }

  /// Why the script's memory cannot be saved or loaded now.
  std::optional<Error> findObstacle(Entry script) const {
    if (current_ != nullptr) {
      return detail::busyHost();
    }
    if (detail::PackAccess::packOf(script) != &vm().pack) {
      return Error{"the entry is not a script of this pack", ErrorCode::Foreign};
    }
    if (script.kind() != "script") {
      return Error{"the entry is not FXScript", ErrorCode::InvalidArgument};
    }
    return std::nullopt;
  }

  const detail::Vm& vm() const { return detail::MachineAccess::vm(*machine_); }

 private:
  Environment environment_;
  std::unique_ptr<Machine> machine_;
  Activation* current_ = nullptr;
};

Result<Runner> Runner::create(const Pack& pack, Environment environment) {
  if (const std::string missing = missingCommands(pack, environment); !missing.empty()) {
    return Error{"the host lacks FXScript commands that the pack uses: " + missing,
                 ErrorCode::Mismatch};
  }
  auto state = std::make_unique<State>(std::move(environment));
  if (std::optional<Error> error = state->bind(pack)) {
    return *error;
  }
  return Runner(std::move(state));
}

Runner::Runner(std::unique_ptr<State> state) : state_(std::move(state)) {}
Runner::Runner(Runner&& other) noexcept = default;
Runner& Runner::operator=(Runner&& other) noexcept = default;
Runner::~Runner() = default;

std::optional<ScriptError> Runner::run(Entry script, Memory& memory, std::int64_t start) {
  return state_->run(script, memory, start);
}

std::optional<ScriptError> Runner::run(Entry script, Memory& memory, std::string_view label) {
  const std::optional<std::int64_t> start = script["labels"][label].integer();
  if (!start) {
    return refusal(script, concat("there is no label '", label, "'"), ErrorCode::NotFound);
  }
  return run(script, memory, *start);
}

Result<std::vector<std::byte>> Runner::save(Entry script, const Memory& memory) const {
  if (std::optional<Error> error = state_->findObstacle(script)) {
    return *error;
  }
  return writeSave(state_->vm(), script, memory.cells_);
}

Result<Loaded> Runner::load(std::span<const std::byte> bytes, Entry script, Memory& memory,
                            const LoadOptions& options) const {
  if (std::optional<Error> error = state_->findObstacle(script)) {
    return *error;
  }
  return readSave(bytes, script, memory.cells_, memory.capacity_, options);
}

std::optional<std::int64_t> addressOf(Entry script, std::string_view name) {
  return script["addresses"][name].integer();
}

}  // namespace fxdb::fxscript
