// Making a machine, and running events on it.

#include <memory>
#include <utility>
#include <vector>

#include "runtime/c/arguments.h"
#include "runtime/c/data.h"
#include "runtime/c/hosts.h"
#include "runtime/c/machine_body.h"
#include "runtime/c/packs.h"

namespace fxdb::c {
namespace {

static_assert(FXDB_TIES_REVERSE == static_cast<int>(Ties::Reverse));

Listener readListener(const MachineBody& body, const fxdb_listener* listener) {
  const fxdb_listener& given = readStruct(listener, "listener");
  if (given.prefix > body.vm().pack.api->prefixes()->size()) {
    failFor(FXDB_OUT_OF_RANGE, "prefix", "is not one of this pack's");
  }
  if (!std::in_range<std::uint32_t>(given.sequence)) {
    failFor(FXDB_OUT_OF_RANGE, "sequence", "does not fit in 32 unsigned bits");
  }
  const bool hasState = given.state.kind != FXDB_UNDEFINED;
  return {
      body.readEffect(&given.effect),
      hasState ? body.read(&given.state, "state", ValueKind::State, "an effect state") : Value(),
      body.read(&given.holder, "holder"),
      given.speed,
      static_cast<Prefix>(given.prefix),
      static_cast<std::uint32_t>(given.sequence),
      body.read(&given.self, "self")};
}

DispatchOptions readEventOptions(const MachineBody& body, const fxdb_event_options* options) {
  if (options == nullptr) {
    return {};
  }
  if (readStruct(options, "options").ties > FXDB_TIES_REVERSE) {
    failFor(FXDB_OUT_OF_RANGE, "ties", "is not one of FXDB_TIES_*");
  }
  return {static_cast<Ties>(options->ties), body.read(&options->origin, "origin")};
}

fxdb_outcome outcomeToC(const MachineBody& body, const Outcome& outcome) {
  return {body.toC(outcome.value), outcome.stopped ? 1 : 0, outcome.errors};
}

const Call& runningCall(const MachineBody& body) {
  if (body.call == nullptr) {
    failFor(FXDB_INVALID_ARGUMENT, "machine", "is not running a binding");
  }
  return *body.call;
}

}  // namespace
}  // namespace fxdb::c

using namespace fxdb::c;

fxdb_status fxdb_machine_create(const fxdb_pack* pack, const fxdb_host* host,
                                const fxdb_limits* limits, uint64_t seed, uint32_t flags,
                                fxdb_machine** machine) {
  return guard([&] {
    auto& result = output(machine, "machine");
    const fxdb::Pack content = use(pack, "pack")->pack;
    const auto body = std::make_shared<MachineBody>();
    const fxdb::Host bindings = hostFor(*body, content, *use(host, "host"));
    const fxdb::MachineOptions options = {readLimits(limits), seed,
                                          readFlag(flags, FXDB_MACHINE_LENIENT)};
    body->machine = unwrap(fxdb::Machine::create(content, bindings, options));
    result = body->handle = share(body);
  });
}

fxdb_status fxdb_machine_run(fxdb_machine* machine, fxdb_event event, const fxdb_listener* listener,
                             const fxdb_value* arguments, size_t count,
                             const fxdb_event_options* options, fxdb_outcome* outcome) {
  return guard([&] {
    auto& result = output(outcome, "outcome");
    const auto body = useMachine(machine);
    const fxdb::Event fired = readEvent(body->machine->pack(), event);
    const fxdb::Listener running = readListener(*body, listener);
    const std::vector<fxdb::Value> values = body->readAll(arguments, count, "arguments");
    const fxdb::Value origin = readEventOptions(*body, options).origin;
    result = outcomeToC(*body, body->machine->run(fired, running, values, origin));
  });
}

fxdb_status fxdb_machine_dispatch(fxdb_machine* machine, fxdb_event event,
                                  const fxdb_listener* listeners, size_t length,
                                  const fxdb_value* arguments, size_t count,
                                  const fxdb_event_options* options, fxdb_outcome* outcome) {
  return guard([&] {
    auto& result = output(outcome, "outcome");
    const auto body = useMachine(machine);
    const fxdb::Event fired = readEvent(body->machine->pack(), event);
    const auto given = readArray(listeners, length, "listeners");
    std::vector<fxdb::Listener> running;
    running.reserve(length);
    for (const fxdb_listener& each : given) {
      running.push_back(readListener(*body, &each));
    }
    const std::vector<fxdb::Value> values = body->readAll(arguments, count, "arguments");
    const fxdb::DispatchOptions how = readEventOptions(*body, options);
    result = outcomeToC(*body, body->machine->dispatch(fired, running, values, how));
  });
}

fxdb_status fxdb_machine_listens(fxdb_machine* machine, fxdb_event event,
                                 const fxdb_listener* listener, int32_t* answer) {
  return guard([&] {
    auto& result = output(answer, "answer");
    const auto body = useMachine(machine);
    const fxdb::Listener asked = readListener(*body, listener);
    result =
        asked.effect.hasCallback(readEvent(body->machine->pack(), event), asked.prefix) ? 1 : 0;
  });
}

fxdb_status fxdb_machine_last_error(fxdb_machine* machine, fxdb_data** error) {
  return guard([&] {
    auto& result = output(error, "error");
    const auto body = useMachine(machine);
    const auto& last = body->machine->lastError();
    result = giveData(last ? errorNode(*last) : Node());
  });
}

fxdb_status fxdb_machine_set_global(fxdb_machine* machine, const char* name,
                                    const fxdb_value* value) {
  return guard([&] {
    const auto body = useMachine(machine);
    const std::string_view global = readName(name, "name");
    body->checked(body->machine->setGlobal(global, body->read(value, "value")));
  });
}

fxdb_status fxdb_machine_draw(fxdb_machine* machine, uint32_t* number) {
  return guard([&] {
    auto& result = output(number, "number");
    result = useMachine(machine)->machine->draw();
  });
}

fxdb_status fxdb_machine_reseed(fxdb_machine* machine, uint64_t seed) {
  return guard([&] {
    const auto body = useMachine(machine);
    body->checked(body->machine->reseed(seed));
  });
}

fxdb_status fxdb_call_has_tag(fxdb_machine* machine, const char* tag, int32_t* answer) {
  return guard([&] {
    auto& result = output(answer, "answer");
    const std::string_view name = readName(tag, "tag");
    result = runningCall(*useMachine(machine)).has(name) ? 1 : 0;
  });
}

fxdb_status fxdb_call_listener(fxdb_machine* machine, fxdb_listener* listener) {
  return guard([&] {
    fxdb_listener& result = readStruct(listener, "listener");
    const auto body = useMachine(machine);
    const fxdb::Call& call = runningCall(*body);
    const fxdb::Listener& running = call.listener();
    result = {result.size,
              static_cast<std::uint32_t>(running.prefix),
              body->toC(body->machine->value(running.effect)),
              body->toC(call.state()),
              body->toC(running.holder),
              body->toC(running.self),
              running.speed,
              running.sequence};
  });
}
