#include "pipeline/content/type_words.h"

#include <algorithm>
#include <vector>

#include "pipeline/diagnostics/suggest.h"

namespace fxdb::pipeline {
namespace {

using Tag = Alternative::Tag;

/// `L{u8}` gives "L1", and `{string}!` gives "...!".
std::string exampleOfTemplate(std::string_view pattern) {
  std::string example;
  for (std::size_t open = pattern.find('{');
       open != std::string_view::npos && pattern.find('}', open) != std::string_view::npos;
       open = pattern.find('{')) {
    const std::size_t close = pattern.find('}', open);
    const bool isNumber =
        namedAlternative(pattern.substr(open + 1, close - open - 1)).tag == Tag::Integer;
    example += concat(pattern.substr(0, open), isNumber ? "1" : "...");
    pattern.remove_prefix(close + 1);
  }
  return concat("\"", example, pattern, "\"");
}

std::string describeInField(const Alternative& alternative) {
  switch (alternative.tag) {
    case Tag::Boolean:
      return "true or false";
    case Tag::True:
      return "true";
    case Tag::Word:
      return concat("\"", alternative.name, "\"");
    case Tag::Integer:
      return concat("a whole number from ", std::to_string(alternative.min), " to ",
                    std::to_string(alternative.max));
    case Tag::Number:
      return "a number";
    case Tag::Fraction:
      return R"(a fraction such as "1/3" or "30%", with terms from 0 to 65535)";
    case Tag::Text: {
      std::vector<std::string> examples(alternative.templates.size());
      std::ranges::transform(alternative.templates, examples.begin(), exampleOfTemplate);
      return "a string such as " + listWords(examples, "or");
    }
    case Tag::List:
    case Tag::Set:
      return "an array";
    case Tag::Pair:
      return "an array of two";
    case Tag::Named:
      return withArticle(alternative.name);
    case Tag::Map:
    case Tag::Record:
    case Tag::Effect:
    case Tag::Object:
      return "an object";
    default:
      return "a string";
  }
}

std::string describeInScript(const Api& api, const Alternative& alternative) {
  switch (alternative.tag) {
    case Tag::Any:
      return "any value";
    case Tag::Word:
      return concat("'", alternative.name, "'");
    case Tag::Integer:
      return "a whole number";
    case Tag::Id:
    case Tag::Name:
      return alternative.name.empty() ? "an id" : "the id of " + withArticle(alternative.name);
    case Tag::Event:
      return "the name of an event";
    case Tag::List:
    case Tag::Set:
    case Tag::Pair:
      return alternative.arguments[0].find(Tag::Any) != nullptr
                 ? "a list"
                 : concat("a list (each ", describeScriptType(api, alternative.arguments[0]), ")");
    case Tag::Named: {
      const ApiType& type = api.type(alternative.index);
      return concat(withArticle(type.name), type.values.empty() ? "" : " such as ",
                    type.values.empty() ? "" : type.values[0][0]);
    }
    default:
      return describeInField(alternative);
  }
}

std::string exampleOfValue(const Api& api, const TypeExpression& type, const std::string& name) {
  if (type.alternatives.empty()) {
    return "$" + name;
  }
  const Alternative& first = type.alternatives[0];
  if (first.tag == Tag::Boolean || first.tag == Tag::True) {
    return "true";
  }
  if (first.tag == Tag::Integer || first.tag == Tag::Number) {
    return "1";
  }
  if (first.tag == Tag::Named && !api.type(first.index).values.empty()) {
    return api.type(first.index).values[0][0];
  }
  return first.tag == Tag::String ? "'text'" : "$" + name;
}

}  // namespace

std::string describeFieldType(const TypeExpression& type) {
  std::vector<std::string> words(type.alternatives.size());
  std::ranges::transform(type.alternatives, words.begin(), describeInField);
  return listWords(words, "or");
}

std::string describeScriptType(const Api& api, const TypeExpression& type) {
  std::vector<std::string> words;
  for (const Alternative& alternative : type.alternatives) {
    if (alternative.tag == Tag::Boolean) {
      words.insert(words.end(), {"true", "false"});
    } else {
      words.push_back(describeInScript(api, alternative));
    }
  }
  return words.empty() ? "nothing" : listWords(words, "or");
}

std::string describeUsage(const ApiFunction& function) {
  std::string usage = function.name + (function.parameters.empty() ? "" : ":");
  for (const ApiParameter& each : function.parameters) {
    usage += each.passing == Passing::Required
                 ? " " + each.name
                 : concat(" [", each.name, each.passing == Passing::Rest ? "...]" : "]");
  }
  return usage;
}

std::string exampleOfCall(const Api& api, const ApiFunction& function) {
  std::string arguments;
  for (const ApiParameter& each : function.parameters) {
    if (each.passing != Passing::Optional || arguments.empty()) {
      arguments += " " + exampleOfValue(api, each.type, each.name);
    }
  }
  return concat(function.name, arguments.empty() ? "" : ":", arguments);
}

}  // namespace fxdb::pipeline
