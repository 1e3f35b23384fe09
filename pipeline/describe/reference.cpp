#include "pipeline/describe/reference.h"

#include <algorithm>
#include <utility>

#include "pipeline/api/meaning.h"
#include "pipeline/describe/markdown.h"
#include "pipeline/diagnostics/suggest.h"

namespace fxdb::pipeline {
namespace {

using Cells = std::vector<std::string>;

class Page {
 public:
  Page(const Api& api, std::string_view title)
      : text_(concat("# ", title, " of the ", markdownText(api.name), " API\n\n",
                     "`fxdb reference` writes this page from the API file.\n")) {}

  void section(std::string_view title, std::string_view introduction, const Cells& columns) {
    text_ += concat("\n## ", markdownText(title), "\n\n", introduction,
                    introduction.empty() ? "" : "\n\n");
    row(columns);
    row(Cells(columns.size(), "---"));
  }

  void row(const Cells& cells) {
    for (const std::string& cell : cells) {
      text_ += concat("| ", cell, " ");
    }
    text_ += "|\n";
  }

  template <typename T>
  void describedRows(const NamedList<T>& declarations) {
    for (const T& each : declarations) {
      row({markdownCode(each.name), markdownText(each.description)});
    }
  }

  std::string take() { return std::move(text_); }

 private:
  std::string text_;
};

std::string joinCode(const std::vector<std::string>& words) {
  std::string text;
  for (const std::string& word : words) {
    text += concat(text.empty() ? "" : ", ", markdownCode(word));
  }
  return text;
}

std::string typeCell(const TypeExpression& type) {
  return type.alternatives.empty() ? "" : markdownCode(type.text);
}

std::string defaultCell(const ApiField& field) {
  const Json* value = field.defaultValue;
  if (value == nullptr) {
    return field.isRequired() ? "required" : "";
  }
  if (value->isArray() || value->isObject()) {
    return value->items().empty() && value->members().empty() ? "empty" : "see the API file";
  }
  return markdownCode(value->isString()
                          ? concat("\"", value->text(), "\"")
                          : std::string(value->isNumber() ? value->text() : value->describeType()));
}

void addRecord(const Api& api, const ApiRecord& record, Page& page) {
  std::string introduction = markdownLineStart(record.description);
  if (const ApiKind* kind = api.kinds.find(record.name)) {
    introduction += " Read from " +
                    joinCode(kind->folder.empty() ? kind->files : Cells{kind->folder + "/*.json"}) +
                    ".";
  }
  page.section(record.name, introduction, {"Field", "Type", "Default", "Meaning"});
  for (const ApiField& field : record.fields) {
    page.row({markdownCode(field.name), typeCell(field.type), defaultCell(field),
              markdownText(field.description)});
  }
}

std::string fieldsPage(const Api& api) {
  Page page(api, "Fields");
  for (const ApiKind& kind : api.kinds) {
    addRecord(api, api.records[kind.record], page);
  }
  for (const ApiRecord& record : api.records) {
    if (api.kinds.find(record.name) == nullptr) {
      addRecord(api, record, page);
    }
  }
  page.section("Delegates", "", {"Word", "Meaning"});
  page.describedRows(api.delegates);
  page.section("Enumerations", "Any letter case is accepted.", {"Name", "Values", "Meaning"});
  for (const ApiType& type : api.types) {
    std::string values;
    for (const Cells& spellings : type.values) {
      const Cells others(spellings.begin() + 1, spellings.end());
      values += concat(values.empty() ? "" : ", ", markdownCode(spellings[0]),
                       others.empty() ? "" : " (" + joinCode(others) + ")");
    }
    if (!values.empty()) {
      page.row({markdownCode(type.name), values, markdownText(type.description)});
    }
  }
  return page.take();
}

template <typename T>
std::vector<const T*> sortedBy(const NamedList<T>& declarations, std::string T::* key) {
  std::vector<const T*> sorted;
  for (const T& each : declarations) {
    sorted.push_back(&each);
  }
  std::ranges::sort(sorted, {}, key);
  return sorted;
}

void addAudiences(const Api& api, Page& page) {
  const Meaning& meaning = *api.meaning;
  page.section("Sorts of effect", "", {"Sort", "Meaning"});
  for (const Described& sort : meaning.sorts) {
    page.row({markdownText(sort.name), markdownText(sort.description)});
  }
  page.section("Who hears an event",
               "Each event has one or more of these audiences. A callback runs only if one of them "
               "has its prefix and the sort of its effect.",
               {"Audience", "Meaning", "Prefix", "Sorts that hear it"});
  for (const Audience& audience : meaning.audiences) {
    Cells cells = {markdownText(audience.name), markdownText(audience.description), "", ""};
    for (std::size_t prefix = 0; prefix < audience.hearers.size(); ++prefix) {
      if (audience.hearers[prefix] != 0) {
        cells[2] = prefix == 0 ? "none" : markdownCode(api.prefixes[prefix - 1].name);
        cells[3] = markdownText(listWords(meaning.namesOf(audience.hearers[prefix]), "and"));
        page.row(std::exchange(cells, Cells(cells.size())));
      }
    }
  }
}

std::string audiencesCell(const Api& api, const ApiEvent& event) {
  const Meaning& meaning = *api.meaning;
  const AudienceSet audiences = meaning.audiencesOfEvent[api.events.indexOf(event.name)];
  std::string text;
  for (std::size_t index = 0; index < meaning.audiences.size(); ++index) {
    if ((audiences & bitAt(index)) != 0) {
      text += concat(text.empty() ? "" : ", ", markdownText(meaning.audiences[index].name));
    }
  }
  return text;
}

std::string eventsPage(const Api& api) {
  static const Cells kCombines = {"relay", "first", "last"};
  Page page(api, "Events");
  page.section("Variables of every callback", "", {"Variable", "Type", "Meaning"});
  for (const ApiVariable& variable : api.variables) {
    page.row({markdownCode("$" + variable.name), typeCell(variable.type),
              markdownText(variable.description)});
  }
  page.section("Prefixes", "", {"Prefix", "Meaning"});
  page.describedRows(api.prefixes);
  Cells columns = {"Key", "Variables", "Inputs", "Returns", "Combines", "Meaning"};
  const bool hasAudiences = !api.meaning->audiences.empty();
  if (hasAudiences) {
    addAudiences(api, page);
    columns.emplace_back("Audiences");
  }
  page.section("Events", "", columns);
  for (const ApiEvent* event : sortedBy(api.events, &ApiEvent::key)) {
    Cells variables;
    Cells inputs;
    for (const ApiVariable& each : event->arguments) {
      (variables.size() < event->variableCount ? variables : inputs)
          .push_back(concat("$", each.name, ": ", each.type.text));
    }
    Cells cells = {markdownCode(event->key),
                   joinCode(variables),
                   event->customInputs ? "its own" : joinCode(inputs),
                   typeCell(event->result),
                   event->result.alternatives.empty()
                       ? ""
                       : kCombines[static_cast<std::size_t>(event->combine)],
                   markdownText(event->description)};
    if (hasAudiences) {
      cells.push_back(audiencesCell(api, *event));
    }
    page.row(cells);
  }
  return page.take();
}

std::string functionsPage(const Api& api) {
  Page page(api, "Functions");
  page.section("Functions",
               "A parameter in brackets is taken only if the next argument has its type.",
               {"Function", "Parameters", "Tags", "Returns", "Meaning"});
  for (const ApiFunction* function : sortedBy<ApiFunction>(api.functions, &ApiFunction::name)) {
    Cells parameters(function->parameters.size());
    std::ranges::transform(function->parameters, parameters.begin(), &ApiParameter::describe);
    page.row({markdownCode(function->name), joinCode(parameters), joinCode(function->writtenTags),
              typeCell(function->result), markdownText(function->description)});
  }
  page.section("Tag sets", "", {"Set", "Tags", "Meaning"});
  for (const ApiTagSet& set : api.tagSets) {
    page.row(
        {markdownCode(set.name), joinCode(api.tagNames(set.tags)), markdownText(set.description)});
  }
  page.section("Tags", "", {"Tag", "Meaning"});
  page.describedRows(api.tags);
  return page.take();
}

std::string accessCell(const ApiMember& member) {
  if (!member.writable && member.writableOn.empty()) {
    return "";
  }
  return concat(typeCell(member.accepts),
                member.writableOn.empty() ? "" : " on " + markdownCode(member.writableOn));
}

std::string membersPage(const Api& api) {
  Page page(api, "Members");
  for (const ApiType& type : api.types) {
    const ApiType& base = api.type(type.base);
    const bool extends = &base != &type;
    if (!type.members.empty()) {
      page.section(
          type.name,
          markdownLineStart(type.description) +
              (extends ? " It also has the members of " + markdownCode(base.name) + "." : ""),
          {"Member", "Reads as", "Can be set to", "Meaning"});
    }
    for (const ApiMember& member : type.members) {
      if (!extends || base.members.find(member.name) == nullptr) {
        page.row({markdownCode(member.name), member.readable ? typeCell(member.type) : "",
                  accessCell(member), markdownText(member.description)});
      }
    }
  }
  return page.take();
}

}  // namespace

std::vector<TextFile> writeReference(const Api& api) {
  return {{"fields.md", fieldsPage(api)},
          {"events.md", eventsPage(api)},
          {"functions.md", functionsPage(api)},
          {"members.md", membersPage(api)}};
}

}  // namespace fxdb::pipeline
