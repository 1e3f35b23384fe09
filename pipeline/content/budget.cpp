#include "pipeline/content/budget.h"

#include "pipeline/base/limits.h"

namespace fxdb::pipeline {
namespace {

struct QuotaInfo {
  std::size_t limit;
  std::string_view before;
  std::string_view after;
};

constexpr auto kQuotas = std::to_array<QuotaInfo>({
    {kMaxContentEntries, "the content has more than ", " entries"},
    {kMaxNodes, "the scripts have more than ", " parts in all"},
    {kMaxImported, "delegates import more than ", " callbacks and values in all"},
    {kMaxLanguageBytes, "the Rules, FXScript and spell files have more than ", " bytes in all"},
    {kMaxExpandedTokens, "the FXScript files expand to more than ", " tokens in all"},
    {kMaxCopied, "'$copy' copies more than ", " keys and values in all"},
    {kMaxPatchedBytes, "the files that patches involve have more than ", " bytes in all"},
});

}  // namespace

bool Budget::spend(Quota quota, std::size_t amount, Span where, Report& report) {
  const auto index = static_cast<std::size_t>(quota);
  const auto& [limit, before, after] = kQuotas[index];
  spent_[index] += amount;
  if (!isExceeded_ && spent_[index] > limit) {
    isExceeded_ = true;
    report.addFinal(Code::LimitExceeded, where, concat(before, std::to_string(limit), after));
  }
  return !isExceeded_;
}

}  // namespace fxdb::pipeline
