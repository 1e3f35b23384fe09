#include "pipeline/describe/id_header.h"

#include <algorithm>
#include <set>

#include "pipeline/packed/packed.h"

namespace fxdb::pipeline {
namespace {

bool isWordCharacter(char c) { return detail::isIdCharacter(detail::lowerAscii(c)) || c == '_'; }

/// C++20's keywords, and `std`, which the header needs to find.
constexpr std::string_view kTakenWords =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t "
    "char32_t class co_await co_return co_yield compl concept const const_cast consteval constexpr "
    "constinit continue decltype default delete do double dynamic_cast else enum explicit export "
    "extern false float for friend goto if inline int long mutable namespace new noexcept not "
    "not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires "
    "return short signed sizeof static static_assert static_cast std struct switch template this "
    "thread_local throw true try typedef typeid typename union unsigned using virtual void "
    "volatile wchar_t while xor xor_eq ";

bool isIdentifier(std::string_view name) {
  return !name.empty() && name.find_first_of("0123456789") != 0 &&
         std::ranges::all_of(name, isWordCharacter);
}

/// The suffix keeps a kind such as `class` from being a keyword.
std::string namespaceFor(std::string_view kind, std::set<std::string>& taken) {
  std::string name(kind);
  std::ranges::replace_if(name, [](char c) { return !isWordCharacter(c); }, '_');
  const std::string stem = concat(isIdentifier(name) ? "" : "kind", name, "_ids");
  // Kinds such as `a-b` and `a_b` meet here.
  name = stem;
  for (int number = 2; !taken.insert(name).second; ++number) {
    name = stem + std::to_string(number);
  }
  return name;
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
  return isIdentifier(first) &&
         kTakenWords.find(concat(" ", first, " ")) == std::string_view::npos &&
         (split == std::string_view::npos || isNamespaceName(name.substr(split + 2)));
}

std::string writeIdHeader(const Pack& pack, std::string_view outerNamespace) {
  const PackData& data = PackAccess::data(pack);
  std::string text =
      "// Written by `fxdb header`. Do not edit.\n#pragma once\n\n#include <string_view>\n";
  std::set<std::string> namespaces;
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
    text +=
        concat("\nnamespace ", outerNamespace, "::", namespaceFor(kindName, namespaces), " {\n");
    for (const std::string& id : ids) {
      text += pack.find(kindName, id) ? constantFor(id) : "";
    }
    text += "}\n";
  }
  return text;
}

}  // namespace fxdb::pipeline
