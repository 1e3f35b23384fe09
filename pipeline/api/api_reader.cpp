#include "pipeline/api/api_reader.h"

#include <map>

namespace fxdb::pipeline {
namespace {

using Tag = Alternative::Tag;

bool isOnlyForFields(Tag tag) { return tag == Tag::Map || tag == Tag::Fraction; }
bool isOnlyForScripts(Tag tag) {
  return tag == Tag::Any || tag == Tag::Object || tag == Tag::Event;
}

bool canBeKey(const TypeExpression& type) {
  const Tag tag = type.alternatives.front().tag;
  return type.alternatives.size() == 1 &&
         (tag == Tag::Named || (tag >= Tag::String && tag <= Tag::Text));
}

}  // namespace

ApiReader::ApiReader(Api& result, Report& findings) : api(result), report(findings) {
  for (const std::unique_ptr<JsonDocument>& document : api.documents) {
    files_.emplace_back(report, *document, &document->root(), &document->root());
  }
}

std::vector<Declaration> ApiReader::section(std::string_view name, bool isOpen) const {
  std::vector<Declaration> declarations;
  std::map<std::string, Span> seen;
  for (const Declaration& file : files_) {
    for (const Declaration& declaration : file[name].members()) {
      if (isOpen && &file == files_.data()) {
        declarations.push_back(declaration);
        continue;
      }
      const auto [first, isNew] = seen.emplace(declaration.name(), declaration.nameSpan());
      if (isNew) {
        declarations.push_back(declaration);
      } else {
        report
            .add(Code::DuplicateKey, declaration.nameSpan(),
                 quote(first->first) + " is declared twice")
            .note(first->second, "first declared here");
      }
    }
  }
  return declarations;
}

Declaration ApiReader::setting(std::string_view name) const {
  Declaration found = files_.front()[name];
  for (const Declaration& file : files_) {
    found = file[name] ? file[name] : found;
  }
  return found;
}

TypeExpression ApiReader::readType(const Declaration& where, Use use) const {
  const std::string text = where.text();
  return where && where.json()->isString() ? readType(where, text, use) : TypeExpression{};
}

TypeExpression ApiReader::readType(const Declaration& where, std::string_view text, Use use) const {
  Result<TypeExpression> type = parseTypeExpression(text);
  if (!type) {
    where.fail("this is not a type: " + type.error());
    return {};
  }
  resolve(where, *type, use);
  return std::move(*type);
}

void ApiReader::resolve(const Declaration& where, TypeExpression& type, Use use) const {
  for (Alternative& alternative : type.alternatives) {
    if (use == Use::Field ? isOnlyForScripts(alternative.tag) : isOnlyForFields(alternative.tag)) {
      where.fail(concat(quote(type.text), " cannot be the type of ",
                        use == Use::Field ? "a field" : "a value in a script"));
    }
    for (TypeExpression& argument : alternative.arguments) {
      resolve(where, argument, use);
    }
    if (alternative.tag == Tag::Map && !canBeKey(alternative.arguments[0])) {
      where.fail("a map's keys must be strings, ids or an enumeration");
    }
    for (const std::string& pattern : alternative.templates) {
      checkTemplate(where, pattern);
    }
    if (alternative.tag != Tag::Word && !alternative.name.empty()) {
      resolveName(where, alternative, use);
    }
  }
}

void ApiReader::resolveName(const Declaration& where, Alternative& alternative, Use use) const {
  const std::string& name = alternative.name;
  if (alternative.tag != Tag::Named) {
    alternative.index = api.lookups.indexOf(name);
    if (alternative.index == kNone) {
      where.fail("there is no kind or lookup " + quote(name))
          .help(Suggester(name).considerAll(api.lookups, &ApiLookup::name).help());
    }
    return;
  }
  if (use == Use::Field && api.records.find(name) != nullptr) {
    alternative.index = api.records.indexOf(name);
    alternative.tag = alternative.index == Api::kEffectRecord ? Tag::Effect : Tag::Record;
    return;
  }
  alternative.index = api.findType(name);
  if (alternative.index == kNone) {
    Suggester suggester(name);
    suggester.considerAll(builtInTypeNames()).considerAll(api.types, &ApiType::name);
    if (use == Use::Field) {
      suggester.considerAll(api.records, &ApiRecord::name);
    }
    where.fail("there is no type " + quote(name)).help(suggester.help());
    alternative.tag = Tag::Any;
  } else if (use == Use::Field && api.type(alternative.index).form != TypeForm::Enumeration) {
    where.fail(quote(name) + " is a type for scripts, and cannot be stored in a field");
  }
}

void ApiReader::checkTemplate(const Declaration& where, std::string_view pattern) const {
  for (std::size_t open = pattern.find('{'); open != std::string_view::npos;
       open = pattern.find('{', open + 1)) {
    const std::string_view hole = pattern.substr(open + 1, pattern.find('}', open) - open - 1);
    const ApiType* type = api.types.find(hole);
    if (!hole.empty() && hole != "string" && namedAlternative(hole).tag != Tag::Integer &&
        (type == nullptr || type->form != TypeForm::Enumeration)) {
      where.fail(quote(hole) + " in a template must be string, an integer type or an enumeration");
    }
  }
}

std::string ApiReader::claimPath(const Declaration& declaration) {
  std::string name = declaration.text();
  if (!declaration) {
    return name;
  }
  if (name.empty() || name.starts_with('.') || name.find_first_of("/\\") != std::string::npos) {
    declaration.fail("expected the name of a file or folder directly in the content's root");
  } else if (!claimedPaths_.insert(toLower(name)).second) {
    declaration.fail(quote(name) + " is already used for something else");
  }
  return name;
}

bool ApiReader::isWithinLimit(const Declaration& where, std::size_t count, std::size_t limit,
                              std::string_view what) {
  if (count > limit) {
    where.fail(concat("there can be at most ", std::to_string(limit), " ", what));
  }
  return count <= limit;
}

}  // namespace fxdb::pipeline
