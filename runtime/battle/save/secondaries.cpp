#include "runtime/battle/save/secondaries.h"

#include "runtime/battle/data/fields.h"

namespace fxdb::battle::core {
namespace {

struct SecondarySearch {
  bool findsInMove(const std::string& path, Field move) {
    const Field secondaries = move["secondary_effects"];
    for (std::uint32_t position = 0; position < secondaries.size(); ++position) {
      if (callbacksIn(secondaries.at(position)["effect"]) == wanted) {
        found = {path, position};
        return true;
      }
    }
    return findsInLocalMoves(path, move["effect"]);
  }

  bool findsInLocalMoves(const std::string& path, Field owner) {
    const std::optional<Effect> effect = owner.effect();
    if (!effect) {
      return false;
    }
    const Field moves = (*effect)["local_data"]["moves"];
    for (std::size_t index = 0; index < moves.size(); ++index) {
      const std::string_view id = moves.keyAt(index).text().value_or("");
      if (findsInMove(detail::concat(path, "/local:", id), moves.at(index))) {
        return true;
      }
    }
    return false;
  }

  bool findsInEntry(Entry entry) {
    const std::string path = detail::concat(entry.kind(), ":", entry.id());
    return findsInMove(path, entry.playedAs().fields()) ||
           findsInLocalMoves(entry.kind() == "condition" ? path : path + "/condition",
                             entry["condition"]);
  }

  std::uint32_t wanted = 0;
  SecondaryName found = {};
};

}  // namespace

SecondaryName nameOfSecondary(const EngineState& engine, std::uint32_t callbacks,
                              EffectRef likely) {
  const detail::PackData& pack = detail::PackAccess::data(engine.pack);
  SecondarySearch search{callbacks};
  bool isFound = callbacks == 0;
  if (!isFound && likely && engine.dex.isEntry(likely)) {
    isFound = search.findsInEntry(engine.dex.entryOf(likely));
  }
  // A script has taken it from another move.
  for (std::uint32_t entry = 0; !isFound && entry < pack.entries.size(); ++entry) {
    isFound = search.findsInEntry(detail::PackAccess::entry(pack, entry));
  }
  return search.found;
}

std::uint32_t callbacksNamed(Dex& dex, const SecondaryName& name) {
  if (name.move.empty()) {
    return 0;
  }
  const MoveData* move = dex[dex.atPath(name.move)].move.get();
  if (move == nullptr || name.position >= move->secondaries.size()) {
    abandon("it refers to a secondary effect that the pack lacks");
  }
  return move->secondaries[name.position].callbacks;
}

}  // namespace fxdb::battle::core
