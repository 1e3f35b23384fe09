"""Just enough of an editor to drive `fxdb lsp` with one open file."""

import json
import subprocess
from pathlib import Path
from typing import Any

from .processes import BenchmarkError
from .workspace import FXDB


class Editor:
    """Use it in a `with`."""

    def __init__(self, project: Path, file: Path) -> None:
        self.server = subprocess.Popen([FXDB, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.document: dict[str, object] = {"uri": file.as_uri()}
        self.version = 0
        self.request("initialize", {"rootUri": project.as_uri(), "capabilities": {}})
        self.send("initialized", {})
        self.send("textDocument/didOpen", {"textDocument": {
            **self.document, "languageId": "json", "version": self.version,
            "text": file.read_text(encoding="utf-8")}})

    def __enter__(self) -> "Editor":
        return self

    def __exit__(self, *_: object) -> None:
        self.server.kill()
        self.server.communicate()

    def send(self, method: str, params: object, **more: object) -> None:
        assert self.server.stdin
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def receive(self) -> bytes:
        assert self.server.stdout
        header = self.server.stdout.readline()
        if not header:
            raise BenchmarkError("the language server has ended")
        self.server.stdout.readline()
        return self.server.stdout.read(int(header.partition(b":")[2]))

    def request(self, method: str, params: object) -> Any:
        self.send(method, params, id="asked")
        while (message := json.loads(self.receive())).get("id") != "asked":
            pass
        if "error" in message:
            raise BenchmarkError(f"{method}: {message['error']['message']}")
        return message["result"]

    def edit(self, text: str) -> set[str]:
        """Waits for the diagnostics of the new text, and gives their codes."""
        self.version += 1
        edited = self.document | {"version": self.version}
        self.send("textDocument/didChange",
                  {"textDocument": edited, "contentChanges": [{"text": text}]})
        while True:
            params = json.loads(self.receive()).get("params", {})
            if edited.items() <= params.items():
                return {diagnostic["code"] for diagnostic in params["diagnostics"]}

    def complete(self, text_before: str) -> set[str]:
        lines = text_before.split("\n")
        position = {"line": len(lines) - 1, "character": len(lines[-1])}
        result = self.request("textDocument/completion",
                              {"textDocument": self.document, "position": position})
        items = result["items"] if isinstance(result, dict) else result
        return {item["label"] for item in items}

    def settle(self) -> None:
        """As after a pause: the server checks the whole project before it lists any fixes."""
        start = {"line": 0, "character": 0}
        self.request("textDocument/codeAction", {
            "textDocument": self.document, "range": {"start": start, "end": start},
            "context": {"diagnostics": []}})

    def resident_bytes(self) -> int:
        status = Path(f"/proc/{self.server.pid}/status").read_text(encoding="utf-8")
        return int(status.partition("VmRSS:")[2].split()[0]) * 1024
