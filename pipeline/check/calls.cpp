#include <algorithm>
#include <optional>

#include "pipeline/api/synonyms.h"
#include "pipeline/base/utf8.h"
#include "pipeline/check/expressions.h"
#include "pipeline/check/literals.h"
#include "pipeline/check/type_rules.h"
#include "pipeline/check/units.h"
#include "pipeline/content/type_words.h"
#include "pipeline/diagnostics/edits.h"
#include "pipeline/diagnostics/suggest.h"
#include "pipeline/fxlang/lexer.h"

namespace fxdb::pipeline {
namespace {

struct Argument {
  Node* node;
  StaticType type;
};

/// One way in which the runtime may pair arguments with parameters.
struct Matching {
  /// For each argument, up to the first problem.
  std::vector<const ApiParameter*> parameters;
  /// What the next argument does not fit, or what is missing. Null if there are too many.
  const ApiParameter* failed = nullptr;
  bool isComplete = false;
};

std::string describeSignature(const Api& api, const ApiFunction& function) {
  if (function.parameters.empty()) {
    return function.name + " takes no arguments";
  }
  return concat("the call is \"", describeUsage(function), "\", as in \"",
                exampleOfCall(api, function), "\"");
}

class CallChecker {
 public:
  CallChecker(CheckContext& context, Node& call, const ApiFunction& function,
              const std::vector<StaticType>& types)
      : context_(context), api_(context.api), call_(call), function_(function) {
    for (const std::size_t index : splitArguments(api_, function, call).positional) {
      arguments_.push_back({&call.children[index], types[index]});
    }
  }

  StaticType check() {
    explore(0, {});
    const bool needsTags = !isComplete() && leaveOutPossibleTags();
    // With several, an argument's type decides only when the script runs.
    const bool isCertain = matchings_.size() == 1;
    const Matching& best = bestMatching();
    if (std::ranges::count(matchings_, true, &Matching::isComplete) <= 1) {
      checkMatched(best, !needsTags && (isCertain || othersFail(best)));
    }
    if (!best.isComplete) {
      reportProblem(best);
    }
    return resultType();
  }

 private:
  const Matching& bestMatching() const {
    return *std::ranges::max_element(matchings_, {}, [](const Matching& each) {
      return std::pair(each.isComplete, each.parameters.size());
    });
  }

  bool isComplete() const { return bestMatching().isComplete; }
  bool isTag(const Node* literal) const { return api_.tagBit(function_, literal->text) != 0; }

  /// Whether it is worked out as the script runs, and may then be the name of a tag.
  bool mayBecomeTag(const Argument& argument) const {
    const StaticType& type = argument.type;
    const auto spellsTag = [this](const Node* literal) { return isTag(literal); };
    return function_.tags != 0 && !argument.node->is(NodeKind::String) &&
           type.canBe(detail::kStringType) && type.id == nullptr &&
           (type.literals.empty() || std::ranges::any_of(type.literals, spellsTag));
  }

  /// The runtime looks for tags in a call that does not fit as it stands. If none of those that it
  /// could find would make the call fit, this changes nothing and gives false.
  bool leaveOutPossibleTags() {
    const std::vector<Argument> written = arguments_;
    const std::vector<Matching> asWritten = matchings_;
    for (std::size_t tries = 0; tries < detail::kMaxTags && !isComplete(); ++tries) {
      std::size_t end = std::min(bestMatching().parameters.size() + 1, arguments_.size());
      while (end > 0 && !mayBecomeTag(arguments_[end - 1])) {
        --end;
      }
      if (end == 0) {
        break;
      }
      arguments_.erase(arguments_.begin() + static_cast<std::ptrdiff_t>(end - 1));
      matchings_.clear();
      explore(0, {});
    }
    if (isComplete()) {
      return true;
    }
    arguments_ = written;
    matchings_ = asWritten;
    return false;
  }

  bool mayBeSkipped(const Argument& argument, const ApiParameter& parameter) const {
    return argument.type.defined().none() ||
           (argument.type.defined() & ~api_.typesOf(parameter.type)).any();
  }

  void explore(std::size_t next, Matching matching) {
    for (; next < function_.parameters.size() && matching.failed == nullptr; ++next) {
      const ApiParameter& parameter = function_.parameters[next];
      const Argument* argument = argumentAfter(matching);
      if (argument == nullptr) {
        matching.failed = parameter.passing == Passing::Required ? &parameter : nullptr;
        continue;
      }
      const bool fits = canConvert(api_, argument->type, parameter.type);
      if (parameter.passing == Passing::IfTypeFits && fits && mayBeSkipped(*argument, parameter)) {
        explore(next + 1, matching);
      }
      if (fits) {
        matching.parameters.push_back(&parameter);
        next -= parameter.passing == Passing::Rest ? 1 : 0;
      } else if (parameter.passing != Passing::IfTypeFits) {
        matching.failed = &parameter;
      }
    }
    matching.isComplete = matching.failed == nullptr && argumentAfter(matching) == nullptr;
    matchings_.push_back(std::move(matching));
  }

  const Argument* argumentAfter(const Matching& matching) const {
    return matching.parameters.size() < arguments_.size() ? &arguments_[matching.parameters.size()]
                                                          : nullptr;
  }

  /// Surplus arguments are no failure when the script runs.
  bool othersFail(const Matching& chosen) const {
    return std::ranges::all_of(matchings_, [&](const Matching& each) {
      return &each == &chosen || each.failed != nullptr;
    });
  }

  /// An undefined argument passes a bracketed parameter by, and shifts those after it. The call
  /// then fails, unless a later parameter takes undefined.
  bool mayShift() const {
    bool afterBracket = false;
    for (const ApiParameter& parameter : function_.parameters) {
      if (afterBracket && parameter.passing != Passing::IfTypeFits &&
          canConvert(api_, StaticType::of(detail::kUndefinedType), parameter.type)) {
        return true;
      }
      afterBracket = afterBracket || parameter.passing == Passing::IfTypeFits;
    }
    return false;
  }

  void checkMatched(const Matching& matching, bool isCertain) {
    for (std::size_t index = 0; index < matching.parameters.size(); ++index) {
      auto& [node, type] = arguments_[index];
      const ApiParameter& parameter = *matching.parameters[index];
      if (parameter.passing != Passing::Required) {
        std::erase_if(type.literals, [this](const Node* literal) { return isTag(literal); });
      }
      if (parameter.passing == Passing::Rest && looksLikeTag(*node) && !suggestTag(*node).empty()) {
        reportUnknownTag(*node);
      }
      checkLiterals(context_, *node, type, parameter.type);
      if (index + 1 < matching.parameters.size()) {
        checkAscending(context_, parameter.type, *node, *arguments_[index + 1].node);
      }
      if (isCertain && !mayShift()) {
        proveConversion(api_, *node, parameter.type);
      }
    }
  }

  bool looksLikeTag(const Node& node) const {
    return node.is(NodeKind::String) && function_.tags != 0 &&
           node.text.find('_') != std::string::npos &&
           node.text.find_first_of(": ") == std::string::npos;
  }

  std::string suggestTag(const Node& word) const {
    return Suggester(word.text).considerAll(api_.tagNames(function_.tags)).help();
  }

  void reportUnknownTag(const Node& word) {
    const std::vector<std::string> tags = api_.tagNames(function_.tags);
    context_
        .misuse(Code::UnknownTag, word, concat(function_.name, " has no tag ", quote(word.text)))
        .help(tags.empty() ? "it takes no tags" : "its tags are " + listWords(tags, "and"))
        .help(suggestTag(word));
  }

  void reportProblem(const Matching& matching) {
    const Argument* argument = argumentAfter(matching);
    if (argument == nullptr) {
      context_
          .add(Code::ArgumentCount, call_,
               concat(function_.name, " needs its argument ", quote(matching.failed->name)))
          .help(describeSignature(api_, function_));
      return;
    }
    const Node& node = *argument->node;
    const bool isOptional =
        matching.failed == nullptr || matching.failed->passing != Passing::Required;
    const bool isMeantAsTag =
        node.is(NodeKind::String) &&
        (looksLikeTag(node) || api_.tags.find(node.text) != nullptr || !suggestTag(node).empty());
    if (isOptional && isMeantAsTag) {
      reportUnknownTag(node);
    } else if (matching.failed == nullptr) {
      context_
          .misuse(Code::ArgumentCount, node,
                  concat(function_.name, " has no parameter for this argument, so it is ignored"))
          .help(describeSignature(api_, function_));
    } else {
      context_
          .misuse(Code::ArgumentType, node,
                  concat(quote(matching.failed->name), " of ", function_.name, " takes ",
                         describeScriptType(api_, matching.failed->type), ", not ",
                         argument->type.describe(api_)))
          .help(describeSignature(api_, function_));
    }
  }

  StaticType resultType() const {
    if (function_.inference == Inference::None || arguments_.empty()) {
      return StaticType::declared(api_, function_.result);
    }
    StaticType element = arguments_[0].type.elementType();
    if (function_.inference == Inference::Element) {
      element.types.set(detail::kUndefinedType);
      return element;
    }
    if (function_.inference == Inference::Appended && arguments_.size() > 1) {
      element.absorb(arguments_[1].type);
    }
    return StaticType::listOf(std::move(element));
  }

  CheckContext& context_;
  const Api& api_;
  Node& call_;
  const ApiFunction& function_;
  std::vector<Argument> arguments_;
  std::vector<Matching> matchings_;
};

void reportUnknownFunction(CheckContext& context, const Node& call) {
  const Api& api = context.api;
  std::string help = Suggester(call.text).considerAll(api.functions, &ApiFunction::name).help();
  for (const ApiType& type : api.types) {
    if (type.members.find(call.text) != nullptr) {
      help = concat("it is a member of ", withArticle(type.name), ": write $value.", call.text);
    }
  }
  if (call.text == "pass" || call.text == "end" || call.text == "endif") {
    help = "leave it out: a block is a JSON array, which may be empty and ends at its ']'";
  } else if (context.variables.states.contains(call.text) && call.children.empty()) {
    help = concat("to give the variable as the result, write ", quote("return $" + call.text));
  } else if (const std::string_view keyword = keywordForForeignWord(call.text); !keyword.empty()) {
    help = concat("to give a result, write 'return ", keyword, "'");
  } else if (const std::string lower = toLower(call.text);
             scanToken(lower, 0).kind == TokenKind::Keyword) {
    help = "keywords are in lower case: write " + quote(lower);
  }
  const Intended intended = intendedFunction(api, call.text);
  Finding& finding =
      context.add(Code::UnknownFunction, call, "there is no function " + quote(call.text));
  offerRename(finding.help(help).help(intended.help), call.span, call.text, intended.name);
}

}  // namespace

StaticType checkCall(CheckContext& context, Node& call) {
  std::vector<StaticType> types;
  types.reserve(call.children.size());
  for (Node& argument : call.children) {
    types.push_back(checkExpression(context, argument));
    if (context.argumentTypes != nullptr) {
      (*context.argumentTypes)[&argument] = types.back().types;
    }
  }
  const ApiFunction* function = context.api.functions.find(call.text);
  if (function == nullptr) {
    reportUnknownFunction(context, call);
    return StaticType::any();
  }
  return CallChecker(context, call, *function, types).check();
}

}  // namespace fxdb::pipeline
