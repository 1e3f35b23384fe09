"""Fails if the program in this folder leaves out a public name, or includes an internal header."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]

# A function or data member, declared at the top level or directly in a class.
DECLARATION = re.compile(r"^(?:  )?(?!explicit|return|using|friend|static_assert|requires)"
                         r"[\w\[][\w\[\]:<>,&*() ]*?[\w>&*] ([a-z]\w*)(?:\(| = |;)", re.M)


def public_names(header: Path) -> Iterator[str]:
    text = re.sub(r"//.*", "", header.read_text())
    text = re.sub(r"^ private:.*?^};", "", text, flags=re.M | re.S)
    for enumerators in re.findall(r"enum class \w+ : [\w:]+ {(.*?)}", text, re.S):
        yield from re.findall(r"\w+", enumerators)
    # What follows the last class only defines its templates.
    yield from DECLARATION.findall(text.partition("template <typename T>\nValue Machine::")[0])


def main() -> int:
    program = "".join(file.read_text() for file in [*HERE.glob("*.cpp"), *HERE.glob("*.h")])
    used = set(re.findall(r"\w+", program))
    # tests/c/ does the same for the C interface.
    headers = [header for folder in ("runtime", "pipeline", "tools")
               for header in (ROOT / folder).glob("**/include/fxdb/*.h") if header.name != "fxdb.h"]
    problems = [f"{header.name}: '{name}' is not used"
                for header in headers for name in public_names(header) if name not in used]
    problems += [f"{name} is not public" for name in re.findall(r'#include "(.*)"', program)
                 if not name.startswith(("fxdb/", "tests/compatibility/"))]
    print("\n".join(problems) if headers else "there are no public headers")
    return 1 if problems or not headers else 0


if __name__ == "__main__":
    sys.exit(main())
