#include "pipeline/diff/compare.h"

#include <algorithm>
#include <map>

#include "pipeline/base/json_writer.h"
#include "pipeline/content/content.h"
#include "pipeline/diff/demands.h"
#include "pipeline/diff/field_diff.h"
#include "pipeline/diff/renames.h"
#include "pipeline/packed/packed.h"

namespace fxdb::pipeline {
namespace {

const fb::Entry& stored(Entry entry) {
  return PackAccess::packOf(entry)->entries[PackAccess::index(entry)];
}

bool haveSameHash(const fb::Hash& left, const fb::Hash& right) {
  return left.high() == right.high() && left.low() == right.low();
}

/// The labels are those of the new side, and of the old for what the new one has dropped.
Wording wordingFor(const DiffSide& before, const DiffSide& after) {
  ApiLabels labels;
  std::vector<Pack> packs;
  for (const DiffSide* side : {&after, &before}) {
    if (side->pack) {
      labels.merge(settingsOf(PackAccess::data(*side->pack)).labels);
      packs.push_back(*side->pack);
    }
  }
  return {std::move(labels), std::move(packs)};
}

std::string displayName(Entry entry) {
  return std::string(entry["name"].text().value_or(entry.id()));
}

/// For an entry that has begun or ceased to use its kind's fallback.
ChangeDetail describeFallback(Entry entry) {
  const auto truth = [](bool value) {
    return value ? ShownValue{"true", "true"} : ShownValue{"false", "false"};
  };
  const bool now = stored(entry).uses_fallback();
  ChangeDetail change{ChangeDetail::Form::Value, std::string(kFallbackKey), truth(!now),
                      truth(now)};
  const std::string standIn = displayName(entry.playedAs());
  const bool isNamed = entry.playedAs() != entry && standIn.size() <= kLongestLabel;
  change.wording = now ? "does not work" : "works again";
  change.wording += isNamed ? ", and acts as " + standIn : "";
  return change;
}

ShownValue showText(std::string_view text) {
  return {JsonWriter(JsonWriter::Style::Compact).string(text).text(), std::string(text)};
}

/// What is on one side, by name. All of it is empty if there is no pack.
struct Inventory {
  explicit Inventory(const std::optional<Pack>& opened) : pack(opened) {
    if (!pack) {
      return;
    }
    const PackData& data = PackAccess::data(*pack);
    for (const fb::Kind& kind : data.kinds) {
      entries[data.text(kind.name())] = pack->entries(data.text(kind.name()));
    }
    for (const fb::Alias& alias : detail::spanOf(data.root->aliases())) {
      aliases[data.text(alias.name())] = showText(data.text(alias.target()));
    }
    for (const fb::DataTable& table : detail::spanOf(data.root->tables())) {
      tables[data.text(table.name())] = pack->table(data.text(table.name()));
    }
  }

  bool finds(std::string_view kind, std::string_view id) const {
    return pack && pack->find(kind, id);
  }

  const std::optional<Pack>& pack;
  std::map<std::string_view, std::vector<Entry>> entries;
  std::map<std::string_view, std::optional<ShownValue>> aliases;
  std::map<std::string_view, std::optional<Field>> tables;
};

/// Visits each key of either map, with an empty value for the side that lacks it.
template <typename Map, typename Visit>
void forEachPair(Map before, Map after, Visit visit) {
  for (const auto& [key, value] : after) {
    before.try_emplace(key);
  }
  for (const auto& [key, value] : before) {
    visit(key, value, after[key]);
  }
}

ChangeType typeOfChange(bool wasThere, bool isThere) {
  if (wasThere && isThere) {
    return ChangeType::Changed;
  }
  return wasThere ? ChangeType::Removed : ChangeType::Added;
}

class PackComparer {
 public:
  PackComparer(const DiffSide& before, const DiffSide& after)
      : before_(before.pack),
        after_(after.pack),
        wording_(wordingFor(before, after)),
        result_{before.name, after.name} {
    for (const DiffSide* side : {&before, &after}) {
      if (side->pack && isStripped(PackAccess::data(*side->pack))) {
        result_.notes.push_back(side->name +
                                " is stripped, so a changed script is named but not shown");
      }
    }
    if (before.pack && after.pack) {
      result_.demands = findDemands(PackAccess::data(*before.pack), PackAccess::data(*after.pack));
      trustsHashes_ = haveSameApi(PackAccess::data(*before.pack), PackAccess::data(*after.pack));
    }
  }

  Difference run() {
    forEachPair(
        before_.entries, after_.entries,
        [this](auto, const auto& before, const auto& after) { compareKind(before, after); });
    std::ranges::sort(result_.changes, {},
                      [](const Change& change) { return std::tie(change.kind, change.id); });
    forEachPair(before_.tables, after_.tables,
                [this](auto name, auto before, auto after) { compareTable(name, before, after); });
    forEachPair(before_.aliases, after_.aliases,
                [this](auto name, const auto& before, const auto& after) {
                  compareAlias(name, before, after);
                });
    return std::move(result_);
  }

 private:
  Change describe(ChangeType type, Entry entry) const {
    Change change{type, std::string(entry.kind()), std::string(entry.id()), displayName(entry)};
    change.heading = wording_.headingOfKind(entry.kind());
    return change;
  }

  /// The other fields of an entry in another language are tables that its compiler made.
  bool isDerived(Entry entry, const ChangeDetail& part) const {
    return part.form != ChangeDetail::Form::Callback && part.path != "name" &&
           isLanguageKind(*after_.pack, entry.kind());
  }

  Change describeAdded(Entry entry) const {
    Change change = describe(ChangeType::Added, entry);
    change.contents = listContents(wording_, {}, entry.fields());
    std::erase_if(change.contents, [&](const ChangeDetail& part) {
      return part.path == "name" || isDerived(entry, part);
    });
    if (stored(entry).uses_fallback()) {
      change.contents.push_back(describeFallback(entry));
    }
    return change;
  }

  /// Both lists are sorted by id.
  void compareKind(std::span<const Entry> before, std::span<const Entry> after) {
    std::vector<Entry> removed;
    std::vector<Entry> added;
    while (!before.empty() || !after.empty()) {
      const bool takesOld = after.empty() || (!before.empty() && before[0].id() <= after[0].id());
      const bool takesNew = before.empty() || (!after.empty() && after[0].id() <= before[0].id());
      if (takesOld && takesNew) {
        compareEntries(before[0], after[0]);
      } else {
        (takesOld ? removed : added).push_back(takesOld ? before[0] : after[0]);
      }
      before = before.subspan(takesOld ? 1 : 0);
      after = after.subspan(takesNew ? 1 : 0);
    }
    if (after_.pack) {
      for (const auto& [old, renamed] : takeRenames(removed, added, *after_.pack)) {
        compareEntries(old, renamed);
      }
    }
    for (const Entry entry : removed) {
      result_.changes.emplace_back(describe(ChangeType::Removed, entry)).isBreaking =
          isLost(entry.kind(), entry.id());
    }
    for (const Entry entry : added) {
      result_.changes.push_back(describeAdded(entry));
    }
  }

  bool isLost(std::string_view kind, std::string_view id) const {
    return before_.finds(kind, id) && !after_.finds(kind, id);
  }

  void compareEntries(Entry before, Entry after) {
    const bool isRenamed = before.id() != after.id();
    if (!isRenamed && trustsHashes_ && haveSameHash(stored(before).hash(), stored(after).hash())) {
      return;
    }
    Change change = describe(isRenamed ? ChangeType::Renamed : ChangeType::Changed, after);
    change.details = compareFields(wording_, {}, before.fields(), after.fields());
    for (ChangeDetail& part : change.details) {
      part.isTechnical = part.isTechnical || isDerived(after, part);
    }
    if (stored(after).uses_fallback() != stored(before).uses_fallback()) {
      change.details.push_back(describeFallback(after));
    }
    if (isRenamed) {
      change.oldId = before.id();
      change.isBreaking = isLost(before.kind(), before.id());
    }
    if (isRenamed || !change.details.empty()) {
      result_.changes.push_back(std::move(change));
    }
  }

  void compareTable(std::string_view name, std::optional<Field> before,
                    std::optional<Field> after) {
    Change change{typeOfChange(before.has_value(), after.has_value()), "table", std::string(name),
                  std::string(name)};
    change.isBreaking = !after;
    change.heading = wording_.headingOfTable(name);
    if (before && after) {
      change.details = compareFields(wording_, {.table = name}, *before, *after);
    } else if (after) {
      change.contents = listContents(wording_, {.table = name}, *after);
    }
    if (!before || !after || !change.details.empty()) {
      result_.changes.push_back(std::move(change));
    }
  }

  void compareAlias(std::string_view name, const std::optional<ShownValue>& before,
                    const std::optional<ShownValue>& after) {
    if (before == after) {
      return;
    }
    Change change{typeOfChange(before.has_value(), after.has_value()), "alias", std::string(name),
                  std::string(name)};
    change.details = {{ChangeDetail::Form::Value, "target", before, after}};
    change.heading = "Other names";
    change.details[0].wording =
        after ? concat(before ? "now " : "", "stands for ", wording_.findName({}, after->text))
              : concat("stood for ", wording_.findName({}, before->text));
    change.isBreaking = std::ranges::any_of(
        before_.entries, [&](const auto& kind) { return isLost(kind.first, name); });
    result_.changes.push_back(std::move(change));
  }

  Inventory before_;
  Inventory after_;
  Wording wording_;
  /// A hash leaves out defaults, and another API may have others.
  bool trustsHashes_ = false;
  Difference result_;
};

}  // namespace

Difference comparePacks(const DiffSide& before, const DiffSide& after) {
  return PackComparer(before, after).run();
}

}  // namespace fxdb::pipeline
