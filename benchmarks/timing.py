"""Wall-clock time and peak memory."""

import gc
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from time import perf_counter
from typing import NamedTuple

import psutil

_POLL = 0.1  # seconds


class Usage(NamedTuple):
    seconds: float
    megabytes: float  # of the largest process


def quickest(
    *calls: Callable[[], object], rounds: int, clock: Callable[[], float] = perf_counter
) -> list[float]:
    """The least time of each call. They take turns, so that a busy machine slows them alike."""
    times = [[_seconds(call, clock) for call in calls] for _ in range(rounds)]
    return [min(column) for column in zip(*times, strict=True)]


def _seconds(call: Callable[[], object], clock: Callable[[], float]) -> float:
    gc.collect()  # so that none pays for the garbage of the call before it
    start = clock()
    call()
    return clock() - start


def python(*arguments: str) -> None:
    """A new interpreter, start-up and all."""
    _require_success(subprocess.run([sys.executable, *arguments], stdout=subprocess.DEVNULL).returncode)


def watched(*arguments: str) -> Usage:
    """As `python`, with the memory of the process and of its workers."""
    start, peak = perf_counter(), 0
    process = psutil.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL)
    while True:
        with suppress(psutil.NoSuchProcess):
            peak = max(peak, *(each.memory_info().rss for each in (process, *process.children(True))))
        with suppress(psutil.TimeoutExpired):
            _require_success(process.wait(_POLL))
            return Usage(perf_counter() - start, peak / 1e6)


def _require_success(status: int) -> None:
    if status not in (0, 1):  # 1 is a member that fails a check
        raise SystemExit(f"The command under test ended with status {status}.")
