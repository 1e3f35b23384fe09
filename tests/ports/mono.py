#!/usr/bin/env python3
"""Calls the C interface from C# under Mono.

Usage: mono.py BUILD_FOLDER, a native build that has the targets fxdb and fxdb_c.
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "docs/c"


def arities(text: str, marker: str) -> dict[str, int]:
    """The number of parameters of each function that is declared after the marker."""
    declarations = re.findall(marker + r" [^;(]*?(fxdb_\w+)\((.*?)\);", text, re.S)
    return {name: 0 if parameters in ("", "void") else parameters.count(",") + 1
            for name, parameters in declarations}


def check_declarations() -> None:
    header = (ROOT / "runtime/c/include/fxdb/fxdb.h").read_text(encoding="utf-8")
    in_c = arities(header, "\nFXDB_API")
    in_sharp = arities((EXAMPLES / "Fxdb.cs").read_text(encoding="utf-8"), "static extern")
    if not in_c or in_c != in_sharp:
        sys.exit(f"Fxdb.cs differs from fxdb.h in {sorted(in_c.items() ^ in_sharp.items())}")


def build_pack(build: Path, game: Path, pack: Path) -> Path:
    subprocess.run([build / "fxdb", "build", game / "content", "--api", game / "api.json",
                    "-o", pack], check=True)
    return pack


def run_program(build: Path, scratch: Path, source: Path, *packs: Path) -> str:
    program = scratch / f"{source.stem}.exe"
    subprocess.run(["mcs", "-unsafe", "-warnaserror", "-codepage:utf8", f"-out:{program}",
                    source, EXAMPLES / "Fxdb.cs"], check=True)
    environment = {**os.environ, "LD_LIBRARY_PATH": str(build / "runtime/c")}
    return subprocess.run(["mono", program, *packs], env=environment, cwd=scratch, check=True,
                          stdout=subprocess.PIPE, encoding="utf-8").stdout


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    build = Path(sys.argv[1]).resolve()
    check_declarations()
    with tempfile.TemporaryDirectory(prefix="fxdb-mono-") as folder:
        scratch = Path(folder)
        duel = build_pack(build, ROOT / "docs/duel", scratch / "duel.fxdb")
        starter = ROOT / "tests/compatibility/format-1/starter.fxdb"
        output = run_program(build, scratch, EXAMPLES / "Example.cs", duel, starter)
        if output != (EXAMPLES / "output.txt").read_text(encoding="utf-8"):
            sys.exit(f"Example.cs printed:\n{output}")
        keep = build_pack(build, ROOT / "tests/c", scratch / "keep.fxdb")
        run_program(build, scratch, ROOT / "tests/ports/Interop.cs", keep)
    print("The C interface works from C# under Mono.")


if __name__ == "__main__":
    main()
