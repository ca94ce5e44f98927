"""The M-φ view and the biaxial view: the numbers shown, the plots drawn, and what follows the pointer."""

import csv
import io
import json
import math
import re
import xml.etree.ElementTree as ET
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.test_forms import BEAM, H, capacity, shown
from tests.browser.user import number

CURVE = "[data-figure=curve] .raw > svg"
L_COLUMN = json.loads((Path(__file__).parents[1] / "acceptance/cases/sections/l-column.json").read_bytes())["model"]


def plotted(page):
    """The vertices of the plot's longest line, as rows of curvature and moment."""
    a, b, c, d = map(float, page.locator(CURVE).get_attribute("data-transform").split())
    lines = page.locator(f"{CURVE} path[clip-path]").evaluate_all("(all) => all.map((each) => each.getAttribute('d'))")
    pixels = np.array(re.findall(r"-?[\d.]+", max(lines, key=len)), dtype=float).reshape(-1, 2)
    return (pixels - (b, d)) / (a, c)


def on_screen(page, selector, x, y):
    """Where the point (x, y), in file units, of a figure is in the window."""
    return page.locator(selector).evaluate(
        """(svg, [x, y]) => {
            const [a, b, c, d] = svg.dataset.transform.split(" ").map(Number);
            const point = new DOMPoint(a * x + b, c * y + d).matrixTransform(svg.getScreenCTM());
            return [point.x, point.y];
        }""",
        [x, y],
    )


def fact(page, name):
    return number(page.locator(f"[data-fact='{name}'] b").inner_text())


def axis_angle(page):
    """Of the drawn neutral axis, in degrees from 0 to 180, clockwise from level."""
    return page.locator("[data-figure=section] .rc-neutral-axis").evaluate(
        """(line) => {
            const [from, to] = [0, line.getTotalLength()].map((length) => line.getPointAtLength(length));
            return ((Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI + 360) % 180;
        }"""
    )


@pytest.fixture
def curve(user):
    return user.open_model(BEAM, "moment-curvature").settle(plots=True)


def test_the_plot_ends_at_the_ultimate_point_and_follows_the_input(curve):
    assert curve.headline("M_u") == shown(capacity())
    assert plotted(curve.page)[-1] == pytest.approx((0.0459, 51.57), rel=2e-3)
    expect(curve.page.locator("[data-table=points] tbody tr")).to_have_count(3)
    curve.type(H, 450).settle(plots=True)
    assert plotted(curve.page)[-1, 1] == pytest.approx(capacity(d=400), rel=1e-3)
    marks = curve.page.evaluate("() => performance.getEntriesByType('mark').map((mark) => mark.name)")
    assert [mark for mark in marks if mark in ("rcsolver:form", "rcsolver:result", "rcsolver:plot")] == [
        "rcsolver:form",
        "rcsolver:result",
        "rcsolver:plot",
    ]


def test_an_unfolded_table_stays_unfolded_and_follows_the_input(curve):
    table = curve.page.locator("[data-table=curve]")
    table.locator("summary").click()
    curve.type(H, 450)
    assert number(table.locator("tbody tr").last.locator("td").nth(1).inner_text()) == shown(capacity(d=400))
    expect(table.locator("tbody")).to_be_visible()
    table.locator("summary").click()


def test_an_answer_that_is_waited_for_looks_stale(curve):
    page = curve.page
    page.evaluate(
        """() => {
            const [send, held] = [rcsolver.send, []];
            rcsolver.send = (...request) => void held.push(request);
            window.letGo = () => void held.forEach((request) => (rcsolver.send = send)(...request));
        }"""
    )
    curve.field(H).fill("450")
    expect(page.locator(".view")).to_have_css("opacity", "0.5")
    expect(page.locator(".waiting")).to_be_visible()
    page.evaluate("() => letGo()")
    assert curve.settle().headline("M_u") == shown(capacity(d=400))
    expect(page.locator(".view")).to_have_css("opacity", "1")


def test_a_plot_that_comes_late_is_not_taken_for_the_new_answers(curve):
    page = curve.page
    page.evaluate(
        """() => {
            const [send, held] = [rcsolver.send, []];
            rcsolver.send = (...request) => void (request[0] === "drawing" ? send(...request) : held.push(request));
            window.letGo = (lane) => new Promise((resolve) => {
                const [, job, text, callback] = held.splice(held.findIndex((each) => each[0] === lane), 1)[0];
                send("", job, text, (kind, json) => {
                    callback(kind, json);
                    if (kind === "result") setTimeout(resolve, 50);
                });
            });
            window.finish = () => void ((rcsolver.send = send), held.forEach((request) => send(...request)));
        }"""
    )
    curve.field(H).fill("400")
    page.evaluate("() => letGo('answer')")
    curve.field(H).fill("450")
    page.evaluate("async () => { await letGo('plots'); await letGo('answer'); }")
    stale = page.locator("[data-figure=curve].stale").count()
    page.evaluate("() => finish()")
    assert stale == 1
    assert plotted(curve.settle(plots=True).page)[-1, 1] == pytest.approx(capacity(d=400), rel=1e-3)


def test_moving_along_the_curve_shows_each_state(curve):
    page = curve.page
    assert fact(page, "depth") == pytest.approx(76.3, abs=0.05)
    at_failure = page.locator("[data-figure=section] .rc-zone").get_attribute("d")
    line = plotted(page)
    page.mouse.move(*on_screen(page, CURVE, np.interp(25, line[:, 1], line[:, 0]), 25))
    expect(page.locator("[data-figure=section] .rc-zone")).not_to_have_attribute("d", at_failure)
    moment, curvature, depth = fact(page, "M"), fact(page, "φ"), fact(page, "depth")
    assert moment == pytest.approx(25, abs=3)
    # The steel is still elastic, so its force follows from the curvature, and its arm is between d − 3x/8 and d − x/3.
    force = 562.5 * 210000 * curvature / 1e3 * (250 - depth)
    assert 250 - 3 * depth / 8 < moment * 1e6 / force < 250 - depth / 3
    curve.field("state").press("ArrowRight")
    assert fact(curve.settle().page, "M") > moment
    curve.field("state").press("End")
    expect(page.locator("[data-figure=section] .rc-zone")).to_have_attribute("d", at_failure)


def test_listed_curvatures_may_run_past_failure(curve):
    curve.type("request.moment-curvature.curvatures", "0.01  0.045  0.5").settle(plots=True)
    assert fact(curve.page, "φ") in (0.045, 0.5)
    expect(curve.page.locator("[data-table=curve] tbody tr")).to_have_count(3)


def test_figures_and_tables_download(curve):
    page = curve.speak("ja").settle(plots=True).page
    buttons = page.locator("[data-figure=curve] .downloads button")
    name, svg = curve.download(buttons.first.click)
    assert name == "Beam-curve.svg"
    assert "曲率" in "".join(ET.fromstring(svg).itertext())
    assert b"var(" not in svg
    picture = Image.open(io.BytesIO(curve.download(buttons.last.click)[1]))
    assert picture.width > 1000
    assert len(picture.getcolors(1 << 24)) > 50
    table = curve.download(page.locator(".sheet-table:has([data-table=points]) > button").click)[1]
    rows = list(csv.reader(io.StringIO(table.decode("utf-8-sig"))))
    assert float(rows[-1][1]) == pytest.approx(capacity(), rel=1e-8)


def test_dragging_the_load_point_turns_the_axis(user):
    """The expected values are those of the acceptance case, from an independent band integration."""
    page = user.open_model(L_COLUMN | {"analyses": [{"type": "ultimate", "eccentricity": [0, 410]}]}, "biaxial").page
    drawing, (x0, y0) = "[data-figure=section] .raw > svg", (292.857, 342.857)
    assert user.headline("N_u") == 2958.3
    assert axis_angle(page) == pytest.approx(34.69, abs=0.1)
    page.mouse.move(*on_screen(page, drawing, x0, y0 + 410))
    page.mouse.down()
    page.mouse.move(*on_screen(page, drawing, x0 + 300, y0 + 400), steps=5)
    expect(page.locator(".drag-readout")).to_have_text(re.compile(r"e = \((29\d|30\d), (39\d|40\d)\) mm"))
    expect(user.field("request.ultimate.eccentricity[0]")).to_have_value(re.compile(r"29\d|30\d"))
    page.mouse.up()
    user.settle()
    typed = [float(user.field(f"request.ultimate.eccentricity[{i}]").input_value()) for i in (0, 1)]
    assert math.dist(typed, (300, 400)) < 4
    assert [user.headline(name) for name in ("N_u", "M_xu", "M_yu")] == pytest.approx(
        [1542.05, 616.82, 462.62], rel=0.015
    )
    assert axis_angle(page) == pytest.approx(48.48, abs=0.5)
    assert user.press("Undo").headline("N_u") == 2958.3
    page.locator(".handle").press("ArrowRight")
    expect(user.field("request.ultimate.eccentricity[0]")).to_have_value("10")


def test_the_load_may_be_given_as_a_force_and_a_direction(user):
    user.open_model(L_COLUMN | {"analyses": [{"type": "ultimate", "eccentricity": [300, 400]}]}, "biaxial")
    user.choose("load-given", "force").type("request.ultimate.N", 1000).type("request.ultimate.angle", 135)
    assert [user.headline(name) for name in ("M_xu", "M_yu")] == shown([-798.357, 798.357])


def test_each_analysis_of_a_file_can_be_shown(user):
    user.open_model(L_COLUMN, "biaxial")
    assert user.headline("M_u") == 942.9
    assert user.choose("case", "1").headline("M_xu") == 1295.7


def test_the_curve_goes_on_to_the_negative_side(curve):
    page = curve.page
    curve.field("both-signs").check()
    expect(page.locator("[data-figure=both-signs] .scrub")).to_be_visible()
    curve.field("state").press("Home")
    curve.settle()
    moment = fact(page, "M")
    curve.field("both-signs").uncheck()
    expect(page.locator(CURVE)).to_be_visible()
    # Turned over, the bar is 50 mm deep and stays elastic: 17/21·0.85·30·150·x = 562.5·210000·0.0035·(50 − x)/x.
    block, pull = 17 / 21 * 0.85 * 30 * 150, 562.5 * 210000 * 0.0035
    depth = max(np.roots([block, pull, -50 * pull]))
    assert moment == shown(-block * depth * (50 - 99 / 238 * depth) / 1e6)
