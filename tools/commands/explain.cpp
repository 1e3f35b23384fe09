#include "pipeline/diagnostics/explain.h"

#include <fmt/format.h>

#include "pipeline/base/utf8.h"
#include "pipeline/describe/lookup.h"
#include "pipeline/diagnostics/codes.h"
#include "pipeline/diagnostics/suggest.h"
#include "tools/cli/api_option.h"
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

void writeTopics(std::span<const pipeline::Topic> topics, JsonWriter& json) {
  json.key("topics").beginArray();
  for (const pipeline::Topic& topic : topics) {
    json.beginObject().key("sort").string(topic.sort).key("name").string(topic.name);
    json.key("description").string(topic.description).key("facts").beginArray();
    for (const auto& [label, text] : topic.facts) {
      json.beginObject().key("label").string(label).key("text").string(text).endObject();
    }
    json.endArray().endObject();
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
    arguments.add(
        "NAME", name_,
        "A diagnostic's code, or a function, event, member or field (default: list the codes)");
    std::vector<std::string> names;
    for (const CodeInfo& code : pipeline::kCodes) {
      names.emplace_back(code.name);
    }
    arguments.suggest("NAME", std::move(names));
    api_.declare(arguments);
    arguments.format(format_);
    arguments.example("fxdb explain missing-sigil");
  }

  Status run() override {
    const CodeInfo* code = pipeline::findCode(name_);
    if (code == nullptr && !name_.empty()) {
      return explainTopics();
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
  Status explainTopics() {
    const pipeline::Api* api = api_.load();
    if (api == nullptr) {
      return api_.failure();
    }
    const std::vector<pipeline::Topic> topics = pipeline::lookUpTopics(*api, name_);
    if (topics.empty()) {
      std::string help = suggestCode(name_);
      help = help.empty() ? pipeline::suggestTopic(*api, name_) : help;
      return fail(concat(
          "there is no code, function, event, member or field ", pipeline::quote(name_), "; ",
          help.empty() ? "'fxdb explain' lists the codes, and 'fxdb reference' the rest"
                       : pipeline::printable(help)));
    }
    if (format_ == "json") {
      printJson([&](JsonWriter& json) {
        writeCodes({}, json);
        writeTopics(topics, json);
      });
      return Status::Done;
    }
    for (const pipeline::Topic& topic : topics) {
      print(concat(&topic == topics.data() ? "" : "\n",
                   outputPalette().bold(pipeline::printable(topic.name)), " (", topic.sort, ")\n\n",
                   pipeline::renderTopic(topic)));
    }
    return Status::Done;
  }

  ApiOption api_;
  std::string name_;
  std::string format_;
};

}  // namespace

CommandInfo explainCommand() {
  return {"explain", "Explain a diagnostic, or a function, event, member or field",
          std::make_unique<Explain>()};
}

}  // namespace fxdb::cli
