#include "runtime/spells/outline.h"

#include <algorithm>
#include <array>

#include "runtime/format/opcodes.h"

namespace fxdb::spells {
namespace {

using detail::Op;
using detail::Operand;

Op opOf(const fb::Instruction& instruction) { return static_cast<Op>(instruction.op()); }

std::uint32_t targetOf(const fb::Instruction& instruction) {
  return detail::jumpTarget(instruction.b(), instruction.c());
}

/// Whether it replaces its first operand without looking at it.
bool overwritesFirst(Op op) {
  constexpr std::array kUpdating = {Op::Assign, Op::LoadArgument, Op::SetMember, Op::WriteBack,
                                    Op::OrElse};
  return detail::infoOf(op).operands[0] == Operand::Register &&
         std::ranges::find(kUpdating, op) == kUpdating.end();
}

/// How many registers it reads, starting at the one that this operand names.
std::uint32_t countRead(const detail::PackData& pack, const fb::Instruction& instruction,
                        std::size_t operand) {
  const Op op = opOf(instruction);
  switch (detail::infoOf(op).operands.at(operand)) {
    case Operand::Register:
      return operand == 0 && overwritesFirst(op) ? 0 : 1;
    case Operand::Input:
      return 1;
    case Operand::Registers:
      return op == Op::Call ? pack.callSites[instruction.c()].argument_count() : instruction.c();
    case Operand::Loop:
      return op == Op::LoopBegin ? 1 : 2;
    default:
      return 0;
  }
}

bool readsRegister(const detail::PackData& pack, const fb::Instruction& instruction,
                   std::uint32_t held) {
  const std::array<std::uint32_t, 3> operands = {instruction.a(), instruction.b(), instruction.c()};
  for (std::size_t each = 0; each < operands.size(); ++each) {
    if (held >= operands[each] && held < operands[each] + countRead(pack, instruction, each)) {
      return true;
    }
  }
  return false;
}

/// On the way to the next instruction.
bool writesRegister(const fb::Instruction& instruction, std::uint32_t held) {
  const Op op = opOf(instruction);
  if (op == Op::LoopBegin || op == Op::LoopNext) {
    return held == instruction.a() + (op == Op::LoopBegin ? 1U : 2U);
  }
  return overwritesFirst(op) && held == instruction.a();
}

std::optional<Progress::Loop> readCount(fxdb::Value counter, fxdb::Value last) {
  if (!counter.isInteger() || !last.isInteger()) {
    return std::nullopt;
  }
  return Progress::Loop{true, counter.asInteger(), last.asInteger()};
}

std::optional<Progress::Loop> readMembers(const detail::Vm& vm, fxdb::Value list,
                                          fxdb::Value position, std::span<const fxdb::Value> blob) {
  if (list.kind() != ValueKind::List || !position.isInteger()) {
    return std::nullopt;
  }
  // A frozen list's cells follow its header.
  const auto cells = detail::isOnHeap(list)
                         ? blob.subspan(detail::lowHalf(list) + 1, detail::highHalf(list))
                         : vm.cells(list);
  Progress::Loop loop;
  for (auto left = static_cast<std::size_t>(position.asInteger()); left < cells.size(); ++left) {
    loop.members.push_back(static_cast<std::uint32_t>(cells[left].asInteger()));
  }
  return loop;
}

/// Undefined if it is past the memory limit.
fxdb::Value freezeMembers(detail::Heap& heap, std::span<const std::uint32_t> members,
                          std::vector<fxdb::Value>& blob) {
  std::vector<fxdb::Value> cells;
  for (const std::uint32_t member : members) {
    cells.push_back(fxdb::Value::integer(member));
  }
  const fxdb::Value list = heap.makeContainer(ValueKind::List, detail::kListType, cells);
  const fxdb::Value frozen = heap.freeze(list, blob);
  heap.resetKeeping({});
  return frozen;
}

}  // namespace

Outline::Outline(Entry entry) : pack_(detail::PackAccess::packOf(entry)) {
  const std::optional<Effect> effect = entry["code"].effect();
  const auto callbacks = effect ? detail::callbacksOf(*effect) : std::span<const fb::Callback>();
  if (callbacks.empty() || callbacks[0].script() == detail::kNone) {
    return;
  }
  const fb::Script& script = pack_->scripts[callbacks[0].script()];
  code_ = detail::slice(pack_->code, script.code());
  constants_ = detail::slice(pack_->constants, script.constants());
  registers_ = script.registers();
  std::string_view called;
  for (std::uint32_t index = 0; index < code_.size(); ++index) {
    const fb::Instruction& instruction = code_[index];
    noteLoop(index);
    if (opOf(instruction) == Op::Call) {
      called = pack_->text(pack_->function(pack_->callSites[instruction.c()].function()).name());
      if (called == "spell.pay") {
        noteEffect(index);
      }
    }
    // After an operation a script suspends only if its spell is gone, which no save holds.
    const bool mayGoOn =
        called == "spell.wait" || called == "spell.script" || called == "spell.call";
    if (opOf(instruction) == Op::Suspend && mayGoOn) {
      pauses_.push_back({index + 1, called == "spell.call"});
      letters_ += called[called.find('.') + 1];
    }
  }
}

void Outline::noteLoop(std::uint32_t index) {
  const fb::Instruction& head = code_[index];
  if (opOf(head) == Op::LoopNext) {
    loops_.push_back({false, index, targetOf(head), head.a(), head.a() + 1U});
    letters_ += 'e';
  } else if (opOf(head) == Op::LessEqual && opOf(code_[index + 1]) == Op::JumpIfFalse &&
             std::max(head.b(), head.c()) < registers_) {
    // The language's own comparisons are calls, so this is the test of a FOR.
    loops_.push_back({true, index, targetOf(code_[index + 1]), head.b(), head.c()});
    letters_ += 'f';
  }
}

void Outline::noteEffect(std::uint32_t index) {
  const auto argument = [&](std::uint32_t position) -> std::optional<std::int32_t> {
    const fb::Instruction& move = code_[index - 2 + position];
    if (opOf(move) != Op::Move || move.a() != code_[index].b() + position ||
        move.b() < detail::kConstantBit) {
      return std::nullopt;
    }
    return static_cast<std::int32_t>(constants_[move.b() - detail::kConstantBit].asInteger());
  };
  const std::optional<std::int32_t> trigger = index < 2 ? std::nullopt : argument(0);
  const std::optional<std::int32_t> end = index < 2 ? std::nullopt : argument(1);
  if (trigger && end) {
    effects_.push_back({*trigger, *end});
    letters_ += 'E';
  }
}

std::vector<Outline::Loop> Outline::loopsAround(const Pause& pause) const {
  std::vector<Loop> around;
  for (const Loop& loop : loops_) {
    if (loop.begin < pause.next && pause.next < loop.end) {
      around.push_back(loop);
    }
  }
  return around;
}

/// Whether some path from `start` reads the register before writing it.
bool Outline::isLive(std::uint32_t held, std::uint32_t start) const {
  std::vector<bool> isSeen(code_.size());
  std::vector<std::uint32_t> open = {start};
  while (!open.empty()) {
    const std::uint32_t index = open.back();
    open.pop_back();
    if (isSeen[index]) {
      continue;
    }
    isSeen[index] = true;
    const fb::Instruction& instruction = code_[index];
    const Op op = opOf(instruction);
    // Only a section's start and its guards jump through the table of places.
    if (op == Op::JumpIndexed || readsRegister(*pack_, instruction, held)) {
      return true;
    }
    if (detail::infoOf(op).operands[1] == Operand::Target) {
      open.push_back(targetOf(instruction));
    }
    if (op != Op::Jump && op != Op::Return && !writesRegister(instruction, held)) {
      open.push_back(index + 1);
    }
  }
  return false;
}

/// Holds for all code that this release makes. Another might keep more in its registers.
bool Outline::keepsOnlyLoops(Pause& pause) const {
  if (!pause.keepsOnlyLoops) {
    std::vector<bool> isKept(registers_);
    for (const Loop& loop : loopsAround(pause)) {
      isKept[loop.first] = true;
      isKept[loop.second] = true;
    }
    std::uint32_t held = 0;
    while (held < registers_ && (isKept[held] || !isLive(held, pause.next))) {
      ++held;
    }
    pause.keepsOnlyLoops = held == registers_;
  }
  return *pause.keepsOnlyLoops;
}

bool Outline::admits(const Progress& progress, bool isCall) const {
  return progress.pause < pauses_.size() && pauses_[progress.pause].isCall == isCall &&
         std::ranges::equal(loopsAround(pauses_[progress.pause]), progress.loops, {},
                            &Loop::isCounting, &Progress::Loop::isCounting);
}

std::optional<Progress> Outline::read(const detail::Vm& vm, const detail::Coroutine& coroutine) {
  const auto pause = std::ranges::find(pauses_, coroutine.next, &Pause::next);
  if (pause == pauses_.end() || !keepsOnlyLoops(*pause)) {
    return std::nullopt;
  }
  Progress progress{static_cast<std::uint32_t>(pause - pauses_.begin())};
  for (const Loop& loop : loopsAround(*pause)) {
    const fxdb::Value first = coroutine.registers[loop.first];
    const fxdb::Value second = coroutine.registers[loop.second];
    std::optional<Progress::Loop> state =
        loop.isCounting ? readCount(first, second) : readMembers(vm, first, second, coroutine.blob);
    if (!state) {
      return std::nullopt;
    }
    progress.loops.push_back(std::move(*state));
  }
  return progress;
}

std::optional<detail::Coroutine> Outline::resume(detail::Vm& vm, const Progress& progress) {
  Pause& pause = pauses_[progress.pause];
  if (!keepsOnlyLoops(pause)) {
    return std::nullopt;
  }
  detail::Coroutine coroutine{pause.next, std::vector<fxdb::Value>(registers_)};
  const Progress::Loop* state = progress.loops.data();
  for (const Loop& loop : loopsAround(pause)) {
    const fxdb::Value first = loop.isCounting
                                  ? fxdb::Value::integer(state->counter)
                                  : freezeMembers(vm.heap, state->members, coroutine.blob);
    if (first.isUndefined()) {
      return std::nullopt;
    }
    coroutine.registers[loop.first] = first;
    coroutine.registers[loop.second] = fxdb::Value::integer(loop.isCounting ? state->last : 0);
    ++state;
  }
  return coroutine;
}

}  // namespace fxdb::spells
