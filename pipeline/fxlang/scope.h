#pragma once

// What names mean in one callback. The checker and the lowering must agree on this.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/api/api.h"
#include "pipeline/syntax/tree.h"

namespace fxdb::pipeline {

/// Where a variable gets its first value.
struct VariableSource {
  std::string_view name;
  /// LoadContext, LoadGlobal or LoadArgument, and its operand.
  Op load = Op::LoadArgument;
  std::uint32_t index = 0;
  /// Null for a custom input, which may be anything.
  const TypeExpression* type = nullptr;
};

struct Scope {
  /// In the order they are loaded: a later one of the same name replaces an earlier, if defined.
  std::vector<VariableSource> sources() const;

  const Api& api;
  const ApiEvent& event;
  std::vector<std::string_view> customInputs = {};
  bool foldsConstants = true;
};

/// A call's arguments, without the literals that are tags.
struct CallArguments {
  /// Indices into the call's children.
  std::vector<std::size_t> positional;
  /// The same, with the tags that the function keeps in place. These are not in `tags`.
  std::vector<std::size_t> passed;
  std::uint64_t tags = 0;
};

CallArguments splitArguments(const Api& api, const ApiFunction& function, const Node& call);

std::optional<detail::Property> findProperty(std::string_view member);

}  // namespace fxdb::pipeline
