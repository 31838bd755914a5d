"""Times or disassembles one expression, and prints the finding."""

from __future__ import annotations

import dis
import os
import timeit
from contextlib import redirect_stdout

REPEATS = 5
SECONDS_PER_REPEAT = 0.02
SECONDS_IN_ALL = 0.3


def print_timing(source: str, namespace: dict[str, object]) -> None:
    """Prints the best time of one loop in nanoseconds, the loops, and the repeats."""
    timer = timeit.Timer(source, globals=namespace)
    with open(os.devnull, "w") as nowhere, redirect_stdout(nowhere):
        loops = 1
        times = [timer.timeit(loops)]
        while times[0] < SECONDS_PER_REPEAT:
            loops *= 4
            times = [timer.timeit(loops)]
        while len(times) < REPEATS and sum(times) < SECONDS_IN_ALL:
            times.append(timer.timeit(loops))
    print(min(times) / loops * 1e9, loops, len(times))


def print_bytecode(source: str, _namespace: dict[str, object]) -> None:
    dis.dis(compile(source, "<expression>", "eval", 0, True))


MEASURES = {"time": print_timing, "bytecode": print_bytecode}
