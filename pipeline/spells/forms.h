#pragma once

// The phrases of the spell language's trees.

#include <algorithm>
#include <array>
#include <string_view>

#include "pipeline/syntax/syntax.h"

namespace fxdb::pipeline::spells {
namespace form {

inline constexpr std::string_view kConstant = "CONST # = #;";
inline constexpr std::string_view kAnchor = "TELEPORT-ANCHOR # : # = #";
inline constexpr std::string_view kProcedure = "PROCEDURE #(#) =#";
/// Modifiers, name, argument, invocation, and a block of bindings and branches.
inline constexpr std::string_view kSpell = "#SPELL ## : # =#";
inline constexpr std::string_view kArgument = " (# : #)";
inline constexpr std::string_view kLet = "LET#IN";

/// Around an expression, a series of guards or a block of branches.
inline constexpr std::string_view kGroup = "(#)";
inline constexpr std::string_view kLaterBranch = "| #";
inline constexpr std::string_view kGuarded = "# => #";
inline constexpr std::string_view kEffect = "EFFECT#";
inline constexpr std::string_view kAtTrigger = "ATTRIGGER#";
inline constexpr std::string_view kAtEnd = "ATEND#";

inline constexpr std::string_view kRequire = "REQUIRE #";
inline constexpr std::string_view kMana = "MANA #";
inline constexpr std::string_view kCastTime = "CASTTIME #";
inline constexpr std::string_view kCatalysts = "CATALYSTS [#]";
inline constexpr std::string_view kComponents = "COMPONENTS [#]";
inline constexpr std::string_view kCounted = "# * #";

inline constexpr std::string_view kAssign = "# = #;";
inline constexpr std::string_view kOperation = "#(#);";
inline constexpr std::string_view kCall = "CALL #(#);";
inline constexpr std::string_view kWait = "WAIT #;";
inline constexpr std::string_view kKeyword = "#;";
inline constexpr std::string_view kIf = "IF # THEN (#)";
inline constexpr std::string_view kIfElse = "IF # THEN (#) ELSE (#)";
inline constexpr std::string_view kFor = "FOR # = # TO # DO (#)";
inline constexpr std::string_view kForeach = "FOREACH # # IN # DO (#)";

inline constexpr std::string_view kFunction = "#(#)";
inline constexpr std::string_view kMember = "#.#";
inline constexpr std::string_view kField = "@(#, #, #)";
inline constexpr std::string_view kRectangle = "@(#, #, #) @+ (#, #)";
inline constexpr std::string_view kBar = "@(#, #, #) TOWARDS # : (#, #)";

}  // namespace form

struct Infix {
  std::string_view form;
  /// Higher binds tighter.
  int level;
  std::string_view function;
  /// The function takes the right side first.
  bool isExchanged = false;

  std::string_view sign() const { return form.substr(2, form.size() - 4); }
};

/// That of `=`, the one operator that groups to the right.
inline constexpr int kTightestLevel = 7;

inline constexpr auto kInfixes = std::to_array<Infix>({
    {"# || #", 1, "or"},
    {"# && #", 2, "and"},
    {"# < #", 3, "greater", true},
    {"# <= #", 3, "at_least", true},
    {"# > #", 3, "greater"},
    {"# >= #", 3, "at_least"},
    {"# == #", 3, "equal"},
    {"# != #", 3, "unequal"},
    {"# + #", 4, "add"},
    {"# - #", 4, "subtract"},
    {"# * #", 5, "multiply"},
    {"# / #", 5, "divide"},
    {"# % #", 5, "remainder"},
    {"# << #", 6, "shift_left"},
    {"# >> #", 6, "shift_right"},
    {"# & #", 6, "bit_and"},
    {"# ^ #", 6, "bit_xor"},
    {"# | #", 6, "bit_or"},
    {"# = #", kTightestLevel, "equal"},
});

/// Null if the node is no infix expression.
inline const Infix* infixOf(const Node& node) {
  const auto* found = std::ranges::find(kInfixes, node.text, &Infix::form);
  return node.is(NodeKind::Phrase) && found != kInfixes.end() ? found : nullptr;
}

/// The name that a definition of a spell, a procedure, an anchor or a global gives.
inline const Node& nameOf(const Node& definition) {
  return definition.children[hasForm(definition, form::kSpell) ? 1 : 0];
}

}  // namespace fxdb::pipeline::spells
