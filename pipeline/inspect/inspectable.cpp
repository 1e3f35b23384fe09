#include "pipeline/inspect/inspectable.h"

#include <algorithm>
#include <vector>

#include "pipeline/base/limits.h"
#include "pipeline/packed/packed.h"

namespace fxdb::pipeline {
namespace {

using detail::slice;
using detail::spanOf;

/// How many values a pack has if nothing in it is shared. A long string counts as several.
class Expansion {
 public:
  explicit Expansion(const PackData& pack)
      : pack_(pack),
        limit_(kMaxShownValues + (kShownValuesForEachByte * pack.file.bytes.size())),
        blocks_(pack.data.size()),
        effects_(pack.effects.size()),
        scripts_(pack.scripts.size()) {}

  bool isWithinLimit() {
    std::size_t total = 0;
    for (const fb::Entry& entry : pack_.entries) {
      total += ofText(entry.id()) + ofDatum(Datum(entry.fields()));
    }
    for (const fb::Kind& kind : pack_.kinds) {
      // A kind is shown with all that it claims, which may be another's entries too.
      total += kind.entries().count();
      claimed_ += kind.entries().count();
    }
    for (const fb::DataTable& table : spanOf(pack_.root->tables())) {
      total += ofDatum(Datum(table.value()));
    }
    for (const fb::Record* record : *pack_.api->records()) {
      for (const fb::Field& field : spanOf(record->fields())) {
        total += ofDatum(Datum(field.fallback()));
      }
    }
    for (const fb::Alias& alias : spanOf(pack_.root->aliases())) {
      total += ofText(alias.name()) + ofText(alias.target());
    }
    return total < limit_ && claimed_ <= pack_.entries.size();
  }

 private:
  std::size_t ofText(Symbol symbol) const {
    return symbol == kNone ? 0 : 1 + (pack_.text(symbol).size() / 16);
  }

  std::size_t ofDatum(Datum datum) {
    if (datum.tag() == DatumTag::Effect) {
      return once(effects_[datum.payload()],
                  [&] { return ofEffect(pack_.effects[datum.payload()]); });
    }
    if (datum.tag() >= DatumTag::List) {
      return once(blocks_[datum.payload()], [&] { return ofBlock(datum); });
    }
    return datum.tag() == DatumTag::Text ? ofText(datum.payload()) : 1;
  }

  template <typename Count>
  std::size_t once(std::size_t& known, Count count) {
    known = known == 0 ? std::min(1 + count(), limit_) : known;
    return known;
  }

  std::size_t ofBlock(Datum block) {
    std::size_t total = 0;
    if (block.tag() == DatumTag::Map) {
      const detail::MapBlock map = pack_.map(block);
      for (std::size_t pair = 0; pair < map.size(); ++pair) {
        total += ofDatum(map.key(pair)) + ofDatum(map.value(pair));
      }
      return total;
    }
    for (const std::uint32_t word : pack_.block(block)) {
      total += ofDatum(Datum(word));
    }
    return total;
  }

  std::size_t ofEffect(const fb::Effect& effect) {
    const std::size_t own = ofDatum(Datum(effect.own_fields()));
    const std::size_t merged = ofDatum(Datum(effect.fields()));
    return std::max(own, merged) + ofDatum(Datum(effect.delegates())) +
           std::max(ofCallbacks(effect.callbacks()), ofCallbacks(effect.own_callbacks()));
  }

  std::size_t ofCallbacks(const fb::Range& range) {
    // Effects could share one long range, and make this count itself slow.
    visited_ += range.count();
    std::size_t total = visited_ < limit_ ? 0 : limit_;
    for (const fb::Callback& callback : slice(pack_.callbacks, range)) {
      if (total >= limit_) {
        break;
      }
      const std::uint32_t script = callback.script();
      total += ofText(callback.delegate()) + ofDatum(Datum(callback.parameters())) +
               (script == kNone ? 0 : once(scripts_[script], [&] { return ofScript(script); }));
    }
    return total;
  }

  std::size_t ofScript(std::uint32_t script) const {
    std::size_t total = pack_.scripts[script].code().count();
    if (const fb::Sources* sources = pack_.root->sources()) {
      for (const fb::TreeNode& node :
           slice(spanOf(sources->nodes()), sources->scripts()->Get(script)->tree())) {
        total += 1 + ofText(node.text());
      }
    }
    // About one for each statement.
    return total / 8;
  }

  const PackData& pack_;
  std::size_t limit_;
  std::size_t claimed_ = 0;
  std::size_t visited_ = 0;
  /// Each is 0 until it has been counted.
  std::vector<std::size_t> blocks_;
  std::vector<std::size_t> effects_;
  std::vector<std::size_t> scripts_;
};

bool areTreesValid(const PackData& pack) {
  const fb::Sources* sources = pack.root->sources();
  std::size_t nodes = 0;
  for (std::uint32_t script = 0; sources != nullptr && script < pack.scripts.size(); ++script) {
    nodes += sources->scripts()->Get(script)->tree().count();
    if (nodes > sources->nodes()->size() || !readTree(pack, script)) {
      return false;
    }
  }
  return true;
}

}  // namespace

std::optional<Error> verifyTrees(const Pack& pack) {
  if (!areTreesValid(PackAccess::data(pack))) {
    return Error{"the pack is damaged: one of its trees is invalid"};
  }
  return std::nullopt;
}

std::optional<Error> verifyInspectable(const Pack& pack) {
  if (std::optional<Error> error = verifyTrees(pack)) {
    return error;
  }
  if (!Expansion(PackAccess::data(pack)).isWithinLimit()) {
    return Error{"the pack repeats its parts too often to be written out"};
  }
  return std::nullopt;
}

}  // namespace fxdb::pipeline
