"""Builds fxdb for other platforms and tests it there. See docs/platforms.md."""

import argparse
import os
import re
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from same_results import ROOT, Failure, Platform, compare, output_of, record_reference, require_same
from wasi import NODE, compare_duels

PORTS = Path("build/ports")
QEMU_AARCH64 = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"]
QEMU_ARMHF = ["qemu-arm", "-L", "/usr/arm-linux-gnueabihf"]


def run(*command: str | Path) -> None:
    if subprocess.run(command, cwd=ROOT).returncode != 0:
        raise Failure(f"{' '.join(map(str, command))} failed")


def build(folder: Path, options: list[str], targets: list[str]) -> None:
    output_of("cmake", "-B", folder, *options)
    run("cmake", "--build", folder, "--parallel", str(os.cpu_count()), "--target", *targets)


def check_preset(native: Platform, preset: str, emulator: list[str]) -> None:
    """The command, the libraries and the tests of the public interface, unoptimised for speed."""
    folder = PORTS / preset
    build(folder, ["--preset", preset, "-DCMAKE_CXX_FLAGS_RELEASE=-O0"],
          ["fxdb", "fxdb_probe", "fxdb_compatibility"])
    run(*emulator, folder / "tests/compatibility/fxdb_compatibility", "--gtest_brief=1")
    compare(native, Platform(folder / "results", [*emulator, str(folder / "fxdb_probe")],
                             [*emulator, str(folder / "fxdb")]))


def check_windows(native: Platform) -> None:
    folder = PORTS / "windows"
    linker = f"-B{ROOT}/tests/ports/lld -fno-use-linker-plugin"
    # MinGW's archiver is as slow as its linker over unoptimised code.
    build(folder, ["--preset", "windows", "-DCMAKE_CXX_FLAGS_RELEASE=-O0 -Wa,-mbig-obj",
                   "-DCMAKE_AR=/usr/bin/llvm-ar-19", "-DCMAKE_RANLIB=/usr/bin/llvm-ranlib-19",
                   f"-DCMAKE_EXE_LINKER_FLAGS={linker}", f"-DCMAKE_SHARED_LINKER_FLAGS={linker}"],
          ["fxdb", "fxdb_probe", "fxdb_c"])
    run(sys.executable, "tests/ports/windows.py", folder, native.command[0])
    # That script has made the prefix, and left its server running for a moment.
    wine = ["env", "WINEDEBUG=-all", f"WINEPREFIX={ROOT / folder / 'wine'}", "wine"]
    compare(native, Platform(folder / "results", [*wine, str(folder / "fxdb_probe.exe")],
                             [*wine, str(folder / "fxdb.exe")]))


def build_as_game(native: Platform, folder: Path, toolchain: str) -> None:
    """Cross-builds the probe as a project that fetches the libraries, and names a ready command."""
    build(folder, ["-S", "tests/ports/probe", "-G", "Ninja", "-DCMAKE_CXX_COMPILER_LAUNCHER=ccache",
                   "--toolchain", str(ROOT / f"tools/cmake/toolchains/{toolchain}.cmake"),
                   f"-DFXDB_EXECUTABLE={ROOT / native.command[0]}", "-DFXDB_WERROR=ON"],
          ["fxdb_probe", "probe_pack"])
    require_same(native.results / "languages.fxdb", folder / "languages.fxdb")

    found = sorted(os.listdir(ROOT / folder / "_deps/fxdb-build/dependencies"))
    if found != ["flatbuffers", "xxhash.h"]:
        raise Failure(f"the libraries alone looked for {found}")
    # Debian's cross compilers also search this machine's headers, so one could slip in unasked.
    included = output_of("ninja", "-C", folder, "-t", "deps").decode()
    strays = set(re.findall(r"/(?:rapidjson|spdlog|fmt|CLI|pipeline)/\S*", included))
    if strays or "flatbuffers/flatbuffers.h" not in included:
        raise Failure(f"the libraries alone included {sorted(strays) or 'nothing'}")


def check_libraries(native: Platform) -> None:
    folder = PORTS / "libraries"
    build_as_game(native, folder, "aarch64")
    compare(native, Platform(folder / "results", [*QEMU_AARCH64, str(folder / "fxdb_probe")], []))


def check_without_exceptions(native: Platform, name: str, options: list[str], runner: list[str],
                             suffix: str = "") -> None:
    folder = PORTS / name
    command = ROOT / native.command[0]
    run("cmake", "--build", command.parent, "--target", "duel")
    build(folder, ["-S", "tests/ports/probe", "-G", "Ninja", "-DCMAKE_CXX_COMPILER_LAUNCHER=ccache",
                   f"-DFXDB_EXECUTABLE={command}", "-DFXDB_WERROR=ON", "-DRUNTIME_ONLY=ON",
                   *options], ["fxdb_probe", "duel"])
    compare_duels(command.parent / "tests/duel",
                  [*runner, str(ROOT / folder / f"duel/duel{suffix}")])
    compare(native, Platform(folder / "results", [*runner, str(folder / f"fxdb_probe{suffix}")], [],
                             ("machine",)))


def check_wasi(native: Platform) -> None:
    toolchain = ROOT / "tools/cmake/toolchains/wasi.cmake"
    check_without_exceptions(native, "wasi", ["--toolchain", str(toolchain)], NODE, ".wasm")


def check_bare(native: Platform) -> None:
    options = ["-DCMAKE_CXX_FLAGS=-fno-exceptions -fno-rtti", "-DFXDB_USE_FALLBACKS=ON"]
    check_without_exceptions(native, "bare", options, [])


def check_mono(native: Platform) -> None:
    folder = Path(native.command[0]).parent
    run("cmake", "--build", folder, "--target", "fxdb_c")
    run(sys.executable, "tests/ports/mono.py", folder)


# The Debian packages that each target needs, and its check.
TARGETS: dict[str, tuple[str, Callable[[Platform], None]]] = {
    "libraries": ("g++-aarch64-linux-gnu qemu-user", check_libraries),
    "armhf": ("g++-arm-linux-gnueabihf qemu-user googletest",
              lambda native: check_preset(native, "armhf", QEMU_ARMHF)),
    "aarch64": ("g++-aarch64-linux-gnu qemu-user googletest",
                lambda native: check_preset(native, "aarch64", QEMU_AARCH64)),
    "libcxx": ("clang-19 libc++-19-dev libc++abi-19-dev googletest",
               lambda native: check_preset(native, "libcxx", [])),
    "windows": ("g++-mingw-w64-x86-64-posix wine wine64 lld-19 llvm-19 googletest", check_windows),
    "wasi": ("clang-19 lld-19 llvm-19 libc++-19-dev-wasm32 libc++abi-19-dev-wasm32 "
             "libclang-rt-19-dev-wasm32 wasi-libc nodejs", check_wasi),
    "bare": ("g++", check_bare),
    "mono": ("mono-mcs mono-runtime", check_mono),
}


def passes(name: str, native: Platform) -> bool:
    print(f"== {name}", flush=True)
    before = os.times()
    try:
        TARGETS[name][1](native)
    except Failure as failure:
        print(f"{name} FAILED: {failure}", flush=True)
        return False
    after = os.times()
    seconds = (after.children_user + after.children_system
               - before.children_user - before.children_system)
    print(f"{name} passed, in {seconds:.0f} s of CPU time.", flush=True)
    return True


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/test ports", description=__doc__)
    parser.add_argument("targets", nargs="*", metavar="TARGET",
                        help=f"any of {', '.join(TARGETS)} (default: all)")
    parser.add_argument("--native", type=Path, default=Path("build"), metavar="FOLDER",
                        help="this machine's build to compare with (default: build)")
    arguments = parser.parse_args()
    names: list[str] = arguments.targets or list(TARGETS)
    for name in names:
        if name not in TARGETS:
            parser.error(f"there is no target '{name}'. The targets are {', '.join(TARGETS)}.")

    # As in tools/build, so that checkouts in different folders share one compiler cache.
    os.environ.update(CCACHE_BASEDIR=str(ROOT), CCACHE_NOHASHDIR="1")
    native = Platform(PORTS / "native", [str(arguments.native / "fxdb_probe")],
                      [str(arguments.native / "fxdb")])
    try:
        run("tools/install-dependencies", *" ".join(TARGETS[name][0] for name in names).split())
        record_reference(native)
    except Failure as failure:
        sys.exit(str(failure))
    failed = [name for name in names if not passes(name, native)]
    if failed:
        sys.exit(f"These failed: {', '.join(failed)}")


if __name__ == "__main__":
    main()
