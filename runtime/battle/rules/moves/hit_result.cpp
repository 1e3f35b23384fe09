#include "runtime/battle/rules/moves/hit_result.h"

namespace fxdb::battle::core {

void HitResult::merge(const HitResult& later) {
  if (later.takesDamage()) {
    *this = damaged(damage_ + later.damage_);
  } else if (kind_ == Kind::Result && later.kind_ == Kind::Result) {
    verdict_ = core::merge(verdict_, later.verdict_);
  } else if (!later.isBlank() && !takesDamage() && (kind_ != Kind::Result || !isStruck())) {
    *this = later;
  }
}

Verdict verdictOf(const HitTargets& targets) {
  HitResult all;
  for (const HitTarget& target : targets) {
    all.merge(target.result);
  }
  return all.verdict();
}

}  // namespace fxdb::battle::core
