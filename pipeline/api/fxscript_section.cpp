#include "pipeline/api/fxscript_section.h"

#include <algorithm>
#include <array>

#include "pipeline/api/declaration.h"
#include "pipeline/api/load_api.h"

namespace fxdb::pipeline::fxscript {
namespace {

/// In the order of ParameterType.
constexpr std::array<std::string_view, 6> kTypeNames = {"any",    "int",     "float",
                                                        "string", "address", "label"};

ByName<Signature> builtInCommands() {
  using enum ParameterType;
  const auto takes = [](std::initializer_list<ParameterType> types) {
    return Signature{types, types.size(), false, true};
  };
  return {{"nop", takes({})},
          {"exit", takes({})},
          {"ret", takes({})},
          {"set", takes({Address, Integer})},
          {"push", takes({Integer})},
          {"pop", takes({Address})},
          {"goto", takes({Target})},
          {"call", takes({Target})},
          {"jumpIf", takes({Integer, Target})}};
}

void addParameter(const Declaration& parameter, Signature& signature) {
  const std::string text = parameter.text();
  const std::size_t colon = std::min(text.find(':'), text.size());
  const std::string name = text.substr(0, colon);
  const std::string type =
      text.substr(std::min(text.find_first_not_of(' ', colon + 1), text.size()));
  const auto* const found = std::ranges::find(kTypeNames, type);
  if (found == kTypeNames.end()) {
    parameter.fail("a parameter is 'name: type', with any, int, float, string, address or label");
    return;
  }
  const bool isRequired = !name.ends_with('?') && !name.starts_with("...");
  if (signature.isVariadic || (isRequired && signature.required < signature.types.size())) {
    parameter.fail("required parameters come first, then optional ones, then one with '...'");
  }
  signature.types.push_back(static_cast<ParameterType>(found - kTypeNames.begin()));
  signature.required += isRequired ? 1 : 0;
  signature.isVariadic = name.starts_with("...");
}

template <typename T>
void declare(const Declaration& where, ByName<T>& table, T value) {
  if (!table.emplace(where.name(), std::move(value)).second) {
    where.fail(quote(where.name()) + " is built in or declared already");
  }
}

void checkName(const Declaration& where) {
  const std::string name = where.name();
  if (name.empty() || !isNameStart(name[0]) || !std::ranges::all_of(name, isNamePart) ||
      isKeyword(name)) {
    where.fail(quote(name) + " cannot be a name in FXScript");
  }
}

void readSection(const Declaration& section, Vocabulary& vocabulary) {
  section.describe({"commands", "identifiers", "lookups"});
  for (const Declaration& command : section["commands"].members()) {
    command.describe({"parameters"});
    checkName(command);
    Signature signature;
    for (const Declaration& parameter : command["parameters"].items()) {
      addParameter(parameter, signature);
    }
    declare(command, vocabulary.commands, std::move(signature));
  }
  for (const Declaration& identifier : section["identifiers"].members()) {
    checkName(identifier);
    const std::int64_t address = identifier.integer(0);
    if (address < 0 || address >= kFirstVariable) {
      identifier.fail("an address must be from 0 to " + std::to_string(kFirstVariable - 1));
    }
    declare(identifier, vocabulary.identifiers, address);
  }
  for (const Declaration& lookup : section["lookups"].members()) {
    declare(lookup, vocabulary.lookups, lookup.text());
  }
}

}  // namespace

Vocabulary readVocabulary(const Api& api, Report& report) {
  Vocabulary vocabulary{builtInCommands(), {}, {}};
  bool hasSection = false;
  for (const std::unique_ptr<JsonDocument>& document : api.documents) {
    const Declaration top(report, *document, &document->root(), &document->root());
    // The language's own module comes last, and only supplies a default.
    const bool isDefault = document->file().path().starts_with(kBuiltInFolder);
    if (top["fxscript"] && !(isDefault && hasSection)) {
      readSection(top["fxscript"], vocabulary);
      hasSection = true;
    }
  }
  return vocabulary;
}

bool isNameStart(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') || letter == '_';
}

bool isNamePart(char letter) {
  return isNameStart(letter) || (letter >= '0' && letter <= '9') || letter == '-';
}

bool isKeyword(std::string_view name) {
  return name == "var" || name == "def" || name == "macro" || name == "endmacro";
}

}  // namespace fxdb::pipeline::fxscript
