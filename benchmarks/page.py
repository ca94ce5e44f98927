"""The page against a stock PyScript page, in one run: ``python -m benchmarks page``."""

import json
import math
import statistics
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Browser, Page, Playwright, sync_playwright

import rcsolver
from benchmarks import milliseconds, table, timed, verdict
from benchmarks._page.conditions import GzipHost, renderers, slowed
from benchmarks._page.stock import write_stock_page
from benchmarks._sections import hollow_pier, l_section
from rcsolver.site.build import build
from tests.browser.harness import launch_chromium

VISITS = 5
EDITS = 500
STEPS = 40
MARKS = ("rcsolver:form", "rcsolver:result", "rcsolver:plot")
HEADER = ("", "rcsolver", "Stock page", "Ratio", "Target")
EDITED = "section.regions[0].b"


@dataclass(frozen=True)
class Conditions:
    slowdown: int = 1
    bits_per_second: float = math.inf
    latency: float = 0.0


FULL_SPEED = Conditions()
THROTTLED = Conditions(slowdown=4, bits_per_second=10e6, latency=0.04)


@dataclass(frozen=True)
class Visit:
    """``seconds`` and ``megabytes`` are those up to each mark."""

    page: Page
    browser: Browser
    seconds: list[float]
    megabytes: list[float]


@contextmanager
def first_visit(driver: Playwright, host: GzipHost, marks: tuple[str, ...], conditions: Conditions) -> Iterator[Visit]:
    """In a browser just started, with nothing cached."""
    host.bytes_per_second, host.latency, host.sent = conditions.bits_per_second / 8, conditions.latency, []
    with launch_chromium(driver) as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768}, locale="en-GB")
        page.add_init_script(path=Path(__file__).parent / "_page/probe.js")
        page.goto(f"{host.url}blank.html")  # so that the process that is to be slowed exists
        with slowed(renderers(browser), conditions.slowdown):
            page.goto(host.url, wait_until="commit")
            times = [page.evaluate("(name) => probe.mark(name)", mark) / 1e3 for mark in marks]
            start = page.evaluate("performance.timeOrigin") / 1e3
            sizes = [sum(size for when, size in host.sent if when <= time) / 1e6 for time in times]
            yield Visit(page, browser, [time - start for time in times], sizes)


def redraw_ms(page: Page) -> float:
    script = "(n) => { const start = performance.now(); draw(n); return performance.now() - start; }"
    return statistics.median(page.evaluate(script, 2 + n) for n in range(9))


def medians(rows: Sequence[Sequence[float]]) -> list[float]:
    return [statistics.median(column) for column in zip(*rows, strict=True)]


def edit_ms(page: Page, count: int, rest: bool = True) -> list[float]:
    """To the numbers, and to the whole view. The width grows at each edit, so that no answer can come from a cache."""
    width = int(page.input_value(f'[name="{EDITED}"]'))
    widths = list(range(width + 1, width + 1 + count))
    return medians(page.evaluate("([name, values, rest]) => probe.edit(name, values, rest)", [EDITED, widths, rest]))


def drag_ms(page: Page, steps: int) -> list[list[float]]:
    """Drag the load point round the section, one movement after the answer to the one before."""
    page.evaluate("probe.settled()")
    figure = page.locator("[data-drag]").bounding_box()
    assert figure
    page.locator(".handle").hover()
    page.mouse.down()
    times = []
    for step in range(steps):
        turn = math.tau * (step + 0.3) / steps
        page.evaluate("probe.arm()")
        page.mouse.move(
            figure["x"] + figure["width"] * (0.5 + 0.25 * math.cos(turn)),
            figure["y"] + figure["height"] * (0.5 + 0.25 * math.sin(turn)),
        )
        times.append(page.evaluate("probe.step"))
    page.mouse.up()
    return times


def show_view(page: Page, view: str) -> None:
    page.evaluate("(view) => probe.show(view)", view)
    page.wait_for_selector(f".view[data-view={view}][data-state=fresh]")


def memory_mb(visit: Visit) -> tuple[float, float]:
    """The private and the resident memory of the page's process, workers included, once garbage is collected."""
    visit.page.evaluate("probe.settled()")
    visit.page.request_gc()
    return max(
        (info.uss / 1e6, info.rss / 1e6) for info in (each.memory_full_info() for each in renderers(visit.browser))
    )


def row(name: str, ours: float, stock: float, unit: str, target: float | None = None) -> list[str]:
    digits = 2 if unit == "s" else 1
    outcome = "" if target is None else f"{target:.2f}, {verdict(ours / stock <= target)}"
    return [name, f"{ours:.{digits}f} {unit}", f"{stock:.{digits}f} {unit}", f"{ours / stock:.2f}", outcome]


def loading_rows(seconds: list[float], stock: float, targets: tuple[float | None, ...]) -> list[list[str]]:
    names = ("Form usable", "First computed numbers", "First matplotlib plot")
    return [row(name, ours, stock, "s", target) for name, ours, target in zip(names, seconds, targets, strict=True)]


def answer_rows(
    edit: list[float], drag: list[float], redraw: float, targets: tuple[float | None, float | None] = (None, None)
) -> list[list[str]]:
    return [
        row("Edit to new numbers (M-φ)", edit[0], redraw, "ms", targets[0]),
        row("… and to its tables", edit[1], redraw, "ms"),
        row("One step of a drag: numbers and neutral axis", drag[0], redraw, "ms", targets[1]),
        row("… and its tables and diagrams", drag[1], redraw, "ms"),
    ]


def memory_over_edits(visit: Visit) -> Iterator[str]:
    memory = [memory_mb(visit)]
    for _ in range(5):
        edit_ms(visit.page, EDITS // 5, rest=False)
        memory.append(memory_mb(visit))
    private, resident = zip(*memory, strict=True)
    yield from table(
        ["Memory in MB, after edits", *(str(EDITS // 5 * n) for n in range(6)), "Target"],
        [
            ["The page's own", *(f"{each:.0f}" for each in private), f"under 400, {verdict(max(private) < 400)}"],
            ["With what it shares, such as Chromium's code", *(f"{each:.0f}" for each in resident), ""],
        ],
    )


def beside_cpython(page: Page) -> Iterator[str]:
    """Both times include writing the result as JSON, and the browser's the way to the worker and back."""
    curve = {"type": "moment-curvature", "N": 1000}
    contour = {"type": "interaction-mm", "N": 1000, "points": 72}
    rows = []
    for name, model in {
        "L-section, ultimate state": l_section({"type": "ultimate", "N": 1000}),
        "L-section, automatic M-φ": l_section(curve),
        "L-section, Mx-My": l_section(contour),
        "L-section, N-Mx-My surface": l_section({"type": "interaction-surface"}),
        "Hollow pier, automatic M-φ": hollow_pier(200, 200, curve),
        "Hollow pier, Mx-My": hollow_pier(200, 200, contour),
    }.items():
        native, _ = timed(lambda model=model: json.dumps(rcsolver.run(model)), budget=0.5)  # type: ignore[misc]
        inside = page.evaluate("(model) => probe.leastSeconds(model, 1)", model)
        rows.append([name, milliseconds(native), milliseconds(inside), f"{inside / native:.1f}"])
    yield from table(["Through `rcsolver.run`", "CPython", "Pyodide", "Ratio"], rows)


def at_full_speed(driver: Playwright, ours: GzipHost, stock: GzipHost) -> Iterator[str]:
    stock_seconds, redraws, seconds, edits, drags = [], [], [], [], []
    for turn in range(VISITS):
        with first_visit(driver, stock, ("stock:plot",), FULL_SPEED) as visit:
            stock_seconds.append(visit.seconds[0])
            redraws.append(redraw_ms(visit.page))
        with first_visit(driver, ours, MARKS, FULL_SPEED) as visit:
            page = visit.page
            seconds.append(visit.seconds)
            page.wait_for_function("() => rcsolver.status().offline === 'ready'")
            edits.append(edit_ms(page, 15))
            if turn == VISITS - 1:
                memory = list(memory_over_edits(visit))
            show_view(page, "biaxial")
            drags += drag_ms(page, STEPS)
            if turn == VISITS - 1:
                solver = list(beside_cpython(page))
                page.evaluate("(model) => probe.keepPlotting(model)", l_section({"type": "moment-curvature"}))
                beside = drag_ms(page, STEPS + 1)
                plots, version = page.evaluate("probe.plots"), visit.browser.version

    redraw = statistics.median(redraws)
    yield f"First visits over loopback in Chromium {version}, medians of {VISITS}. The stock page loads numpy and"
    yield "matplotlib and draws one plot; edits and drags are set against one more such plot."
    yield ""
    rows = [
        *loading_rows(medians(seconds), statistics.median(stock_seconds), (0.10, 0.30, 0.50)),
        *answer_rows(medians(edits), medians(drags), redraw, (0.30, 0.15)),
        row(f"One step while {plots} plots are drawn", medians(beside)[0], redraw, "ms"),
    ]
    yield from table(HEADER, rows)
    slowest, slowest_beside = max(drags)[0], max(beside)[0]
    yield f"The slowest step of a drag took {slowest:.0f} ms alone, and {slowest_beside:.0f} ms beside the plots."
    yield ""
    yield from memory
    yield from solver


def throttled(driver: Playwright, ours: GzipHost, stock: GzipHost) -> Iterator[str]:
    with first_visit(driver, stock, ("stock:plot",), THROTTLED) as other:
        redraw = redraw_ms(other.page)
    with first_visit(driver, ours, MARKS, THROTTLED) as visit:
        visit.page.wait_for_function("() => rcsolver.status().offline === 'ready'", timeout=120_000)
        edit = edit_ms(visit.page, 7)
        show_view(visit.page, "biaxial")
        drag = medians(drag_ms(visit.page, 9))
    yield "On a 10 Mbit/s link with 40 ms of latency, and with the page's process, workers included, stopped for three"
    yield "quarters of the time:"
    yield ""
    rows = [
        *loading_rows(visit.seconds, other.seconds[0], (None, None, None)),
        *answer_rows(edit, drag, redraw),
    ]
    for name, size, target in zip(("numbers", "plot"), visit.megabytes[1:], (9, 16), strict=True):
        outcome = f"{target} MB, {verdict(size <= target)}"
        rows.append([f"Download to the {name}, gzipped", f"{size:.1f} MB", f"{other.megabytes[0]:.1f} MB", "", outcome])
    yield from table(HEADER, rows)


def report() -> Iterator[str]:
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as driver:
        folders = Path(scratch, "ours"), Path(scratch, "stock")
        build(folders[0])
        write_stock_page(folders[1])
        for folder in folders:
            (folder / "blank.html").write_text("<!doctype html>")
        with GzipHost(folders[0]) as ours, GzipHost(folders[1]) as stock:
            yield "### The page"
            yield ""
            yield from at_full_speed(driver, ours, stock)
            yield from throttled(driver, ours, stock)
