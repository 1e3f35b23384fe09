"""Runs fuzz targets, one on each processor, and says what each found."""

import argparse
import os
import queue
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

from .seeds import ROOT, SEEDS, write_dictionary, write_seeds

FUZZER = ROOT / "build/fuzz/tests/fxdb_fuzz"
WORK = ROOT / "build/fuzz/work"


def fuzz(target: str, seconds: int, processor: int) -> tuple[bool, str]:
    """Whether it found no fault, and a line that says so."""
    folder = WORK / target
    write_seeds(target, folder / "corpus")
    write_dictionary(target, folder / "words")
    # On one processor a build starts no thread, so an input always takes the same path.
    command = ["taskset", "--cpu-list", str(processor), str(FUZZER), "corpus",
               str(ROOT / "tests/fuzz/inputs" / target), "-dict=words",
               f"-max_total_time={seconds}", f"-max_len={129 if target == 'pack' else 6000}",
               "-timeout=25", "-rss_limit_mb=2048", "-print_final_stats=1"]
    environment = {
        **os.environ,
        "FXDB_FUZZ_TARGET": target,
        "TMPDIR": "/dev/shm",
        "ASAN_OPTIONS": "malloc_context_size=0:quarantine_size_mb=16",
        "UBSAN_OPTIONS": "print_stacktrace=1",
    }
    with (folder / "log").open("w") as log:
        status = subprocess.run(command, cwd=folder, env=environment, stderr=log).returncode
    output = (folder / "log").read_text(errors="replace")
    counts = re.findall(r"number_of_executed_units: (\d+)", output)
    edges = re.findall(r"cov: (\d+)", output)
    figures = f"{counts[-1]} inputs, {edges[-1]} edges" if counts and edges else "no figures"
    verdict = "no fault" if status == 0 else f"a fault, see {folder / 'log'}"
    return status == 0, f"{target}: {figures}: {verdict}"


def main() -> int:
    parser = argparse.ArgumentParser(prog="tools/fuzz", description=__doc__)
    parser.add_argument("--seconds", type=int, default=600, help="for each target")
    parser.add_argument("targets", nargs="*", metavar="TARGET", help=", ".join(SEEDS))
    options = parser.parse_args()
    for unknown in set(options.targets) - set(SEEDS):
        parser.error(f"there is no target '{unknown}'")

    idle: queue.Queue[int] = queue.Queue()
    for processor in os.sched_getaffinity(0):
        idle.put(processor)

    def run(target: str) -> bool:
        processor = idle.get()
        try:
            passed, line = fuzz(target, options.seconds, processor)
        finally:
            idle.put(processor)
        print(line, flush=True)
        return passed

    with ThreadPoolExecutor(idle.qsize()) as pool:
        return 0 if all(list(pool.map(run, options.targets or SEEDS))) else 1


if __name__ == "__main__":
    sys.exit(main())
