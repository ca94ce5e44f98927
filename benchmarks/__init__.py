"""Speed and memory, as ratios in one run. Each public module has ``report()``, which yields lines of Markdown."""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, TypeVar

import rcsolver as rc

T = TypeVar("T")


def timed(work: Callable[[], T], budget: float = 1.5) -> tuple[float, T]:
    """The least time in seconds over as many runs as fit in ``budget`` seconds, and the result."""
    best, deadline = float("inf"), time.perf_counter() + budget
    while True:
        start = time.perf_counter()
        result = work()
        best = min(best, time.perf_counter() - start)
        if time.perf_counter() > deadline:
            return best, result


def run_seconds(model: dict[str, Any], repeats: int = 1) -> float:
    """The time that a model takes through ``run``. A refusal is an error, for it would pass as quick."""
    seconds, (result, *_) = timed(lambda: [rc.run(model) for _ in range(repeats)])
    if "error" in result["results"][0]:
        raise RuntimeError(result["results"][0]["error"]["message"])
    return seconds / repeats


def milliseconds(seconds: float) -> str:
    return f"{1e3 * seconds:,.{1 if seconds < 0.1 else 0}f} ms"


def verdict(holds: bool) -> str:
    return "met" if holds else "**missed**"


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> Iterator[str]:
    yield f"| {' | '.join(header)} |"
    yield "|" + "---|" * len(header)
    for row in rows:
        yield f"| {' | '.join(map(str, row))} |"
    yield ""
