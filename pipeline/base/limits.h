#pragma once

// Each limit is far above real content, and is listed in docs/limits.md.

#include <cstddef>

namespace fxdb::pipeline {

/// Offsets within a file are 32 bits, and its text is held twice while it is parsed.
inline constexpr std::size_t kMaxFileBytes = std::size_t{64} << 20U;

inline constexpr std::size_t kMaxJsonValues = 4'000'000;
inline constexpr std::size_t kMaxStringBytes = std::size_t{1} << 20U;

// These bound recursion, in the readers and in everything that walks what they make.
inline constexpr std::size_t kMaxJsonDepth = 64;
inline constexpr std::size_t kMaxExpressionDepth = 64;
inline constexpr std::size_t kMaxOperators = 256;
inline constexpr std::size_t kMaxDelegateDepth = 32;

inline constexpr std::size_t kMaxStatementBytes = 16384;
inline constexpr std::size_t kMaxStatements = 10000;
inline constexpr std::size_t kMaxProgramBytes = std::size_t{1} << 20U;
/// The checker copies what it knows of them at each branch.
inline constexpr std::size_t kMaxVariables = 256;

// For a build as a whole: see Budget.
inline constexpr std::size_t kMaxContentEntries = 250'000;
inline constexpr std::size_t kMaxNodes = 2'000'000;
inline constexpr std::size_t kMaxImported = 1'000'000;
inline constexpr std::size_t kMaxLanguageBytes = std::size_t{4} << 20U;
inline constexpr std::size_t kMaxExpandedTokens = 4'000'000;
inline constexpr std::size_t kMaxCopied = 4'000'000;
inline constexpr std::size_t kMaxPatchedBytes = std::size_t{256} << 20U;

// Together, what the commands will write out of one pack.
inline constexpr std::size_t kMaxShownValues = 1'000'000;
inline constexpr std::size_t kShownValuesForEachByte = 8;

/// Past this many of each severity, findings are not kept.
inline constexpr std::size_t kMaxDiagnostics = 2000;
/// Up to this many, those in the base of a build do not count.
inline constexpr std::size_t kMaxHiddenDiagnostics = 100'000;

}  // namespace fxdb::pipeline
