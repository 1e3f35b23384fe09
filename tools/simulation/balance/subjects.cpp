#include "tools/simulation/balance/subjects.h"

#include <algorithm>
#include <array>
#include <iterator>
#include <set>
#include <utility>

#include "pipeline/base/common.h"
#include "pipeline/base/utf8.h"
#include "pipeline/base/wildcards.h"
#include "pipeline/diagnostics/suggest.h"
#include "tools/simulation/input.h"

namespace fxdb::simulation::balance {
namespace {

using pipeline::concat;
using teams::Catalogue;

constexpr auto kRankedKinds =
    std::to_array<std::string_view>({"ability", "item", "move", "species"});

bool namesEntry(Field field, Entry entry, const Pack& pack) {
  if (const std::optional<std::string_view> text = field.text()) {
    return pack.find(entry.kind(), *text) == entry;
  }
  for (std::size_t position = 0; position < field.size(); ++position) {
    if (namesEntry(field.at(position), entry, pack)) {
      return true;
    }
  }
  return false;
}

/// The moves that bring it about when they hit.
std::vector<Entry> movesThatApply(Entry entry, const Catalogue& catalogue) {
  std::vector<Entry> found;
  std::ranges::copy_if(catalogue.moves, std::back_inserter(found), [&](Entry move) {
    return namesEntry(move["hit_effect"], entry, catalogue.pack) ||
           namesEntry(move["user_effect"], entry, catalogue.pack) ||
           namesEntry(move["secondary_effects"], entry, catalogue.pack);
  });
  return found;
}

/// The nearest entries that can be given and that name it, directly or through others.
std::vector<Entry> nearestUsers(Entry entry, const Catalogue& catalogue) {
  std::vector<Entry> found;
  std::set<std::string_view> seen = {entry.id()};
  std::vector<std::string_view> next = {entry.id()};
  while (found.empty() && !next.empty()) {
    for (const std::string_view id : std::exchange(next, {})) {
      for (const Entry user : catalogue.usersOf(id)) {
        if (teams::canBeGiven(user)) {
          found.push_back(user);
        } else if (seen.insert(user.id()).second) {
          next.push_back(user.id());
        }
      }
    }
  }
  return found;
}

std::vector<Entry> carriersOf(Entry entry, const Catalogue& catalogue) {
  if (teams::canBeGiven(entry)) {
    return {entry};
  }
  // Those that only name a condition may as well cure it, or suffer from it.
  const std::vector<Entry> moves = movesThatApply(entry, catalogue);
  return moves.empty() ? nearestUsers(entry, catalogue) : moves;
}

/// For the type chart, in which a path is `types.ATTACKER.DEFENDER`.
std::vector<Entry> attacksOfChangedRows(const Change& table, const Catalogue& catalogue) {
  std::vector<Entry> found;
  std::ranges::copy_if(catalogue.attacks, std::back_inserter(found), [&](Entry move) {
    const std::string row = concat("types.", move["primary_type"].text().value_or(""), ".");
    return std::ranges::any_of(table.details, [&](const ChangeDetail& detail) {
      return concat(detail.path, ".").starts_with(row);
    });
  });
  return found;
}

void planSwap(Subject& subject, Subject::Method method, const Pack& pack) {
  const bool isAdded = method == Subject::Method::SwapIn;
  subject.method = method;
  subject.entry = pack.find(subject.heading.kind, subject.heading.id);
  if (subject.entry && teams::canBeGiven(*subject.entry)) {
    subject.carriers = {*subject.entry};
    subject.heading.note = isAdded ? "added, so the old figure is a stand-in's"
                                   : "removed, so the new figure is a stand-in's";
  } else {
    subject.heading.obstacle =
        concat(isAdded ? "added" : "removed", ", and no team can be given it or a stand-in");
  }
}

void planRevert(Subject& subject, const Change& change, const Pack& before,
                const Catalogue& catalogue) {
  if (change.kind == "table") {
    subject.carriers = attacksOfChangedRows(change, catalogue);
    subject.heading.note = "for the side with attacks of the types that changed";
  } else {
    subject.entry = catalogue.pack.find(change.kind, change.id);
    subject.former = before.find(change.kind, change.oldId.empty() ? change.id : change.oldId);
  }
  if (subject.entry && subject.former) {
    subject.carriers = carriersOf(*subject.entry, catalogue);
  }
  if (subject.carriers.empty()) {
    subject.heading.note.clear();
    subject.heading.obstacle = "nothing that a team can have brings it into play";
  }
}

bool matchesPattern(Entry entry, const std::string& pattern, const Pack& pack) {
  if (pattern.find_first_of("*?") != std::string::npos) {
    return pipeline::matchesWildcards(pipeline::toLower(pattern), entry.id());
  }
  return pack.find(entry.kind(), pattern) == entry;
}

std::vector<Entry> entriesToRank(const Catalogue& catalogue, const BalanceOptions& options) {
  for (const std::string& kind : options.kinds) {
    if (std::ranges::count(kRankedKinds, kind) == 0) {
      throw core::BadInput(concat("the kind ", pipeline::quote(kind),
                                  " cannot be ranked; ability, item, move and species can"));
    }
  }
  // Most items do nothing when they are held, so those are ranked only on request.
  const std::vector<Entry> items =
      options.ids.empty() ? catalogue.heldItems : catalogue.pack.entries("item");
  std::vector<Entry> entries;
  for (const std::vector<Entry>* shelf :
       {&catalogue.abilities, &items, &catalogue.moves, &catalogue.species}) {
    std::ranges::copy_if(*shelf, std::back_inserter(entries), [&](Entry entry) {
      return options.kinds.empty() || std::ranges::count(options.kinds, entry.kind()) > 0;
    });
  }
  return entries;
}

}  // namespace

std::vector<Subject> subjectsOfChanges(const Pack& before, const Catalogue& catalogue,
                                       const Difference& difference) {
  std::vector<Subject> subjects;
  for (const Change& change : difference.changes) {
    if (change.kind == "alias" && change.type != ChangeType::Changed) {
      continue;
    }
    Subject& subject = subjects.emplace_back();
    subject.heading = {change.kind, change.id, change.name};
    if (change.kind == "alias" || change.kind == "clause") {
      subject.heading.obstacle = "it belongs to neither side";
    } else if (change.type == ChangeType::Added) {
      planSwap(subject, Subject::Method::SwapIn, catalogue.pack);
    } else if (change.type == ChangeType::Removed) {
      planSwap(subject, Subject::Method::SwapOut, before);
    } else {
      planRevert(subject, change, before, catalogue);
    }
  }
  return subjects;
}

std::vector<Subject> subjectsOfRanking(const Catalogue& catalogue, const BalanceOptions& options) {
  const std::vector<Entry> entries = entriesToRank(catalogue, options);
  std::vector<bool> isWanted(entries.size(), options.ids.empty());
  for (const std::string& pattern : options.ids) {
    pipeline::Suggester suggester(pattern);
    bool isFound = false;
    for (std::size_t index = 0; index < entries.size(); ++index) {
      suggester.consider(entries[index].id());
      if (matchesPattern(entries[index], pattern, catalogue.pack)) {
        isWanted[index] = true;
        isFound = true;
      }
    }
    if (!isFound) {
      const std::string help = suggester.help();
      throw core::BadInput(concat("nothing that can be ranked matches ", pipeline::quote(pattern),
                                  help.empty() ? "" : "; ", help));
    }
  }
  std::vector<Subject> subjects;
  for (std::size_t index = 0; index < entries.size(); ++index) {
    if (const Entry entry = entries[index]; isWanted[index]) {
      const EntryBalance heading{std::string(entry.kind()), std::string(entry.id()),
                                 std::string(entry["name"].text().value_or(entry.id()))};
      subjects.push_back({Subject::Method::SwapIn, heading, entry, {}, {entry}});
    }
  }
  return subjects;
}

}  // namespace fxdb::simulation::balance
