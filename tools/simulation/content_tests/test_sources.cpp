#include "tools/simulation/content_tests/test_sources.h"

#include <algorithm>

#include "pipeline/base/json_writer.h"
#include "pipeline/packed/packed.h"

namespace fxdb::content_tests {

using pipeline::concat;

namespace {

/// Text whose pieces stand where they do in another file, as far as there is room.
class PlacedText {
 public:
  std::uint32_t line() const { return at_.line; }
  const std::string& text() const { return text_; }

  void add(std::string_view piece) {
    for (const char each : piece) {
      at_ = each == '\n' ? pipeline::LineColumn{at_.line + 1, 1}
                         : pipeline::LineColumn{at_.line, at_.column + 1};
    }
    text_ += piece;
  }

  void moveTo(pipeline::LineColumn place) {
    add(std::string(place.line - std::min(place.line, at_.line), '\n'));
    add(std::string(place.column - std::min(place.column, at_.column), ' '));
  }

 private:
  std::string text_;
  pipeline::LineColumn at_ = {1, 1};
};

/// The offset after a value, in text that is known to parse.
std::size_t endOfValue(std::string_view text, std::size_t at) {
  int depth = 0;
  do {
    if (text[at] == '"') {
      for (++at; text[at] != '"'; ++at) {
        at += text[at] == '\\' ? 1U : 0U;
      }
    } else if (text[at] == '/') {
      at = text[at + 1] == '/' ? text.find('\n', at) : text.find("*/", at + 2) + 1;
    } else if (text[at] == '{' || text[at] == '[') {
      ++depth;
    } else if (text[at] == '}' || text[at] == ']') {
      --depth;
    }
    ++at;
  } while (depth > 0);
  return at;
}

/// Of a string, an array or an object, with its comments.
std::string_view writtenText(const TestFile& file, const pipeline::Json& value) {
  const std::string_view text = file.text->file.text();
  return text.substr(value.offset(), endOfValue(text, value.offset()) - value.offset());
}

void addProgram(const TestFile& file, const TestScript& script, PlacedText& text) {
  for (const std::string& mon : script.mons) {
    // Not a custom input, which would have no type for the checker to go by.
    text.add(concat("\"$", mon, " = func_call(mon_in_position: 0)\", "));
  }
  pipeline::LineColumn place = file.text->file.position(script.source->offset());
  if (script.isExpression()) {
    constexpr std::string_view kStart = "$it = ";
    std::string_view expression = script.source->text();
    takeExtra(expression);
    pipeline::JsonWriter json(pipeline::JsonWriter::Style::Compact);
    place.column -= std::min<std::uint32_t>(place.column, kStart.size());
    text.moveTo(place);
    text.add(json.string(concat(kStart, expression)).text() + R"(, "debug_log: $it"])");
  } else if (script.source->isArray()) {
    text.moveTo({place.line, place.column + 1});
    text.add(writtenText(file, *script.source).substr(1));
  } else {
    text.moveTo(place);
    text.add(concat(writtenText(file, *script.source), "]"));
  }
}

/// A script's entry starts on an earlier line than the script, so those that share a line each
/// need a text of their own.
PlacedText& findRoom(std::vector<PlacedText>& texts, std::uint32_t line) {
  constexpr std::size_t kMostTexts = 16;
  const auto found =
      std::ranges::find_if(texts, [&](const PlacedText& text) { return text.line() < line; });
  if (found != texts.end()) {
    return *found;
  }
  if (texts.size() < kMostTexts) {
    texts.emplace_back().add("{");
  }
  return texts.back();
}

}  // namespace

std::string idOfScript(std::size_t fileNumber, const TestScript& script) {
  return concat("fxdbtest", std::to_string(fileNumber), "at",
                std::to_string(script.source->offset()));
}

void addBlankAbility(std::vector<pipeline::EntriesText>& root) {
  root.push_back({"ability", "fxdb test",
                  concat("{\"", kBlankAbility, R"(": {"name": "No Ability", "flags": []}})")});
}

void addScripts(const TestFile& file, std::size_t fileNumber,
                std::vector<pipeline::EntriesText>& root) {
  std::vector<const TestScript*> scripts;
  for (const Test& test : file.tests) {
    for (const TestScript& script : test.scripts) {
      scripts.push_back(&script);
    }
  }
  std::ranges::sort(scripts, {}, [](const TestScript* each) { return each->source->offset(); });
  std::vector<PlacedText> texts;
  for (const TestScript* script : scripts) {
    PlacedText& text = findRoom(texts, file.text->file.position(script->source->offset()).line);
    text.add(concat("\"", idOfScript(fileNumber, *script),
                    R"(": {"name": "Test", "condition_type": "Built-in", )",
                    R"("condition": {"callbacks": {"on_activate": [)"));
    addProgram(file, *script, text);
    text.add("}}},");
  }
  for (const PlacedText& text : texts) {
    root.push_back({"condition", file.path, text.text() + "}"});
  }
}

void addEntries(const TestFile& file, const Pack& pack, std::vector<pipeline::EntriesText>& root) {
  std::vector<std::string> kinds = pack.kinds();
  std::erase_if(kinds, [&](const auto& kind) { return pipeline::isLanguageKind(pack, kind); });
  const Input entries = file.root()["entries"];
  entries.expectKeys(std::vector<std::string_view>(kinds.begin(), kinds.end()));
  for (const Input& kind : entries.members()) {
    if (!kind.members().empty()) {
      PlacedText text;
      text.moveTo(file.text->file.position(kind.json()->offset()));
      text.add(writtenText(file, *kind.json()));
      root.push_back({std::string(kind.key()), file.path, text.text()});
    }
  }
}

}  // namespace fxdb::content_tests
