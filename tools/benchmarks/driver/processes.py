"""Runs programs, and measures their time and memory."""

import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TypeVar

Command = Sequence[str | Path]
Sample = TypeVar("Sample")

# Far beyond any honest run, so that a battle that never ends is reported.
TIMEOUT_SECONDS = 600


class BenchmarkError(Exception):
    """A measurement could not be made, or cannot be trusted."""


@dataclass(frozen=True)
class Timing:
    seconds: float
    checksum: str = ""


def run_aloud(*command: str | Path) -> None:
    """Shows its output as progress, apart from the table."""
    if subprocess.run(command, stdout=sys.stderr).returncode != 0:
        raise BenchmarkError(f"{command[0]} failed")


def output_of(command: Command) -> str:
    try:
        done = subprocess.run(command, capture_output=True, text=True, timeout=TIMEOUT_SECONDS)
    except (OSError, subprocess.TimeoutExpired) as error:
        raise BenchmarkError(str(error)) from error
    if done.returncode != 0:
        raise BenchmarkError(f"{command[0]} ended with status {done.returncode}:\n{done.stderr}")
    return done.stdout


def time_process(command: Command) -> Timing:
    start = time.perf_counter()
    output_of(command)
    return Timing(time.perf_counter() - start)


def time_inside(command: Command) -> Timing:
    """For a program that times itself with stopwatch.h."""
    report = json.loads(output_of(command))
    return Timing(report["seconds"], str(report["checksum"]))


def peak_bytes(command: Command) -> int:
    # Through GNU time, since a direct child's peak would start at this interpreter's size.
    with tempfile.NamedTemporaryFile("r") as report:
        output_of(["time", "--format=%M", f"--output={report.name}", *command])
        return int(report.read()) * 1024


def require_agreement(work: str, timings: Sequence[Timing]) -> None:
    checksums = [timing.checksum for timing in timings]
    if len(set(checksums)) != 1:
        raise BenchmarkError(f"{work}: the checksums differ: {', '.join(checksums)}")


def fastest_of(work: str, timings: Sequence[Timing]) -> Timing:
    """The work is the same each time, and other load on the machine can only add to it."""
    require_agreement(work, timings)
    return min(timings, key=lambda timing: timing.seconds)


def take_turns(jobs: Sequence[Callable[[], Sample]], rounds: int) -> list[Sequence[Sample]]:
    """The samples of each job. They take turns, so that a busy spell slows them all."""
    samples = [[job() for job in jobs] for _ in range(rounds)]
    return list(zip(*samples))


def alternate(measure: Callable[[Command], Timing], commands: Sequence[Command],
              rounds: int) -> list[Timing]:
    """The best time of each command."""
    samples = take_turns([partial(measure, command) for command in commands], rounds)
    return [fastest_of(str(command[0]), timings) for command, timings in zip(commands, samples)]
