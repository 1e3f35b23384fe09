"""Fails if the product uses a compiler extension outside the headers that have its fallback."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
HOMES = {ROOT / "runtime/platform/compiler.h", ROOT / "runtime/include/fxdb/detail/compiler.h"}
EXTENSION = re.compile(r"\b__(?:int128|builtin_|attribute|extension__|asm|restrict|declspec|typeof"
                       r"|forceinline|PRETTY_FUNCTION__|FUNCSIG__|do_catch)\w*|\b_Pragma\b"
                       r"|\[\[\s*\w+::\w+|#\s*pragma\s+(?!once)\w+|\bgoto\s*\*"
                       r"|\basm\s*(?:volatile|\()")


def main() -> int:
    for wrong in ("unsigned __int128 a;", "__builtin_trap();", "[[gnu::cold]] void f();",
                  "#pragma GCC unroll 2", "goto *next;", "[[clang::musttail]] return f();"):
        assert EXTENSION.search(wrong), wrong

    sources = {path for top in ("runtime", "pipeline", "tools")
               for path in (ROOT / top).rglob("*") if path.suffix in (".h", ".cpp")}
    assert HOMES < sources
    problems = [f"{path.relative_to(ROOT)}:{number}: {found} belongs in runtime/platform/compiler.h"
                for path in sorted(sources - HOMES)
                for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
                for found in EXTENSION.findall(line)]
    print("\n".join(problems))
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
