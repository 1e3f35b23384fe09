#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace fxdb::detail {

/// Packs store these numbers: add new ones at the end.
enum class Op : std::uint16_t {
  Move,
  Assign,
  LoadContext,
  StoreContext,
  LoadGlobal,
  LoadArgument,
  GetMember,
  SetMember,
  WriteBack,
  GetProperty,
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  Power,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  Equal,
  NotEqual,
  Has,
  HasAny,
  Not,
  Plus,
  Logical,
  OrElse,
  List,
  Format,
  Call,
  Jump,
  JumpUnless,
  JumpIfFalse,
  JumpIfTrue,
  LoopBegin,
  LoopNext,
  Return,
  ToFloat,
  ToInteger,
  FloatAdd,
  FloatSubtract,
  FloatMultiply,
  FloatDivide,
  FloatRemainder,
  FloatPower,
  FloatLess,
  FloatLessEqual,
  FloatEqual,
  WrapAdd,
  WrapSubtract,
  WrapMultiply,
  WrapDivide,
  WrapRemainder,
  BitAnd,
  BitOr,
  BitXor,
  ShiftLeft,
  ShiftRight,
  JumpIndexed,
  Suspend,
};

enum class Operand : std::uint8_t {
  None,
  Register,
  /// A register, or with kConstantBit one of the script's constants.
  Input,
  /// The first of several registers; the next operand says how many.
  Registers,
  Count,
  CallSite,
  /// Three registers: a list, a position in it, and the element there.
  Loop,
  /// An instruction of the same script, in operands b (low half) and c.
  Target,
  Member,
  Property,
  Context,
  Global,
  Argument,
};

inline constexpr std::uint16_t kConstantBit = 0x8000;
inline constexpr std::size_t kMaxRegisters = 4096;
inline constexpr std::size_t kMaxConstants = kConstantBit;
inline constexpr std::size_t kLoopRegisters = 3;

/// The members that every value has.
enum class Property : std::uint8_t {
  IsDefined,
  IsUndefined,
  IsBoolean,
  IsTrue,
  Length,
  IsEmpty,
  ToString,
};

inline constexpr std::array<std::string_view, 7> kPropertyNames = {
    "is_defined", "is_undefined", "is_boolean", "is_true", "length", "is_empty", "to_string"};

struct OpInfo {
  Op op;
  std::string_view name;
  std::array<Operand, 3> operands;
};

/// The one description of each opcode, read by the lowering, the verifier and the disassembler.
inline constexpr auto kOpcodes = [] {
  using enum Operand;
  return std::to_array<OpInfo>({
      {Op::Move, "move", {Register, Input}},
      // Converts b to the type that a already holds.
      {Op::Assign, "assign", {Register, Input}},
      {Op::LoadContext, "load_context", {Register, Context}},
      // Lets host functions see a reassigned context variable.
      {Op::StoreContext, "store_context", {Context, Register}},
      {Op::LoadGlobal, "load_global", {Register, Global}},
      // Leaves a alone if the argument is undefined.
      {Op::LoadArgument, "load_argument", {Register, Argument}},
      {Op::GetMember, "get_member", {Register, Input, Member}},
      // An object or record in a is replaced by its changed copy.
      {Op::SetMember, "set_member", {Register, Member, Input}},
      // Stores c back where it was read from, if it is an object or record.
      {Op::WriteBack, "write_back", {Register, Member, Register}},
      {Op::GetProperty, "get_property", {Register, Input, Operand::Property}},
      {Op::Add, "add", {Register, Input, Input}},
      {Op::Subtract, "subtract", {Register, Input, Input}},
      {Op::Multiply, "multiply", {Register, Input, Input}},
      {Op::Divide, "divide", {Register, Input, Input}},
      {Op::Remainder, "remainder", {Register, Input, Input}},
      {Op::Power, "power", {Register, Input, Input}},
      {Op::Less, "less", {Register, Input, Input}},
      {Op::LessEqual, "less_equal", {Register, Input, Input}},
      {Op::Greater, "greater", {Register, Input, Input}},
      {Op::GreaterEqual, "greater_equal", {Register, Input, Input}},
      {Op::Equal, "equal", {Register, Input, Input}},
      {Op::NotEqual, "not_equal", {Register, Input, Input}},
      {Op::Has, "has", {Register, Input, Input}},
      {Op::HasAny, "has_any", {Register, Input, Input}},
      {Op::Not, "not", {Register, Input}},
      {Op::Plus, "plus", {Register, Input}},
      // An outcome as it is; otherwise its truth.
      {Op::Logical, "logical", {Register, Input}},
      // The right half of `or`, where a holds the left half's logical form.
      {Op::OrElse, "or_else", {Register, Input}},
      {Op::List, "list", {Register, Registers, Count}},
      // The first of the registers holds the template.
      {Op::Format, "format", {Register, Registers, Count}},
      {Op::Call, "call", {Register, Registers, CallSite}},
      {Op::Jump, "jump", {None, Target}},
      // The test of `if`, which refuses numbers.
      {Op::JumpUnless, "jump_unless", {Input, Target}},
      // The tests of `and`, `or` and `require`, which take them.
      {Op::JumpIfFalse, "jump_if_false", {Input, Target}},
      {Op::JumpIfTrue, "jump_if_true", {Input, Target}},
      {Op::LoopBegin, "loop_begin", {Loop}},
      // Fetches the next element, or jumps if there is none.
      {Op::LoopNext, "loop_next", {Loop, Target}},
      {Op::Return, "return", {Input}},
      // These two take a float, an integer or a Boolean. Anything else counts as 0.
      {Op::ToFloat, "to_float", {Register, Input}},
      {Op::ToInteger, "to_integer", {Register, Input}},
      // On floats. The comparisons give a Boolean.
      {Op::FloatAdd, "float_add", {Register, Input, Input}},
      {Op::FloatSubtract, "float_subtract", {Register, Input, Input}},
      {Op::FloatMultiply, "float_multiply", {Register, Input, Input}},
      {Op::FloatDivide, "float_divide", {Register, Input, Input}},
      {Op::FloatRemainder, "float_remainder", {Register, Input, Input}},
      {Op::FloatPower, "float_power", {Register, Input, Input}},
      {Op::FloatLess, "float_less", {Register, Input, Input}},
      {Op::FloatLessEqual, "float_less_equal", {Register, Input, Input}},
      {Op::FloatEqual, "float_equal", {Register, Input, Input}},
      // On 64-bit integers, which wrap.
      {Op::WrapAdd, "wrap_add", {Register, Input, Input}},
      {Op::WrapSubtract, "wrap_subtract", {Register, Input, Input}},
      {Op::WrapMultiply, "wrap_multiply", {Register, Input, Input}},
      {Op::WrapDivide, "wrap_divide", {Register, Input, Input}},
      {Op::WrapRemainder, "wrap_remainder", {Register, Input, Input}},
      {Op::BitAnd, "bit_and", {Register, Input, Input}},
      {Op::BitOr, "bit_or", {Register, Input, Input}},
      {Op::BitXor, "bit_xor", {Register, Input, Input}},
      {Op::ShiftLeft, "shift_left", {Register, Input, Input}},
      {Op::ShiftRight, "shift_right", {Register, Input, Input}},
      // Skips a instructions, mostly into a table of jumps. The target is the farthest it may go.
      {Op::JumpIndexed, "jump_indexed", {Input, Target}},
      // Gives a value as a return does, but the run can be taken up again after it.
      {Op::Suspend, "suspend", {Input}},
  });
}();

constexpr const OpInfo& infoOf(Op op) { return kOpcodes[static_cast<std::size_t>(op)]; }

static_assert(
    [] {
      for (std::size_t number = 0; number < kOpcodes.size(); ++number) {
        if (static_cast<std::size_t>(kOpcodes[number].op) != number) {
          return false;
        }
      }
      return true;
    }(),
    "kOpcodes is indexed by opcode");

constexpr std::uint32_t jumpTarget(std::uint16_t b, std::uint16_t c) {
  return (std::uint32_t{c} << 16U) | b;
}

}  // namespace fxdb::detail
