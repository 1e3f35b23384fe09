#include "tools/mock_hosts/mock_host.h"

#include <algorithm>
#include <set>

#include "pipeline/diagnostics/suggest.h"
#include "pipeline/packed/packed.h"
#include "runtime/vm/standard_library.h"

namespace fxdb::mock {

using detail::concat;
using detail::ContextSlot;
using detail::kNone;
using detail::MachineAccess;
using detail::Op;
using detail::PackAccess;
using detail::spanOf;

Result<std::unique_ptr<MockHost>> MockHost::create(const Pack& pack,
                                                   std::span<const std::string> settings,
                                                   const MachineOptions& options) {
  Result<MockValues> values = MockValues::parse(settings);
  if (!values) {
    return Error{values.error()};
  }
  auto created = std::make_unique<MockHost>(pack, std::move(*values));
  Host host;
  created->bindFunctions(host);
  for (detail::TypeId type = detail::kFirstNamedType; type < created->pack_.typeCount(); ++type) {
    created->bindMembers(host, type);
  }
  Result<Machine> machine = Machine::create(pack, host, options);
  if (!machine) {
    return Error{machine.error()};
  }
  created->machine_ = std::make_unique<Machine>(std::move(*machine));
  created->values_.attach(*created->machine_);
  // As if inside another event, so that what the callback builds outlives it.
  MachineAccess::vm(*created->machine_).scratch.enterEvent();
  return created;
}

void MockHost::bindFunctions(Host& host) {
  for (const fb::Function* function : *pack_.api->functions()) {
    const std::string_view name = pack_.text(function->name());
    if (detail::findStandardFunction(name) == nullptr || values_.isGiven(name)) {
      host.function(name, [this, function](Call& call) { return answerCall(call, *function); });
    }
  }
}

void MockHost::bindMembers(Host& host, detail::TypeId type) {
  for (const fb::Member& member : spanOf(pack_.type(type).members())) {
    const auto read = [this, &member](Call& call) { return answerRead(call, member); };
    const auto write = [this, &member](Call& call) {
      values_.set(pathTo(call[0], member), call[1]);
    };
    host.member(pack_.typeName(type), pack_.text(member.name()), read, write);
  }
}

Value MockHost::answer(Call& call, const std::string& path, std::uint32_t shape) {
  const Result<Value> value = values_.get(path, pack_.shapes[shape]);
  if (!value) {
    call.fail(value.error());
  }
  return value ? *value : Value{};
}

Value MockHost::answerCall(Call& call, const fb::Function& function) {
  RecordedCall& recorded =
      calls_.emplace_back(RecordedCall{std::string(pack_.text(function.name())), {}});
  const detail::Vm& vm = MachineAccess::vm(*machine_);
  const fb::CallSite& site = pack_.callSites[vm.currentInstruction()->c()];
  const Value* first = vm.frame->registers + vm.currentInstruction()->b();
  recorded.arguments.assign(first, first + site.argument_count());
  for (const detail::Symbol tag : spanOf(pack_.api->tags())) {
    if (call.has(pack_.text(tag))) {
      recorded.arguments.push_back(detail::symbolValue(tag));
    }
  }
  const fb::Shape& result = pack_.shapes[function.result()];
  const bool givesNothing = result.types_low() == 1 && result.types_high() == 0;
  return site.uses_result() && !givesNothing ? answer(call, recorded.name, function.result())
                                             : Value{};
}

std::string MockHost::pathTo(Value owner, const fb::Member& member) const {
  const std::string path = values_.pathOf(owner);
  return concat(path.empty() ? machine_->describe(owner) : path, ".", pack_.text(member.name()));
}

Value MockHost::answerRead(Call& call, const fb::Member& member) {
  const std::string_view name = pack_.text(member.name());
  if (call[0].kind() == ValueKind::Record) {
    const Value cell = machine_->get(call[0], name);
    return MockValues::isMarker(cell) ? answer(call, values_.pathOf(cell), member.shape()) : cell;
  }
  const detail::Thunk standard = detail::findStandardEffectMember(name);
  if (call[0].kind() == ValueKind::Effect && standard != nullptr) {
    return standard(nullptr, call);
  }
  return answer(call, pathTo(call[0], member), member.shape());
}

std::span<const fb::Instruction> MockHost::codeOf(const fb::Callback& callback) const {
  return callback.script() == kNone
             ? std::span<const fb::Instruction>()
             : detail::slice(pack_.code, pack_.scripts[callback.script()].code());
}

Value MockHost::supply(std::string_view name, const fb::Shape& shape, bool isRead) {
  const Result<Value> value = values_.get(std::string(name), shape);
  if (!value && isRead && !error_) {
    error_.emplace().message = value.error();
  }
  return value ? *value : values_.standIn(shape);
}

std::vector<Value> MockHost::supplyArguments(const fb::Callback& callback) {
  const auto isRead = [&](std::size_t argument) {
    return std::ranges::any_of(codeOf(callback), [&](const fb::Instruction& each) {
      return static_cast<Op>(each.op()) == Op::LoadArgument && each.b() == argument;
    });
  };
  const fb::Event& event = pack_.event(callback.event());
  std::vector<Value> arguments;
  for (const fb::Variable& variable : spanOf(event.arguments())) {
    arguments.push_back(supply(pack_.text(variable.name()), pack_.shapes[variable.shape()],
                               isRead(arguments.size())));
  }
  const Field custom = PackAccess::field(pack_, kNone, detail::Datum(callback.parameters()));
  for (std::size_t index = 0; event.custom_inputs() && index < custom.size(); ++index) {
    arguments.push_back(values_.getUntyped(std::string(custom.at(index).text().value_or(""))));
  }
  return arguments;
}

Value MockHost::run(Effect effect, const fb::Callback& callback) {
  const auto context = spanOf(pack_.api->context());
  const auto supplyContext = [&](ContextSlot slot) {
    const fb::Variable& variable = context[static_cast<std::size_t>(slot)];
    return variable.name() == kNone
               ? Value{}
               : supply(pack_.text(variable.name()), pack_.shapes[variable.shape()], false);
  };
  values_.name("this", detail::effectValue(effect));
  for (const fb::Variable& global : spanOf(pack_.api->globals())) {
    const std::string_view name = pack_.text(global.name());
    machine_->setGlobal(name, supply(name, pack_.shapes[global.shape()], false));
  }
  const std::vector<Value> arguments = supplyArguments(callback);
  Listener listener{effect, {}, supplyContext(ContextSlot::Holder)};
  listener.prefix = static_cast<Prefix>(callback.prefix());
  const Value origin = supplyContext(ContextSlot::Origin);
  listener.state = supplyContext(ContextSlot::State);
  if (error_) {
    return {};
  }
  const Outcome outcome =
      machine_->run(PackAccess::event(pack_, callback.event()), listener, arguments, origin);
  error_ = machine_->lastError();
  if (error_ && error_->message.find("undefined") != std::string::npos) {
    error_->message += listUnsetKeys(callback, listener.state);
  }
  return outcome.value;
}

/// An unset key reads as undefined, which is no error in itself, but may explain one.
std::string MockHost::listUnsetKeys(const fb::Callback& callback, Value state) {
  const auto declared = spanOf(pack_.type(detail::kStateType).members());
  std::set<std::string> unset;
  std::uint32_t stateRegister = kNone;
  for (const fb::Instruction& each : codeOf(callback)) {
    const auto op = static_cast<Op>(each.op());
    if (op == Op::LoadContext && static_cast<ContextSlot>(each.b()) == ContextSlot::State) {
      stateRegister = each.a();
    } else if (op == Op::GetMember && each.b() == stateRegister) {
      const detail::Symbol key = pack_.members[each.c()];
      if (machine_->get(state, pack_.text(key)).isUndefined() &&
          std::ranges::count(declared, key, &fb::Member::name) == 0) {
        unset.insert(concat(values_.pathOf(state), ".", pack_.text(key)));
      }
    }
  }
  const std::vector<std::string> names(unset.begin(), unset.end());
  return names.empty() ? "" : concat("; no --set gave ", pipeline::listWords(names, "or"));
}

std::string MockHost::describe(Value value) {
  if (MockValues::isMarker(value)) {
    return "?";
  }
  if (const std::string path = values_.pathOf(value); !path.empty()) {
    return "$" + path;
  }
  std::string parts;
  if (const auto items = machine_->as<std::span<const Value>>(value)) {
    for (const Value item : *items) {
      parts += concat(parts.empty() ? "" : ", ", describe(item));
    }
    return concat("[", parts, "]");
  }
  for (const std::string& key : machine_->keys(value)) {
    parts += concat(parts.empty() ? "" : ", ", key, ": ", describe(machine_->get(value, key)));
  }
  return parts.empty() ? machine_->describe(value) : concat("{", parts, "}");
}

}  // namespace fxdb::mock
