#pragma once

// Each limit is far above real content, and is listed in docs/limits.md.

#include <cstddef>

namespace fxdb::pipeline {

/// Offsets within a file are 32 bits, and its text is held twice while it is parsed.
inline constexpr std::size_t kMaxFileBytes = std::size_t{64} << 20U;

// These bound recursion, in the readers and in everything that walks what they make.
inline constexpr std::size_t kMaxJsonDepth = 64;
inline constexpr std::size_t kMaxExpressionDepth = 64;
inline constexpr std::size_t kMaxOperators = 256;
inline constexpr std::size_t kMaxDelegateDepth = 32;

inline constexpr std::size_t kMaxStatementBytes = 16384;
inline constexpr std::size_t kMaxStatements = 10000;

/// Past this many of each severity, findings are only counted.
inline constexpr std::size_t kMaxDiagnostics = 2000;

}  // namespace fxdb::pipeline
