#include "pipeline/diagnostics/explain.h"

#include "pipeline/diagnostics/codes.h"
#include "pipeline/diagnostics/render.h"
#include "pipeline/driver/project.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

/// The fenced blocks of a section: how each is to be used, and its text.
Cases examplesIn(std::string_view section) {
  Cases examples;
  for (std::size_t start = section.find("```"); start != std::string_view::npos;
       start = section.find("```")) {
    const std::size_t use = section.find(' ', start) + 1;
    const std::size_t text = section.find('\n', start) + 1;
    const std::size_t end = section.find("```", text);
    examples.emplace_back(section.substr(use, text - use - 1), section.substr(text, end - text));
    section.remove_prefix(end + 3);
  }
  return examples;
}

std::vector<std::string> codesOfExample(const std::string& use, const std::string& text) {
  const Workspace workspace;
  CompileOptions options{
      {workspace.writeRoot("base", moveFile(R"("pp": 10, "base_power": 40)")),
       workspace.writeRoot("content", {{"items/none.json", "{}"}, {"moves/none.json", "{}"}}),
       workspace.writeRoot("later", {{"moves/none.json", "{}"}})}};
  const std::string charm = R"({"charm": {"name": "Charm", "flags": [], )";
  if (use == "project") {
    Compilation refused;
    refused.diagnostics =
        pipeline::readProject(workspace.write("fxdb.json", text), {.roots = true}).mistakes;
    return codesOf(refused);
  }
  if (use == "shell") {
    workspace.shell(text);
  } else if (use == "api") {
    options = {
        {workspace.writeRoot("game", {{"a.json", "{}"}})},
        workspace.write("api.json", R"({"name": "game", "aliases": "a.json", )" + text + "}")};
  } else if (use == "fields") {
    workspace.write("content/items/a.json", charm + text + "}}");
  } else if (use == "callbacks") {
    workspace.write("content/items/a.json", charm + R"("effect": {"callbacks": {)" + text + "}}}}");
  } else {
    workspace.write("content/" + use.substr(use.find(' ') + 1), text);
  }
  return codesOf({pipeline::allFindings(*compile(options)), {}, {}});
}

TEST(Explain, EachExampleShowsItsCodeAloneAndItsFixIsClean) {
  for (const pipeline::CodeInfo& code : pipeline::kCodes) {
    const Cases examples = examplesIn(pipeline::explanationSource(code.name));
    ASSERT_EQ(examples.size(), 2U) << code.name;
    EXPECT_THAT(codesOfExample(examples[0].first, examples[0].second),
                ElementsAre(std::string(code.name)));
    EXPECT_THAT(codesOfExample(examples[1].first, examples[1].second), IsEmpty()) << code.name;
  }
}

}  // namespace
}  // namespace fxdb::test
