#include "pipeline/editor/offers.h"

#include <algorithm>
#include <bit>
#include <optional>
#include <utility>

#include "pipeline/check/effect_sorts.h"
#include "pipeline/diagnostics/edits.h"
#include "pipeline/fxlang/lexer.h"

namespace fxdb::pipeline {
namespace {

/// Ids are the only list that grows with the content.
constexpr std::size_t kMostOfferedIds = 250;
/// In characters.
constexpr std::size_t kBegunId = 3;

/// Empty unless the entry has such a field, with a string in it.
std::string_view textInField(const Content& content, const EntrySource& entry,
                             std::string_view name) {
  const Api& api = content.api;
  const std::uint32_t field = api.records[api.kinds[entry.kind].record].fields.indexOf(name);
  if (field == kNone || entry.fields.tag() != DatumTag::Record) {
    return {};
  }
  const Datum value = content.data.items(entry.fields)[field];
  return value.tag() == DatumTag::Text ? content.strings[value.payload()] : std::string_view();
}

std::string escapeForScript(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '\'' || c == '\\' || c == '\n') {
      escaped += '\\';
    }
    escaped += c == '\n' ? 'n' : c;
  }
  return escaped;
}

/// `fire`, or a label with or without its value: `atk:`.
bool needsNoScriptQuotes(std::string_view text) {
  const std::size_t colon = std::min(text.find(':'), text.size());
  return isPlainName(text.substr(0, colon)) &&
         std::ranges::all_of(text.substr(std::min(colon + 1, text.size())), isWordCharacter);
}

}  // namespace

Offers::Offers(const CursorPlace& at, Purpose purpose) : place(at), purpose_(purpose) {
  setWord(0, place.cursor.text.size());
}

void Offers::setWord(std::size_t start, std::size_t end) {
  const JsonCursor& cursor = place.cursor;
  word = cursor.text.substr(start, end - start);
  typedSize_ = cursor.caret - std::min(start, cursor.caret);
  completions.replaced = cursor.spanOf(start, end);
}

std::string Offers::spell(Completion::Kind kind, std::string_view label) const {
  const bool isString = kind == Completion::Kind::Enumerator || kind == Completion::Kind::Id ||
                        kind == Completion::Kind::Tag;
  std::string text(label);
  if (isInScriptQuotes) {
    text = escapeForScript(label);
  } else if (isInScript && isString && !needsNoScriptQuotes(label)) {
    text = concat("'", escapeForScript(label), "'");
  }
  return concat(opening, std::ranges::all_of(text, isWordCharacter) ? text : escapeForJson(text),
                closing);
}

void Offers::add(Completion::Kind kind, std::string_view label, std::string_view detail,
                 std::string_view description) {
  if (seeks(label) && !description.empty()) {
    topics.push_back({std::string(detail), word, std::string(description)});
  }
  if (!isHover() && (omitted_.empty() || !omitted_.contains(toLower(label)))) {
    completions.items.push_back({kind, std::string(label), spell(kind, label), std::string(detail),
                                 std::string(description)});
  }
}

void Offers::addLiteral(std::string_view literal) {
  if (!isHover() && !place.cursor.isInString()) {
    completions.items.push_back(
        {Completion::Kind::Keyword, std::string(literal), std::string(literal)});
  }
}

void Offers::addEnumerators(const ApiType& type) {
  if (!isHover()) {
    for (const std::vector<std::string>& spellings : type.values) {
      add(Completion::Kind::Enumerator, spellings[0], type.name);
    }
  } else if (const std::uint32_t value = type.findValue(word); value != kNone) {
    topics.push_back({type.name, type.values[value][0], type.description});
  }
}

void Offers::explainId(std::span<const std::uint32_t> kinds) {
  const Content& content = place.content;
  for (const std::uint32_t kind : kinds) {
    const std::uint32_t index = content.findEntry(kind, content.strings.find(toId(word)));
    if (index == kNone || content.entries[index].isGone) {
      continue;
    }
    const EntrySource& entry = content.entries[index];
    Topic topic{place.api.kinds[kind].name, std::string(content.strings[entry.id]),
                std::string(textInField(content, entry, "description"))};
    if (const std::string_view name = textInField(content, entry, "name"); !name.empty()) {
      topic.facts.emplace_back("Name", name);
    }
    if (entry.key.file != nullptr) {
      topic.facts.emplace_back("File", entry.key.file->name());
    }
    topics.push_back(std::move(topic));
  }
}

/// An entry that nothing puts in place, and that could be several things, is mostly a base or the
/// game's own. Unless it is the author's latest work, it waits until its id is begun.
bool Offers::isOfFamily(SortSet wanted, std::uint32_t index, std::string_view prefix) {
  const SortSet family = place.sorts->familyOf(index);
  if ((family & wanted) == 0) {
    return false;
  }
  const EntrySource& entry = place.content.entries[index];
  const bool isRecent =
      index == place.entry || (entry.root > 0 && entry.root + 1 == place.rootCount);
  if (std::has_single_bit(family) || place.sorts->placesOf(index) != 0 || isRecent) {
    return true;
  }
  const bool isBegun = place.content.strings[entry.id].starts_with(prefix);
  completions.isIncomplete = completions.isIncomplete || (isBegun && prefix.size() < kBegunId);
  return isBegun && prefix.size() >= kBegunId;
}

bool Offers::fits(const IdFilter& filter, std::uint32_t index, std::string_view prefix) {
  const EntrySource& entry = place.content.entries[index];
  if (filter.family != 0 && place.sorts != nullptr && !isOfFamily(filter.family, index, prefix)) {
    return false;
  }
  // An id names the entry of the first kind that has one.
  for (const std::uint32_t kind : filter.kinds) {
    if (const std::uint32_t named = place.content.findEntry(kind, entry.id); named != kNone) {
      return named == index && (!filter.accepts || filter.accepts(entry));
    }
  }
  return false;
}

void Offers::addIds(const IdFilter& filter) {
  if (isHover()) {
    explainId(filter.kinds);
    return;
  }
  const Content& content = place.content;
  const std::string prefix = toId(typed());
  std::vector<std::uint32_t> found;
  // The ids that start with what is typed come first, and within those the later roots'.
  for (const bool startsSo : {true, false}) {
    for (std::uint32_t index = size32(content.entries);
         index-- > 0 && found.size() <= kMostOfferedIds;) {
      const EntrySource& entry = content.entries[index];
      if (!entry.isGone && std::ranges::find(filter.kinds, entry.kind) != filter.kinds.end() &&
          content.strings[entry.id].starts_with(prefix) == startsSo &&
          fits(filter, index, prefix)) {
        found.push_back(index);
      }
    }
  }
  const bool isCut = found.size() > kMostOfferedIds;
  if (isCut) {
    completions.isIncomplete = true;
    found.pop_back();
    std::erase_if(found, [&](std::uint32_t index) {
      return !content.strings[content.entries[index].id].starts_with(prefix);
    });
  }
  for (const std::uint32_t index : found) {
    const EntrySource& entry = content.entries[index];
    add(Completion::Kind::Id, content.strings[entry.id], place.api.kinds[entry.kind].name,
        textInField(content, entry, "name"));
  }
  addDraftIds(filter, isCut);
}

/// The analysis lacks the entries that are new, and all those of a file that does not parse.
void Offers::addDraftIds(const IdFilter& filter, bool isCut) {
  if (place.is == CursorPlace::Is::File || std::ranges::count(filter.kinds, place.kind) == 0) {
    return;
  }
  const ApiKind& kind = place.api.kinds[place.kind];
  const std::string prefix = toId(typed());
  std::set<std::string> added;
  for (const JsonCursor::Member& member : place.cursor.membersAt(place.cursor.levels[0].open)) {
    const std::string id = toId(member.key);
    const auto isAnalysed = [&](std::uint32_t each) {
      return place.content.findEntry(each, place.content.strings.find(id)) != kNone;
    };
    if (id.empty() || member.key.starts_with('$') ||
        std::ranges::any_of(filter.kinds, isAnalysed) ||
        (filter.family != 0 &&
         (place.familyOf({kind.record, member.value, id, true}) & filter.family) == 0)) {
      continue;
    }
    if (id.starts_with(prefix) ? added.size() >= 2 * kMostOfferedIds
                               : isCut || added.size() >= kMostOfferedIds) {
      completions.isIncomplete = true;
    } else if (added.insert(id).second) {
      add(Completion::Kind::Id, id, kind.name);
    }
  }
}

void Offers::addIds(std::uint32_t lookup, const ValueMeaning* meaning) {
  if (meaning == nullptr || meaning->lookup == kNone) {
    addIds({place.content.kindsOf(lookup)});
  } else {
    addIds({place.content.kindsOf(lookup == kNone ? meaning->lookup : lookup), meaning->sorts});
  }
}

/// Fills the first hole if it takes an enumerator, and stops at the next.
void Offers::addTemplate(std::string_view pattern) {
  const std::size_t open = pattern.find('{');
  const std::size_t close = pattern.find('}', open);
  if (close == std::string_view::npos) {
    add(Completion::Kind::Enumerator, pattern);
    return;
  }
  const ApiType* type = place.api.types.find(pattern.substr(open + 1, close - open - 1));
  if (type == nullptr) {
    return;
  }
  const std::string_view rest = pattern.substr(close + 1);
  for (const std::vector<std::string>& spellings : type->values) {
    add(Completion::Kind::Enumerator,
        concat(pattern.substr(0, open), spellings[0], rest.substr(0, rest.find('{'))), pattern);
  }
}

void Offers::addStrings(const TypeExpression& type, const ValueMeaning* meaning) {
  using enum Alternative::Tag;
  meaning = type.meaning == nullptr ? meaning : type.meaning;
  const bool meansId = meaning != nullptr && meaning->lookup != kNone;
  std::optional<std::uint32_t> lookup = meansId ? std::optional(kNone) : std::nullopt;
  for (const Alternative& each : type.alternatives) {
    if (each.tag == Named) {
      addEnumerators(place.api.type(each.index));
    } else if (each.tag == Word) {
      add(Completion::Kind::Enumerator, each.name);
    } else if ((each.tag == Id || each.tag == Name) && (each.index != kNone || isHover())) {
      // A plain `id` may be one that is made up here.
      lookup = each.index;
    } else if (each.tag == Event) {
      for (const ApiEvent& event : place.api.events) {
        add(Completion::Kind::Callback, event.name, "event", event.description);
      }
    }
    for (const std::string& pattern : each.templates) {
      addTemplate(pattern);
    }
  }
  if (lookup) {
    addIds(*lookup, meaning);
  }
}

void Offers::addCallback(Hook hook) {
  const std::string key = place.api.keyOf(hook);
  // Some events take no prefix.
  if (hook.prefix == 0 || place.api.findHook(key) == hook) {
    add(Completion::Kind::Callback, key, {}, place.api.events[hook.event].description);
  }
}

void Offers::addCallbacks() {
  const Api& api = place.api;
  if (isHover()) {
    if (const std::optional<Hook> hook = api.findHook(word)) {
      topics.push_back(topicOf(api, *hook));
    }
    return;
  }
  const SortSet sorts = place.sorts == nullptr ? 0 : place.sortsOfEffect();
  for (std::size_t prefix = 0; prefix <= api.prefixes.size(); ++prefix) {
    for (std::size_t event = 0; event < api.events.size(); ++event) {
      const Hook hook{static_cast<std::uint16_t>(event), static_cast<std::uint8_t>(prefix)};
      if (sorts == 0 || place.sorts->hearsAs(sorts, place.entry, hook)) {
        addCallback(hook);
      }
    }
  }
}

}  // namespace fxdb::pipeline
