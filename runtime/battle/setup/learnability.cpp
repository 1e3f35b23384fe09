#include <charconv>

#include "runtime/battle/data/fields.h"
#include "runtime/battle/setup/setup.h"

namespace fxdb::battle::core {
namespace {

Learning fromSources(Field sources, int level) {
  int lowest = INT32_MAX;
  for (std::size_t index = 0; index < sources.size(); ++index) {
    const std::string_view source = sources.at(index).text().value_or("");
    int needed = 0;
    if (source.starts_with('L')) {
      std::from_chars(source.begin() + 1, source.end(), needed);
    }
    lowest = std::min(lowest, needed);
  }
  return level >= lowest ? Learning{true} : Learning{false, lowest};
}

std::vector<std::string_view> giveawaysWith(Field giveaways, std::string_view move) {
  std::vector<std::string_view> keys;
  for (std::size_t index = 0; index < giveaways.size(); ++index) {
    if (giveaways.at(index)["moves"].contains(move)) {
      keys.push_back(giveaways.keyAt(index).text().value_or(""));
    }
  }
  return keys;
}

}  // namespace

std::vector<EffectRef> lineageOf(Game& game, EffectRef species) {
  std::vector<EffectRef> lineage;
  while (species && std::ranges::find(lineage, species) == lineage.end()) {
    lineage.push_back(species);
    const Field fields = game.info(species).fields;
    // As in battler, `base_forme` is taken for a species, although it is mostly a label.
    const Field earlier = fields["base_forme"] ? fields["base_forme"] : fields["prevo"];
    const Field next = fields["changes_from"] ? fields["changes_from"] : earlier;
    species = next ? game.dex->find(EffectKind::Species, next.text().value_or("")) : EffectRef{};
  }
  return lineage;
}

Learning findLearning(Game& game, EffectRef species, int level, EffectRef move) {
  const std::string_view id = game.dex->text(game.idOf(move));
  Learning learning;
  for (const EffectRef link : lineageOf(game, species)) {
    const Field fields = game.info(link).fields;
    if (const Field sources = fields["learnset"][id]) {
      return fromSources(sources, level);
    }
    // Sketch can copy any move.
    if (fields["learnset"]["sketch"]) {
      return {true};
    }
    const std::vector<std::string_view> keys = giveawaysWith(fields["events"], id);
    // As in battler, a giveaway counts only if the earlier forms list it too.
    if (learning.giveaways.empty()) {
      learning.giveaways = keys;
    }
    std::erase_if(learning.giveaways,
                  [&](std::string_view key) { return std::ranges::find(keys, key) == keys.end(); });
  }
  learning.isPossible = !learning.giveaways.empty();
  return learning;
}

bool fitsGiveaway(Game& game, const MonSetup& mon, Field giveaway) {
  const Field shiny = giveaway["shiny"];
  const bool mustShine = shiny.boolean() == true || shiny.text() == "always";
  const bool mustNotShine = shiny.boolean() == false || shiny.text() == "never";
  const Field ivs = giveaway["ivs"];
  const auto hasIv = [&](Stat stat) {
    return ivs[spell(stat)].integer().value_or(mon.ivs[stat]) == mon.ivs[stat];
  };
  return giveaway && mon.level >= giveaway["level"].integer().value_or(0) &&
         !(mon.shiny ? mustNotShine : mustShine) &&
         enumIn<Gender>(giveaway["gender"]).value_or(mon.gender) == mon.gender &&
         enumIn<Nature>(giveaway["nature"]).value_or(mon.nature) == mon.nature &&
         (!giveaway["ball"] ||
          (mon.ball && game.dex->idOf(*mon.ball) == game.dex->idOf(giveaway["ball"]))) &&
         std::ranges::all_of(kAllStats, hasIv);
}

}  // namespace fxdb::battle::core
