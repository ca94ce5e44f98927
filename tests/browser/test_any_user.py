"""Keyboard, touch, both themes and both languages; and what the page says when it cannot start."""

import re

import pytest
from playwright.sync_api import expect

from rcsolver.site.sources import npm_package
from tests.browser.test_forms import BEAM, B, H, capacity, shown
from tests.browser.user import User

ODD_TITLE = '<img src=x onerror="window.ran=1"> $x^$ {0} </svg>'
EXAMPLES = {"worked": "textbook-beam"}
"""For the views that do not take the column."""
GESTURES = {
    # view: the control, the keys that do what a pointer would, and what changes
    "moment-curvature": (".scrubber input", "Home", ".readout"),
    "biaxial": (".handle", "ArrowLeft", ".rc-number"),
    "interaction-nm": (".scrubber input", "PageUp", ".readout"),
    "interaction-mm": (".scrubber input", "PageUp", ".readout"),
    "surface": ("[name=azimuth]", "ArrowRight", ".dial"),
    "check": (".ranking tr:last-child button", "Enter", "[data-figure=section] figcaption"),
    "editor": ("#canvas", "n n", ".readout"),
    "table": ("[data-cell='0,1']", "ArrowDown", "[data-figure=skeletons] svg"),
    "solvers": ("[name=trial]", "ArrowRight", "[data-fact=residual]"),
}
NARROW = ("moment-curvature", "limit-points", "properties", "stress", "cracking", "crack-width")
"""Views whose open tables fit a phone. Wider tables scroll."""
CONTROLS = """() => new Set([...document.querySelectorAll("#output :is(a, button, input, select, summary, [tabindex])")]
    .filter((each) => !each.disabled && each.checkVisibility({ visibilityProperty: true })))"""
SCROLLING = """() => [...document.querySelectorAll("#output div.rc-table > .rc-scroll")]
    .filter((each) => each.scrollWidth > each.clientWidth + 1).map((each) => `${each.ariaLabel} scrolls sideways`)"""


def violations(page):
    if not page.evaluate("() => 'axe' in window"):
        page.evaluate(f"() => {{ {npm_package('axe')['axe.min.js'].decode()} }}")
    found = page.evaluate("() => axe.run({ resultTypes: ['violations'] })")["violations"]
    return [
        f"{each['id']}: {each['nodes'][0]['html'][:200]}" for each in found if each["impact"] in ("serious", "critical")
    ]


def tab_to(page, selector):
    for _ in range(120):
        page.keyboard.press("Tab")
        if page.evaluate("(selector) => document.activeElement.matches(selector)", selector):
            return
    pytest.fail(f"Tab does not reach {selector}")


def go_by_keys(user, name):
    page = user.page
    group = page.locator(f"[name=view] [value='{name}']").evaluate(
        "(option) => [...option.closest('select').children].indexOf(option.parentElement) + 1"
    )
    page.locator(".skip").focus()
    for button in (f".tabs > :nth-child({group})", f".pills [value='{name}']"):
        tab_to(page, button)
        page.keyboard.press("Enter")
        expect(page.locator(button)).to_have_attribute("aria-current", "true")
    expect(page.locator(f".view[data-view='{name}']")).to_be_attached()
    return user.settle(plots=True)


def missed_by_tab(page):
    """The answer's controls that Tab does not stop at, from the link that skips to the answer."""
    controls = page.evaluate_handle(CONTROLS)
    page.locator(".skip").focus()
    page.keyboard.press("Enter")
    for _ in range(2 * controls.evaluate("(left) => left.size")):
        page.keyboard.press("Tab")
        if not controls.evaluate("(left) => (left.delete(document.activeElement), left.size)"):
            break
    return controls.evaluate("(left) => [...left].map((each) => `Tab misses ${each.outerHTML.slice(0, 150)}`)")


def do_gesture_by_keys(user, control, keys, shown):
    watched = user.page.locator(f"#output {shown}").first
    before = watched.text_content()
    user.page.locator(f"#output {control}").first.focus()
    for key in keys.split():
        user.page.keyboard.press(key)
    expect(watched).not_to_have_text(before)


def test_every_view_answers_works_by_keys_fits_a_phone_and_passes_axe(user):
    """Each view is checked once, and the views take turns at the themes and the languages."""
    page = user.open_example("column").page
    views = user.views()
    assert len(views) >= 12
    faults, last = {}, None
    for half, (language, theme) in enumerate([("en", "light"), ("ja", "dark")]):
        user.speak(language).prefer("theme", theme)
        for name in views[half::2]:
            page.set_viewport_size({"width": 1366, "height": 768})
            if name in EXAMPLES or last in EXAMPLES:
                user.open_example(EXAMPLES.get(name, "column"))
            last = name
            go_by_keys(user, name)
            found = violations(page) + page.locator(".trouble .error").all_inner_texts() + missed_by_tab(page)
            if name in GESTURES:
                do_gesture_by_keys(user, *GESTURES[name])
            page.set_viewport_size({"width": 390, "height": 800})
            found += ["wider than a phone"] * (page.evaluate("() => document.documentElement.scrollWidth") > 390)
            found += page.evaluate(SCROLLING) if name in NARROW else []
            faults |= {name: found} if found else {}
    assert not faults


def test_the_menu_the_gallery_and_an_error_pass_axe(user):
    page = user.open_model(BEAM, "biaxial").type(B, "-").page
    page.click("#menu-button")
    assert not violations(page)
    page.keyboard.press("Escape")
    page.click("#examples")
    expect(page.locator(".gallery svg").first).to_be_visible()
    assert not violations(page)


def test_the_theme_follows_the_device_unless_chosen(user):
    page = user.open_model(BEAM, "biaxial").page
    body, outline = page.locator("body"), page.locator(".rc-region").first
    page.emulate_media(color_scheme="dark")
    expect(body).to_have_css("background-color", "rgb(22, 27, 34)")
    expect(outline).to_have_css("stroke", "rgb(230, 234, 239)")
    user.prefer("theme", "light")
    expect(body).to_have_css("background-color", "rgb(255, 255, 255)")
    page.emulate_media(color_scheme="light")


def test_the_keyboard_alone_is_enough(user):
    page = user.open_model(BEAM, "moment-curvature").page

    page.locator(".skip").focus()
    tab_to(page, ".pills [value=biaxial]")
    page.keyboard.press("Enter")
    user.settle()
    tab_to(page, f"[name='{H}']")
    page.keyboard.press("ArrowUp")
    assert user.settle().headline("M_u") == shown(capacity(d=260))
    tab_to(page, ".handle")
    page.keyboard.press("ArrowLeft")
    expect(user.field("load-given")).to_have_value("point")
    tab_to(page, "#examples")
    page.keyboard.press("Enter")
    expect(page.locator("dialog")).to_be_visible()
    tab_to(page, ".gallery [value=t-beam]")
    page.keyboard.press("Enter")
    expect(page.locator(".bar .title")).to_have_text("T-beam")
    expect(page.locator("#examples")).to_be_focused()


def test_a_title_or_a_name_that_looks_like_markup_stays_text(user):
    model = BEAM | {"title": ODD_TITLE, "materials": BEAM["materials"] | {ODD_TITLE: BEAM["materials"]["s"]}}
    model["analyses"] = [{"type": "check", "loads": [{"name": ODD_TITLE, "Mx": 40}]}]
    page = user.open_model(model, "check").settle(plots=True).page
    expect(page.locator(".bar .title")).to_have_text(ODD_TITLE)
    expect(page.locator("#inputs")).to_contain_text(ODD_TITLE)
    expect(page.locator("#output")).to_contain_text(ODD_TITLE)
    assert page.title().startswith(ODD_TITLE)
    assert (page.locator("img").count(), page.evaluate("() => window.ran")) == (0, None)


def test_a_japanese_phone_with_touch(open_page):
    page = open_page(viewport={"width": 390, "height": 760}, locale="ja-JP", has_touch=True, is_mobile=True)
    expect(page.locator(".loading")).to_contain_text("計算プログラム")
    user = User(page).settle()
    expect(page.locator(".bar .title")).to_have_text("矩形柱")
    expect(page.locator(".rc-headline").first).to_be_in_viewport()

    user.field("view").select_option("biaxial")
    before = user.settle().headline("N_u")
    box = page.locator(".handle").bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    screen = page.context.new_cdp_session(page)
    for kind, down in (("touchStart", 0), ("touchMove", 20), ("touchMove", 50), ("touchEnd", None)):
        points = [] if down is None else [{"x": x, "y": y + down}]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    expect(user.field("request.ultimate.eccentricity[1]")).to_have_value(re.compile(r"^1\d\d$"))
    assert user.settle().headline("N_u") > 1.2 * before
    assert page.evaluate("() => scrollY") == 0

    page.get_by_role("button", name="入力", exact=True).tap()
    expect(user.field(B)).to_be_in_viewport()
    answer = page.locator(".answer-bar span")
    said = answer.inner_text()
    user.field(B).tap()
    user.field(B).fill("６００")
    expect(answer).not_to_have_text(said)
    expect(answer).to_be_in_viewport()
    assert page.evaluate("() => document.documentElement.scrollWidth") == 390
    assert not violations(user.settle().page)


def test_a_failed_download_is_said_plainly_and_can_be_tried_again(open_page, site_url):
    page = open_page("about:blank")
    page.context.route("**/pyodide.asm.wasm*", lambda route: route.abort())
    page.goto(site_url)
    expect(page.locator(".trouble")).to_contain_text("could not be downloaded")
    page.fill(f"[name='{B}']", "640")
    User(page).settle()  # the edit tries again by itself
    page.context.unroute("**/pyodide.asm.wasm*")
    page.get_by_role("button", name="Try again").click()
    expect(page.locator(f"#output [data-field='{B}'] text")).to_have_text("640")


def test_a_browser_without_webassembly_is_told_so(browser, site_url):
    # The scripts that need WebAssembly fail here, as they must, so this page is not watched for faults.
    with browser.new_context(locale="ja-JP", service_workers="block") as context:
        context.add_init_script("delete window.WebAssembly")
        page = context.new_page()
        page.goto(site_url)
        expect(page.locator("#splash")).to_contain_text("このブラウザでは計算を実行できません")
