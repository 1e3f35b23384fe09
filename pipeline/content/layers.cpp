#include "pipeline/content/layers.h"

#include <algorithm>
#include <map>
#include <ranges>
#include <set>

#include "pipeline/base/utf8.h"
#include "pipeline/content/content_reader.h"
#include "pipeline/content/layer_checks.h"
#include "pipeline/content/layer_files.h"
#include "pipeline/content/patcher.h"

namespace fxdb::pipeline {
namespace {

std::vector<Layer> layersOf(const Content& content, const EntrySource& entry) {
  std::vector<Layer> layers = {{entry.key, entry.root, entry.form}};
  const auto earlier = content.earlierLayers.find(Content::keyOf(entry.kind, entry.id));
  if (earlier != content.earlierLayers.end()) {
    layers.insert(layers.end(), earlier->second.begin(), earlier->second.end());
  }
  return layers;
}

class LayerResolver {
 public:
  LayerResolver(Content& content, Report& report)
      : content_(content),
        report_(report),
        mixer_(content.mixedFile),
        files_(content.budget, mixer_, report),
        patcher_(content.api, mixer_, report) {}

  void resolveEntry(std::uint32_t index) {
    // A loop, since a chain of copies may be of any length.
    std::vector<Draft> chain;
    std::set<std::uint32_t> open;
    for (std::uint32_t next = index; next != kNone && !finished_.contains(next);
         next = chain.back().source) {
      if (!open.insert(next).second) {
        reportCycle(chain.back(), next);
        chain.back().source = kNone;
        break;
      }
      chain.push_back(begin(next));
    }
    for (const Draft& draft : std::views::reverse(chain)) {
      finish(draft);
    }
  }

  void resolveTable(std::uint32_t index, Layers layers) {
    const ApiTable& table = content_.api.tables[index];
    const PatchTarget target{PatchTarget::Holds::Typed, {kNone, table.name}, &table.type};
    const std::size_t foundation = findFoundation(layers);
    const std::optional<JsonMember> first =
        foundation < layers.size() ? files_.open(layers[foundation]) : std::nullopt;
    if (!first) {
      return;
    }
    const std::vector<Json> versions =
        applyPatches(target, unwrap(target, layers[foundation], *first), layers);
    for (const Json& version : std::views::reverse(versions)) {
      if (content_.tables[index] == Datum()) {
        content_.tables[index] = FieldReader(content_, mixer_.document(), report_)
                                     .read(table.type, version, target.place)
                                     .orAbsent();
      }
    }
  }

  /// A few cells in place of a whole table were most likely meant as a patch.
  void checkReplacedTable(std::string_view name, const Layer& later, const Layer& earlier) {
    const std::optional<JsonMember> replacement = files_.open(later);
    const std::optional<JsonMember> replaced = files_.open(earlier);
    if (replacement && replaced && 2 * weighJson(replacement->value) < weighJson(replaced->value)) {
      report_
          .add(Code::ReplacedTable, later.key,
               concat("this replaces the whole of ", quote(name), " with less than half as much"))
          .note(earlier.key, "all of this is left out")
          .help(R"(to change only what is given, add "$patch": true)");
    }
  }

 private:
  /// An entry whose foundation has been opened.
  struct Draft {
    std::uint32_t entry = kNone;
    std::vector<Layer> layers;
    std::optional<JsonMember> foundation = {};
    /// The entry that it copies.
    std::uint32_t source = kNone;
  };

  Draft begin(std::uint32_t index) {
    const EntrySource& entry = content_.entries[index];
    const SubjectScope scope(report_, {content_.nameOf(entry)});
    Draft draft{index, layersOf(content_, entry)};
    const std::size_t foundation = findFoundation(draft.layers);
    if (foundation < draft.layers.size()) {
      draft.foundation = files_.open(draft.layers[foundation]);
    }
    if (draft.foundation && draft.layers[foundation].form == Layer::Form::Copy) {
      draft.source = findSource(entry.kind, *draft.foundation->value.find(kCopyKey));
    }
    return draft;
  }

  std::uint32_t findSource(std::uint32_t kind, const Json& name) {
    const Span where = mixer_.spanOf(name);
    if (!name.isString()) {
      report_.add(Code::BadPatch, where, concat("'$copy' needs an id, not ", name.describeType()));
      return kNone;
    }
    const Symbol id = content_.strings.addId(name.text());
    content_.lossyNames.checkUse({&kind, 1}, name.text(), where, report_);
    // An entry comes before an alias here, so that a mod can copy one and send its id to the copy.
    for (const Symbol candidate : {id, content_.followAliases(id)}) {
      const auto found = content_.entryIndex.find(Content::keyOf(kind, candidate));
      if (found != content_.entryIndex.end() && !content_.entries[found->second].isGone) {
        return found->second;
      }
    }
    if (!content_.hasUnreadFile) {
      Finding& finding = report_.add(Code::NothingToPatch, where,
                                     concat("there is no ", content_.api.kinds[kind].name, " ",
                                            quote(name.text()), " to copy"));
      finding.help(adviseOnMissingEntry(content_, kind, content_.strings[id]));
      content_.noteRemoval({&kind, 1}, id, finding);
    }
    return kNone;
  }

  void reportCycle(const Draft& draft, std::uint32_t start) {
    const SubjectScope scope(report_, {content_.nameOf(content_.entries[draft.entry])});
    Finding& finding =
        report_.add(Code::Cycle, mixer_.spanOf(*draft.foundation->value.find(kCopyKey)),
                    "this copy leads back to the entry that names it");
    if (start == draft.entry) {
      finding.help(R"(to change an earlier root's entry, write "$patch": true)");
    } else {
      finding.note(content_.entries[start].key, "the cycle starts here");
    }
  }

  void finish(const Draft& draft) {
    std::optional<JsonMember>& result = finished_[draft.entry];
    if (!draft.foundation) {
      return;
    }
    EntrySource& entry = content_.entries[draft.entry];
    const SubjectScope scope(report_, {content_.nameOf(entry)});
    const TypeExpression type = typeOfKind(content_.api.kinds[entry.kind]);
    const PatchTarget target{PatchTarget::Holds::Typed, {kNone, content_.strings[entry.id]}, &type};
    const Layer& layer = draft.layers[findFoundation(draft.layers)];
    const std::optional<JsonMember> source =
        draft.source == kNone ? std::nullopt : finished_.at(draft.source);
    const Patcher::MaybeJson start = layer.form == Layer::Form::Copy
                                         ? copy(target, source, layer, *draft.foundation)
                                         : unwrap(target, layer, *draft.foundation);
    const std::vector<Json> versions = applyPatches(target, start, draft.layers);
    if (versions.empty()) {
      return;
    }
    // A missing field is the fault of the entry that was written whole.
    const Json key = source ? source->key : draft.foundation->key;
    result = {key, versions.back()};
    // A patch does not define the entry, so it does not win over an alias.
    entry.key = layer.key;
    entry.root = layer.root;
    // As with an entry that is replaced, the earlier version stands in for one with errors.
    for (const Json& version : std::views::reverse(versions)) {
      if (entry.form != Layer::Form::Whole && entry.fields == Datum()) {
        readFieldsOfEntry(content_, draft.entry, {key, version}, mixer_.document(), report_);
      }
    }
  }

  Patcher::MaybeJson copy(const PatchTarget& target, const std::optional<JsonMember>& source,
                          const Layer& layer, const JsonMember& written) {
    if (!source ||
        !content_.budget.spend(Quota::Copies, weighJson(source->value), layer.key, report_)) {
      return std::nullopt;
    }
    EditHistory history;
    return patcher_.apply(target, source->value, without(kCopyKey, written), layer.root, history);
  }

  /// The value of a layer that is neither a patch nor a copy.
  Patcher::MaybeJson unwrap(const PatchTarget& target, const Layer& layer,
                            const JsonMember& written) {
    EditHistory history;
    return layer.form == Layer::Form::Whole
               ? written.value
               : patcher_.apply(target, std::nullopt, written, layer.root, history);
  }

  /// Gives `start`, and then the result of each patch.
  std::vector<Json> applyPatches(const PatchTarget& target, const Patcher::MaybeJson& start,
                                 Layers layers) {
    if (!start) {
      return {};
    }
    const std::size_t foundation = findFoundation(layers);
    EditHistory history;
    if (foundation + 1 < layers.size()) {
      history.adjust({layers[foundation].key, layers[foundation].root});
    }
    std::vector<Json> versions = {*start};
    for (const Layer& layer : std::views::reverse(layers.first(foundation))) {
      const std::optional<JsonMember> written = files_.open(layer);
      if (written && checkPatch(written->value)) {
        const Patcher::MaybeJson patched = patcher_.apply(
            target, versions.back(), without(kPatchKey, *written), layer.root, history);
        versions.push_back(patched.value_or(versions.back()));
      }
    }
    return versions;
  }

  bool checkPatch(const Json& patch) {
    const JsonMember& mark = *patch.findMember(kPatchKey);
    if (!mark.value.isTrue()) {
      report_.add(Code::BadPatch, mixer_.spanOf(mark.value), "'$patch' can only be true")
          .help("leave it out to replace the whole");
      return false;
    }
    for (const std::string_view other : {kCopyKey, kRemoveKey}) {
      if (patch.find(other) != nullptr) {
        report_
            .add(Code::BadPatch, mixer_.spanOf(mark.key),
                 concat("'$patch' cannot stand beside ", quote(other)))
            .help("leave out '$patch'");
        return false;
      }
    }
    if (patch.members().size() == 1) {
      report_.add(Code::UselessPatch, mixer_.spanOf(mark.key), "this patch changes nothing")
          .help("give the fields to change beside '$patch'");
    }
    return true;
  }

  JsonMember without(std::string_view key, const JsonMember& layer) {
    const JsonMember* first = layer.value.findMember(key);
    std::vector<JsonMember> members;
    for (const JsonMember& member : layer.value.members()) {
      if (member.key.text() != key) {
        members.push_back(member);
      } else if (&member != first) {
        reportRepeatedKey(member.key, first->key, mixer_.file(), report_);
      }
    }
    return {layer.key, mixer_.object(members, layer.value)};
  }

  Content& content_;
  Report& report_;
  JsonMixer mixer_;
  LayerFiles files_;
  Patcher patcher_;
  /// By entry: as it stands after all roots, if there is such a thing.
  std::map<std::uint32_t, std::optional<JsonMember>> finished_;
};

/// The entries that have more than one layer, or one that is not whole. Marks those that are gone.
std::vector<std::uint32_t> findLayeredEntries(Content& content) {
  std::vector<std::uint32_t> layered;
  for (std::uint32_t index = 0; index < content.entries.size(); ++index) {
    EntrySource& entry = content.entries[index];
    const std::uint64_t key = Content::keyOf(entry.kind, entry.id);
    if ((entry.form == Layer::Form::Whole && !content.earlierLayers.contains(key)) ||
        content.entryIndex.at(key) != index) {
      continue;
    }
    layered.push_back(index);
    const std::vector<Layer> layers = layersOf(content, entry);
    const std::size_t foundation = findFoundation(layers);
    entry.isGone = foundation == layers.size() || layers[foundation].form == Layer::Form::Removal;
    if (entry.isGone && foundation + 1 < layers.size()) {
      content.removals.emplace(key, layers[foundation].key);
    }
  }
  return layered;
}

}  // namespace

void resolveLayers(Content& content, Report& report) {
  // Made only if it is needed, which it is not for most builds.
  std::optional<LayerResolver> made;
  const auto resolver = [&]() -> LayerResolver& {
    return made ? *made : made.emplace(content, report);
  };
  const std::vector<std::uint32_t> layered = findLayeredEntries(content);
  for (const std::uint32_t index : layered) {
    const EntrySource& entry = content.entries[index];
    const std::string name = content.nameOf(entry);
    const SubjectScope scope(report, {name});
    checkLayers(content, &entry, name, layersOf(content, entry), report);
  }
  for (const std::uint32_t index : layered) {
    if (content.entries[index].form != Layer::Form::Whole) {
      resolver().resolveEntry(index);
    }
  }
  for (const std::uint32_t index : layered) {
    if (const EntrySource& entry = content.entries[index]; entry.isGone) {
      content.entryIndex.erase(Content::keyOf(entry.kind, entry.id));
    }
  }
  for (const auto& [table, layers] : content.tableLayers) {
    const std::string& name = content.api.tables[table].name;
    checkLayers(content, nullptr, name, layers, report);
    const auto isWhole = [](const Layer& layer) { return layer.form == Layer::Form::Whole; };
    const auto deferred = std::ranges::find_if_not(layers, isWhole);
    if (deferred != layers.end() && content.tables[table] == Datum()) {
      resolver().resolveTable(table, {deferred, layers.end()});
    }
    const auto replacement = std::ranges::find_if(layers, isWhole);
    if (layers.end() - replacement > 1 && isWhole(layers.back())) {
      resolver().checkReplacedTable(name, *replacement, layers.back());
    }
  }
}

}  // namespace fxdb::pipeline
