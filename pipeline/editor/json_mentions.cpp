// Walks a file of content by the types that the API gives its parts.

#include <algorithm>
#include <set>
#include <utility>

#include "pipeline/content/effect_reader.h"
#include "pipeline/content/effect_shape.h"
#include "pipeline/content/former_fields.h"
#include "pipeline/content/patch_target.h"
#include "pipeline/editor/mentions.h"

namespace fxdb::pipeline::navigation {
namespace {

/// Past the string or comment that starts at an offset, or else past one byte.
std::size_t skipJsonPiece(std::string_view text, std::size_t offset) {
  const std::string_view start = text.substr(offset, 2);
  if (start == "//") {
    return std::min(text.find_first_of("\r\n", offset), text.size());
  }
  if (start == "/*") {
    return std::min(text.find("*/", offset + 2), text.size() - 2) + 2;
  }
  if (text[offset++] != '"') {
    return offset;
  }
  while (offset < text.size() && text[offset] != '"') {
    offset += text[offset] == '\\' ? 2U : 1U;
  }
  return std::min(offset + 1, text.size());
}

/// With all that is inside it. A parsed value knows only where it starts.
Span extentOf(const Json& json, const SourceFile& file) {
  if (!json.isArray() && !json.isObject()) {
    return json.span(file);
  }
  const std::string_view text = file.text();
  std::size_t end = json.offset();
  for (int depth = 0; end < text.size() && (depth > 0 || end == json.offset());
       end = skipJsonPiece(text, end)) {
    depth += text[end] == '{' || text[end] == '[' ? 1 : 0;
    depth -= text[end] == '}' || text[end] == ']' ? 1 : 0;
  }
  return {&file, json.offset(), static_cast<std::uint32_t>(end - json.offset())};
}

const Json& withoutSet(const Json& json) {
  const Json* inner = json.find(kSetKey);
  return inner == nullptr ? json : *inner;
}

class JsonIndexer {
 public:
  JsonIndexer(const Content& content, JsonDocument& document, FileIndex& index)
      : content_(content),
        api_(content.api),
        document_(document),
        file_(document.file()),
        index_(index),
        symbols_(&index.symbols) {}

  void walkFile(const ContentFile& role) {
    if (role.holds == ContentFile::Holds::Table) {
      const ApiTable& table = api_.tables[role.index];
      walk({Holds::Typed, {kNone, table.name}, &table.type}, document_.root());
      return;
    }
    for (const JsonMember& member : document_.root().members()) {
      if (member.key.text() == kSchemaKey || member.key.text() == kPatchKey) {
        continue;
      }
      if (role.holds == ContentFile::Holds::Aliases) {
        walkAlias(member);
      } else {
        walkEntry(role.index, member);
      }
    }
  }

 private:
  using Holds = PatchTarget::Holds;
  using Role = Mention::Role;
  using Tag = Alternative::Tag;

  bool isWritten(const Json& json) const { return !formerKeys_.contains(json.offset()); }

  /// The id is the string's text from `start` to `end`.
  void addId(const Json& string, Role role, std::span<const std::uint32_t> kinds,
             std::size_t start = 0, std::size_t end = std::string_view::npos) {
    const std::string_view text = string.text().substr(0, end).substr(start);
    std::string id = toId(text);
    if (string.isString() && !id.empty() && isWritten(string) && index_.wants(id)) {
      const Span where = string.spanWithin(file_, start, text.size());
      index_.mentions.push_back({Mention::Sort::Id, role, where, std::move(id), kNone, kinds});
    }
  }

  /// Gives the list for its children.
  std::vector<OutlineSymbol>* addSymbol(OutlineSymbol::Kind kind, const JsonMember& member,
                                        std::string_view detail = {}) {
    const std::string_view name = member.key.text();
    if (index_.filter || name.empty() || !isWritten(member.key)) {
      return symbols_;
    }
    const Span key = member.key.spanWithin(file_, 0, name.size());
    const Span whole = member.key.span(file_).to(extentOf(member.value, file_));
    symbols_->push_back({kind, std::string(name), std::string(detail), key, whole});
    return &symbols_->back().children;
  }

  void walkAlias(const JsonMember& member) {
    const Json& target = withoutSet(member.value);
    addId(member.key, Role::AliasKey, {});
    addId(target, Role::Use, {});
    addSymbol(OutlineSymbol::Kind::Alias, member, target.text());
  }

  void walkEntry(std::uint32_t kind, const JsonMember& member) {
    const std::span<const std::uint32_t> kinds(&content_.allKinds[kind], 1);
    const Layer::Form form = layerFormOf(member.value);
    const bool isPatch = form == Layer::Form::Patch || form == Layer::Form::Removal;
    addId(member.key, isPatch ? Role::Patch : Role::Definition, kinds);
    if (const Json* source = member.value.find(kCopyKey)) {
      addId(*source, Role::Copy, kinds);
    }
    entry_ = member.key.span(file_);
    symbols_ = addSymbol(OutlineSymbol::Kind::Entry, member, api_.kinds[kind].name);
    const TypeExpression type = typeOfKind(api_.kinds[kind]);
    walk({Holds::Typed, {kNone, member.key.text()}, &type}, member.value);
    symbols_ = &index_.symbols;
  }

  void walk(const PatchTarget& target, const Json& json) {
    if (json.isObject()) {
      walkObject(target, json);
    } else if (json.isString()) {
      walkString(target, json, false);
    }
    const Alternative* list = target.listType();
    for (const Json& item : json.items()) {
      if (list != nullptr) {
        walk({Holds::Typed, target.place, list->arguments.data()}, item);
      } else if (target.type != nullptr && target.type->find(Tag::Pair) != nullptr) {
        walk({Holds::Typed, target.place, target.type->find(Tag::Pair)->arguments.data()}, item);
      } else if (target.holds == Holds::Delegates) {
        walkDelegate(item);
      }
    }
  }

  /// As in the reader, the first alternative that takes the text counts.
  bool takesText(const Alternative& type, std::string_view text) const {
    return type.tag == Tag::Id || type.tag == Tag::Name || type.tag == Tag::String ||
           (type.tag == Tag::Word && equalsIgnoringCase(type.name, text)) ||
           (type.tag == Tag::Text && api_.matchesTemplates(type, text)) ||
           (type.tag == Tag::Named && api_.type(type.index).findValue(text) != kNone);
  }

  void walkString(const PatchTarget& target, const Json& string, bool isKey) {
    const TypeExpression* type = isKey ? target.keyType() : target.type;
    if (type == nullptr || (type->find(Tag::Id) == nullptr && type->find(Tag::Name) == nullptr)) {
      return;
    }
    const Alternative& taken = *std::ranges::find_if(
        type->alternatives,
        [&](const Alternative& each) { return takesText(each, string.text()); });
    if (taken.tag != Tag::Id && taken.tag != Tag::Name) {
      return;
    }
    if (taken.index == kNone) {
      addId(string, isKey ? Role::LocalKey : Role::Use, {});
    } else {
      addId(string, Role::Use, content_.kindsOf(taken.index));
    }
  }

  void walkDelegate(const Json& string) {
    const std::string_view target = string.text().substr(0, string.text().find(';'));
    const std::size_t colon = target.find(':');
    const bool hasWord = colon != std::string_view::npos;
    std::uint32_t source = hasWord ? api_.delegates.indexOf(target.substr(0, colon)) : kNone;
    source = source == kNone ? api_.defaultDelegate : source;
    if (source != kNone) {
      addId(string, Role::Use, {&api_.delegates[source].kind, 1}, hasWord ? colon + 1 : 0,
            target.size());
    }
  }

  Json modernise(std::uint32_t record, const Json& object) {
    if (record == kNone) {
      return object;
    }
    const std::vector<FormerField>& former = api_.former.fields[record];
    for (const JsonMember& member : object.members()) {
      if (std::ranges::count(former, member.key.text(), &FormerField::was) != 0) {
        formerKeys_.insert(member.key.offset());
      }
    }
    return moderniseFields(former, object, document_);
  }

  void walkObject(const PatchTarget& target, const Json& object) {
    const Json modern = modernise(target.record(), object);
    for (const JsonMember& member : modern.members()) {
      const std::string_view key = member.key.text();
      if (isOperatorKey(key)) {
        walk(target, member.value);
      } else if (key == kPatchKey || key == kSchemaKey) {
        continue;
      } else if (target.holds == Holds::Callbacks) {
        walkCallback(member, target.effect);
      } else if (target.record() == Api::kEffectRecord && isCallbackKey(api_, key)) {
        walkCallback(member, target.place);
      } else {
        walkString(target, member.key, true);
        walkMember(target.part(api_, key), member);
      }
    }
  }

  void walkMember(const PatchTarget& target, const JsonMember& member) {
    std::vector<OutlineSymbol>* outer = symbols_;
    if (target.record() == Api::kEffectRecord && member.value.isObject()) {
      symbols_ = addSymbol(OutlineSymbol::Kind::Effect, member);
    }
    if (target.holds != Holds::Unknown) {
      walk(target, member.value);
    }
    symbols_ = outer;
  }

  void walkCallback(const JsonMember& member, const FieldPlace& effect) {
    if (member.value.isNumber()) {
      return;
    }
    addSymbol(OutlineSymbol::Kind::Callback, member);
    const Json& callback = withoutSet(member.value);
    const Json* given = callback.isObject() ? callback.find("program") : &callback;
    const Json* program = given == nullptr ? nullptr : &withoutSet(*given);
    if (program == nullptr || program->isNull() || !isWritten(*program)) {
      return;
    }
    const ProgramPlace place{program->span(file_),
                             member.key.spanWithin(file_, 0, member.key.text().size()), entry_};
    const std::optional<Hook> hook = api_.findHook(modernKeyOf(api_, member, effect, file_));
    if (!hook) {
      indexProgram(content_, nullptr, *program, place, document_, index_);
      return;
    }
    if (!index_.filter && isWritten(member.key)) {
      index_.tokens.push_back({SemanticToken::Kind::Event, place.callback});
    }
    Scope scope{api_, api_.events[hook->event]};
    const Json* metadata = callback.find("metadata");
    if (const Json* names = metadata == nullptr ? nullptr : metadata->find("parameters")) {
      for (const Json& name : names->items()) {
        addParameter(name, *program, scope);
      }
    }
    indexProgram(content_, &scope, *program, place, document_, index_);
  }

  void addParameter(const Json& name, const Json& program, Scope& scope) {
    if (name.isString()) {
      scope.customInputs.push_back(name.text());
      index_.mentions.push_back({Mention::Sort::Variable, Role::Definition,
                                 name.spanWithin(file_, 0, name.text().size()),
                                 std::string(name.text()), program.offset()});
    }
  }

  const Content& content_;
  const Api& api_;
  JsonDocument& document_;
  const SourceFile& file_;
  FileIndex& index_;
  /// Where the next symbol goes.
  std::vector<OutlineSymbol>* symbols_;
  Span entry_;
  /// What the API makes of a former field has that field's offset, but is not in the file.
  std::set<std::uint32_t> formerKeys_;
};

}  // namespace

void indexJson(const Content& content, const ContentFile& role, const SourceFile& file,
               FileIndex& index) {
  Report silent = Report::silent();
  if (const std::unique_ptr<JsonDocument> document = JsonDocument::parse(file, silent)) {
    JsonIndexer(content, *document, index).walkFile(role);
  }
}

}  // namespace fxdb::pipeline::navigation
