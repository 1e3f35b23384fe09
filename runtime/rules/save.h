#pragma once

// What the Rules host keeps, as bytes. schema/rules_save.fbs has the form.

#include <cstddef>
#include <span>
#include <vector>

#include "fxdb/rules.h"

namespace fxdb::detail {

class Vm;

Result<std::vector<std::byte>> writeRulesSave(const Vm& vm, std::span<const RuleEntity> entities);
/// After an error nothing has changed.
Result<Loaded> readRulesSave(Vm& vm, std::span<const std::byte> bytes,
                             std::vector<RuleEntity>& entities, const LoadOptions& options);

}  // namespace fxdb::detail
