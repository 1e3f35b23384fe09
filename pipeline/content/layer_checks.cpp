#include "pipeline/content/layer_checks.h"

#include <algorithm>

#include "pipeline/base/utf8.h"
#include "pipeline/content/conflicts.h"
#include "pipeline/diagnostics/suggest.h"

namespace fxdb::pipeline {
namespace {

void checkFirstLayer(const Content& content, const EntrySource* entry, std::string_view name,
                     Layers layers, Report& report) {
  const Layer& first = layers.back();
  const bool isPatch = first.form == Layer::Form::Patch;
  if ((!isPatch && first.form != Layer::Form::Removal) || content.hasUnreadFile) {
    return;
  }
  Finding& finding =
      report.add(isPatch ? Code::NothingToPatch : Code::UselessPatch, first.key,
                 concat("no earlier root has ", quote(name), isPatch ? " to patch" : " to remove"));
  if (first.root == 0 || layers.front().form == Layer::Form::Whole) {
    finding.help("give the game's root first, and the mod after it");
  }
  if (entry != nullptr && entry->isGone) {
    finding.help(adviseOnMissingEntry(content, entry->kind, content.strings[entry->id]));
  }
}

}  // namespace

std::size_t findFoundation(Layers layers) {
  const auto isPatch = [](const Layer& layer) { return layer.form == Layer::Form::Patch; };
  return static_cast<std::size_t>(std::ranges::find_if_not(layers, isPatch) - layers.begin());
}

void checkLayers(const Content& content, const EntrySource* entry, std::string_view name,
                 Layers layers, Report& report) {
  checkFirstLayer(content, entry, name, layers, report);
  const std::size_t foundation = findFoundation(layers);
  for (std::size_t index = 1; index <= foundation && index + 1 < layers.size(); ++index) {
    if (layers[index].root == layers[index + 1].root) {
      report.add(Code::DuplicateId, layers[index + 1].key, concat(quote(name), " is defined twice"))
          .note(layers[index].key, "first defined here");
    }
  }
  if (foundation == layers.size()) {
    return;
  }
  const Layer& winner = layers[foundation];
  const bool isRemoved = winner.form == Layer::Form::Removal;
  if (isRemoved && foundation > 0) {
    report
        .add(Code::NothingToPatch, layers[foundation - 1].key,
             concat(quote(name), " cannot be patched, because an earlier root removes it"))
        .note(winner.key, "it is removed here")
        .help("write it out whole, or leave out one of the two");
  }
  for (const Layer& loser : layers.subspan(foundation + 1)) {
    // To remove what another mod adds, one must know of that mod.
    const bool isMeant = isRemoved && &loser == &layers.back();
    if (loser.root > 0 && loser.root != winner.root && !isMeant) {
      reportConflict(name, winner.key, loser.key, report);
    }
  }
}

std::string adviseOnMissingEntry(const Content& content, std::uint32_t kind, std::string_view id) {
  const Symbol symbol = content.strings.find(id);
  if (const Symbol target = content.followAliases(symbol); target != symbol) {
    return concat("that is an alias; did you mean ", quote(content.strings[target]), "?");
  }
  for (const std::uint32_t other : content.allKinds) {
    const std::uint32_t found = content.findEntry(other, symbol);
    if (found != kNone && !content.entries[found].isGone) {
      return concat("it is ", withArticle(content.api.kinds[other].name));
    }
  }
  return content.suggestId({&kind, 1}, id);
}

}  // namespace fxdb::pipeline
