#!/usr/bin/env python3
"""Runs clang-tidy on each unit of a finished Ninja build, unless it has passed before as it is.

A unity unit stands for all the files that it includes, and takes little longer than one of them.
"""

import functools
import hashlib
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

CLANG_TIDY = "clang-tidy-19"
ROOT = Path(__file__).resolve().parent.parent
PRECOMPILED_HEADER = "tools/cmake/precompiled.h"
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "fxdb-tidy"


def output_of(*command: str) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def read_dependencies(build: Path) -> dict[Path, list[Path]]:
    """For each source file, itself and every header that it includes."""
    dependencies: dict[Path, list[Path]] = {}
    for record in output_of("ninja", "-C", str(build), "-t", "deps").split("\n\n"):
        files = [(build / line.strip()).resolve() for line in record.splitlines()[1:]]
        if files:
            dependencies[files[0]] = files
    return dependencies


@functools.cache
def digest_of(path: Path) -> bytes:
    # A unity unit names its files by their whole paths.
    return hashlib.sha256(path.read_bytes().replace(bytes(ROOT), b"")).digest()


def stamp_for(source: Path, command: str, inputs: list[Path], version: str) -> Path:
    configs = [folder / ".clang-tidy" for folder in source.parents if folder.is_relative_to(ROOT)]
    digest = hashlib.sha256((version + command.replace(str(ROOT), "")).encode())
    for path in inputs + [config for config in configs if config.exists()]:
        digest.update(digest_of(path))
    return CACHE / digest.hexdigest()


def files_left_out(dependencies: dict[Path, list[Path]]) -> list[str]:
    seen = {file for files in dependencies.values() for file in files}
    tracked = output_of("git", "-C", str(ROOT), "ls-files", "*.cpp", "*.h").splitlines()
    return [name for name in tracked if ROOT / name not in seen and name != PRECOMPILED_HEADER]


def check(build: Path, source: Path, stamp: Path) -> bool:
    command = [CLANG_TIDY, "--quiet", "-p", str(build), str(source)]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode == 0:
        stamp.touch()
    else:
        print(done.stdout or done.stderr, end="", flush=True)
    return done.returncode == 0


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    version = output_of(CLANG_TIDY, "--version").splitlines()[0]
    dependencies = read_dependencies(build)
    if left_out := files_left_out(dependencies):
        print("No unit of the build includes", ", ".join(left_out))
        return 1
    stamps: dict[Path, Path] = {}
    for unit in json.loads((build / "compile_commands.json").read_text()):
        source = Path(unit["file"]).resolve()
        stamps[source] = stamp_for(source, unit["command"], dependencies[source], version)

    CACHE.mkdir(parents=True, exist_ok=True)
    waiting = [source for source, stamp in stamps.items() if not stamp.exists()]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        passed = list(pool.map(lambda source: check(build, source, stamps[source]), waiting))
    print(f"clang-tidy: {len(stamps)} units, {len(waiting)} checked, {passed.count(False)} failed")
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
