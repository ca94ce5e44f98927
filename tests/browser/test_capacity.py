"""The load check, the interaction diagrams, service stresses, the solvers' player and the report, on the page."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.user import number

SQUASH = (0.85 * 30 * 400 * 600 + 4 * 500 * 345) / 1e3
TENSION = 4 * 500 * 345 / 1e3


def column(*analyses):
    bars = [{"material": "s", "x": x, "y": y, "area": 500} for x in (60, 340) for y in (60, 540)]
    return {
        "format": "rcsolver/1",
        "title": "C1",
        "materials": {"c": {"type": "parabola-rectangle", "fc": 30}, "s": {"type": "elastic-plastic", "fy": 345}},
        "section": {"regions": [{"material": "c", "shape": "rectangle", "b": 400, "h": 600}], "bars": bars},
        "analyses": list(analyses),
    }


def paste(page, text):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
    page.click("[data-grid=loads] [data-cell='0,0']")
    page.keyboard.press("ControlOrMeta+v")


def ranked(page, column):
    return page.locator(f".ranking tbody td:nth-child({column})")


def compressed_side(page):
    """Where the compression zone's middle lies from the section's, in pixels with y down."""
    boxes = [page.locator(f"[data-figure=section] .{name}").bounding_box() for name in ("rc-zone", "rc-region")]
    zone, whole = ((box["x"] + box["width"] / 2, box["y"] + box["height"] / 2) for box in boxes)
    return round(zone[0] - whole[0]), round(zone[1] - whole[1])


def test_pasted_loads_are_ranked_and_the_switch_turns_their_sign(user):
    page = user.open_model(column({"type": "check", "loads": [{"N": 1}]})).page
    rows = ["ケース\tN (kN)\tMx (kN·m)\tMy (kN·m)", f"常時\t{SQUASH / 10}\t0\t0", f"<b>地震時\t{-TENSION / 2}\t0\t0"]
    paste(page, "\r\n".join([*rows, "none\t0\t0\t0", ""]))
    expect(ranked(page, 1)).to_have_text(["<b>地震時", "常時", "none"])
    expect(ranked(page, 2)).to_have_text(["0.500", "0.100", "0.000"])
    user.field("tension").check()
    expect(ranked(page, 2)).to_have_text([f"{SQUASH / 10 / TENSION:.3f}", f"{TENSION / 2 / SQUASH:.3f}", "0.000"])
    page.fill("[data-grid=loads] [data-cell='0,1']", str(2 * TENSION))
    expect(page.locator(".rc-headline.rc-ng .rc-number")).to_have_text("2.000")
    _, table = user.download(lambda: page.locator(".ranking").get_by_role("button", name="CSV").click())
    assert table.decode("utf-8-sig").splitlines()[1].startswith("常時,2,NG,-1380")


def test_selecting_a_case_shows_its_neutral_axis_and_its_place(user):
    loads = [{"name": "sagging", "Mx": 150}, {"name": "sideways", "N": 500, "My": -40}]
    page = user.open_model(column({"type": "check", "loads": loads})).settle(plots=True).page
    across, down = compressed_side(page)
    assert across == 0 and down < -20
    page.locator(".ranking").get_by_role("button", name="sideways").press("Enter")
    expect(page.locator("[data-figure=section] figcaption")).to_contain_text("sideways")
    expect(page.locator("[data-figure=case-mm] figcaption")).to_contain_text("N = 500.0 kN")
    across, down = compressed_side(page)
    assert across < -5 and down == 0
    plot = page.locator("[data-figure=case-mm] svg")
    a, b, c, d = map(float, plot.get_attribute("data-transform").split())
    mark = plot.locator("use[style*='--rc-good']").first
    assert (float(mark.get_attribute("x")), float(mark.get_attribute("y"))) == pytest.approx((b, c * -40 + d), abs=0.01)
    assert a > 0


def test_the_nm_diagram_draws_its_loops_and_follows_the_pointer(user):
    page = user.open_model(column({"type": "interaction-nm"})).page
    assert (user.headline("N_max"), user.headline("N_min")) == pytest.approx((SQUASH, -TENSION), abs=0.1)
    user.field("request.interaction-nm.cracking").check()
    user.field("request.interaction-nm.yield").check()
    user.settle(plots=True)
    plot = page.locator("[data-figure=interaction-nm]")
    for name in ("Cracking", "First yield", "Balanced", "Pure bending"):
        expect(plot).to_contain_text(name)
    box = plot.locator(".scrub").bounding_box()
    page.mouse.move(box["x"] + 0.1 * box["width"], box["y"] + 0.5 * box["height"])
    expect(page.locator("[data-fact=M]")).to_contain_text("−")
    top = "(name) => document.querySelector(name).getBBox().y"
    page.wait_for_function(f"() => ({top})('.rc-zone') > ({top})('.rc-region') + 10")


def test_the_contour_is_walked_by_keys(user):
    page = user.open_model(column({"type": "interaction-mm", "N": 1000, "points": 4})).page
    strong = number(page.locator("[data-fact=Mx] b").inner_text())
    user.field("point").press("ArrowRight")
    expect(page.locator("[data-fact=Mx] b")).to_have_text("0 kN·m")
    assert 0 < number(page.locator("[data-fact=My] b").inner_text()) < strong


def test_the_surface_turns_with_its_loads_on_it(user):
    loads = [{"name": "inside", "N": SQUASH / 2}, {"name": "beyond", "N": 1.25 * SQUASH}]
    page = user.open_model(column({"type": "interaction-surface"}, {"type": "check", "loads": loads})).page
    surface = page.locator(".turnable svg")
    expect(surface.locator("[data-load]")).to_have_count(2)
    expect(user.field("load").locator("option")).to_have_text(["beyond (1.250)", "inside (0.500)"])
    box = surface.bounding_box()
    page.mouse.move(box["x"] + 60, box["y"] + 40)
    page.mouse.down()
    page.mouse.move(box["x"] + 160, box["y"] + 60, steps=3)
    page.mouse.up()
    expect(surface).to_have_attribute("data-view", "-15 30")
    user.field("elevation").press("End")
    expect(surface).to_have_attribute("data-view", "-15 90")
    user.press("3D")


def test_a_stress_is_checked_against_the_allowable_that_is_typed(user):
    page = user.open_model(column({"type": "stress", "N": -360, "modular_ratio": 15})).page
    assert user.headline("σ_s") == -180
    user.type("request.stress.allowable_steel", 160)
    expect(page.locator(".rc-headline.rc-ng")).to_contain_text("1.125")


def test_cracking_and_decompression_follow_the_axial_force(user):
    user.open_model(column({"type": "cracking", "cracking_section": "gross"})).type("request.cracking.N", 1200)
    modulus = 400 * 600**2 / 6
    assert user.headline("M_dec") == pytest.approx(5 * modulus / 1e6, abs=0.05)
    assert user.headline("M_cr") == pytest.approx((5 + 0.23 * 30 ** (2 / 3)) * modulus / 1e6, abs=0.05)


def test_the_player_shows_newton_diverge_where_bisection_does_not(user):
    page = user.open_example("l-column").view("solvers").press("outside the section").page
    newton, bisection = (page.locator(f"[data-method={name}]") for name in ("newton", "bisection"))
    first = bisection.locator(".rc-neutral-axis").get_attribute("d")
    user.press("Play")
    expect(bisection.locator(".rc-neutral-axis")).not_to_have_attribute("d", first)
    user.field("trial").press("End")
    expect(newton.locator("h2")).to_contain_text("diverged")
    expect(bisection.locator("h2")).to_contain_text("converged")
    assert number(bisection.locator("[data-fact=residual] b").inner_text()) < 1e-8


def open_report(page):
    page.click("#menu-button")
    page.get_by_role("button", name="Report…").click()
    return page.frame_locator("#report-preview")


def test_the_report_is_previewed_saved_and_printed_on_a4(user, open_page):
    model = column({"type": "check", "loads": [{"name": "<i>case", "N": SQUASH / 2}]}, {"type": "properties"})
    page = user.open_model(model).page
    summary = open_report(page).locator(".summary")
    expect(summary).to_contain_text("Section properties")
    user.field("report-1").uncheck()
    expect(summary).not_to_contain_text("Section properties")
    expect(summary).to_contain_text("<i>case")
    page.evaluate("() => { document.querySelector('iframe').contentWindow.print = () => { window.printed = true; }; }")
    user.press("Print or save as PDF")
    assert page.evaluate("window.printed")
    name, content = user.download(lambda: user.press("Save as HTML"))
    assert name == "C1-report.html"

    paper = open_page("about:blank", viewport={"width": round(174 / 25.4 * 96), "height": 1000})
    paper.set_content(content.decode())
    expect(paper.locator(".summary .rc-number")).to_have_text("0.500")
    assert paper.locator(".link a").get_attribute("href").startswith(page.url.partition("#")[0] + "#link=")
    paper.emulate_media(media="print")
    assert paper.evaluate("document.documentElement.scrollWidth <= innerWidth")
    sizes = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)]", paper.pdf(prefer_css_page_size=True))
    assert {(round(float(w) / 72 * 25.4), round(float(h) / 72 * 25.4)) for w, h in sizes} == {(210, 297)}


def test_there_is_no_report_of_input_that_cannot_be_read(user):
    page = user.open_model(column({"type": "properties"})).type("section.regions[0].b", "4oo").page
    open_report(page)
    expect(page.locator("dialog .notice.error")).to_contain_text("section.regions[0].b")
    expect(page.get_by_role("button", name="Save as HTML")).to_be_disabled()


def test_a_verdict_on_the_starting_load_says_that_it_is_a_sample(user):
    page = user.open_example("t-beam").view("check").page
    expect(page.locator(".view")).to_contain_text("only a sample")
    page.locator("[data-cell='0,2']").fill("250")
    expect(page.locator(".view")).not_to_contain_text("only a sample")
