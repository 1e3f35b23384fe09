#include "pipeline/inspect/disassembler.h"

#include <fmt/format.h>

#include <array>

#include "pipeline/fxlang/printer.h"
#include "pipeline/packed/packed.h"
#include "runtime/format/value_bits.h"

namespace fxdb::pipeline {
namespace {

using detail::Operand;

class Disassembler {
 public:
  Disassembler(const PackData& pack, const fb::Callback& callback)
      : pack_(pack),
        event_(pack.event(callback.event())),
        script_(pack.scripts[callback.script()]) {}

  std::string run() const {
    std::string text;
    std::size_t number = 0;
    for (const fb::Instruction& instruction : detail::slice(pack_.code, script_.code())) {
      const detail::OpInfo& info = detail::infoOf(static_cast<Op>(instruction.op()));
      const std::array values = {instruction.a(), instruction.b(), instruction.c()};
      text += fmt::format("{:>3} {}", number++, info.name);
      for (std::size_t index = 0; index < values.size(); ++index) {
        const std::string shown = operand(info.operands[index], values[index], instruction);
        text += shown.empty() ? "" : " " + shown;
      }
      text += '\n';
    }
    return text;
  }

 private:
  std::string operand(Operand kind, std::uint16_t value, const fb::Instruction& instruction) const {
    switch (kind) {
      case Operand::None:
      case Operand::Registers:
        return "";
      case Operand::Register:
      case Operand::Loop:
        return fmt::format("r{}", value);
      case Operand::Input:
        return value < detail::kConstantBit
                   ? fmt::format("r{}", value)
                   : constant(pack_.constants[script_.constants().first() + value -
                                              detail::kConstantBit]);
      case Operand::Count:
        return registers(instruction.b(), value);
      case Operand::CallSite:
        return call(pack_.callSites[value], instruction.b());
      case Operand::Target:
        return fmt::format("-> {}", detail::jumpTarget(instruction.b(), instruction.c()));
      case Operand::Member:
        return concat(".", pack_.text(pack_.members[value]));
      case Operand::Property:
        return concat(".", detail::kPropertyNames[value]);
      case Operand::Context:
        return variable(pack_.api->context()->Get(value)->name(), value);
      case Operand::Global:
        return variable(pack_.api->globals()->Get(value)->name(), value);
      case Operand::Argument:
        return variable(
            value < event_.arguments()->size() ? event_.arguments()->Get(value)->name() : kNone,
            value);
    }
    return "";
  }

  std::string variable(Symbol name, std::uint16_t number) const {
    return name == kNone ? std::to_string(number) : concat("$", pack_.text(name));
  }

  static std::string registers(std::size_t first, std::size_t count) {
    std::string text;
    for (std::size_t index = 0; index < count; ++index) {
      text += fmt::format("{}r{}", index == 0 ? "" : " ", first + index);
    }
    return "(" + text + ")";
  }

  std::string call(const fb::CallSite& site, std::size_t first) const {
    std::string text = concat(pack_.text(pack_.function(site.function()).name()),
                              registers(first, site.argument_count()));
    const auto tags = detail::spanOf(pack_.api->tags());
    for (std::size_t tag = 0; tag < tags.size(); ++tag) {
      text += ((site.tags() >> tag) & 1U) != 0 ? concat(" ", pack_.text(tags[tag])) : "";
    }
    return text;
  }

  std::string constant(Value value) const {
    const std::uint32_t low = detail::lowHalf(value);
    switch (value.kind()) {
      case ValueKind::Boolean:
        return value.asBoolean() ? "true" : "false";
      case ValueKind::Number:
        return printNumber(value.asFraction());
      case ValueKind::Float:
        return fmt::format("{:#}", value.asFloat());
      case ValueKind::String:
        return concat("'", pack_.text(low), "'");
      case ValueKind::Enumerator:
        return concat(pack_.typeName(detail::typeOf(value)), ":",
                      pack_.enumeratorName(detail::typeOf(value), low));
      case ValueKind::List: {
        std::string items;
        for (const Value item : pack_.constants.subspan(low, detail::highHalf(value))) {
          items += (items.empty() ? "" : ", ") + constant(item);
        }
        return "[" + items + "]";
      }
      default:
        return "undefined";
    }
  }

  const PackData& pack_;
  const fb::Event& event_;
  const fb::Script& script_;
};

}  // namespace

std::string disassemble(const PackData& pack, const fb::Callback& callback) {
  return Disassembler(pack, callback).run();
}

}  // namespace fxdb::pipeline
