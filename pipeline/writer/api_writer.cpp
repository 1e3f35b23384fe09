#include "pipeline/writer/api_writer.h"

#include <map>

#include "pipeline/api/settings.h"

namespace fxdb::pipeline {
namespace {

using flatbuffers::Offset;
using Tag = Alternative::Tag;
/// A type's text, and its types, which differ between a field, a result and any other use.
using ShapeKey = std::tuple<std::string_view, std::uint64_t, std::uint64_t>;

// Argument order is unspecified in C++, and each of these calls adds strings or bytes. So every
// part is made in a statement of its own, or in braces, and all compilers write the same pack.
class ApiWriter {
 public:
  ApiWriter(flatbuffers::FlatBufferBuilder& builder, Content& content, DataWriter& data)
      : builder_(builder), content_(content), api_(content.api), data_(data) {}

  Offset<fb::Api> write(const std::vector<KindEntries>& kinds) {
    const auto types = tables<fb::NamedType>(api_.types);
    const auto functions = tables<fb::Function>(api_.functions);
    const auto events = tables<fb::Event>(api_.events);
    auto records = tables<fb::Record>(api_.records);
    records.push_back(settings());
    const auto prefixes = names(api_.prefixes);
    const auto tags = names(api_.tags);
    std::vector<fb::Variable> globals;
    std::vector<fb::Variable> context(detail::kContextSlots, {kNone, 0});
    for (const ApiVariable& variable : api_.variables) {
      if (variable.slot) {
        context[static_cast<std::size_t>(*variable.slot)] = {symbol(variable.name),
                                                             shape(variable.type)};
      } else {
        globals.push_back({symbol(variable.name), shape(variable.type)});
      }
    }
    const std::vector<fb::Kind> packedKinds = packKinds(kinds);
    const Symbol name = symbol(api_.name);
    const Symbol aliasesFile = api_.aliasesFile.empty() ? kNone : symbol(api_.aliasesFile);
    const fb::Hash hash = toPacked(api_.hash);
    const fb::Outcome outcome(api_.outcome, static_cast<std::uint16_t>(api_.trueOutcome),
                              static_cast<std::uint16_t>(api_.falseOutcome));
    return fb::CreateApiDirect(builder_, name, &hash, &shapes_, &types, &functions, &events,
                               &prefixes, &tags, &globals, &context, &records, &packedKinds,
                               &outcome, aliasesFile);
  }

 private:
  Symbol symbol(std::string_view text) { return data_.strings.write(content_.strings.add(text)); }

  template <typename Table, typename T>
  std::vector<Offset<Table>> tables(const NamedList<T>& declarations) {
    std::vector<Offset<Table>> offsets;
    for (const T& declaration : declarations) {
      offsets.push_back(table(declaration));
    }
    return offsets;
  }

  std::vector<Symbol> names(const NamedList<Described>& declarations) {
    std::vector<Symbol> symbols;
    for (const Described& declaration : declarations) {
      symbols.push_back(symbol(declaration.name));
    }
    return symbols;
  }

  std::uint32_t shape(const TypeExpression& type, const ApiEvent* resultOf = nullptr) {
    const TypeSet types = resultOf == nullptr ? api_.typesOf(type) : api_.resultTypesOf(*resultOf);
    const std::uint64_t low = (types & TypeSet(UINT64_MAX)).to_ullong();
    const std::uint64_t high = (types >> 64).to_ullong();
    const ShapeKey key(type.text, low, high);
    if (const auto known = shapeNumbers_.find(key); known != shapeNumbers_.end()) {
      return known->second;
    }
    const Alternative* list = type.find(Tag::List);
    const bool hasElement = list != nullptr && list->arguments[0].find(Tag::Any) == nullptr;
    const std::uint32_t element = hasElement ? shape(list->arguments[0]) : kNone;
    const Alternative* integer =
        type.find(Tag::Number) == nullptr ? type.find(Tag::Integer) : nullptr;
    const bool isId = type.find(Tag::Id) != nullptr && type.find(Tag::String) == nullptr;
    shapes_.emplace_back(low, high, integer == nullptr ? 0 : integer->min,
                         integer == nullptr ? 0 : integer->max, symbol(type.text), element,
                         integer != nullptr, isId);
    return shapeNumbers_[key] = size32(shapes_) - 1;
  }

  Offset<fb::NamedType> table(const ApiType& type) {
    std::vector<Symbol> values;
    for (const std::vector<std::string>& spellings : type.values) {
      values.push_back(symbol(spellings[0]));
      // So that a string built at run time can be matched against the others too.
      for (const std::string& spelling : spellings) {
        symbol(spelling);
      }
    }
    std::vector<fb::Member> members;
    for (const ApiMember& member : type.members) {
      members.push_back({symbol(member.name), shape(member.type), shape(member.accepts),
                         member.readable, member.writable});
    }
    return fb::CreateNamedTypeDirect(builder_, symbol(type.name), static_cast<fb::Form>(type.form),
                                     type.family, &values, &members);
  }

  Offset<fb::Function> table(const ApiFunction& function) {
    std::vector<fb::Parameter> parameters;
    for (const ApiParameter& parameter : function.parameters) {
      parameters.push_back({symbol(parameter.name), shape(parameter.type),
                            static_cast<fb::Passing>(parameter.passing)});
    }
    const std::uint32_t result = shape(function.result);
    return fb::CreateFunctionDirect(builder_, symbol(function.name), &parameters, result,
                                    function.tags);
  }

  Offset<fb::Event> table(const ApiEvent& event) {
    std::vector<fb::Variable> arguments;
    for (const ApiVariable& argument : event.arguments) {
      arguments.push_back({symbol(argument.name), shape(argument.type)});
    }
    std::vector<Symbol> traits;
    for (const std::string& trait : event.traits) {
      traits.push_back(symbol(trait));
    }
    const Symbol name = symbol(event.name);
    const Symbol key = symbol(event.key);
    return fb::CreateEventDirect(
        builder_, name, key, &arguments, static_cast<std::uint32_t>(event.variableCount),
        shape(event.result, &event), static_cast<fb::Combine>(event.combine), event.customInputs,
        &traits);
  }

  Offset<fb::Record> table(const ApiRecord& record) {
    const std::vector<Datum>& defaults = content_.defaults[api_.records.indexOf(record.name)];
    std::vector<fb::Field> fields;
    for (const ApiField& field : record.fields) {
      fields.push_back({symbol(field.name), shape(field.type),
                        data_.write(defaults[fields.size()]).word(), field.isRequired()});
    }
    return fb::CreateRecordDirect(builder_, symbol(record.name), &fields);
  }

  Offset<fb::Record> settings() {
    const Datum text(DatumTag::Text, symbol(writeSettings(api_)));
    const std::vector<fb::Field> fields = {{symbol("text"), shape(textType_), text.word(), false}};
    return fb::CreateRecordDirect(builder_, symbol(kSettingsRecord), &fields);
  }

  std::vector<fb::Kind> packKinds(const std::vector<KindEntries>& entries) {
    std::vector<fb::Kind> kinds;
    for (const ApiKind& kind : api_.kinds) {
      const std::string named = kind.files.empty() ? "" : kind.files[0];
      const std::string file =
          kind.folder.empty() ? named : concat(kind.folder, "/", kind.folder, ".json");
      const KindEntries& own = entries[kinds.size()];
      kinds.push_back({symbol(kind.name), kind.record, symbol(file), own.range, own.fallback});
    }
    return kinds;
  }

  flatbuffers::FlatBufferBuilder& builder_;
  Content& content_;
  const Api& api_;
  DataWriter& data_;
  TypeExpression textType_ = {{namedAlternative("string")}, false, "string"};
  std::vector<fb::Shape> shapes_;
  std::map<ShapeKey, std::uint32_t> shapeNumbers_;
};

}  // namespace

Offset<fb::Api> writeApi(flatbuffers::FlatBufferBuilder& builder, Content& content,
                         DataWriter& data, const std::vector<KindEntries>& kinds) {
  return ApiWriter(builder, content, data).write(kinds);
}

std::vector<fb::Spelling> findSpellings(const Api& api, Texts strings) {
  std::unordered_map<std::string, std::vector<std::pair<TypeId, std::uint16_t>>> enumerators;
  for (TypeId type = detail::kFirstNamedType; type < api.typeCount(); ++type) {
    const auto& values = api.type(type).values;
    for (std::size_t value = 0; value < values.size(); ++value) {
      for (const std::string& spelling : values[value]) {
        enumerators[toLower(spelling)].emplace_back(type, value);
      }
    }
  }
  std::vector<fb::Spelling> spellings;
  for (Symbol symbol = 0; symbol < strings.size(); ++symbol) {
    if (const auto found = enumerators.find(toLower(strings[symbol])); found != enumerators.end()) {
      for (const auto& [type, value] : found->second) {
        spellings.emplace_back(symbol, type, value);
      }
    }
  }
  return spellings;
}

}  // namespace fxdb::pipeline
