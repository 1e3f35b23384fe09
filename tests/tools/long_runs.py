"""Checks that `fxdb simulate` can be split, interrupted and merged. Takes the command's path."""

import json
import os
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

CONTENT = Path(__file__).resolve().parents[2] / "content"
DUEL = CONTENT / "teams/duel.json"
FAIL = "log: str('{}', expr(1 / ($battle.turn - $battle.turn)))"
MOD = {"faulty": {"name": "Faulty", "flags": [],
                  "effect": {"callbacks": {"on_residual": [FAIL]}}}}
RUN = ["game.fxdb", "duel.json", "--battles=100", "--format=json"]
COMMAND = str(Path(sys.argv[1]).resolve())


def fxdb(*arguments: str, status: int = 0) -> subprocess.CompletedProcess[str]:
    done = subprocess.run([COMMAND, *arguments], capture_output=True, text=True)
    assert done.returncode == status, done.stderr
    return done


def write_part(name: str, *arguments: str) -> None:
    Path(name).write_text(fxdb("simulate", *arguments).stdout)


def expect_refusal(message: str, *arguments: str) -> None:
    done = fxdb("simulate", *arguments, status=2)
    assert message in done.stderr and not done.stdout, done.stderr


def make_content() -> None:
    Path("mod/abilities").mkdir(parents=True)
    Path("mod/abilities/a.json").write_text(json.dumps(MOD))
    fxdb("build", str(CONTENT), "mod", "-o", "game.fxdb")
    fxdb("build", str(CONTENT), "-o", "plain.fxdb")
    duel = json.loads(DUEL.read_text())
    duel["options"]["side_1"]["players"][0]["team"]["members"][0]["ability"] = "Faulty"
    Path("duel.json").write_text(json.dumps(duel))
    Path("indented.json").write_text(json.dumps(duel, indent=2))


def check_merging() -> None:
    write_part("a", *RUN, "--range=0:37", "--threads=1")
    write_part("b", *RUN, "--range=37:38")
    write_part("c", "game.fxdb", "indented.json", *RUN[2:], "--range=38:100", "--threads=3")
    for form in ("--format=text", "--format=json"):
        whole = fxdb("simulate", *RUN[:3], form)
        merged = fxdb("simulate", "--merge", "c", "a", "b", form)
        errors = [line for line in whole.stderr.splitlines() if "script error" in line]
        assert errors and merged.stderr.splitlines() == errors
        assert merged.stdout == whole.stdout


def check_refusals() -> None:
    expect_refusal("no part holds the battles 0:37, 38:100", "--merge", "b")
    expect_refusal("a and a both hold the battles 0:37", "--merge", "a", "a", "b", "c")
    for key, other in {"seed": [*RUN, "--seed=1"], "max_turns": [*RUN, "--max-turns=9"],
                       "switches": [*RUN, "--switches"],
                       "players": [*RUN, "--players=greedy,random"],
                       "battles": [*RUN[:2], "--format=json"],
                       "setups": ["game.fxdb", str(DUEL), *RUN[2:]],
                       "pack": ["plain.fxdb", str(DUEL), *RUN[2:]]}.items():
        write_part("other", *other, "--range=37:38")
        expect_refusal(f"different runs: '{key}'", "--merge", "a", "other", "c")

    part = json.loads(Path("b").read_text())
    for message, text in {"bad:1:": json.dumps(part)[:50], "no part of a run": "{}",
                          "do not add up": json.dumps({**part, "ties": 5}),
                          "hexadecimal": json.dumps({**part, "digest": "7"})}.items():
        Path("bad").write_text(text)
        expect_refusal(message, "--merge", "a", "bad", "c")
    for bounds in ("5", ":5", "1:2:3", "-1:5", "5:5", "6:5", "0:101"):
        expect_refusal("--range", *RUN, f"--range={bounds}")
    expect_refusal("--merge", "game.fxdb", "--merge", "a", "b", "c")
    expect_refusal("--merge", "--seed=1", "--merge", "a", "b", "c")


def check_interruption(number: signal.Signals) -> None:
    run = ["plain.fxdb", str(DUEL), "--threads=3"]
    with subprocess.Popen([COMMAND, "simulate", *run, "--battles=1000000000", "--log"], text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout is not None and process.stderr is not None
        # The first log shows that the run has begun.
        process.stdout.readline()
        process.send_signal(number)
        totals = process.stdout.read().splitlines()[-4:]
        notice = process.stderr.read()
    played = int(totals[0].split()[0])
    assert process.returncode == 2 and f"--range {played}:1000000000" in notice, notice
    assert fxdb("simulate", *run, f"--battles={played}").stdout.splitlines() == totals


def main() -> None:
    make_content()
    check_merging()
    check_refusals()
    # A job that a shell put in the background would pass on its deafness to Ctrl-C.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    check_interruption(signal.SIGINT)
    check_interruption(signal.SIGTERM)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main()
