"""Where a run was when it met a limit.

`faulthandler` writes the stack from C, so it also answers for code that is stuck in C or catches everything.
"""

from __future__ import annotations

import faulthandler

from raised import MAX_FRAMES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from wire import Json

# It ends a process without a core dump, and exercises have no use for it.
SIGVTALRM = 26


def tell_when_ended(descriptor: int) -> None:
    faulthandler.register(SIGVTALRM, descriptor, all_threads=False, chain=True)


def tell_now(descriptor: int) -> None:
    faulthandler.dump_traceback(descriptor, all_threads=False)


def frames_in(stack: bytes, path: str) -> list[Json]:
    """The frames of the file at `path`, outermost first. The run's code can have written anything here."""
    opening = f'  File "{path}", line '.encode("ascii", "backslashreplace")
    frames: list[Json] = []
    for line in stack.splitlines():
        number, _, scope = line.removeprefix(opening).partition(b" in ")
        if line.startswith(opening) and number.isdigit() and len(number) < 10:
            frames.append({"line": int(number), "scope": scope.decode("unicode_escape", "replace")[:200]})
    return frames[:MAX_FRAMES][::-1]
