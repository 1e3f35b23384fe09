#include "pipeline/api/type_expression.h"

#include <algorithm>
#include <array>

#include "pipeline/base/utf8.h"

namespace fxdb::pipeline {
namespace {

using Tag = Alternative::Tag;

constexpr std::size_t kLongestType = 500;

struct BuiltIn {
  std::string_view name;
  Tag tag;
  std::int64_t min = INT64_MIN;
  std::int64_t max = INT64_MAX;
};

constexpr auto kBuiltIns = std::to_array<BuiltIn>({
    {"any", Tag::Any},
    {"bool", Tag::Boolean},
    {"true", Tag::True},
    {"u8", Tag::Integer, 0, UINT8_MAX},
    {"u16", Tag::Integer, 0, UINT16_MAX},
    {"u32", Tag::Integer, 0, UINT32_MAX},
    {"uint", Tag::Integer, 0},
    {"i8", Tag::Integer, INT8_MIN, INT8_MAX},
    {"i16", Tag::Integer, INT16_MIN, INT16_MAX},
    {"i32", Tag::Integer, INT32_MIN, INT32_MAX},
    {"int", Tag::Integer},
    {"number", Tag::Number},
    {"fraction", Tag::Fraction},
    {"string", Tag::String},
    {"id", Tag::Id},
    {"name", Tag::Name},
    {"text", Tag::Text},
    {"event", Tag::Event},
    {"object", Tag::Object},
    {"list", Tag::List},
    {"set", Tag::Set},
    {"pair", Tag::Pair},
    {"map", Tag::Map},
});

class Parser {
 public:
  explicit Parser(std::string_view text) : rest_(text) {}

  Result<TypeExpression> parse() {
    TypeExpression type = parseType();
    if (!rest_.empty()) {
      fail("the end of the type");
    }
    if (!error_.empty()) {
      return Error{error_};
    }
    return type;
  }

 private:
  void fail(std::string_view expected) {
    if (error_.empty()) {
      error_ = concat("expected ", expected, rest_.empty() ? "" : " at " + quote(rest_));
    }
    rest_ = {};
  }

  void skipSpaces() { rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size())); }

  bool accept(char symbol) {
    skipSpaces();
    const bool found = rest_.starts_with(symbol);
    rest_.remove_prefix(found ? 1 : 0);
    return found;
  }

  void expect(char symbol) {
    if (!accept(symbol)) {
      fail(quote({&symbol, 1}));
    }
  }

  std::string take(std::size_t length) {
    std::string taken(rest_.substr(0, length));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string parseName() {
    skipSpaces();
    std::string name = take(rest_.find_first_of(" <>|?,'"));
    if (name.empty()) {
      fail("a name");
    }
    return name;
  }

  std::string parseQuotedRest() {
    std::string text = take(rest_.find('\''));
    expect('\'');
    return text;
  }

  TypeExpression parseType() {
    skipSpaces();
    const std::string_view start = rest_;
    TypeExpression type;
    do {
      type.alternatives.push_back(parseAlternative());
    } while (accept('|'));
    type.optional = accept('?') || type.find(Tag::Any) != nullptr;
    type.text = start.substr(0, start.size() - rest_.size());
    return type;
  }

  Alternative parseAlternative() {
    if (accept('\'')) {
      Alternative word;
      word.tag = Tag::Word;
      word.name = parseQuotedRest();
      return word;
    }
    Alternative alternative = namedAlternative(parseName());
    const Tag tag = alternative.tag;
    if ((tag == Tag::Id || tag == Tag::Name) && accept('<')) {
      alternative.name = parseName();
      expect('>');
    } else if (tag == Tag::Text) {
      parseTemplates(alternative);
    } else if (tag >= Tag::List && tag <= Tag::Map) {
      parseArguments(alternative);
    }
    return alternative;
  }

  void parseTemplates(Alternative& alternative) {
    expect('<');
    do {
      expect('\'');
      alternative.templates.push_back(parseQuotedRest());
    } while (accept(','));
    expect('>');
  }

  void parseArguments(Alternative& alternative) {
    expect('<');
    alternative.arguments.push_back(parseType());
    if (alternative.tag == Tag::Map) {
      expect(',');
      alternative.arguments.push_back(parseType());
    }
    expect('>');
  }

  std::string_view rest_;
  std::string error_;
};

}  // namespace

const Alternative* TypeExpression::find(Tag tag) const {
  const auto found = std::ranges::find(alternatives, tag, &Alternative::tag);
  return found == alternatives.end() ? nullptr : &*found;
}

Result<TypeExpression> parseTypeExpression(std::string_view text) {
  if (text.size() > kLongestType) {
    return Error{concat("a type can have at most ", std::to_string(kLongestType), " characters")};
  }
  return Parser(text).parse();
}

Alternative namedAlternative(std::string_view name) {
  Alternative alternative;
  const auto* builtIn = std::ranges::find(kBuiltIns, name, &BuiltIn::name);
  if (builtIn == kBuiltIns.end()) {
    alternative.tag = Tag::Named;
    alternative.name = name;
  } else {
    alternative.tag = builtIn->tag;
    alternative.min = builtIn->min;
    alternative.max = builtIn->max;
  }
  return alternative;
}

std::vector<std::string_view> builtInTypeNames() {
  std::vector<std::string_view> names(kBuiltIns.size());
  std::ranges::transform(kBuiltIns, names.begin(), &BuiltIn::name);
  return names;
}

}  // namespace fxdb::pipeline
