"""Fails if a file includes one from a folder that is not below its own, or the system's headers
from outside a folder named platform."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

# For each part of the product: the parts that it may use, and its folders from lowest to highest.
# A folder's own subfolders are one layer with it, and "." stands for a part that has no folders.
RUNTIME = ["runtime"]
HOSTS = ["runtime/battle", "runtime/rules", "runtime/fxscript", "runtime/spells"]
PARTS: dict[str, tuple[list[str], str]] = {
    "runtime": ([], "include platform base format pack vm binding save"),
    "runtime/battle": (RUNTIME, "include data state log script events rules choices setup turn "
                                "bindings save players api"),
    "runtime/c": (RUNTIME + ["runtime/battle"], "include ."),
    "runtime/rules": (RUNTIME, "include ."),
    "runtime/fxscript": (RUNTIME, "include ."),
    "runtime/spells": (RUNTIME, "include ."),
    "pipeline": (RUNTIME, "include platform base diagnostics json api code syntax fxlang packed "
                          "content check writer languages rules fxscript spells inspect describe "
                          "diff driver editor"),
    "tools": (RUNTIME + HOSTS + ["pipeline"], "cmake platform mock_hosts simulation watch lsp "
                                              "cli commands benchmarks"),
}

# Headers in angle brackets that are the same on every system.
PORTABLE = re.compile(r"\w+|std(bool|def|int)\.h|xxhash\.h"
                      r"|(CLI|flatbuffers|fmt|fxdb|rapidjson|spdlog)/.*")
# Standard ones that are not: on Windows these take a file's name in the process's code page, or
# lack most of what POSIX has.
UNPORTABLE = {"filesystem", "fstream", "csignal"}


def place_of(path: Path) -> tuple[str, str]:
    """The part that holds a file, and its folder there."""
    part = max((part for part in PARTS if path.is_relative_to(part)), key=len, default="")
    inside = path.relative_to(part).parts
    return part, inside[0] if len(inside) > 1 else "."


def may_include(source: Path, header: Path) -> bool:
    part, folder = place_of(source)
    header_part, header_folder = place_of(header)
    uses, folders = PARTS[part]
    if header_part != part:
        return header_part in uses
    order = folders.split()
    return header_folder in order and folder in order[order.index(header_folder):]


def system_headers_in(path: Path, text: str) -> list[str]:
    # The benchmarks measure Linux alone, and the precompiled header also serves the tests.
    if {"platform", "benchmarks", "precompiled.h"} & set(path.parts):
        return []
    names = re.findall(r"^\s*#\s*include <(.*)>", text, re.M)
    return [name for name in names if name in UNPORTABLE or not PORTABLE.fullmatch(name)]


def problems_in(sources: dict[Path, str]) -> Iterator[str]:
    """Takes the text of each file by its path."""
    public = {f"fxdb/{path.as_posix().partition('include/fxdb/')[2]}": path for path in sources}
    for path, text in sources.items():
        part, folder = place_of(path)
        if folder not in PARTS[part][1].split():
            yield f"{path}: its folder has no place in the order"
            continue
        for name in re.findall(r'^#include "(.*/.*)"', text, re.M):
            header = public.get(name, Path(name))
            exposes_internals = "include" in path.parts and "include" not in header.parts
            if exposes_internals or not may_include(path, header):
                yield f"{path}: it may not include {name}"
        for name in system_headers_in(path, text):
            yield f"{path}: only a folder named platform may include <{name}>"


def main() -> int:
    wrong = {Path("pipeline/base/up.h"): '#include "pipeline/json/json.h"',
             Path("runtime/vm/out.h"): '#include "pipeline/base/files.h"',
             Path("runtime/vm/system.h"): "#include <unistd.h>",
             Path("tools/cli/paths.h"): "#include <filesystem>",
             Path("pipeline/new/stray.h"): ""}
    assert len(list(problems_in(wrong))) == len(wrong)

    sources = {path.relative_to(ROOT): path.read_text(encoding="utf-8")
               for top in ("runtime", "pipeline", "tools")
               for path in (ROOT / top).rglob("*") if path.suffix in (".h", ".cpp")}
    assert sources
    problems = list(problems_in(sources))
    print("\n".join(problems))
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
