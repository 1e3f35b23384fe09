#pragma once

#include "pipeline/fxscript/layout.h"
#include "pipeline/languages/language.h"

namespace fxdb::pipeline::fxscript {

class ExpressionLowering {
 public:
  ExpressionLowering(const Layout& layout, CodeWriter& code) : layout_(layout), code_(code) {}

  /// Leaves the argument in `target`, converted for its parameter.
  void argument(const Node& node, ParameterType wanted, Register target);
  /// The command's index, if the expression is just a label.
  std::optional<std::int64_t> labelOf(const Node& node) const;

 private:
  enum class Type : std::uint8_t { Integer, Float, String };

  /// An Input operand: a constant, or the register that was offered for the result.
  struct Typed {
    std::uint32_t input;
    Type type = Type::Integer;
  };

  Typed value(const Node& written, Register target);
  Typed address(const Node& written, Register target);
  Typed token(const Node& node);
  Typed prefixed(const Node& node, Register target);
  Typed binary(const Node& node, const Operator& operation, Register target);
  void onFloats(Span where, detail::Op op, Register target, std::uint32_t left,
                std::uint32_t right);
  Typed convert(Span where, Typed from, Type type, Register target);
  Typed load(Span where, Typed cell, Register target);
  Typed fail(Span where, std::string_view message, Register target);
  bool isCell(const Node& node) const { return layout_.addresses.contains(node.text); }

  const Layout& layout_;
  CodeWriter& code_;
};

}  // namespace fxdb::pipeline::fxscript
