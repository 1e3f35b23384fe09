// The sections that describe what scripts use: prefixes, variables, tags, functions and events.

#include <algorithm>
#include <iterator>

#include "pipeline/api/api_reader.h"

namespace fxdb::pipeline {
namespace {

constexpr auto kScript = ApiReader::Use::Script;
constexpr std::size_t kMaxPrefixes = UINT8_MAX;
constexpr std::size_t kMaxDeclarations = UINT16_MAX;

struct Context : Described {
  std::vector<ApiVariable> variables;
};

void readVariables(ApiReader& reader) {
  std::uint32_t globals = 0;
  std::bitset<detail::kContextSlots> taken;
  for (const Declaration& declaration : reader.section("variables")) {
    ApiVariable variable{declaration.describe({"type", "from"})};
    variable.type = reader.readType(declaration.require("type"), kScript);
    const std::size_t from =
        declaration["from"].choice({"host", "effect", "state", "holder", "origin"});
    if (from == 0) {
      variable.global = globals++;
    } else if (taken[from - 1]) {
      declaration["from"].fail("another variable already comes from there");
    } else {
      taken.set(from - 1);
      variable.slot = static_cast<detail::ContextSlot>(from - 1);
    }
    ApiReader::isWithinLimit(declaration, globals, kMaxDeclarations, "variables");
    reader.api.variables.add(std::move(variable));
  }
}

std::uint64_t readTags(const Api& api, const Declaration& list) {
  std::uint64_t tags = 0;
  for (const Declaration& item : list.items()) {
    if (item.text().starts_with('@')) {
      const std::uint32_t set = item.lookUp(api.tagSets, "earlier tag set");
      tags |= set == kNone ? 0 : api.tagSets[set].tags;
    } else if (const std::uint32_t tag = item.lookUp(api.tags, "tag"); tag < detail::kMaxTags) {
      tags |= std::uint64_t{1} << tag;
    }
  }
  return tags;
}

void readTagSets(ApiReader& reader) {
  Api& api = reader.api;
  for (const Declaration& declaration : reader.section("tags")) {
    api.tags.add(declaration.describe({}));
    ApiReader::isWithinLimit(declaration, api.tags.size(), detail::kMaxTags, "tags");
  }
  for (const Declaration& declaration : reader.section("tag_sets")) {
    ApiTagSet set{declaration.describe({"tags"}), readTags(api, declaration.require("tags"))};
    set.name.insert(0, 1, '@');
    api.tagSets.add(std::move(set));
  }
}

ApiParameter readParameter(const ApiReader& reader, const Declaration& declaration) {
  const std::string written = declaration.text();
  std::string_view text = written;
  Passing passing = Passing::Required;
  if (text.starts_with('[') && text.ends_with(']')) {
    passing = Passing::IfTypeFits;
    text = text.substr(1, text.size() - 2);
  } else if (text.starts_with("...")) {
    passing = Passing::Rest;
    text.remove_prefix(3);
  }
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) {
    declaration.fail("a parameter is written as \"name: type\"");
    return {};
  }
  std::string_view name = text.substr(0, colon);
  if (name.ends_with('?') && passing == Passing::Required) {
    passing = Passing::Optional;
    name.remove_suffix(1);
  }
  return {std::string(name), reader.readType(declaration, text.substr(colon + 1), kScript),
          passing};
}

void readFunctions(ApiReader& reader) {
  readTagSets(reader);
  for (const Declaration& declaration : reader.section("functions")) {
    ApiFunction function{
        declaration.describe({"parameters", "tags", "kept_tags", "returns", "infer"})};
    for (const Declaration& parameter : declaration["parameters"].items()) {
      if (!function.parameters.empty() && function.parameters.back().passing == Passing::Rest) {
        parameter.fail("nothing can follow a '...' parameter");
      }
      function.parameters.push_back(readParameter(reader, parameter));
    }
    ApiReader::isWithinLimit(declaration, function.parameters.size(), detail::kMaxParameters,
                             "parameters");
    function.tags = readTags(reader.api, declaration["tags"]);
    for (const Declaration& tag : declaration["tags"].items()) {
      function.writtenTags.push_back(tag.text());
    }
    function.keptTags = readTags(reader.api, declaration["kept_tags"]);
    const bool hasRest =
        !function.parameters.empty() && function.parameters.back().passing == Passing::Rest;
    if (function.keptTags != 0 && (!hasRest || (function.keptTags & ~function.tags) != 0)) {
      declaration["kept_tags"].fail(
          "kept tags must be among the function's tags, and need a '...' parameter");
    }
    function.result = reader.readType(declaration["returns"], kScript);
    function.inference = static_cast<Inference>(
        declaration["infer"].choice({"nothing", "first", "element", "appended"}));
    reader.api.functions.add(std::move(function));
    ApiReader::isWithinLimit(declaration, reader.api.functions.size(), kMaxDeclarations,
                             "functions");
  }
}

std::vector<ApiVariable> readArguments(const ApiReader& reader, const Declaration& object) {
  std::vector<ApiVariable> arguments;
  for (const Declaration& argument : object.members()) {
    arguments.push_back({{argument.name(), ""}, reader.readType(argument, kScript)});
  }
  return arguments;
}

std::string usualKey(std::string_view name) {
  std::string key = "on_";
  for (const char letter : name) {
    const char lower = detail::lowerAscii(letter);
    if (lower != letter && !key.ends_with('_')) {
      key += '_';
    }
    key += lower;
  }
  return key;
}

ApiEvent readEvent(const ApiReader& reader, const NamedList<Context>& contexts,
                   const Declaration& declaration) {
  ApiEvent event{declaration.describe(
      {"key", "context", "variables", "inputs", "custom_inputs", "returns", "combine", "traits"})};
  event.key = declaration["key"] ? declaration["key"].text() : usualKey(event.name);
  if (const std::uint32_t context = declaration["context"].lookUp(contexts, "context");
      context != kNone) {
    event.arguments = contexts[context].variables;
  }
  std::ranges::move(readArguments(reader, declaration["variables"]),
                    std::back_inserter(event.arguments));
  event.variableCount = event.arguments.size();
  std::ranges::move(readArguments(reader, declaration["inputs"]),
                    std::back_inserter(event.arguments));
  ApiReader::isWithinLimit(declaration, event.arguments.size(), detail::kMaxEventArguments - 1,
                           "variables and inputs");
  event.customInputs = declaration["custom_inputs"].flag();
  event.result = reader.readType(declaration["returns"], kScript);
  event.combine = static_cast<Combine>(declaration["combine"].choice({"relay", "first", "last"}));
  for (const Declaration& trait : declaration["traits"].items()) {
    event.traits.push_back(trait.text());
  }
  return event;
}

void readEvents(ApiReader& reader) {
  Api& api = reader.api;
  NamedList<Context> contexts;
  for (const Declaration& declaration : reader.section("contexts")) {
    contexts.add({declaration.describe({"variables"}),
                  readArguments(reader, declaration.require("variables"))});
  }
  const std::vector<Declaration> declarations = reader.section("events");
  for (const Declaration& declaration : declarations) {
    std::string lower = toLower(declaration.name());
    std::erase(lower, '_');
    api.eventsByName.emplace(std::move(lower), size32(api.events));
    api.events.add(readEvent(reader, contexts, declaration));
    if (!ApiReader::isWithinLimit(declaration, api.events.size(), kMaxDeclarations, "events")) {
      return;
    }
  }
  for (std::size_t event = 0; event < declarations.size(); ++event) {
    const std::string& key = api.events[event].key;
    if (api.findHook(key) != Hook{static_cast<std::uint16_t>(event)}) {
      declarations[event]
          .fail(concat("the key ", quote(key), " does not lead to this event"))
          .help("a key is the event's name in words, and no two events can share one");
    }
  }
}

}  // namespace

void readScriptSections(ApiReader& reader) {
  Api& api = reader.api;
  for (const Declaration& declaration : reader.section("prefixes")) {
    api.prefixes.add(declaration.describe({}));
    ApiReader::isWithinLimit(declaration, api.prefixes.size(), kMaxPrefixes, "prefixes");
  }
  for (const Declaration& word : reader.setting("unprefixed_words").items()) {
    api.unprefixedWords.push_back(word.text());
  }
  readVariables(reader);
  readFunctions(reader);
  readEvents(reader);
}

}  // namespace fxdb::pipeline
