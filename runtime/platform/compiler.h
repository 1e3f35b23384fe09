#pragma once

// Every compiler extension that fxdb's own code uses, each with a fallback in standard C++.
// FXDB_USE_FALLBACKS forces those.

#if defined(__GNUC__) && !defined(FXDB_USE_FALLBACKS)
#define FXDB_HAS_GNU_EXTENSIONS
#endif

// On WebAssembly, Debian's routines for dividing one need a stack guard that its C library lacks.
#if defined(FXDB_HAS_GNU_EXTENSIONS) && defined(__SIZEOF_INT128__) && !defined(__wasm__)
#define FXDB_HAS_INT128
#else
#include "runtime/platform/fallbacks.h"
#endif

#include <typeinfo>

#ifdef FXDB_HAS_GNU_EXTENSIONS
#define FXDB_ALWAYS_INLINE [[gnu::always_inline]]
#define FXDB_NOINLINE [[gnu::noinline]]
#define FXDB_COLD [[gnu::cold]]
#define FXDB_PRAGMA(text) _Pragma(#text)
#define FXDB_UNROLL(times) FXDB_PRAGMA(GCC unroll times)
#define FXDB_ADD_OVERFLOW __builtin_add_overflow
#define FXDB_SUBTRACT_OVERFLOW __builtin_sub_overflow
#define FXDB_MULTIPLY_OVERFLOW __builtin_mul_overflow
/// Only for x86.
#define FXDB_CPU_SUPPORTS __builtin_cpu_supports
#else
#define FXDB_ALWAYS_INLINE
#define FXDB_NOINLINE
#define FXDB_COLD
#define FXDB_UNROLL(times)
#define FXDB_ADD_OVERFLOW ::fxdb::detail::fallback::addOverflow
#define FXDB_SUBTRACT_OVERFLOW ::fxdb::detail::fallback::subtractOverflow
#define FXDB_MULTIPLY_OVERFLOW ::fxdb::detail::fallback::multiplyOverflow
#define FXDB_CPU_SUPPORTS(feature) false
#endif

// Whether a `catch` of one pointer type takes another, which it then adjusts. Without it, a game
// lists the bases of its types.
#if defined(FXDB_HAS_GNU_EXTENSIONS) && defined(__GLIBCXX__)
#define FXDB_CATCHES_POINTER(base, derived, pointer) base->__do_catch(derived, pointer, 1)
#endif

// WebAssembly without threads cannot destroy a thread's variables.
#if defined(__wasm__) && !defined(__wasm_atomics__)
#define FXDB_THREAD_LOCAL static
#else
#define FXDB_THREAD_LOCAL thread_local
#endif

namespace fxdb::detail {

#ifdef FXDB_HAS_INT128
__extension__ using Int128 = __int128;
__extension__ using Uint128 = unsigned __int128;
#else
using Int128 = fallback::Integer128<true>;
using Uint128 = fallback::Integer128<false>;
#endif

}  // namespace fxdb::detail
