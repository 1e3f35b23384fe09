#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "pipeline/code/code_tables.h"
#include "pipeline/diagnostics/report.h"

namespace fxdb::pipeline {

using Register = std::uint32_t;

/// The jumps that wait for one place in the code.
using Label = std::vector<std::uint32_t>;

/// Builds one script at the end of the code tables. It knows no source language.
class Assembler {
 public:
  explicit Assembler(CodeTables& tables);

  void emit(Span where, detail::Op op, std::uint32_t a, std::uint32_t b = 0, std::uint32_t c = 0);
  void jump(Span where, detail::Op op, std::uint32_t a, Label& label);
  /// Points the label's jumps at the next instruction, or at `target`.
  void bind(Label& label) { bind(label, here()); }
  void bind(Label& label, std::uint32_t target);
  std::uint32_t here() const { return size32(tables_.instructions) - script_.firstInstruction; }

  /// Registers are handed out like a stack.
  Register allocate(std::size_t count = 1);
  Register mark() const { return nextRegister_; }
  void release(Register mark) { nextRegister_ = mark; }

  /// The Input operand for a constant.
  std::uint32_t constant(Value value);
  std::uint32_t constantList(std::span<const Value> items);

  std::uint32_t callSite(const CallSite& site) { return limited(tables_.callSites.add(site)); }
  std::uint32_t member(Symbol name) { return limited(tables_.members.add(name)); }
  void useMember(std::uint32_t member, TypeId type, bool write);

  /// The script's number; or nothing, after reporting at `where` that it exceeds a limit.
  std::optional<std::uint32_t> finish(std::uint32_t program, Span where, Report& report);

  /// In place of `finish`: drops what was emitted.
  std::nullopt_t abandon();

 private:
  std::uint32_t addConstant(Value value);
  std::uint32_t limited(std::uint32_t import);

  CodeTables& tables_;
  CompiledScript script_;
  std::map<std::pair<std::int64_t, std::int64_t>, std::uint32_t> constants_;
  Register nextRegister_ = 0;
  Register registersNeeded_ = 0;
  bool hasTooManyImports_ = false;
};

}  // namespace fxdb::pipeline
