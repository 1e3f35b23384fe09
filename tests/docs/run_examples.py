#!/usr/bin/env python3
"""Runs the examples of one page of the manual, and compares their output with the page.

The examples run in order, in a scratch folder that holds a copy of content/.

- A fenced block with `from=PATH` in its info string must be an excerpt of that file.
- A fenced block with `file=PATH` in its info string is written to that path.
- A `console` block holds `$ command` lines, each followed by its exact output (standard output and
  standard error together). A line `...` matches any number of lines. A command goes on over the
  next line if it ends in a backslash. Each has a shell of its own, so a page shows an exit status
  with `command; echo $?`.
- `fxdb` is on PATH, and so is a `c++` that adds the --compile and --link arguments.

Exit status: 0 all match, 1 one does not, 2 could not run, 77 the page has no example.
"""

import argparse
import difflib
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

CONTENT = Path(__file__).resolve().parents[2] / "content"
DUEL = CONTENT.parent / "docs" / "duel"
TIMEOUT_SECONDS = 300
SKIPPED = 77


class PageError(Exception):
    """The page's examples are not written as this script expects."""

    def __init__(self, line: int, message: str) -> None:
        super().__init__(f"{line}: {message}")


@dataclass
class Block:
    line: int
    info: list[str]
    lines: list[str] = field(default_factory=list)


@dataclass
class File:
    path: Path
    text: str


@dataclass
class Command:
    line: int
    text: str
    expected: list[str] = field(default_factory=list)


def read_blocks(page: str) -> Iterator[Block]:
    block: Block | None = None
    for number, line in enumerate(page.splitlines(), start=1):
        if block is None:
            if line.startswith("```"):
                block = Block(number, line.removeprefix("```").split())
        elif line == "```":
            yield block
            block = None
        else:
            block.lines.append(line)
    if block is not None:
        raise PageError(block.line, "this block is never closed")


def read_commands(block: Block) -> list[Command]:
    commands: list[Command] = []
    for number, line in enumerate(block.lines, start=block.line + 1):
        if commands and commands[-1].text.endswith("\\"):
            commands[-1].text += "\n" + line
        elif line.startswith("$ "):
            commands.append(Command(number, line.removeprefix("$ ")))
        elif commands:
            commands[-1].expected.append(line)
        else:
            raise PageError(number, "a console block starts with '$ command'")
    return commands


def read_steps(page: str) -> Iterator[File | Command]:
    for block in read_blocks(page):
        paths = [Path(word[len("file="):]) for word in block.info if word.startswith("file=")]
        for path in paths:
            if path.is_absolute() or ".." in path.parts or not path.name:
                raise PageError(block.line, f"'{path}' is not a file in the scratch folder")
            yield File(path, "".join(line + "\n" for line in block.lines))
        if block.info[:1] == ["console"]:
            yield from read_commands(block)


def matches(expected: list[str], actual: list[str]) -> bool:
    pattern = "".join(r"(?:.*\n)*" if line == "..." else re.escape(line) + "\n"
                      for line in expected)
    return re.fullmatch(pattern, "".join(line + "\n" for line in actual)) is not None


def install_tools(folder: Path, fxdb: Path, compiler: list[str], libraries: list[str]) -> None:
    folder.mkdir()
    (folder / "fxdb").symlink_to(fxdb.resolve(strict=True))
    # With the outer PATH, a compiler that is itself called c++ does not find this wrapper.
    wrapper = folder / "c++"
    wrapper.write_text(
        f"#!/bin/sh\nexport PATH={shlex.quote(os.environ['PATH'])}\n"
        f'exec {shlex.join(compiler)} "$@" {shlex.join(libraries)}\n', encoding="utf-8")
    wrapper.chmod(0o755)


def run_command(command: Command, work: Path, tools: Path) -> list[str]:
    path = f"{tools}{os.pathsep}{os.environ['PATH']}"
    result = subprocess.run(
        ["bash", "-c", command.text], cwd=work, env={**os.environ, "PATH": path, "LC_ALL": "C"},
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
        encoding="utf-8", errors="replace", timeout=TIMEOUT_SECONDS, check=False)
    return result.stdout.splitlines()


def run_steps(page: Path, steps: list[File | Command], work: Path, tools: Path) -> int:
    """Gives the number of commands whose output differs from the page."""
    failures = 0
    for step in steps:
        if isinstance(step, File):
            print(f"write {step.path}")
            (work / step.path).parent.mkdir(parents=True, exist_ok=True)
            (work / step.path).write_text(step.text, encoding="utf-8")
            continue
        print(f"$ {step.text}", flush=True)
        actual = run_command(step, work, tools)
        if not matches(step.expected, actual):
            failures += 1
            print(f"{page}:{step.line}: the output differs")
            print(*difflib.unified_diff(step.expected, actual, "page", "actual", lineterm=""),
                  sep="\n")
    return failures


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--fxdb", type=Path, required=True, help="the fxdb command")
    parser.add_argument("--compile", type=shlex.split, default=["c++"],
                        help="the compiler and its flags, with absolute paths")
    parser.add_argument("--link", type=shlex.split, default=[],
                        help="the libraries, with absolute paths")
    parser.add_argument("page", type=Path, help="a Markdown file")
    return parser.parse_args()


def check_excerpts(page: Path) -> None:
    for block in read_blocks(page.read_text(encoding="utf-8")):
        for word in block.info:
            if not word.startswith("from="):
                continue
            source = page.parent / word.removeprefix("from=")
            if "\n".join(block.lines) not in source.read_text(encoding="utf-8"):
                raise PageError(block.line, f"this is not an excerpt of {source}")


def check_page(arguments: argparse.Namespace) -> int:
    check_excerpts(arguments.page)
    steps = list(read_steps(arguments.page.read_text(encoding="utf-8")))
    commands = sum(isinstance(step, Command) for step in steps)
    if commands == 0:
        print(f"{arguments.page} has no example")
        return SKIPPED
    with tempfile.TemporaryDirectory(prefix="fxdb-examples-") as scratch:
        work, tools = Path(scratch, "work"), Path(scratch, "bin")
        shutil.copytree(CONTENT, work / "content")
        shutil.copytree(DUEL, work / "duel")
        install_tools(tools, arguments.fxdb, arguments.compile, arguments.link)
        failures = run_steps(arguments.page, steps, work, tools)
    print(f"{commands - failures} of {commands} commands match {arguments.page}")
    return 1 if failures else 0


def main() -> int:
    arguments = parse_arguments()
    try:
        return check_page(arguments)
    except PageError as error:
        print(f"{arguments.page}:{error}", file=sys.stderr)
    except (OSError, subprocess.TimeoutExpired) as error:
        print(f"{arguments.page}: {error}", file=sys.stderr)
    return 2


if __name__ == "__main__":
    sys.exit(main())
