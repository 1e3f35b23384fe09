#include "pipeline/writer/code_order.h"

#include <array>

#include "runtime/format/value_bits.h"

namespace fxdb::pipeline {
namespace {

class CodeMover {
 public:
  explicit CodeMover(Content& content)
      : content_(content),
        old_(content.code),
        isMoved_(content.effects.size()),
        scripts_(old_.scripts.size(), kNone),
        members_(old_.members.values().size(), kNone),
        callSites_(old_.callSites.values().size(), kNone) {
    moved_.instructions.reserve(old_.instructions.size());
    moved_.constants.reserve(old_.constants.size());
  }

  void moveScriptsIn(Datum datum) {
    if (datum.tag() == DatumTag::Effect) {
      moveEffect(datum.payload());
    } else if (datum.tag() >= DatumTag::List) {
      for (const Datum item : content_.data.items(datum)) {
        moveScriptsIn(item);
      }
    }
  }

  CodeTables finish() {
    for (const MemberUse& use : old_.memberUses) {
      if (const std::uint32_t member = members_[use.member]; member != kNone) {
        moved_.memberUses.insert({static_cast<std::uint16_t>(member), use.type, use.write});
      }
    }
    return std::move(moved_);
  }

 private:
  void moveEffect(std::uint32_t index) {
    if (isMoved_[index]) {
      return;
    }
    isMoved_[index] = true;
    EffectSource& effect = content_.effects[index];
    for (std::vector<Callback>* list : {&effect.callbacks, &effect.ownCallbacks}) {
      for (Callback& callback : *list) {
        callback.script = callback.script == kNone ? kNone : moveScript(callback.script);
      }
    }
    moveScriptsIn(effect.ownFields);
    if (effect.fields != effect.ownFields) {
      moveScriptsIn(effect.fields);
    }
  }

  std::uint32_t moveScript(std::uint32_t index) {
    if (scripts_[index] != kNone) {
      return scripts_[index];
    }
    const CompiledScript& from = old_.scripts[index];
    CompiledScript& to = moved_.scripts.emplace_back(from);
    to.firstInstruction = size32(moved_.instructions);
    to.firstConstant = size32(moved_.constants);
    for (const Instruction& instruction :
         std::span(old_.instructions).subspan(from.firstInstruction, from.instructionCount)) {
      moveImports(moved_.instructions.emplace_back(instruction));
    }
    for (Value constant :
         std::span(old_.constants).subspan(from.firstConstant, from.constantCount)) {
      if (constant.kind() == ValueKind::List) {
        const std::uint32_t first = detail::lowHalf(constant) - from.firstConstant;
        constant = detail::constantList(to.firstConstant + first, detail::highHalf(constant));
      }
      moved_.constants.push_back(constant);
    }
    return scripts_[index] = size32(moved_.scripts) - 1;
  }

  void moveImports(Instruction& instruction) {
    const std::array operands = {&instruction.a, &instruction.b, &instruction.c};
    for (std::size_t place = 0; place < operands.size(); ++place) {
      const detail::Operand kind = detail::infoOf(instruction.op).operands[place];
      if (kind == detail::Operand::Member) {
        moveImport(*operands[place], members_, old_.members, moved_.members);
      } else if (kind == detail::Operand::CallSite) {
        moveImport(*operands[place], callSites_, old_.callSites, moved_.callSites);
      }
    }
  }

  template <typename T>
  static void moveImport(std::uint16_t& operand, std::vector<std::uint32_t>& numbers,
                         const Numbering<T>& from, Numbering<T>& to) {
    if (numbers[operand] == kNone) {
      numbers[operand] = to.add(from.values()[operand]);
    }
    operand = static_cast<std::uint16_t>(numbers[operand]);
  }

  Content& content_;
  const CodeTables& old_;
  CodeTables moved_;
  /// By effect.
  std::vector<bool> isMoved_;
  /// The new numbers, by the old.
  std::vector<std::uint32_t> scripts_;
  std::vector<std::uint32_t> members_;
  std::vector<std::uint32_t> callSites_;
};

}  // namespace

void putCodeInOrder(Content& content, std::span<const std::uint32_t> sortedEntries) {
  CodeMover mover(content);
  for (const std::vector<Datum>& defaults : content.defaults) {
    for (const Datum value : defaults) {
      mover.moveScriptsIn(value);
    }
  }
  for (const std::uint32_t index : sortedEntries) {
    const EntrySource& entry = content.entries[index];
    if (entry.firstEffect != entry.endEffect) {
      mover.moveScriptsIn(entry.fields);
    }
  }
  for (const Datum table : content.tables) {
    mover.moveScriptsIn(table);
  }
  content.code = mover.finish();
}

}  // namespace fxdb::pipeline
