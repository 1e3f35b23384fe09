"""Runs the tests in content/ and tests/content/, and fails unless they cover the battle API.

Every function must be called, and every event heard, in a test that passes. A call in passing
proves little, so each function must also be in the name of a test in tests/content/functions/.
"""

import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]


def gaps(report: dict[str, Any]) -> dict[str, list[str]]:
    functions, events = report["coverage"]["functions"], report["coverage"]["events"]
    named = {word for test in report["tests"] if Path(test["file"]).parent.name == "functions"
             for word in re.findall(r"\w+", test["name"])}
    return {
        "Functions that no passing test calls": functions["not_called"],
        "Functions that no test is named for": sorted(set(functions["called"]) - named),
        "Events that no listener hears in a passing test": events["not_heard"],
    }


def main(fxdb: str) -> int:
    folders = sorted(path for path in (ROOT / "tests/content").iterdir() if path.is_dir())
    roots = ["content", *(str(folder.relative_to(ROOT)) for folder in folders)]
    command = [str(Path(fxdb).resolve()), "test", *roots, "--strict"]
    run = subprocess.run([*command, "--coverage", "--format", "json"], cwd=ROOT,
                         stdout=subprocess.PIPE, check=False)
    if run.returncode != 0:
        # As text, a failure comes with its battle.
        subprocess.run(command, cwd=ROOT, check=False)
        return 1

    report = json.loads(run.stdout)
    problems = [f"{what}: {', '.join(names)}" for what, names in gaps(report).items() if names]
    functions, events = report["coverage"]["functions"], report["coverage"]["events"]
    print(f"{report['passed']} tests pass. They call {len(functions['called'])} functions, "
          f"and hear {len(events['heard'])} events.", *problems, sep="\n")
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
