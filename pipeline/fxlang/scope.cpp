#include "pipeline/fxlang/scope.h"

#include <algorithm>

namespace fxdb::pipeline {

std::vector<VariableSource> Scope::sources() const {
  std::vector<VariableSource> sources;
  sources.reserve(api.variables.size() + detail::kMaxEventArguments);
  for (const ApiVariable& variable : api.variables) {
    const std::uint32_t index =
        variable.slot ? static_cast<std::uint32_t>(*variable.slot) : variable.global;
    sources.push_back(
        {variable.name, variable.slot ? Op::LoadContext : Op::LoadGlobal, index, &variable.type});
  }
  std::uint32_t index = 0;
  for (const ApiVariable& argument : event.arguments) {
    sources.push_back({argument.name, Op::LoadArgument, index++, &argument.type});
  }
  for (const std::string_view name : customInputs) {
    if (event.customInputs && index < detail::kMaxEventArguments) {
      sources.push_back({name, Op::LoadArgument, index++});
    }
  }
  return sources;
}

CallArguments splitArguments(const Api& api, const ApiFunction& function, const Node& call) {
  const auto tagOf = [&](const Node& argument) {
    return argument.is(NodeKind::String) ? api.tagBit(function, argument.text) : 0;
  };
  const auto required =
      std::ranges::count(function.parameters, Passing::Required, &ApiParameter::passing);
  auto unfilled = required - std::ranges::count(call.children, std::uint64_t{0}, tagOf);
  CallArguments arguments;
  for (std::size_t index = 0; index < call.children.size(); ++index) {
    const std::uint64_t tag = tagOf(call.children[index]);
    if (tag == 0 || unfilled-- > 0) {
      arguments.positional.push_back(index);
      arguments.passed.push_back(index);
    } else if ((tag & function.keptTags) != 0 && std::ssize(arguments.positional) >= required) {
      arguments.passed.push_back(index);
    } else {
      arguments.tags |= tag;
    }
  }
  return arguments;
}

std::optional<detail::Property> findProperty(std::string_view member) {
  const auto* found = std::ranges::find(detail::kPropertyNames, member);
  if (found == detail::kPropertyNames.end()) {
    return std::nullopt;
  }
  return static_cast<detail::Property>(found - detail::kPropertyNames.begin());
}

}  // namespace fxdb::pipeline
