"""Usage: help.py PREFIX

Asks mandoc, bash, zsh and fish about an installed fxdb, and compares their answers with --help.
"""

import os
import pty
import re
import select
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

Completer = Callable[[str], set[str]]

TIMEOUT_SECONDS = 60
FILES = {"game.fxdb", "game two.fxdb", "gallery"}
CASES: dict[str, set[str]] = {
    "bu": {"build"},
    "--v": {"--version"},
    "help ver": {"verify"},
    "completions ": {"bash", "zsh", "fish"},
    "build --format ": {"text", "json", "sarif"},
    "diff a b --format=m": {"--format=markdown"},
    "diff --fail-on b": {"breaking"},
    "explain json-": {"json-syntax"},
    "check --allow unused-waiver --allow j": {"jump-outside-loop"},
    "info ga": FILES,
    "info game.fxdb ga": set(),
    "build one two --strict ga": FILES,
    "build --api ga": FILES,
    "build -o game.f": {"game.fxdb"},
    "build --api=game.f": {"--api=game.fxdb"},
    "unpack game.fxdb -o ga": {"gallery"},
    "unpack game.fxdb --output=ga": {"--output=gallery"},
    "battle --seed ga": set(),
    "battle --seed 1 game.fxdb ga": FILES,
    "dump game.fxdb ga": set(),
    "run --set a=b:c ga": FILES,
    "run game.fxdb move:jab --ev": {"--event"},
    "nonsense ga": set(),
}

# In both shells, Tab puts all matches on the line, and Enter prints them.
PRINT_WORDS = """PS1='rea''dy>'; fxdb() { printf '<<%s>>\\n' "$@"; }"""
BASH_SETUP = """source /usr/share/bash-completion/bash_completion; _completion_loader fxdb
bind 'TAB: insert-completions'"""
ZSH_SETUP = """fpath=($XDG_DATA_DIRS/zsh/site-functions $fpath); autoload compinit; compinit -u -D
all() { _main_complete; compstate[insert]=all }; zle -C all complete-word all; bindkey '^I' all"""


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def read_to_prompt(terminal: int) -> str:
    """Reads up to the prompt that follows a whole line."""
    text = b""
    while not re.search(rb"\nfinished\r?\n.*ready>", text, re.S):
        if not select.select([terminal], [], [], TIMEOUT_SECONDS)[0]:
            raise TimeoutError(f"the shell stopped after {text!r}")
        text += os.read(terminal, 65536)
    return text.decode()


@contextmanager
def shell_in_terminal(command: list[str], setup: str) -> Iterator[Completer]:
    """Bash and zsh complete only what is typed at a terminal."""
    terminal, child_end = pty.openpty()
    shell = subprocess.Popen(command, stdin=child_end, stdout=child_end, stderr=child_end,
                             start_new_session=True)

    def enter(line: str) -> str:
        os.write(terminal, f"{line} ; echo; echo finished\n".encode())
        return read_to_prompt(terminal)

    def complete(line: str) -> set[str]:
        *before, typed = line.split(" ")
        words = re.findall(r"<<(.*)>>", enter(f"fxdb {line}\t"))[len(before):]
        return set(words) - {typed, ""}

    try:
        enter("; ".join([PRINT_WORDS, *setup.splitlines()]))
        yield complete
    finally:
        shell.kill()
        shell.wait()
        os.close(terminal)
        os.close(child_end)


def complete_in_fish(line: str) -> set[str]:
    lines = output_of("fish", "-c", f"complete -C {shlex.quote('fxdb ' + line)}").splitlines()
    return {each.partition("\t")[0] for each in lines}


def options_in_help(*command: str) -> set[str]:
    names = re.findall(r"^  (-\S+)", output_of("fxdb", *command, "--help"), re.M)
    return set(",".join(names).split(","))


def problems_in_shell(name: str, complete: Completer,
                      options: dict[str, set[str]]) -> Iterator[str]:
    cases = CASES | {"": {*options, "help"}}
    cases |= {f"{command} -": spellings for command, spellings in options.items()}
    for line, expected in cases.items():
        offered = {word.rstrip("/=") for word in complete(line)}
        if offered != expected:
            yield f"{name} completes 'fxdb {line}' with {sorted(offered)}, not {sorted(expected)}"


def problems_in_page(page: Path, options: dict[str, set[str]]) -> Iterator[str]:
    lint = subprocess.run(["mandoc", "-Tlint", page], stdout=subprocess.PIPE, text=True)
    if lint.returncode != 0:
        yield f"mandoc finds fault: {lint.stdout}"
    text = re.sub(".\b", "", output_of("mandoc", "-Tascii", "-Owidth=200", page))
    sections = dict(re.findall(r"^   (\w+)\n(.*?)(?=^ {0,3}\w)", text, re.M | re.S))
    for command, spellings in options.items():
        section = sections.get(command, "")
        example = output_of("fxdb", "help", command).partition("Example:")[2].strip()
        missing = spellings - {"-h", "--help"} - set(re.findall(r"[-\w]+", section))
        if missing or example not in section:
            yield f"the man page lacks {missing or example} for {command}"


def problems_in(prefix: Path) -> Iterator[str]:
    listed = output_of("fxdb", "--help").partition("Subcommands:")[2]
    options = {name: options_in_help(name) for name in re.findall(r"^  (\w+)", listed, re.M)}
    assert "--strict" in options["build"]
    yield from problems_in_page(prefix / "share/man/man1/fxdb.1", options)
    with shell_in_terminal(["bash", "--norc", "-i"], BASH_SETUP) as complete:
        yield from problems_in_shell("bash", complete, options)
    with shell_in_terminal(["zsh", "-f", "-i"], ZSH_SETUP) as complete:
        yield from problems_in_shell("zsh", complete, options)
    yield from problems_in_shell("fish", complete_in_fish, options)


def main() -> int:
    prefix = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory() as home:
        path = f"{prefix}/bin:{os.environ['PATH']}"
        os.environ.clear()
        os.environ.update(HOME=home, PATH=path, TERM="vt100", XDG_DATA_DIRS=f"{prefix}/share")
        os.chdir(home)
        Path("gallery").mkdir()
        for name in FILES - {"gallery"}:
            Path(name).touch()
        problems = list(problems_in(prefix))
    print("\n".join(problems))
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
