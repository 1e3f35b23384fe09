"""Runs fxdb.exe under Wine, as a user of Windows would.

Usage: windows.py WINDOWS_BUILD_FOLDER NATIVE_FXDB [unittest's arguments]
"""

import contextlib
import json
import os
import pty
import select
import shutil
import subprocess
import sys
import tempfile
import unittest
import zipfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD, NATIVE = (Path(argument).resolve() for argument in sys.argv[1:3])
FXDB = ["wine", str(BUILD / "fxdb.exe")]
# No code page has all of these.
NAME = "Äpfel 火 🔥"
SECONDS_TO_GIVE_UP = 120


def item(name: str) -> str:
    return json.dumps({name: {"name": name, "flags": []}})


def read_until(descriptor: int, wanted: bytes) -> bytes:
    said = b""
    while wanted not in said:
        is_ready = select.select([descriptor], [], [], SECONDS_TO_GIVE_UP)[0]
        more = os.read(descriptor, 65536) if is_ready else b""
        if not more:
            raise AssertionError(f"{wanted!r} never came: {said!r}")
        said += more
    return said


class Windows(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(dir=BUILD)))

    def write(self, name: str, text: str, encoding: str = "utf-8") -> None:
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text, encoding=encoding)

    def read(self, name: str) -> bytes:
        return (self.folder / name).read_bytes()

    def call(self, command: list[str], status: int = 0, given: bytes = b"",
             folder: Path | None = None) -> bytes:
        """Gives what it printed on both streams."""
        done = subprocess.run(command, cwd=folder or self.folder, input=given,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                              timeout=SECONDS_TO_GIVE_UP)
        self.assertEqual(done.returncode, status, done.stdout)
        return done.stdout

    def fxdb(self, *arguments: str, status: int = 0, given: bytes = b"") -> bytes:
        return self.call([*FXDB, *arguments], status, given)

    def native(self, *arguments: str, status: int = 0) -> bytes:
        return self.call([str(NATIVE), *arguments], status)

    @contextlib.contextmanager
    def running(self, *command: str) -> Iterator[tuple[int, int]]:
        """Gives the descriptors of its input and its output."""
        with subprocess.Popen(command, cwd=self.folder, stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
            assert process.stdin and process.stdout
            try:
                yield process.stdin.fileno(), process.stdout.fileno()
            finally:
                process.kill()

    def test_any_spelling_of_a_path_gives_the_pack_of_linux(self) -> None:
        # UTF-16 would put the last two in the other order.
        for index, name in enumerate(["b.json", "Z.JSON", "\uff21.json", "🔥.json"]):
            self.write(f"{NAME}/ITEMS/{name}", item(f"gem{index}"), "utf-16")
        self.write(f"{NAME}/Main.FX", "@include LIB\\part.fx\n")
        self.write(f"{NAME}/lib/Part.fx", "nop\n")
        self.write("mods/Extra/more.fx", "nop\n")
        self.native("build", NAME, "mods/Extra", "-o", "linux.fxdb")
        drive = "Z:" + str(self.folder).replace("/", "\\")
        self.fxdb("build", f"{drive}\\{NAME}\\", "MODS\\extra", "-o", f".\\{NAME}.fxdb")
        self.assertEqual(self.read(f"{NAME}.fxdb"), self.read("linux.fxdb"))
        self.assertEqual(self.fxdb("dump", f"{NAME}.FXDB"), self.native("dump", "linux.fxdb"))

    def test_a_path_may_be_long(self) -> None:
        deep = "/".join(["folder" * 10] * 5)
        self.write(f"{deep}/items/a.json", item("gem"))
        self.fxdb("build", deep, "-o", f"{deep}/a.fxdb")
        self.assertIn(b"gem", self.fxdb("dump", f"{deep}/a.fxdb"))

    def test_messages_are_those_of_linux(self) -> None:
        self.write(f"mods/{NAME}/items/a.json", "{oops")
        self.assertEqual(self.fxdb("check", f"mods\\{NAME}", status=1),
                         self.native("check", f"mods/{NAME}", status=1))
        for arguments in (["info", NAME], ["info", "mods"], ["check", NAME]):
            self.assertEqual(self.fxdb(*arguments, status=2), self.native(*arguments, status=2))

    def test_standard_streams_are_binary(self) -> None:
        self.write("root/items/a.json", item("gem"))
        self.native("build", "root", "-o", "a.fxdb")
        self.assertEqual(self.fxdb("build", "root", "-o", "/dev/stdout"), self.read("a.fxdb"))
        self.assertEqual(self.fxdb("dump", "/dev/stdin", given=self.read("a.fxdb")),
                         self.native("dump", "a.fxdb"))
        self.assertNotIn(b"\r", self.fxdb("--help") + self.fxdb("build", "root", "-vo", "NUL"))

    def test_a_console_gets_colour_and_any_character(self) -> None:
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        with subprocess.Popen([*FXDB, "info", "Äpfel火"], stdin=theirs, stdout=theirs,
                              stderr=theirs):
            self.assertIn(b"31m", read_until(ours, "Äpfel火".encode()))

    def test_an_input_is_not_overwritten_under_another_spelling(self) -> None:
        self.write("root/items/a.json", item("gem"))
        said = self.fxdb("build", "root", "-o", "ROOT\\Items\\A.JSON", status=2)
        self.assertIn(b"would overwrite the input", said)

    def test_a_depfile_has_slashes_and_plain_drives(self) -> None:
        self.write("root/items/a.json", item("gem"))
        self.fxdb("build", f"Z:{self.folder}\\root", "-o", "root\\a.fxdb", "--depfile", "a.d")
        self.assertRegex(self.read("a.d"), rb"(?s)^root/a.fxdb:.* Z:/\S*/root/items/a.json\n")

    def test_unpacking_writes_nothing_to_a_device(self) -> None:
        self.write("root/main.fx", "nop\n")
        self.native("build", "root", "-o", "a.fxdb")
        self.fxdb("unpack", "a.fxdb", "-o", f"{NAME}\\inner")
        self.assertIn(b"nop", self.read(f"{NAME}/inner/main.fx"))
        self.write("root/aux.fx", "nop\n")
        self.native("build", "root", "-o", "a.fxdb")
        self.assertIn(b"refusing", self.fxdb("unpack", "a.fxdb", "-o", "out", status=2))

    def test_watching_replaces_a_pack_that_a_game_has_open(self) -> None:
        shutil.copytree(ROOT / "content", self.folder / NAME)
        with self.running(*FXDB, "build", NAME, "-o", "game.fxdb", "--watch") as (_, watcher):
            read_until(watcher, b"wrote game.fxdb")
            with self.running(*FXDB, "battle", "game.fxdb", f"{NAME}\\teams\\duel.json",
                              "--play", "wren") as (keyboard, game):
                read_until(game, b"\n> ")
                self.write(f"{NAME}/items/新.json", item("novelty"))
                read_until(watcher, b"wrote game.fxdb")
                self.assertIn(b"novelty", self.native("dump", "game.fxdb"))
                os.write(keyboard, b"1\r\n")
                self.assertNotIn(b"Type one of", read_until(game, b"\n> "))

    def test_the_language_server_takes_a_drive_as_editors_spell_it(self) -> None:
        self.write(f"{NAME}/items/a.json", item("gem"))
        self.write(f"{NAME}/aliases.json", '{"jewel": "gem"}')
        root = (self.folder / NAME).as_uri().replace("file://", "file:///z%3A")
        opened = {"uri": f"{root}/items/a.json", "version": 1,
                  "text": item("stone").replace("flags", "flag") + "\r\n"}
        messages: list[dict[str, object]] = [
            {"id": 1, "method": "initialize", "params": {"rootUri": root, "capabilities": {}}},
            {"method": "textDocument/didOpen", "params": {"textDocument": opened}}]
        with self.running(*FXDB, "lsp") as (requests, answers):
            for message in messages:
                body = json.dumps({"jsonrpc": "2.0", **message}).encode()
                os.write(requests, b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
            # The unsaved text has a mistake, and leaves the alias in the other file dangling.
            said = read_until(answers, b"/aliases.json")
            os.write(requests, b"Content-Length: 1\r\n\r\n?")
            said += read_until(answers, b"-32700")
        self.assertIn(f'"{root}/items/a.json"'.encode(), said)
        self.assertIn(b"did you mean 'flags'", said)

    def test_a_pack_that_is_held_open_stays_as_it_was(self) -> None:
        self.write("root/items/a.json", item("gem"))
        self.write("held.fxdb", "old")
        self.write("hold.bat", "@echo off\ncall :wait >>held.fxdb\nexit\n"
                               ":wait\necho holding 1>&2\nset /p line=\n")
        with self.running("wine", "cmd", "/c", "hold.bat") as (_, holder):
            read_until(holder, b"holding")
            said = self.fxdb("build", "root", "-o", "held.fxdb", status=2)
        self.assertIn(b"another program has it open", said)
        self.assertTrue(self.read("held.fxdb").startswith(b"old"))
        self.assertEqual(list(self.folder.glob(".*")), [])

    def test_the_zip_runs_by_itself(self) -> None:
        self.call(["cpack", "--config", str(BUILD / "CPackConfig.cmake")])
        with zipfile.ZipFile(next(self.folder.glob("*.zip"))) as archive:
            archive.extractall(self.folder / NAME)
        top = next((self.folder / NAME).iterdir())
        command = ["wine", str(top / "bin/fxdb.exe")]
        self.call([*command, "build", str(top / "share/fxdb/content"), "-o", "game.fxdb"])
        self.assertIn(b"digest", self.call(
            [*command, "simulate", "game.fxdb", str(top / "share/fxdb/content/teams/singles.json"),
             "--battles", "200", "--threads", "2", "--format", "json"]))
        for template in ("mod", "battle", "game"):
            self.call([*command, "init", template, f"new\\{template}"])
            inside = self.folder / "new" / template / "notes"
            inside.mkdir()
            self.call([*command, "build", "--strict"], folder=inside)
            self.assertIn(b"Content hash", self.call([*command, "info"], folder=inside))


def main() -> int:
    # Wine takes the encoding of file names from the locale.
    os.environ.update(WINEDEBUG="-all", LC_ALL="C.UTF-8", WINEDLLOVERRIDES="mscoree,mshtml=",
                      WINEPREFIX=str(BUILD / "wine"))
    os.environ.pop("NO_COLOR", None)
    (BUILD / "wine").mkdir(exist_ok=True)
    # One server for all the tests. Wine's own processes must not inherit a test's pipes.
    for command in (["wineserver", "--persistent=10"], ["wine", "wineboot"]):
        subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    tests = unittest.main(argv=[sys.argv[0], *sys.argv[3:]], exit=False)
    return 0 if tests.result.wasSuccessful() else 1


if __name__ == "__main__":
    sys.exit(main())
