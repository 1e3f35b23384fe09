#include "pipeline/inspect/recovered_api.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "pipeline/base/embedded_files.h"
#include "pipeline/base/limits.h"
#include "pipeline/base/utf8.h"
#include "pipeline/inspect/source_writer.h"
#include "pipeline/languages/language.h"
#include "pipeline/packed/packed.h"

namespace fxdb::pipeline {
namespace {

using detail::spanOf;

/// What standard.json declares, and the modules of the languages that a pack has.
class BuiltInDeclarations {
 public:
  explicit BuiltInDeclarations(const Pack& pack) {
    documents_.push_back(parse("schema/standard.json"));
    for (const Language& language : allLanguages()) {
      auto module = parse(concat("schema/languages/", language.name, ".json"));
      if (isLanguageKind(pack, module->root().find("kinds")->members()[0].key.text())) {
        documents_.push_back(std::move(module));
      }
    }
  }

  /// Takes the keys that lead to a declaration.
  bool has(std::initializer_list<std::string_view> keys) const {
    return std::ranges::any_of(documents_, [&](const std::unique_ptr<JsonDocument>& document) {
      const Json* found = &document->root();
      for (const std::string_view key : keys) {
        found = found == nullptr ? nullptr : found->find(key);
      }
      return found != nullptr;
    });
  }

 private:
  std::unique_ptr<JsonDocument> parse(const std::string& path) {
    Report silent = Report::silent();
    return JsonDocument::parse(files_.emplace_back(path, path, std::string(embeddedFile(path))),
                               silent);
  }

  SourceFiles files_;
  std::vector<std::unique_ptr<JsonDocument>> documents_;
};

class ApiRecoverer {
 public:
  explicit ApiRecoverer(const Pack& pack)
      : pack_(PackAccess::data(pack)), api_(*pack_.api), builtIn_(pack) {}

  Result<TextFile> recover() {
    json_.beginObject().key("name").string(text(api_.name()));
    json_.key("description").string("Recovered from a pack that does not hold its API file.");
    if (api_.aliases_file() != kNone) {
      json_.key("aliases").string(text(api_.aliases_file()));
    }
    writeNames("prefixes", spanOf(api_.prefixes()));
    writeNames("tags", spanOf(api_.tags()));
    writeTypes();
    writeEnumerations();
    writeRecords();
    writeKinds();
    writeDelegates();
    writeVariables();
    writeFunctions();
    writeEvents();
    writeLookups();
    if (const std::optional<Error> error = writeTables()) {
      return *error;
    }
    if (textBytes_ > kMaxFileBytes) {
      return Error{"the pack's API is too large to be written out"};
    }
    return TextFile{"api.json", json_.endObject().text() + "\n"};
  }

 private:
  /// Empty past a limit, since a small pack can name one long string very often.
  std::string_view text(Symbol symbol) {
    if (textBytes_ > kMaxFileBytes) {
      return "";
    }
    textBytes_ += pack_.text(symbol).size();
    return pack_.text(symbol);
  }

  std::string_view typeText(std::uint32_t shape) {
    const std::string_view type = text(pack_.shapes[shape].text());
    if (const Result<TypeExpression> parsed = parseTypeExpression(type)) {
      noteLookups(*parsed);
    }
    return type;
  }

  void noteLookups(const TypeExpression& type) {
    for (const Alternative& each : type.alternatives) {
      const bool isId = each.tag == Alternative::Tag::Id || each.tag == Alternative::Tag::Name;
      if (isId && !each.name.empty() && pack_.findKind(each.name) == kNone) {
        lookups_.insert(each.name);
      }
      for (const TypeExpression& argument : each.arguments) {
        noteLookups(argument);
      }
    }
  }

  /// Opens the object of a declaration, unless that is built in.
  bool begin(std::string_view section, Symbol name) {
    if (builtIn_.has({section, pack_.text(name)})) {
      return false;
    }
    json_.key(text(name)).beginObject();
    return true;
  }

  void writeNames(std::string_view section, std::span<const Symbol> names) {
    json_.key(section).beginObject();
    for (const Symbol name : names) {
      if (begin(section, name)) {
        json_.endObject();
      }
    }
    json_.endObject();
  }

  /// For each type, the latest earlier one whose shape takes it too, or else the top of its family.
  std::vector<std::uint32_t> findBases() const {
    std::vector<std::uint32_t> bases(pack_.typeCount());
    for (std::uint32_t id = detail::kFirstNamedType; id < bases.size(); ++id) {
      bases[id] = pack_.type(id).family();
    }
    for (const fb::Shape& shape : pack_.shapes) {
      std::string_view name = pack_.text(shape.text());
      name.remove_suffix(name.ends_with('?') ? 1 : 0);
      const std::uint32_t base = pack_.findType(name).value_or(0);
      for (std::uint32_t id = base + 1; base >= detail::kFirstNamedType && id < bases.size();
           ++id) {
        if (detail::allows(shape, static_cast<TypeId>(id))) {
          bases[id] = std::max(bases[id], base);
        }
      }
    }
    return bases;
  }

  void writeTypes() {
    const std::vector<std::uint32_t> bases = findBases();
    json_.key("types").beginObject();
    for (std::uint32_t id = detail::kFirstNamedType; id < bases.size(); ++id) {
      const fb::NamedType& type = pack_.type(id);
      const bool isOpen = id <= detail::kStateType;
      if (type.form() == fb::Form::Enumeration ||
          (!isOpen && builtIn_.has({"types", pack_.text(type.name())}))) {
        continue;
      }
      json_.key(text(type.name())).beginObject();
      if (type.form() == fb::Form::Record) {
        json_.key("form").string("record");
      }
      if (bases[id] >= detail::kFirstNamedType && bases[id] < id) {
        json_.key("extends").string(text(pack_.type(bases[id]).name()));
      }
      writeMembers(type);
      json_.endObject();
    }
    json_.endObject();
  }

  void writeMembers(const fb::NamedType& type) {
    json_.key("members").beginObject();
    for (const fb::Member& member : spanOf(type.members())) {
      if (builtIn_.has({"types", pack_.text(type.name()), "members", pack_.text(member.name())})) {
        continue;
      }
      json_.key(text(member.name())).beginObject();
      json_.key("type").string(typeText(member.shape()));
      if (member.accepts() != member.shape()) {
        json_.key("accepts").string(typeText(member.accepts()));
      }
      if (member.writable()) {
        json_.key("access").string(member.readable() ? "read-write" : "write");
      }
      json_.endObject();
    }
    json_.endObject();
  }

  void writeEnumerations() {
    // By type and value, and then in lower case.
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::set<std::string>> spellings;
    for (const fb::Spelling& each : pack_.spellings) {
      spellings[{each.type(), each.value()}].insert(toLower(text(each.text())));
    }
    json_.key("enumerations").beginObject();
    for (std::uint32_t id = detail::kFirstNamedType; id < pack_.typeCount(); ++id) {
      const fb::NamedType& type = pack_.type(id);
      if (type.form() != fb::Form::Enumeration || !begin("enumerations", type.name())) {
        continue;
      }
      json_.key("values").beginArray();
      for (std::uint32_t value = 0; value < type.values()->size(); ++value) {
        writeSpellings(text(type.values()->Get(value)), spellings[{id, value}]);
      }
      json_.endArray();
      if (api_.outcome()->type() == id) {
        json_.key("true").string(pack_.enumeratorName(id, api_.outcome()->truth()));
        json_.key("false").string(pack_.enumeratorName(id, api_.outcome()->falsehood()));
      }
      writeMembers(type);
      json_.endObject();
    }
    json_.endObject();
  }

  void writeSpellings(std::string_view printed, const std::set<std::string>& all) {
    json_.beginArray(true).string(printed);
    for (const std::string& other : all) {
      if (!equalsIgnoringCase(other, printed)) {
        json_.string(other);
      }
    }
    json_.endArray();
  }

  void writeFields(const fb::Record& record) {
    json_.key("fields").beginObject();
    for (const fb::Field& field : spanOf(record.fields())) {
      const std::string_view type = typeText(field.shape());
      json_.key(text(field.name())).beginObject().key("type").string(type);
      if (const Datum value(field.fallback());
          value != Datum() && value.tag() != DatumTag::Effect) {
        writeField(PackAccess::field(pack_, kNone, value), type, json_.key("default"));
      }
      json_.endObject();
    }
    json_.endObject();
  }

  void writeRecords() {
    json_.key("records").beginObject();
    for (const fb::Record* record : *api_.records()) {
      if (pack_.findKind(text(record->name())) == kNone && begin("records", record->name())) {
        writeFields(*record);
        json_.endObject();
      }
    }
    json_.endObject();
  }

  std::vector<Symbol> effectFieldsOf(const fb::Kind& kind) const {
    std::vector<Symbol> names;
    for (const fb::Field& field : spanOf(api_.records()->Get(kind.record())->fields())) {
      if (Datum(field.fallback()).tag() == DatumTag::Effect) {
        names.push_back(field.name());
      }
    }
    return names;
  }

  void writeKinds() {
    json_.key("kinds").beginObject();
    for (const fb::Kind& kind : pack_.kinds) {
      if (!begin("kinds", kind.name())) {
        continue;
      }
      const std::string_view file = text(kind.file());
      if (const std::size_t slash = file.find('/'); slash != std::string_view::npos) {
        json_.key("folder").string(file.substr(0, slash));
      } else {
        json_.key("files").beginArray(true).string(file).endArray();
      }
      if (const std::vector<Symbol> effects = effectFieldsOf(kind);
          kind.fallback() != kNone && !effects.empty()) {
        json_.key("fallback").beginObject();
        json_.key("entry").string(text(pack_.entries[kind.fallback()].id()));
        json_.key("field").string(text(effects[0])).endObject();
      }
      writeFields(*api_.records()->Get(kind.record()));
      json_.endObject();
    }
    json_.endObject();
  }

  /// One for each kind that has a single effect, under the kind's name.
  void writeDelegates() {
    std::vector<Symbol> names;
    json_.key("delegates").beginObject();
    for (const fb::Kind& kind : pack_.kinds) {
      const std::vector<Symbol> effects = effectFieldsOf(kind);
      if (effects.size() == 1 && begin("kinds", kind.name())) {
        json_.key("kind").string(text(kind.name()));
        json_.key("field").string(text(effects[0])).endObject();
        names.push_back(kind.name());
      }
    }
    json_.endObject();
    if (names.size() == 1) {
      json_.key("default_delegate").string(text(names[0]));
    }
  }

  void writeLookups() {
    json_.key("lookups").beginObject();
    for (const std::string& name : lookups_) {
      json_.key(name).beginObject().key("kinds").beginArray(true);
      for (const fb::Kind& kind : pack_.kinds) {
        if (!pack_.text(kind.file()).empty() && textBytes_ <= kMaxFileBytes) {
          json_.string(text(kind.name()));
        }
      }
      json_.endArray().endObject();
    }
    json_.endObject();
  }

  /// A table's type shows only where its value is a record.
  std::optional<Error> writeTables() {
    json_.key("tables").beginObject();
    for (const fb::DataTable& table : spanOf(pack_.root->tables())) {
      const Datum value(table.value());
      const auto isItsRecord = [&](const fb::Record* record) {
        return value.tag() == DatumTag::Record &&
               spanOf(record->fields()).data() == pack_.fieldsOf(value).data();
      };
      const auto record = std::find_if(api_.records()->begin(), api_.records()->end(), isItsRecord);
      if (record == api_.records()->end()) {
        return Error{"the pack does not hold the type of its table " + quote(text(table.name()))};
      }
      json_.key(text(table.name())).beginObject();
      json_.key("file").string(text(table.file()));
      json_.key("type").string(text(record->name())).endObject();
    }
    json_.endObject();
    return std::nullopt;
  }

  void writeVariable(const fb::Variable& variable, std::string_view source) {
    if (variable.name() != kNone && begin("variables", variable.name())) {
      json_.key("type").string(typeText(variable.shape()));
      json_.key("from").string(source).endObject();
    }
  }

  void writeVariables() {
    static constexpr std::array<std::string_view, detail::kContextSlots> kSlots = {
        "effect", "state", "holder", "origin"};
    json_.key("variables").beginObject();
    for (const fb::Variable& global : spanOf(api_.globals())) {
      writeVariable(global, "host");
    }
    for (std::size_t slot = 0; slot < kSlots.size(); ++slot) {
      writeVariable(spanOf(api_.context())[slot], kSlots[slot]);
    }
    json_.endObject();
  }

  void writeResult(std::uint32_t shape) {
    if (const std::string_view type = typeText(shape); type != TypeExpression().text) {
      json_.key("returns").string(type);
    }
  }

  void writeFunctions() {
    // In the oldest packs only its calls show which tags a function takes.
    std::map<std::uint32_t, std::uint64_t> usedTags;
    for (const fb::CallSite& site : pack_.callSites) {
      usedTags[site.function()] |= site.tags();
    }
    json_.key("functions").beginObject();
    for (std::uint32_t index = 0; index < api_.functions()->size(); ++index) {
      const fb::Function* function = api_.functions()->Get(index);
      const std::uint64_t tags = function->tags() | usedTags[index];
      if (!begin("functions", function->name())) {
        continue;
      }
      json_.key("parameters").beginArray(true);
      for (const fb::Parameter& packed : spanOf(function->parameters())) {
        ApiParameter parameter{
            std::string(text(packed.name())), {}, static_cast<Passing>(packed.passing())};
        parameter.type.text = typeText(packed.shape());
        json_.string(parameter.describe());
      }
      json_.endArray().key("tags").beginArray(true);
      for (std::uint32_t tag = 0; tag < api_.tags()->size() && tag < detail::kMaxTags; ++tag) {
        if (((tags >> tag) & 1U) != 0) {
          json_.string(text(api_.tags()->Get(tag)));
        }
      }
      json_.endArray();
      writeResult(function->result());
      json_.endObject();
    }
    json_.endObject();
  }

  void writeArguments(std::string_view key, std::span<const fb::Variable> arguments) {
    json_.key(key).beginObject();
    for (const fb::Variable& argument : arguments) {
      json_.key(text(argument.name())).string(typeText(argument.shape()));
    }
    json_.endObject();
  }

  void writeEvents() {
    json_.key("events").beginObject();
    for (const fb::Event* event : *api_.events()) {
      if (!begin("events", event->name())) {
        continue;
      }
      json_.key("key").string(text(event->key()));
      const std::span<const fb::Variable> arguments = spanOf(event->arguments());
      writeArguments("variables", arguments.first(event->variable_count()));
      writeArguments("inputs", arguments.subspan(event->variable_count()));
      writeResult(event->result());
      json_.key("combine").string(toLower(fb::EnumNameCombine(event->combine())));
      json_.key("custom_inputs").boolean(event->custom_inputs());
      json_.key("traits").beginArray(true);
      for (const Symbol trait : spanOf(event->traits())) {
        json_.string(text(trait));
      }
      json_.endArray().endObject();
    }
    json_.endObject();
  }

  const PackData& pack_;
  const fb::Api& api_;
  BuiltInDeclarations builtIn_;
  JsonWriter json_{JsonWriter::Style::Indented};
  std::set<std::string> lookups_;
  std::size_t textBytes_ = 0;
};

}  // namespace

bool lacksApiFiles(const Pack& pack) {
  return pack.apiName() != "battle" && apiFileNodes(PackAccess::data(pack)).empty();
}

Result<TextFile> recoverApi(const Pack& pack) { return ApiRecoverer(pack).recover(); }

}  // namespace fxdb::pipeline
