#include "pipeline/editor/navigation.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "pipeline/editor/named_ids.h"

namespace fxdb::pipeline {
namespace navigation {
namespace {

using Mentions = std::vector<Mention>;
using Sort = Mention::Sort;

bool isDefining(const Mention& mention) { return mention.role == Mention::Role::Definition; }

/// An entry's key is kept with its quotes.
Span nameInKey(Span key) {
  const bool isQuoted = key.length >= 2 && key.file->text()[key.offset] == '"';
  return isQuoted ? Span{key.file, key.offset + 1, key.length - 2} : key;
}

Mentions findSameId(const Analysis& analysis, const Mention& origin) {
  const Named named = resolveId(*analysis.content, origin);
  Mentions found = findIdMentions(analysis, {named.id}).mentions;
  std::erase_if(found, [&](const Mention& each) {
    return !named.overlaps(resolveId(*analysis.content, each));
  });
  for (Mention& each : found) {
    if (each.role == Mention::Role::LocalKey && named.kinds.empty()) {
      each.role = Mention::Role::Definition;
    }
  }
  return found;
}

using ProgramSet = std::set<std::pair<const SourceFile*, std::uint32_t>>;

/// The programs that may share a state with one: those of each entry that it is written or runs in.
ProgramSet findCompanions(const Content& content, const FileIndex& index, const Mention& key) {
  ProgramSet companions;
  const std::uint32_t entry = index.programAt(key.scope)->entry.offset;
  for (const ProgramPlace& place : index.programs) {
    if (place.entry.offset == entry) {
      companions.emplace(key.where.file, place.program.offset);
    }
  }
  std::map<std::string_view, ProgramSet> byEntry;
  for (const EffectSource& effect : content.effects) {
    for (const Callback& callback : effect.callbacks) {
      if (callback.program != kNone) {
        const Span where = content.programs[callback.program].written.span;
        byEntry[effect.entryName].emplace(where.file, where.offset);
      }
    }
  }
  for (const auto& [name, programs] : byEntry) {
    if (programs.contains({key.where.file, key.scope})) {
      companions.insert(programs.begin(), programs.end());
    }
  }
  return companions;
}

Mentions findSameKey(const Analysis& analysis, const FileIndex& index, const Mention& origin) {
  const ProgramSet companions = findCompanions(*analysis.content, index, origin);
  const auto isWanted = [&](std::string_view name) { return name == origin.name; };
  Mentions found;
  for (const SourceFile& file : *analysis.files) {
    for (const Mention& each : indexFile(analysis, file, isWanted).mentions) {
      // A state that is reached in another way may be anyone's.
      if (each.sort == Sort::StateKey && each.name == origin.name &&
          (!each.isOwn || !origin.isOwn || companions.contains({&file, each.scope}))) {
        found.push_back(each);
      }
    }
  }
  return found;
}

void addSameName(const FileIndex& index, const Mention& origin, Mentions& found) {
  std::ranges::copy_if(index.mentions, std::back_inserter(found), [&](const Mention& each) {
    return each.sort == origin.sort && each.name == origin.name && each.scope == origin.scope;
  });
}

/// All that mean the same as one, itself included.
Mentions findSame(const Analysis& analysis, const FileIndex& index, const Mention& origin) {
  if (origin.sort == Sort::Id) {
    return findSameId(analysis, origin);
  }
  if (origin.sort == Sort::StateKey) {
    return findSameKey(analysis, index, origin);
  }
  Mentions found;
  if (origin.scope != kNone) {
    addSameName(index, origin, found);
    return found;
  }
  for (const SourceFile* file : filesSharingNames(analysis, *origin.where.file)) {
    addSameName(indexFile(analysis, *file), origin, found);
  }
  return found;
}

/// The first assignment; or for one that the event gives, the callback's key.
std::vector<Span> defineVariable(const FileIndex& index, const Mention& variable) {
  Mentions same;
  addSameName(index, variable, same);
  const auto first = std::ranges::find_if(same, isDefining);
  const ProgramPlace& place = *index.programAt(variable.scope);
  const bool isGiven = std::ranges::count(place.given, variable.name) != 0;
  // A custom parameter is declared outside the program, and so is no token of it.
  const auto isToken = [&](const SemanticToken& token) {
    return token.where.offset + token.where.length == first->where.offset + first->where.length;
  };
  if (first != same.end() && (!isGiven || std::ranges::none_of(index.tokens, isToken))) {
    return {first->where};
  }
  return isGiven ? std::vector{place.callback} : std::vector<Span>();
}

std::vector<Span> defineEntry(const Content& content, const Mention& id) {
  const Named named = resolveId(content, id);
  std::vector<Span> keys;
  for (const std::uint32_t kind : named.kinds) {
    if (const Span key = findEntryKey(content, kind, content.strings.find(named.id));
        key.file != nullptr) {
      keys.push_back(nameInKey(key));
    }
  }
  return keys;
}

/// Lower is better, and nothing is no match.
std::optional<int> rankMatch(std::string_view name, std::string_view query) {
  const std::string id = toId(name);
  if (const std::size_t place = id.find(query); place != std::string::npos) {
    return (id == query ? 0 : 1) + (place == 0 ? 0 : 1);
  }
  std::size_t matched = 0;
  for (const char letter : id) {
    matched += matched < query.size() && letter == query[matched] ? 1U : 0U;
  }
  return matched == query.size() ? std::optional(3) : std::nullopt;
}

std::vector<OutlineSymbol> listProjectSymbols(const Analysis& analysis) {
  const Content& content = *analysis.content;
  std::vector<OutlineSymbol> all;
  for (const auto& [key, index] : content.entryIndex) {
    const EntrySource& entry = content.entries[index];
    const ApiKind& kind = content.api.kinds[entry.kind];
    // Those that are defined within a file of another language come with that file's symbols.
    if (kind.language.empty() || entry.key.length == 0) {
      all.push_back({OutlineSymbol::Kind::Entry, std::string(content.strings[entry.id]), kind.name,
                     nameInKey(entry.key), entry.key});
    }
  }
  for (const auto& [name, alias] : content.aliases) {
    all.push_back({OutlineSymbol::Kind::Alias, std::string(content.strings[name]),
                   std::string(content.strings[alias.target]), nameInKey(alias.key), alias.key});
  }
  for (const SourceFile& file : *analysis.files) {
    FileIndex index;
    indexOtherLanguage(analysis, file, index);
    all.insert(all.end(), index.symbols.begin(), index.symbols.end());
  }
  return all;
}

}  // namespace
}  // namespace navigation

std::vector<Span> findDefinitions(const Analysis& analysis, const SourceFile& file,
                                  std::uint32_t offset) {
  using Sort = navigation::Mention::Sort;
  const navigation::FileIndex index = navigation::indexFile(analysis, file);
  const navigation::Mention* mention = index.mentionAt(offset);
  if (mention == nullptr) {
    return {};
  }
  if (mention->sort == Sort::Variable) {
    return navigation::defineVariable(index, *mention);
  }
  if (mention->sort == Sort::Include) {
    const SourceFile* included = analysis.findFile(mention->name);
    return included == nullptr ? std::vector<Span>() : std::vector{Span{included, 0, 0}};
  }
  std::vector<Span> found;
  if (mention->sort == Sort::Id) {
    found = navigation::defineEntry(*analysis.content, *mention);
  }
  if (found.empty()) {
    for (const navigation::Mention& each : navigation::findSame(analysis, index, *mention)) {
      if (navigation::isDefining(each)) {
        found.push_back(each.where);
      }
    }
  }
  return found;
}

std::vector<Span> findReferences(const Analysis& analysis, const SourceFile& file,
                                 std::uint32_t offset, bool withDefinitions) {
  const navigation::FileIndex index = navigation::indexFile(analysis, file);
  const navigation::Mention* mention = index.mentionAt(offset);
  std::vector<Span> found;
  if (mention == nullptr) {
    return found;
  }
  for (const navigation::Mention& each : navigation::findSame(analysis, index, *mention)) {
    if (withDefinitions || !navigation::isDefining(each)) {
      found.push_back(each.where);
    }
  }
  std::ranges::sort(found, [](Span left, Span right) {
    return std::tie(left.file->path(), left.offset) < std::tie(right.file->path(), right.offset);
  });
  return found;
}

std::vector<OutlineSymbol> symbolsOf(const Analysis& analysis, const SourceFile& file) {
  return navigation::indexFile(analysis, file).symbols;
}

std::vector<OutlineSymbol> searchSymbols(const Analysis& analysis, std::string_view query) {
  // An editor shows a few dozen, and asks again as the query grows.
  constexpr std::size_t kMostSymbols = 500;
  if (analysis.content == nullptr) {
    return {};
  }
  const std::vector<OutlineSymbol> all = navigation::listProjectSymbols(analysis);
  const std::string wanted = toId(query);
  std::set<std::tuple<int, std::string_view, std::string_view, std::size_t>> ranked;
  for (std::size_t index = 0; index < all.size(); ++index) {
    if (const std::optional<int> rank = navigation::rankMatch(all[index].name, wanted)) {
      ranked.emplace(*rank, all[index].name, all[index].detail, index);
    }
  }
  std::vector<OutlineSymbol> best;
  for (auto next = ranked.begin(); next != ranked.end() && best.size() < kMostSymbols; ++next) {
    best.push_back(all[std::get<3>(*next)]);
  }
  return best;
}

std::vector<SemanticToken> semanticTokensOf(const Analysis& analysis, const SourceFile& file) {
  std::vector<SemanticToken> tokens = navigation::indexFile(analysis, file).tokens;
  // A former field is read out of its order, and may be read twice.
  const auto offsetOf = [](const SemanticToken& token) { return token.where.offset; };
  std::ranges::sort(tokens, {}, offsetOf);
  tokens.erase(std::ranges::unique(tokens, {}, offsetOf).begin(), tokens.end());
  return tokens;
}

}  // namespace fxdb::pipeline
