"""The runner's main loop. It never runs submitted code itself: each run is a fork.

The messages are described in packages/grader/src/runner/protocol.ts.
"""

from __future__ import annotations

import os
import sys

import syntax
import workspace
from execute import Reporter, execute
from supervise import Supervisor
from wire import decode, send, write_line

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, NoReturn


def _preload(modules: list[str]) -> None:
    """Imports once what every run would import again."""
    for name in modules:
        try:
            __import__(name)
        except Exception:
            # The code that needs it will meet the same error, and report it.
            pass


class _Server:
    def __init__(self) -> None:
        self._requests = os.dup(0)
        self._replies = os.dup(1)
        self._file_name = ""
        self._files: dict[str, bytes] = {}
        nowhere = os.open(os.devnull, os.O_RDWR)
        for descriptor in (0, 1, 2):
            os.dup2(nowhere, descriptor)
        os.close(nowhere)

    def loop(self) -> None:
        handlers = {"setup": self._setup, "parse": self._parse, "run": self._run}
        for line in open(self._requests, "rb", closefd=False):
            request = decode(line)
            handlers[request["op"]](request)

    def _setup(self, request: dict[str, Any]) -> None:
        self._file_name = request["fileName"]
        for file in request["files"]:
            from binascii import a2b_base64

            self._files[file["name"]] = a2b_base64(file["base64"])
        send(self._replies, {"kind": "ready"})

    def _parse(self, request: dict[str, Any]) -> None:
        write_line(self._replies, syntax.describe(request["source"]))

    def _run(self, request: dict[str, Any]) -> None:
        _preload(request["preload"])
        token = os.urandom(16).hex().encode()
        reports, child_reports = os.pipe()
        output, child_output = os.pipe()
        pid = os.fork()
        if pid == 0:
            for descriptor in (self._requests, self._replies, reports, output):
                os.close(descriptor)
            self._be_child(request, Reporter(child_reports, token), child_output)
        os.close(child_reports)
        os.close(child_output)
        Supervisor(request, pid, token, self._replies).see_through(reports, output)
        os.close(reports)
        os.close(output)

    def _be_child(self, request: dict[str, Any], reporter: Reporter, output: int) -> NoReturn:
        leave = os._exit  # pyright: ignore[reportPrivateUsage]
        try:
            os.setsid()
            os.dup2(output, 1)
            os.dup2(output, 2)
            os.close(output)
            stdout = open(1, "w", buffering=1, encoding="utf-8", errors="backslashreplace", closefd=False)
            sys.stdout = stdout
            workspace.reset({**self._files, self._file_name: request["source"].encode()})
            execute(request, self._file_name, reporter)
        finally:
            leave(0)


def serve() -> None:
    _Server().loop()
