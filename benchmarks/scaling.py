"""How time and memory grow with vertices, bars and loads, and what a large pier costs."""

import tracemalloc
from collections.abc import Callable, Iterator
from typing import Any

import rcsolver as rc
from benchmarks import milliseconds, run_seconds, table, verdict
from benchmarks._sections import hollow_pier, l_section, random_loads

_MOST_GROWTH = 12
_MOST_MEGABYTES = 300


def _megabytes(model: dict[str, Any]) -> float:
    tracemalloc.start()
    rc.run(model)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def _growth(name: str, count: int, make: Callable[[int], dict[str, Any]]) -> list[str]:
    # The small model runs ten times in a row, and the two take turns, so that both meet the same noise.
    turns = [(run_seconds(make(count // 10), repeats=10), run_seconds(make(count))) for _ in range(3)]
    (small, large), memory = map(min, zip(*turns, strict=True)), _megabytes(make(count))
    holds = large / small <= _MOST_GROWTH and memory <= _MOST_MEGABYTES
    times = milliseconds(small), milliseconds(large), f"{large / small:.1f}"
    return [f"{count // 10:,} to {count:,} {name}", *times, f"{memory:.0f} MB", verdict(holds)]


def report() -> Iterator[str]:
    check = {"type": "check", "loads": random_loads(100, size=20)}
    rows = [
        _growth("vertices (100 loads)", 5000, lambda count: hollow_pier(count, 100, check)),
        _growth("bars (100 loads)", 5000, lambda count: hollow_pier(100, count, check)),
        _growth("loads (L-section)", 10_000, lambda count: l_section({"type": "check", "loads": random_loads(count)})),
    ]
    yield "### Growth\n"
    target = f"At most {_MOST_GROWTH} times, and {_MOST_MEGABYTES} MB"
    yield from table(("`check`", "Smaller", "Larger", "Ratio", "Peak allocation", target), rows)

    analyses: dict[str, dict[str, Any]] = {
        "Ultimate state": {"type": "ultimate", "N": 20_000, "angle": 30},
        "Automatic M-φ, both signs": {"type": "moment-curvature", "N": 20_000, "angle": 30},
        "Mx-My, 72 points": {"type": "interaction-mm", "N": 20_000, "points": 72},
        "N-M loop": {"type": "interaction-nm", "angle": 30},
        "N-Mx-My, 1,260 points": {"type": "interaction-surface"},
    }
    yield "### A hollow pier of 200 vertices and 200 bars\n"
    rows = [[name, milliseconds(run_seconds(hollow_pier(200, 200, request)))] for name, request in analyses.items()]
    yield from table(("Work, through `run`", "Time"), rows)
