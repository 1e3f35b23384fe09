"""Runs programs written with Google Benchmark, and reads their reports."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from .processes import Command, Timing, fastest_of, output_of, take_turns
from .workspace import Effort

NANOSECOND = 1e-9


@dataclass(frozen=True)
class Report:
    timings: dict[str, Timing]
    context: dict[str, str]


def run_once(command: Command, effort: Effort) -> Report:
    report = json.loads(output_of(
        [*command, "--benchmark_format=json", f"--benchmark_min_time={effort.loop_seconds}"]))
    timings = {result["name"]: Timing(result["cpu_time"] * NANOSECOND, result.get("label", ""))
               for result in report["benchmarks"]}
    return Report(timings, report["context"])


def fastest_report(reports: Sequence[Report]) -> Report:
    first = reports[0]
    timings = {name: fastest_of(name, [report.timings[name] for report in reports])
               for name in first.timings}
    return Report(timings, first.context)


def alternate(commands: Sequence[Command], effort: Effort) -> list[Report]:
    """The best times of each command."""
    jobs = [partial(run_once, command, effort) for command in commands]
    return [fastest_report(reports) for reports in take_turns(jobs, effort.short_rounds)]
