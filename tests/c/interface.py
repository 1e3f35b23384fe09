"""Reads the functions of fxdb.h, so that the tests cover one as soon as it is declared.

Usage: interface.py misuses OUTPUT   writes the wrong calls that misuse_test.c makes
       interface.py exports NM FILE  fails unless the library exports just those functions
"""

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

HERE = Path(__file__).resolve().parent
HEADER = (HERE.parents[1] / "runtime/c/include/fxdb/fxdb.h").read_text(encoding="utf-8")
SORTS = re.findall(r"^typedef struct fxdb_(\w+) fxdb_\w+;", HEADER, re.M)
MAY_BE_NULL = {"user", "limits", "options", "mapper", "read", "write", "handle"}
SOUND = {
    "const char*": '"name"', "const void*": '"name"', "const char* const*": "sound.names",
    "const uint32_t*": "sound.picks", "const fxdb_value*": "&sound.value", "size_t": "1",
    "const fxdb_listener*": "&sound.listener", "fxdb_listener*": "&sound.listener",
    "fxdb_event": "sound.event", "int64_t": "1", "fxdb_binding": "binding",
    "fxdb_error_handler": "handler", "fxdb_random_source": "source",
}


def functions() -> dict[str, list[tuple[str, str]]]:
    """The type and name of each function's parameters."""
    return {name: re.findall(r"(\w[^,]*) (\w+)", " ".join(parameters.split()))
            for name, parameters in re.findall(r"^FXDB_API .*?(\w+)\((.*?)\);", HEADER,
                                               re.M | re.S)}


def sort_of(kind: str) -> str | None:
    return next((sort for sort in SORTS if kind.removeprefix("const ") == f"fxdb_{sort}*"), None)


def sound_argument(kind: str, name: str) -> str:
    if sort := sort_of(kind):
        return f"sound.{sort}"
    if kind in SOUND:
        return SOUND[kind]
    return "room" if kind.endswith("*") and name not in MAY_BE_NULL else "0"


def wrong_arguments(kind: str, name: str) -> Iterator[tuple[str, str]]:
    """Each comes with the status that it must give."""
    is_pointer = kind.endswith("*") or f"(*{kind})" in HEADER
    if is_pointer and name not in MAY_BE_NULL:
        yield "NULL", "FXDB_INVALID_ARGUMENT"
    if sort := sort_of(kind):
        others = [f"(void*)sound.{other}" for other in SORTS if other != sort]
        yield from ((handle, "FXDB_BAD_HANDLE") for handle in ["freed", "room", *others])


def misuses() -> Iterator[str]:
    for function, parameters in functions().items():
        for position, (kind, name) in enumerate(parameters):
            arguments = [sound_argument(*parameter) for parameter in parameters]
            for arguments[position], status in wrong_arguments(kind, name):
                yield f"FAILS({function}({', '.join(arguments)}), {status}, \"'{name}'\");\n"


def export_problems(nm: str, library: str) -> Iterator[str]:
    table = subprocess.run([nm, "--dynamic", "--defined-only", library], check=True,
                           capture_output=True, text=True).stdout
    exported = {line.split()[-1] for line in table.splitlines()}
    declared = set(functions())
    tests = "".join(file.read_text(encoding="utf-8") for file in HERE.glob("*.c"))
    yield from (f"{name} is exported, but not declared" for name in exported - declared)
    yield from (f"{name} is declared, but not exported" for name in declared - exported)
    yield from (f"no test calls {name}" for name in declared if f"{name}(" not in tests)


def main() -> int:
    assert len(functions()) == len(re.findall("^FXDB_API ", HEADER, re.M)) > 0
    if sys.argv[1] == "misuses":
        Path(sys.argv[2]).write_text("".join(misuses()), encoding="utf-8")
        return 0
    problems = sorted(export_problems(*sys.argv[2:]))
    print("\n".join(problems))
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
