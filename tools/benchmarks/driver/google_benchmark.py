"""Runs a program written with Google Benchmark, and reads its report."""

import json
from collections import defaultdict
from dataclasses import dataclass

from .processes import Command, Timing, median_of, output_of
from .workspace import Effort

NANOSECOND = 1e-9


@dataclass(frozen=True)
class Report:
    timings: dict[str, Timing]
    context: dict[str, str]


def run(command: Command, effort: Effort) -> Report:
    report = json.loads(output_of([
        *command,
        "--benchmark_format=json",
        f"--benchmark_min_time={effort.loop_seconds}",
        f"--benchmark_repetitions={effort.long_rounds}",
    ]))
    samples: dict[str, list[Timing]] = defaultdict(list)
    for result in report["benchmarks"]:
        if result["run_type"] == "iteration":
            timing = Timing(result["cpu_time"] * NANOSECOND, result.get("label", ""))
            samples[result["run_name"]].append(timing)
    return Report({name: median_of(name, timings) for name, timings in samples.items()},
                  report["context"])
