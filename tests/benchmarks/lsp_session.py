"""One document in one language server, driven over stdio on a single thread, so that little of the time is ours."""

import json
import subprocess
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

Message = dict[str, Any]


class Session:
    def __init__(self, command: Sequence[str], path: Path) -> None:
        self.process = subprocess.Popen(
            command, cwd=path.parent, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
        )
        self.uri = path.as_uri()
        self.version = 0
        abilities = {"textDocument": {"publishDiagnostics": {"versionSupport": True}}}
        folder = path.parent.as_uri()
        folders = [{"uri": folder, "name": "benchmark"}]
        self.request("initialize", {"rootUri": folder, "workspaceFolders": folders, "capabilities": abilities})
        self.send({"method": "initialized", "params": {}})

    def close(self) -> None:
        self.process.kill()
        self.process.wait()

    def open(self, text: str) -> None:
        document = {"uri": self.uri, "languageId": "python", "version": self.version, "text": text}
        self.send({"method": "textDocument/didOpen", "params": {"textDocument": document}})

    def replace(self, start: tuple[int, int], end: tuple[int, int], text: str) -> None:
        self.version += 1
        change = {"range": {"start": position(start), "end": position(end)}, "text": text}
        params = {"textDocument": {"uri": self.uri, "version": self.version}, "contentChanges": [change]}
        self.send({"method": "textDocument/didChange", "params": params})

    def await_errors(self, lines: Sequence[int]) -> None:
        """Returns once the newest version has errors on just these lines. A server may first publish a part."""

        def is_right(message: Message) -> bool:
            if message.get("method") != "textDocument/publishDiagnostics":
                return False
            published = message["params"]
            errors = {found["range"]["start"]["line"] for found in published["diagnostics"] if found["severity"] == 1}
            return published.get("version") == self.version and errors == set(lines)

        self.read_until(is_right)

    def ask(self, method: str, place: tuple[int, int]) -> None:
        params = {"textDocument": {"uri": self.uri}, "position": position(place)}
        if not self.request(f"textDocument/{method}", params):
            raise RuntimeError(f"{method} found nothing at {place}")

    def megabytes(self, field: str) -> float:
        """`VmHWM` is the peak of resident memory, and `VmRSS` its present size. Only Linux has them."""
        lines = Path(f"/proc/{self.process.pid}/status").read_text().splitlines()
        return next(int(line.split()[1]) for line in lines if line.startswith(field)) / 1024

    def processor_seconds(self) -> float:
        """Over all the server's threads. Only Linux has these files."""
        threads = Path(f"/proc/{self.process.pid}/task").glob("*/schedstat")
        return sum(int(thread.read_text().split()[0]) for thread in threads) / 1e9

    def request(self, method: str, params: Message) -> Any:
        self.send({"id": method, "method": method, "params": params})
        return self.read_until(lambda message: message.get("id") == method).get("result")

    def send(self, message: Message) -> None:
        assert self.process.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.process.stdin.write(f"Content-Length: {len(body)}\r\n\r\n".encode() + body)
        self.process.stdin.flush()

    def read_until(self, is_wanted: Callable[[Message], bool]) -> Message:
        assert self.process.stdout
        while header := self.process.stdout.readline():
            while self.process.stdout.readline().strip():
                pass
            message: Message = json.loads(self.process.stdout.read(int(header.split()[1])))
            if "id" in message and "method" in message:
                self.send({"id": message["id"], "result": None})
            elif is_wanted(message):
                return message
        raise RuntimeError("the server ended")


def position(place: tuple[int, int]) -> Message:
    return {"line": place[0], "character": place[1]}
