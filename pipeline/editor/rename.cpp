// Renaming ids and variables. A plan is offered only if the project checks as well after it.

#include <algorithm>
#include <map>
#include <optional>
#include <tuple>
#include <utility>

#include "pipeline/api/meaning.h"
#include "pipeline/base/utf8.h"
#include "pipeline/driver/modernise.h"
#include "pipeline/editor/named_ids.h"
#include "pipeline/fxlang/lexer.h"
#include "pipeline/platform/file_system.h"

namespace fxdb::pipeline {
namespace navigation {
namespace {

using Plan = std::vector<Replacement>;
using Refusal = std::optional<Error>;

std::string describePlace(Span where) {
  return concat(where.file->name(), ":", std::to_string(where.file->position(where.offset).line));
}

bool isInside(const SourceFile& file, const std::string& root) {
  return file.path().starts_with((Path(root) / "").text());
}

/// Null unless the file was unpacked from one of the roots.
const std::string* findPackOf(const CompileOptions& options, const SourceFile& file) {
  for (const std::vector<std::string>* roots : {&options.base, &options.roots}) {
    for (const std::string& root : *roots) {
      if (isInside(file, root) && statusOf(root).isRegular()) {
        return &root;
      }
    }
  }
  return nullptr;
}

Refusal checkEditable(const CompileOptions& options, std::string_view name,
                      const SourceFile& file) {
  if (const std::string* pack = findPackOf(options, file)) {
    return Error{concat(quote(name), " is in the pack ", quote(Path(*pack).name()),
                        ", which cannot be edited")};
  }
  const auto holdsFile = [&](const std::string& root) {
    return root == file.path() || isInside(file, root);
  };
  if (std::ranges::any_of(options.base, holdsFile)) {
    return Error{quote(name) + " is in the base, which is not the mod's to change"};
  }
  return std::nullopt;
}

bool canNameKind(const Content& content, const TypeExpression& type, std::uint32_t kind) {
  return std::ranges::any_of(type.alternatives, [&](const Alternative& each) {
    if (each.tag == Alternative::Tag::Id || each.tag == Alternative::Tag::Name) {
      return std::ranges::count(content.kindsOf(each.index), kind) != 0;
    }
    return each.tag == Alternative::Tag::Record ||
           std::ranges::any_of(each.arguments, [&](const TypeExpression& inner) {
             return canNameKind(content, inner, kind);
           });
  });
}

bool spellsId(const Json& json, std::string_view id) {
  return (json.isString() && toId(json.text()) == id) ||
         std::ranges::any_of(json.items(), [&](const Json& item) { return spellsId(item, id); }) ||
         std::ranges::any_of(json.members(), [&](const JsonMember& member) {
           return spellsId(member.key, id) || spellsId(member.value, id);
         });
}

/// Null unless the API gives some field the entry as its default.
const ApiField* findDefaultOf(const Content& content, std::uint32_t kind, std::string_view id) {
  for (const ApiRecord& record : content.api.records) {
    for (const ApiField& field : record.fields) {
      if (field.defaultValue != nullptr && canNameKind(content, field.type, kind) &&
          spellsId(*field.defaultValue, id)) {
        return &field;
      }
    }
  }
  return nullptr;
}

bool isFixedId(const Api& api, std::uint32_t kind, const std::string& id) {
  return api.kinds[kind].fallbackEntry == id ||
         std::ranges::count(api.meaning->fixedIds, std::pair(kind, id)) != 0;
}

Error refuseUnread(const UnreadStatement& statement) {
  return {concat("the statement at ", describePlace(statement.where),
                 " has a mistake and may use this name; mend it first")};
}

Error refuseAmbiguous(const Content& content, const Mention& mention, const Named& named) {
  return {concat(quote(mention.name), " at ", describePlace(mention.where), " can mean the ",
                 content.api.kinds[named.kinds[0]].name, " or the ",
                 content.api.kinds[named.kinds[1]].name)};
}

/// Renames an entry, an alias, or an id that is local to an effect.
class IdRenamer {
 public:
  IdRenamer(const Analysis& analysis, const Mention& origin)
      : analysis_(analysis),
        content_(*analysis.content),
        origin_(origin),
        named_(resolveId(content_, origin)),
        symbol_(content_.strings.find(origin.name)) {}

  Refusal checkOldId() const {
    const std::string& id = origin_.name;
    if (content_.hasUnreadFile) {
      return Error{"a file of the project cannot be read, and may use this id; mend it first"};
    }
    if (named_.isThroughAlias) {
      const auto alias = content_.aliases.find(symbol_);
      const Span key = alias == content_.aliases.end() ? origin_.where : alias->second.key;
      return checkEditable(analysis_.options, id, *key.file);
    }
    if (named_.kinds.size() > 1) {
      return refuseAmbiguous(content_, origin_, named_);
    }
    if (named_.kinds.empty()) {
      return content_.localIds.contains(symbol_) ? Refusal()
                                                 : Error{"nothing defines " + quote(id)};
    }
    return checkEntry(named_.kinds[0]);
  }

  Result<Plan> plan(const std::string& id) const {
    if (id.empty() || !detail::isId(id)) {
      return Error{quote(id) + " is not an id, which has only the letters a to z and digits"};
    }
    if (id == origin_.name) {
      return Plan();
    }
    if (const Refusal refusal = checkNewId(id)) {
      return *refusal;
    }
    const FileIndex all = findIdMentions(analysis_, {named_.id, origin_.name, id});
    for (const UnreadStatement& statement : all.unread) {
      if (toId(statement.text).find(origin_.name) != std::string::npos) {
        return refuseUnread(statement);
      }
    }
    Plan edits;
    for (const Mention& mention : all.mentions) {
      if (const Refusal refusal = checkMention(mention, id)) {
        return *refusal;
      }
      if (isRenamed(mention)) {
        const bool needsQuotes = mention.isBare && !isPlainName(id);
        edits.push_back({mention.where, needsQuotes ? concat("'", id, "'") : id});
      }
    }
    return edits;
  }

 private:
  Refusal checkEntry(std::uint32_t kind) const {
    const std::string& id = origin_.name;
    if (isFixedId(content_.api, kind, id)) {
      return Error{concat("the engine names ", quote(id), ", so it must keep that id")};
    }
    if (const ApiField* field = findDefaultOf(content_, kind, id)) {
      return Error{concat("the API names ", quote(id), " as the default of ", quote(field->name))};
    }
    if (!content_.api.kinds[kind].language.empty()) {
      return Error{quote(id) + " is not defined in JSON, so it cannot be renamed from here"};
    }
    std::vector<Span> keys = {findEntryKey(content_, kind, symbol_)};
    const auto earlier = content_.earlierLayers.find(Content::keyOf(kind, symbol_));
    if (earlier != content_.earlierLayers.end()) {
      keys.push_back(earlier->second.back().key);
    }
    for (const Span key : keys) {
      if (Refusal refusal =
              key.file == nullptr ? Refusal() : checkEditable(analysis_.options, id, *key.file)) {
        return refusal;
      }
    }
    return std::nullopt;
  }

  Refusal checkNewId(const std::string& id) const {
    const Symbol symbol = content_.strings.find(id);
    if (content_.aliases.contains(symbol) || content_.localIds.contains(symbol)) {
      return Error{concat(quote(id), " is taken by ",
                          content_.aliases.contains(symbol) ? "an alias" : "a local id")};
    }
    // An alias or a local id answers for every kind.
    const bool isOfEveryKind = named_.isThroughAlias || named_.kinds.empty();
    for (const std::uint32_t kind : isOfEveryKind ? content_.allKinds : named_.kinds) {
      if (const Span key = findEntryKey(content_, kind, symbol); key.file != nullptr) {
        return Error{concat(quote(id), " is taken by the ", content_.api.kinds[kind].name, " at ",
                            describePlace(key))};
      }
      if (isFixedId(content_.api, kind, id)) {
        return Error{concat(quote(id), " is taken: the engine gives it a meaning of its own")};
      }
    }
    return std::nullopt;
  }

  bool isRenamed(const Mention& mention) const {
    if (mention.name != origin_.name) {
      return false;
    }
    const Named named = resolveId(content_, mention);
    return named.isThroughAlias == named_.isThroughAlias &&
           (named.isThroughAlias || named.overlaps(named_));
  }

  /// Refuses if the mention would no longer name just what it does now.
  Refusal checkMention(const Mention& mention, const std::string& id) const {
    const Named named = resolveId(content_, mention);
    const bool isChanged = isRenamed(mention);
    if (isChanged && !named.isThroughAlias && named.kinds.size() > 1) {
      return refuseAmbiguous(content_, mention, named);
    }
    if (!named_.isThroughAlias && !named_.kinds.empty() && (isChanged || mention.name == id)) {
      const Symbol symbol = content_.strings.find(id);
      const auto kinds = mention.kinds.empty() ? content_.kindsOf(kNone) : mention.kinds;
      const auto rival = std::ranges::find_if(kinds, [&](std::uint32_t kind) {
        return findEntryKey(content_, kind, symbol).file != nullptr;
      });
      if (rival != kinds.end() && std::ranges::count(kinds, named_.kinds[0]) != 0) {
        return Error{concat(quote(id), " is taken by the ", content_.api.kinds[*rival].name,
                            ", and could mean either at ", describePlace(mention.where))};
      }
    }
    return std::nullopt;
  }

  const Analysis& analysis_;
  const Content& content_;
  const Mention& origin_;
  Named named_;
  Symbol symbol_;
};

/// In any event that the program runs under, by today's name or a former one.
bool isGivenVariable(const Content& content, const ProgramPlace& place, std::string_view name) {
  bool isGiven = std::ranges::find(place.given, name) != place.given.end();
  for (const EffectSource& effect : content.effects) {
    for (const Callback& callback : effect.callbacks) {
      const Span where =
          callback.program == kNone ? Span() : content.programs[callback.program].written.span;
      if (where.file != place.program.file || where.offset != place.program.offset) {
        continue;
      }
      const std::vector<VariableSource> sources = scopeOf(content, callback).sources();
      isGiven = isGiven || std::ranges::count(sources, name, &VariableSource::name) != 0;
      for (const FormerScriptName& former : content.api.former.inScripts) {
        const bool applies =
            former.events.empty() || std::ranges::count(former.events, callback.hook.event) != 0;
        isGiven = isGiven || (former.sort == FormerScriptName::Sort::Variable && applies &&
                              former.was->text() == name);
      }
    }
  }
  return isGiven;
}

Result<Plan> planVariable(const Content& content, const FileIndex& index, const Mention& origin,
                          std::string_view name) {
  name.remove_prefix(name.starts_with('$') ? 1 : 0);
  if (!isPlainName(name)) {
    return Error{quote(name) + " cannot be the name of a variable"};
  }
  if (isGivenVariable(content, *index.programAt(origin.scope), name)) {
    return Error{quote(concat("$", name)) + " is taken: the game gives it to this callback"};
  }
  Plan edits;
  for (const Mention& each : index.mentions) {
    if (each.sort != Mention::Sort::Variable || each.scope != origin.scope) {
      continue;
    }
    if (each.name == origin.name) {
      edits.push_back({each.where, std::string(name)});
    } else if (each.name == name) {
      return Error{concat(quote(concat("$", name)), " is taken, at ", describePlace(each.where))};
    }
  }
  return edits;
}

Refusal checkRenamable(const Analysis& analysis, const FileIndex& index, const Mention* mention) {
  if (mention == nullptr ||
      (mention->sort != Mention::Sort::Id && mention->sort != Mention::Sort::Variable)) {
    return Error{"only an id or a variable of fxlang can be renamed"};
  }
  if (mention->sort == Mention::Sort::Id) {
    return IdRenamer(analysis, *mention).checkOldId();
  }
  if (isGivenVariable(*analysis.content, *index.programAt(mention->scope), mention->name)) {
    return Error{concat("the game gives ", quote("$" + mention->name),
                        " to this callback, so it must keep that name")};
  }
  return std::nullopt;
}

/// The plan is in order. Unsaved text stays as the analysis saw it.
Buffers applyPlan(const Analysis& analysis, const Plan& plan) {
  Buffers buffers;
  for (const SourceFile& file : *analysis.files) {
    if (file.text().empty() || Path(file.path()).root().empty() ||
        findPackOf(analysis.options, file) != nullptr) {
      continue;
    }
    std::string& text = buffers[Path(file.path()).normal().text()];
    text.clear();
    std::size_t copied = 0;
    for (const auto& [where, replacement] : plan) {
      if (where.file->path() == file.path()) {
        text += concat(file.text().substr(copied, where.offset - copied), replacement);
        copied = where.offset + where.length;
      }
    }
    text += file.text().substr(copied);
  }
  return buffers;
}

/// The last guard, for what cannot be edited: a use in a pack, or a rule of the API.
Refusal checkOutcome(const Analysis& analysis, const Plan& plan) {
  const Result<Analysis> after = analyse(analysis.options, applyPlan(analysis, plan));
  if (!after) {
    return Error{after.error()};
  }
  std::map<std::tuple<std::string_view, std::uint32_t, std::string_view>, int> known;
  for (const Diagnostic& finding : analysis.findings) {
    ++known[{finding.location.file, finding.location.line, finding.code}];
  }
  for (const Diagnostic& finding : after->findings) {
    if (--known[{finding.location.file, finding.location.line, finding.code}] < 0) {
      return Error{concat("this would leave a mistake at ", Path(finding.location.file).name(), ":",
                          std::to_string(finding.location.line), ": ", finding.message)};
    }
  }
  return std::nullopt;
}

}  // namespace
}  // namespace navigation

Result<Span> findRenamable(const Analysis& analysis, const SourceFile& file, std::uint32_t offset) {
  const navigation::FileIndex index = navigation::indexFile(analysis, file);
  const navigation::Mention* mention = index.mentionAt(offset);
  if (const std::optional<Error> refusal = navigation::checkRenamable(analysis, index, mention)) {
    return *refusal;
  }
  return mention->where;
}

Result<std::vector<Replacement>> planRename(const Analysis& analysis, const SourceFile& file,
                                            std::uint32_t offset, std::string_view newName) {
  const navigation::FileIndex index = navigation::indexFile(analysis, file);
  const navigation::Mention* mention = index.mentionAt(offset);
  if (const std::optional<Error> refusal = navigation::checkRenamable(analysis, index, mention)) {
    return *refusal;
  }
  const Result<navigation::Plan> planned =
      mention->sort == navigation::Mention::Sort::Id
          ? navigation::IdRenamer(analysis, *mention).plan(std::string(newName))
          : navigation::planVariable(*analysis.content, index, *mention, newName);
  if (!planned) {
    return Error{planned.error()};
  }
  // By place, since a former field can stand for two of today's, and a root can be given twice.
  std::map<std::pair<std::string_view, std::uint32_t>, Replacement> ordered;
  for (const Replacement& edit : *planned) {
    if (const std::optional<Error> refusal =
            navigation::checkEditable(analysis.options, mention->name, *edit.where.file)) {
      return *refusal;
    }
    ordered.try_emplace({edit.where.file->path(), edit.where.offset}, edit);
  }
  navigation::Plan plan;
  for (const auto& [place, edit] : ordered) {
    plan.push_back(edit);
  }
  if (const std::optional<Error> refusal = navigation::checkOutcome(analysis, plan)) {
    return *refusal;
  }
  return plan;
}

}  // namespace fxdb::pipeline
