"""The time that a run is charged: what it computes, and what it sleeps, but not its wait for a busy host."""

from __future__ import annotations

import os
from time import monotonic

TICK_SECONDS = 0.05
# Running or queued for a core, and waiting for the host's disk.
BUSY_STATES = (b"R", b"D")
# Places in /proc/PID/stat, counted from the field after the name.
STATE, CPU_TIMES, THREADS = 0, slice(11, 15), 17


def _numbered(folder: str) -> list[str]:
    try:
        return [f"{folder}/{name}" for name in os.listdir(folder) if name.isdigit()]
    except OSError:
        return []


def _stat(task: str) -> list[bytes]:
    """Empty when the task has ended, or the kernel does not say."""
    try:
        with open(f"{task}/stat", "rb", 0) as file:
            fields = file.read(4096).rpartition(b")")[2].split()
    except OSError:
        return []
    return fields if len(fields) > THREADS else []


def _survey() -> tuple[float, bool]:
    """The CPU seconds of all other processes in the sandbox, reaped ones too, and whether any is busy."""
    ticks, is_busy = 0, False
    for process in _numbered("/proc"):
        fields = [] if process == f"/proc/{os.getpid()}" else _stat(process)
        if not fields:
            continue
        ticks += sum(map(int, fields[CPU_TIMES]))
        threads = [fields] if fields[THREADS] == b"1" else map(_stat, _numbered(f"{process}/task"))
        is_busy = is_busy or any(thread and thread[STATE] in BUSY_STATES for thread in threads)
    return ticks / os.sysconf("SC_CLK_TCK"), is_busy


class Clock:
    """Looks at the sandbox once a tick, so a run that is over within one costs nothing to time.

    Where /proc says nothing, every tick looks idle, and this is a wall clock.
    """

    def __init__(self) -> None:
        self._started = self._looked = monotonic()
        self._totals: list[float] = []
        self._cpu = 0.0
        self._idle = 0.0

    def _look(self, now: float) -> None:
        total, is_busy = _survey()
        if self._totals:
            # A child that is reaped during a survey is missing from that one alone, and must not count twice.
            self._cpu += max(0, total - max(self._totals))
        if not is_busy or not self._totals:
            # A longer gap means that this process was held up too.
            self._idle += min(now - self._looked, 2 * TICK_SECONDS)
        self._totals = [*self._totals[-1:], total]
        self._looked = now

    def until_tick(self) -> float:
        return max(0, self._looked + TICK_SECONDS - monotonic())

    def read(self) -> float:
        now = monotonic()
        if now - self._looked >= TICK_SECONDS:
            self._look(now)
        # Idle time is sampled, so the sum can overshoot.
        charged = max(self._cpu, min(self._cpu + self._idle, self._looked - self._started))
        return charged + now - self._looked
