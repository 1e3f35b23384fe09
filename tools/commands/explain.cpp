#include "pipeline/diagnostics/explain.h"

#include <fmt/format.h>

#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/codes.h"
#include "pipeline/diagnostics/suggest.h"
#include "tools/cli/output.h"

namespace fxdb::cli {
namespace {

using pipeline::CodeInfo;

std::string_view severityOf(const CodeInfo& code) { return pipeline::severityName(code.severity); }

void writeCodes(std::span<const CodeInfo> codes, JsonWriter& json) {
  json.key("codes").beginArray();
  for (const CodeInfo& code : codes) {
    json.beginObject().key("code").string(code.name).key("severity").string(severityOf(code));
    json.key("explanation").string(pipeline::explain(code.name)).endObject();
  }
  json.endArray();
}

std::string suggestCode(const std::string& written) {
  for (const CodeInfo& code : pipeline::kCodes) {
    if (code.name.starts_with(written + "-")) {
      return concat("did you mean ", pipeline::quote(code.name), "?");
    }
  }
  return pipeline::Suggester(written).considerAll(pipeline::kCodes, &CodeInfo::name).help();
}

class Explain : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.add("CODE", name_, "A diagnostic's code (default: list them all)");
    std::vector<std::string> names;
    for (const CodeInfo& code : pipeline::kCodes) {
      names.emplace_back(code.name);
    }
    arguments.suggest("CODE", std::move(names));
    arguments.format(format_);
    arguments.example("fxdb explain missing-sigil");
  }

  Status run() override {
    const CodeInfo* code = pipeline::findCode(name_);
    if (code == nullptr && !name_.empty()) {
      const std::string help = suggestCode(name_);
      return fail(concat("there is no code ", pipeline::quote(name_), "; ",
                         help.empty() ? "'fxdb explain' lists them" : help));
    }
    if (format_ == "json") {
      printJson([&](JsonWriter& json) {
        writeCodes(code == nullptr ? pipeline::kCodes : std::span(code, 1), json);
      });
    } else if (code != nullptr) {
      print(concat(outputPalette().bold(code->name), " (", severityOf(*code), ")\n\n",
                   pipeline::explain(code->name)));
    } else {
      for (const CodeInfo& each : pipeline::kCodes) {
        print(fmt::format("{:<23}{:<9}{}\n", each.name, severityOf(each),
                          pipeline::summarise(each.name)));
      }
    }
    return Status::Done;
  }

 private:
  std::string name_;
  std::string format_;
};

}  // namespace

CommandInfo explainCommand() {
  return {"explain", "Show an example of a diagnostic, and its fix", std::make_unique<Explain>()};
}

}  // namespace fxdb::cli
