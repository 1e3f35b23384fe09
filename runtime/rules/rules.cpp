#include "fxdb/rules.h"

#include <utility>

#include "fxdb/host.h"
#include "runtime/format/names.h"
#include "runtime/rules/save.h"
#include "runtime/rules/trigonometry.h"
#include "runtime/save/host_saves.h"
#include "runtime/vm/coroutine.h"
#include "runtime/vm/machine_numbers.h"

namespace fxdb {
namespace {

using detail::concat;

// A pack can declare and call these functions as it likes, so they assume nothing of an argument.

double numberAt(const Call& call, std::size_t parameter) {
  return detail::toMachineFloat(call[parameter]);
}

/// Uniform in [0, 1), with all 53 bits.
double drawUnit(Machine& machine) {
  // The first draw from the default seed is 0, so it is the low half.
  const std::uint64_t low = machine.draw();
  const std::uint64_t bits = (std::uint64_t{machine.draw()} << 32U) | low;
  return static_cast<double>(bits >> 11U) * 0x1p-53;
}

Value drawBetween(Call& call) {
  double low = numberAt(call, 0);
  double high = numberAt(call, 1);
  if (high < low) {
    std::swap(low, high);
  }
  return Value::floating(low + (drawUnit(call.machine()) * (high - low)));
}

void bindMathematics(Host& host) {
  host.function("rules.rand", [](Call& call) { return drawBetween(call); });
  host.function("rules.sin",
                [](Call& call) { return Value::floating(detail::sine(numberAt(call, 0))); });
  host.function("rules.cos",
                [](Call& call) { return Value::floating(detail::cosine(numberAt(call, 0))); });
  host.function("rules.min", [](Call& call) {
    const double a = numberAt(call, 0);
    const double b = numberAt(call, 1);
    return Value::floating(a < b ? a : b);
  });
  host.function("rules.max", [](Call& call) {
    const double a = numberAt(call, 0);
    const double b = numberAt(call, 1);
    return Value::floating(a > b ? a : b);
  });
}

Value hasVariable(Call& /*call*/, RuleVariables& variables, std::string_view name) {
  return Value::boolean(variables.has(name));
}

Value readVariable(Call& call, RuleVariables& variables, std::string_view name) {
  const std::optional<double> value = variables.read(name);
  if (!value) {
    call.fail(concat("$", name, " is not defined"));
  }
  return Value::floating(value.value_or(0));
}

Value writeVariable(Call& call, RuleVariables& variables, std::string_view name) {
  if (!variables.write(name, numberAt(call, 1))) {
    call.fail(concat("$", name, " cannot be assigned"));
  }
  return {};
}

Value failOnLocal(Call& call, RuleVariables& /*variables*/, std::string_view name) {
  call.fail(concat("the local '", name, "' is not defined"));
  return {};
}

void bindVariables(Host& host, RuleVariables* const& current) {
  const auto bind = [&](std::string_view function, decltype(&hasVariable) access) {
    host.function(function, [&current, access](Call& call) {
      // A copy, since the host may run another rule, which can move a string that was built.
      const std::optional<std::string> name = call.machine().as<std::string>(call[0]);
      if (!name || current == nullptr) {
        call.fail("the name of a variable must be a string");
        return Value();
      }
      return access(call, *current, *name);
    });
  };
  bind("rules.has", hasVariable);
  bind("rules.read", readVariable);
  bind("rules.write", writeVariable);
  bind("rules.undefined", failOnLocal);
}

}  // namespace

struct Rules::State {
  std::optional<Entry> find(std::string_view name) const {
    return machine->pack().find("rule", name);
  }

  std::optional<ScriptError> run(Entry rule, RuleVariables& given) {
    RuleVariables* const outer = std::exchange(variables, &given);
    const Outcome outcome = detail::runEntry(detail::MachineAccess::vm(*machine), rule);
    variables = outer;
    return outcome.errors == 0 ? std::nullopt : machine->lastError();
  }

  /// Those of the innermost run.
  RuleVariables* variables = nullptr;
  std::optional<Machine> machine;
};

Result<Rules> Rules::create(Pack pack, const MachineOptions& options) {
  auto state = std::make_unique<State>();
  Host host;
  bindMathematics(host);
  bindVariables(host, state->variables);
  MachineOptions lenient = options;
  lenient.lenient = true;
  Result<Machine> machine = Machine::create(std::move(pack), host, lenient);
  if (!machine) {
    return Error{machine.error(), machine.code()};
  }
  state->machine = std::move(*machine);
  return Rules(std::move(state));
}

Rules::Rules(std::unique_ptr<State> state) : state_(std::move(state)) {}
Rules::Rules(Rules&& other) noexcept = default;
Rules& Rules::operator=(Rules&& other) noexcept = default;
Rules::~Rules() = default;

std::optional<ScriptError> Rules::run(std::string_view name, RuleVariables& variables) {
  if (const std::optional<Entry> rule = state_->find(name)) {
    return state_->run(*rule, variables);
  }
  return ScriptError{.effect = concat("rule:", name),
                     .event = "Rules",
                     .message = "the pack has no such rule",
                     .code = ErrorCode::NotFound};
}

Result<std::vector<std::byte>> Rules::save(std::span<const RuleEntity> entities) const {
  if (state_->variables != nullptr) {
    return detail::busyHost();
  }
  return detail::writeRulesSave(detail::MachineAccess::vm(*state_->machine), entities);
}

Result<Loaded> Rules::load(std::span<const std::byte> bytes, std::vector<RuleEntity>& entities,
                           const LoadOptions& options) {
  if (state_->variables != nullptr) {
    return detail::busyHost();
  }
  return detail::readRulesSave(detail::MachineAccess::vm(*state_->machine), bytes, entities,
                               options);
}

std::optional<ScriptError> Rules::runIfPresent(std::string_view name, RuleVariables& variables) {
  const std::optional<Entry> rule = state_->find(name);
  return rule ? state_->run(*rule, variables) : std::nullopt;
}

}  // namespace fxdb
