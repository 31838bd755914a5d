"""The runner's main loop. It never runs submitted code itself: each run is a fork.

The messages are described in packages/grader/src/runner/protocol.ts.
"""

from __future__ import annotations

import os
import sys
import warnings

import syntax
from execute import REHEARSAL
from fork import Fork
from wire import decode, send, write_line

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# Forking, and copying the pages that a run writes to, take longer than most runs do. A passing submission
# usually needs two: the visible examples, and then the hidden ones or a probe.
SPARES = 2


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
        self._setup = b""
        self._spares: list[Fork] = []
        nowhere = os.open(os.devnull, os.O_RDWR)
        for descriptor in (0, 1, 2):
            os.dup2(nowhere, descriptor)
        os.close(nowhere)

    def _fork(self) -> Fork:
        others = [descriptor for spare in self._spares for descriptor in spare.descriptors]
        return Fork([self._requests, self._replies, *others])

    def _take_fork(self, preload: list[str]) -> Fork:
        is_behind = any(name not in sys.modules for name in preload)
        _preload(preload)
        while self._spares:
            spare = self._spares.pop(0)
            if spare.is_waiting() and not is_behind:
                return spare
            spare.discard()
        return self._fork()

    def _handle(self, line: bytes) -> None:
        request: dict[str, Any] = decode(line)
        if request["op"] == "setup":
            self._setup = line
            send(self._replies, {"kind": "ready"})
        elif request["op"] == "parse":
            write_line(self._replies, syntax.describe(request["source"]))
        else:
            fork = self._take_fork(request["preload"])
            if request["preload"]:
                # Ends the worker's longer wait before the code can use it.
                send(self._replies, {"kind": "alive"})
            fork.run(self._setup, line, request, self._replies)

    def loop(self) -> None:
        try:
            for _ in range(SPARES):
                self._spares.append(self._fork())
            requests = open(self._requests, "rb", closefd=False)
            syntax.describe(REHEARSAL)
            for line in requests:
                self._handle(line)
        except Exception as error:
            send(self._replies, {"kind": "broken", "cause": repr(error)[:500]})


def serve() -> None:
    # They may be about the teacher's docstring or examples, and would pass for the student's output.
    # Where Python gives a `DeprecationWarning` instead, its own filters hide that.
    warnings.simplefilter("ignore", SyntaxWarning)
    _Server().loop()
