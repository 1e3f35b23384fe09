#include "pipeline/content/delegate_parser.h"

#include "pipeline/api/synonyms.h"
#include "pipeline/base/utf8.h"
#include "pipeline/content/field_messages.h"
#include "pipeline/diagnostics/edits.h"
#include "pipeline/diagnostics/suggest.h"

namespace fxdb::pipeline {
namespace {

constexpr std::string_view kSwap = "<=>";
constexpr std::string_view kMove = "=>";

class DelegateParser {
 public:
  DelegateParser(Content& content, const Json& string, const SourceFile& file, Report& report)
      : content_(content), api_(content.api), string_(string), file_(file), report_(report) {}

  std::optional<Delegate> parse() {
    const std::size_t errorsBefore = report_.errorCount();
    std::string_view rest = string_.text();
    std::string_view part = rest.substr(0, rest.find(';'));
    parseTarget(part);
    while (part.size() < rest.size()) {
      rest.remove_prefix(part.size() + 1);
      part = rest.substr(0, rest.find(';'));
      parseMapping(part);
    }
    if (report_.errorCount() != errorsBefore) {
      return std::nullopt;
    }
    delegate_.text = content_.strings.add(normalForm_);
    return std::move(delegate_);
  }

 private:
  Span spanOf(std::string_view part) const {
    const auto start = static_cast<std::size_t>(part.data() - string_.text().data());
    return string_.spanWithin(file_, start, part.size());
  }

  void parseTarget(std::string_view target) {
    const std::size_t colon = target.find(':');
    const std::string_view word = target.substr(0, colon == std::string_view::npos ? 0 : colon);
    delegate_.where = spanOf(target);
    delegate_.id = content_.strings.addId(target.substr(colon + 1));
    delegate_.source = api_.delegates.indexOf(word);
    if (delegate_.source == kNone) {
      delegate_.source = api_.defaultDelegate;
      reportUnknownWord(word);
    }
    if (delegate_.source != kNone) {
      content_.lossyNames.deferUse({&api_.delegates[delegate_.source].kind, 1},
                                   target.substr(colon + 1), delegate_.where, report_);
      normalForm_ =
          concat(api_.delegates[delegate_.source].name, ":", content_.strings[delegate_.id]);
    }
  }

  void reportUnknownWord(std::string_view word) {
    const std::string help = Suggester(word).considerAll(api_.delegates, &ApiDelegate::name).help();
    if (delegate_.source == kNone) {
      report_
          .add(Code::WrongFieldType, delegate_.where, "this does not start with a kind of delegate")
          .help(help);
    } else if (!word.empty()) {
      delegate_.hasUnknownWord = true;
      report_
          .add(Code::BadDelegate, spanOf(word),
               concat(quote(word), " is not a kind of delegate, so it is read as ",
                      quote(api_.delegates[delegate_.source].name)))
          .help(help);
    }
  }

  Hook parseKey(std::string_view key) {
    const std::optional<Hook> hook = api_.findHook(key);
    if (!hook) {
      reportUnknownEvent(api_, key, spanOf(key), report_);
    }
    return hook.value_or(Hook{});
  }

  void parseMapping(std::string_view text) {
    const bool swaps = text.find(kSwap) != std::string_view::npos;
    const std::string_view arrow = swaps ? kSwap : kMove;
    const std::size_t split = text.find(arrow);
    if (split == std::string_view::npos) {
      if (!text.empty()) {
        report_.add(Code::BadDelegate, spanOf(text), "this mapping has no arrow, so it is ignored")
            .help("write 'from=>to' to move a callback, or 'from=>' to leave it out");
      }
      return;
    }
    const std::string_view to = text.substr(split + arrow.size());
    const Mapping mapping{parseKey(text.substr(0, split)),
                          to.empty() && !swaps ? std::nullopt : std::optional(parseKey(to)), swaps,
                          spanOf(text)};
    if (!api_.events.empty()) {
      normalForm_ +=
          concat(";", api_.keyOf(mapping.from), arrow, mapping.to ? api_.keyOf(*mapping.to) : "");
    }
    delegate_.mappings.push_back(mapping);
  }

  Content& content_;
  const Api& api_;
  const Json& string_;
  const SourceFile& file_;
  Report& report_;
  Delegate delegate_;
  std::string normalForm_;
};

}  // namespace

std::optional<Delegate> parseDelegate(Content& content, const Json& string, const SourceFile& file,
                                      Report& report) {
  return DelegateParser(content, string, file, report).parse();
}

void reportUnknownEvent(const Api& api, std::string_view key, Span where, Report& report,
                        std::span<const JsonMember> siblings) {
  const bool wantsHelp = !report.ignores(Code::UnknownEvent);
  Finding& finding =
      report.add(Code::UnknownEvent, where, quote(key) + " is not the name of an event");
  if (!wantsHelp) {
    return;
  }
  const Intended intended = intendedEvent(api, key);
  if (api.functions.find(key) != nullptr) {
    finding.help("it is a function: call it inside a callback");
  } else if (intended.help.empty()) {
    Suggester suggester(toSnakeCase(key));
    considerEventKeys(api, suggester);
    finding.help(suggester.help());
  } else {
    const auto modernKey = [&api](std::string_view written) {
      const std::optional<Hook> hook = api.findHook(written);
      return hook ? api.keyOf(*hook) : intendedEvent(api, written).name;
    };
    finding.help(intended.help);
    if (!intended.name.empty() && staysUnique(intended.name, siblings, modernKey)) {
      offerRename(finding, where, key, intended.name);
    }
  }
}

}  // namespace fxdb::pipeline
