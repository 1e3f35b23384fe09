#include "pipeline/describe/id_header.h"

#include <algorithm>
#include <set>

#include "pipeline/packed/packed.h"

namespace fxdb::pipeline {
namespace {

bool isWordCharacter(char c) { return detail::isIdCharacter(detail::lowerAscii(c)) || c == '_'; }

/// The suffix keeps a kind such as `class` from being a keyword.
std::string namespaceFor(std::string_view kind) {
  std::string name(kind);
  std::ranges::replace_if(name, [](char c) { return !isWordCharacter(c); }, '_');
  return concat(isNamespaceName(name) ? "" : "kind", name, "_ids");
}

std::string constantFor(const std::string& id) {
  std::string name = id;
  if (!name.empty() && name[0] >= 'a') {
    name[0] = static_cast<char>(name[0] - 'a' + 'A');
  }
  return concat("inline constexpr std::string_view k", name, " = \"", id, "\";\n");
}

}  // namespace

bool isNamespaceName(std::string_view name) {
  const std::size_t split = name.find("::");
  const std::string_view first = name.substr(0, split);
  return !first.empty() && first.find_first_of("0123456789") != 0 &&
         std::ranges::all_of(first, isWordCharacter) &&
         (split == std::string_view::npos || isNamespaceName(name.substr(split + 2)));
}

std::string writeIdHeader(const Pack& pack, std::string_view outerNamespace) {
  const PackData& data = PackAccess::data(pack);
  std::string text =
      "// Written by `fxdb header`. Do not edit.\n#pragma once\n\n#include <string_view>\n";
  for (const fb::Kind& kind : data.kinds) {
    const std::string_view kindName = data.text(kind.name());
    // Normalised again, so that nothing in a pack can become code.
    std::set<std::string> ids;
    for (const Entry entry : pack.entries(kindName)) {
      ids.insert(toId(entry.id()));
    }
    for (const fb::Alias& alias : detail::spanOf(data.root->aliases())) {
      ids.insert(toId(data.text(alias.name())));
    }
    text += concat("\nnamespace ", outerNamespace, "::", namespaceFor(kindName), " {\n");
    for (const std::string& id : ids) {
      text += pack.find(kindName, id) ? constantFor(id) : "";
    }
    text += "}\n";
  }
  return text;
}

}  // namespace fxdb::pipeline
