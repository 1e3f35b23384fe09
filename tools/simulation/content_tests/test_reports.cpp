#include "tools/simulation/content_tests/test_reports.h"

#include <algorithm>
#include <span>
#include <utility>

#include "pipeline/base/utf8.h"
#include "runtime/battle/log/parsed_line.h"

namespace fxdb::content_tests {

using pipeline::concat;
using pipeline::JsonWriter;
using pipeline::printable;

namespace {

std::string titleOf(const TestResult& test) { return test.name.empty() ? test.file : test.name; }

std::string describeFailures(const TestResult& test) {
  std::string text;
  for (const Failure& failure : test.failures) {
    text += printable(concat(failure.place, ": ", failure.message)) + "\n";
    if (!failure.expected.empty() || !failure.found.empty()) {
      text += concat("  expected: ", printable(failure.expected), "\n");
      text += concat("  found:    ", printable(failure.found), "\n");
    }
  }
  return text;
}

std::string describeStory(std::string_view story) {
  std::string text;
  while (!story.empty()) {
    const std::string_view line = battle::core::takeUntil('\n', story);
    text += concat("  |", line.empty() ? "" : " ", line, "\n");
  }
  return text;
}

template <typename T>
std::string describeShare(std::string_view title, const Covered<T>& covered) {
  return concat(title, ": ", std::to_string(covered.reached.size()), " of ",
                std::to_string(covered.reached.size() + covered.missed.size()), "\n");
}

std::string describeMissed(std::string_view title, const std::vector<std::string>& names) {
  constexpr std::size_t kWidth = 100;
  std::string text;
  std::string line = concat("  ", title, ":");
  for (const std::string& name : names) {
    if (line.size() + name.size() >= kWidth) {
      text += std::exchange(line, "   ") + "\n";
    }
    line += " " + printable(name);
  }
  return names.empty() ? "" : concat(text, line, "\n");
}

std::string describeCoverage(const Coverage& coverage) {
  std::string text = describeShare("Functions called", coverage.functions);
  text += describeMissed("not called", coverage.functions.missed);
  text += describeShare("Events heard", coverage.events);
  text += describeMissed("not heard", coverage.events.missed);
  text += describeShare("Callbacks that ran", coverage.callbacks);
  for (const CallbackPlace& each : coverage.callbacks.missed) {
    text += printable(concat("  never ran: ", each.entry, " ", each.key, " (", each.file, ":",
                             std::to_string(each.line), ")"));
    text += "\n";
  }
  return text;
}

void writeCovered(const std::string& name, JsonWriter& json) { json.string(name); }

void writeCovered(const CallbackPlace& each, JsonWriter& json) {
  json.beginObject().key("entry").string(each.entry).key("callback").string(each.key);
  json.key("file").string(each.file).key("line").count(each.line).endObject();
}

template <typename T>
void writeBothLists(const Covered<T>& covered, const char* reached, const char* missed,
                    JsonWriter& json) {
  json.beginObject();
  for (const std::vector<T>* list : {&covered.reached, &covered.missed}) {
    json.key(list == &covered.reached ? reached : missed).beginArray();
    for (const T& each : *list) {
      writeCovered(each, json);
    }
    json.endArray();
  }
  json.endObject();
}

void writeTest(const TestResult& test, JsonWriter& json) {
  json.beginObject().key("file").string(test.file).key("name").string(test.name);
  json.key("place").string(test.place).key("passed").boolean(test.passed());
  json.key("failures").beginArray();
  for (const Failure& failure : test.failures) {
    json.beginObject().key("place").string(failure.place).key("message").string(failure.message);
    json.key("expected").string(failure.expected).key("found").string(failure.found).endObject();
  }
  json.endArray().key("story").string(test.story).endObject();
}

/// For an element's text or an attribute's value. XML can hold no control character, nor U+FFFE or
/// U+FFFF, even as a reference.
std::string escapeXml(std::string_view text) {
  std::string escaped;
  for (const char32_t each : pipeline::toCharacters(pipeline::printableLines(text))) {
    if (each == '<' || each == '>' || each == '&' || each == '"') {
      escaped += concat("&#", std::to_string(static_cast<int>(each)), ";");
    } else {
      pipeline::appendCharacter(each == 0xFFFE || each == 0xFFFF ? U'\uFFFD' : each, escaped);
    }
  }
  return escaped;
}

std::string xmlAttribute(std::string_view name, std::string_view value) {
  return concat(" ", name, "=\"", escapeXml(printable(value)), "\"");
}

std::string xmlCounts(std::span<const TestResult> tests) {
  const auto failed = std::ssize(tests) - std::ranges::count_if(tests, &TestResult::passed);
  return xmlAttribute("tests", std::to_string(tests.size())) +
         xmlAttribute("failures", std::to_string(failed));
}

std::string xmlTestCase(const TestResult& test) {
  const std::string start = concat("    <testcase", xmlAttribute("classname", test.file),
                                   xmlAttribute("name", titleOf(test)));
  if (test.passed()) {
    return start + "/>\n";
  }
  return concat(start, ">\n      <failure", xmlAttribute("message", test.failures[0].message), ">",
                escapeXml(describeFailures(test) + describeStory(test.story)),
                "</failure>\n    </testcase>\n");
}

}  // namespace

std::string reportAsText(const SuiteResult& suite, pipeline::Palette palette) {
  std::string text;
  for (const TestResult& test : suite.tests) {
    if (!test.passed() || !test.story.empty()) {
      text += concat(test.passed() ? palette.green("PASS") : palette.red("FAIL"), " ",
                     palette.bold(printable(titleOf(test))), "\n", describeFailures(test),
                     describeStory(test.story), "\n");
    }
  }
  return concat(text, suite.coverage ? describeCoverage(*suite.coverage) : "",
                "Tests that pass: ", std::to_string(suite.countPassed()), " of ",
                std::to_string(suite.tests.size()), "\n");
}

void reportAsJson(const SuiteResult& suite, JsonWriter& json) {
  json.key("passed").count(suite.countPassed());
  json.key("failed").count(suite.tests.size() - suite.countPassed());
  json.key("tests").beginArray();
  for (const TestResult& test : suite.tests) {
    writeTest(test, json);
  }
  json.endArray();
  if (const std::optional<Coverage>& coverage = suite.coverage) {
    json.key("coverage").beginObject();
    writeBothLists(coverage->functions, "called", "not_called", json.key("functions"));
    writeBothLists(coverage->events, "heard", "not_heard", json.key("events"));
    writeBothLists(coverage->callbacks, "ran", "never_ran", json.key("callbacks"));
    json.endObject();
  }
}

std::string reportAsJunit(const SuiteResult& suite) {
  std::string text = concat("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites",
                            xmlCounts(suite.tests), ">\n");
  for (auto first = suite.tests.begin(); first != suite.tests.end();) {
    const auto last = std::find_if(
        first, suite.tests.end(), [&](const TestResult& test) { return test.file != first->file; });
    text +=
        concat("  <testsuite", xmlAttribute("name", first->file), xmlCounts({first, last}), ">\n");
    for (; first != last; ++first) {
      text += xmlTestCase(*first);
    }
    text += "  </testsuite>\n";
  }
  return text + "</testsuites>\n";
}

}  // namespace fxdb::content_tests
