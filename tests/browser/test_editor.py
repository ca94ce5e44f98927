"""Drawing a section by mouse, finger, keyboard and table, and importing one from DXF."""

import base64
import io
import math

import ezdxf
import pytest
from playwright.sync_api import expect
from pytest import approx

from rcsolver.io.dxf import read_dxf

BEAM = {
    "format": "rcsolver/1",
    "materials": {"c": {"type": "parabola-rectangle", "fc": 24}, "s": {"type": "elastic-plastic", "fy": 345}},
    "section": {
        "regions": [{"material": "c", "shape": "rectangle", "b": 400, "h": 600}],
        "bars": [{"material": "s", "layout": "line", "start": [60, 60], "end": [340, 60], "size": "3-D25"}],
    },
    "analyses": [{"type": "properties"}],
}


class Drafter:
    """Points at the canvas in millimetres."""

    def __init__(self, user):
        self.user, self.page = user, user.page

    def pixel(self, x, y):
        self.user.settle()
        script = "(g, [x, y]) => { const p = new DOMPoint(x, y).matrixTransform(g.getScreenCTM()); return [p.x, p.y]; }"
        return self.page.locator("#canvas g[transform]").evaluate(script, [x, y])

    def click(self, *points):
        for point in points:
            self.page.mouse.click(*self.pixel(*point))
        self.user.settle()

    def drag(self, start, end):
        self.page.mouse.move(*self.pixel(*start))
        self.page.mouse.down()
        self.page.mouse.move(*self.pixel(*end), steps=3)
        self.page.mouse.up()
        self.user.settle()

    def keys(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
        self.user.settle()

    def section(self):
        return self.user.saved_model()["section"]

    def import_dxf(self, data):
        with self.page.expect_file_chooser() as chooser:
            self.page.locator(".toolbar").get_by_role("button", name="Import DXF…").click()
        chooser.value.set_files({"name": "pier.dxf", "mimeType": "application/dxf", "buffer": data})
        return self.page.locator("dialog")


@pytest.fixture
def drafter(user):
    user.open_model(BEAM, "editor").choose("snap", "10")
    return Drafter(user)


def test_draw_a_hollow_prestressed_section(user, drafter):
    user.press("Clear all")
    drafter.click((1, -2), (398, 3), (402, 301), (199, 298), (203, 602), (-2, 599), (0, 0))
    user.press("Hole")
    drafter.click((101, 99), (302, 102), (99, 201))
    drafter.keys("Enter")
    user.press("Bar")
    drafter.click((52, 49), (349, 52))
    user.press("Row")
    drafter.click((50, 550), (150, 550))
    user.press("Tendon")
    drafter.click((100, 400))
    user.type("section.bars[3].prestress", 120)

    section = drafter.section()
    outline = [[0, 0], [400, 0], [400, 300], [200, 300], [200, 600], [0, 600]]
    assert section["regions"] == [
        {"material": "c", "outline": outline, "holes": [[[100, 100], [300, 100], [100, 200]]]}
    ]
    assert section["bars"] == [
        {"material": "s", "size": "D22", "x": 50, "y": 50},
        {"material": "s", "size": "D22", "x": 350, "y": 50},
        {"material": "s", "size": "D22", "layout": "line", "start": [50, 550], "end": [150, 550], "count": 2},
        {"material": "tendon", "size": "1S15.2", "prestress": 120, "x": 100, "y": 400},
    ]
    expect(user.page.locator(".totals")).to_contain_text("Concrete 170,000 mm² · Steel 1,687 mm² (0.992 %) · Bars: 5")


def test_a_drag_is_one_undo_step_and_turns_a_shape_into_a_polygon(user, drafter):
    drafter.drag((400, 600), (452, 549))
    drafter.drag((0, 300), (-98, 302))
    assert drafter.section()["regions"][0]["outline"] == [[0, 0], [400, 0], [450, 550], [0, 600], [-100, 300]]
    drafter.keys("Control+z", "Control+z")
    assert drafter.section() == BEAM["section"]
    drafter.keys("Control+y")
    assert drafter.section()["regions"][0]["outline"][2:] == [[450, 550], [0, 600]]


def test_a_selected_region_moves_with_its_bars_and_any_other_drag_moves_the_view(drafter):
    drafter.drag((100, 300), (200, 350))
    assert drafter.section() == BEAM["section"]
    drafter.click((100, 300))
    drafter.drag((100, 300), (201, 252))
    section = drafter.section()
    assert section["regions"][0] == BEAM["section"]["regions"][0] | {"origin": [100, -50]}
    assert (section["bars"][0]["start"], section["bars"][0]["end"]) == ([160, 10], [440, 10])


def test_what_is_invalid_lights_up_and_the_canvas_stays_still(user, drafter):
    page, before = user.page, drafter.pixel(0, 0)
    drafter.drag((200, 60), (200, -30))
    expect(page.locator("#canvas .fault")).to_have_count(3)
    expect(page.get_by_role("alert")).to_contain_text("outside")
    assert drafter.pixel(0, 0) == before
    drafter.keys("Control+z")
    drafter.drag((400, 600), (-200, 300))
    expect(page.locator("#canvas .invalid")).to_have_count(1)
    mark = page.locator("#canvas .fault").bounding_box()
    assert (mark["x"] + mark["width"] / 2, mark["y"] + mark["height"] / 2) == approx(drafter.pixel(0, 200), abs=1)


def test_the_keyboard_alone(user, drafter):
    user.page.locator("#canvas").focus()
    drafter.keys("n", "n", "Shift+ArrowLeft", "ArrowDown", "i", "ArrowDown", "n", "n", "Delete")
    assert drafter.section()["regions"][0]["outline"] == [[-100, -10], [150, -15], [400, 0], [0, 600]]
    drafter.keys("Control+z", "f", "5", "Shift+ArrowUp", " ")
    assert drafter.section()["bars"][1] == {"material": "s", "size": "D25", "x": 150, "y": 390}


def test_the_table_of_coordinates(user, drafter):
    user.press("Turn into a polygon").type("section.regions[0].outline[2][0]", "５００")
    user.press("Add a corner after: Corner 3").press("Rectangle")
    for x, y in ((100, 200), (300, 400)):
        user.type("next-x", x).type("next-y", y).press("Place")
    (region,) = drafter.section()["regions"]
    assert region["outline"] == [[0, 0], [400, 0], [500, 600], [250, 600], [0, 600]]
    assert region["holes"] == [[[100, 200], [300, 200], [300, 400], [100, 400]]]

    user.choose("part", "bars[0]").press("Split into single bars").type("section.bars[1].y", 110)
    assert [(bar["x"], bar["y"], bar["size"]) for bar in drafter.section()["bars"]] == [
        (60, 60, "D25"),
        (200, 110, "D25"),
        (340, 60, "D25"),
    ]
    user.type("section.bars[1].size", "D32").press("Give the others (2) these values")
    assert [bar["size"] for bar in drafter.section()["bars"]] == ["D32"] * 3


def test_fingers_on_a_phone(user, drafter):
    page = user.page
    page.set_viewport_size({"width": 390, "height": 800})
    user.press("Fit")
    screen = page.context.new_cdp_session(page)

    def touch(*frames):
        for kind, frame in zip(["touchStart"] + ["touchMove"] * (len(frames) - 1), frames, strict=True):
            points = [{"x": x, "y": y, "id": finger} for finger, (x, y) in enumerate(frame)]
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        user.settle()

    # A finger lands beside what it means.
    touch([drafter.pixel(420, 615)], [drafter.pixel(380, 615)], [drafter.pixel(320, 615)])
    width = drafter.pixel(400, 0)[0] - drafter.pixel(0, 0)[0]
    touch([drafter.pixel(100, 300), drafter.pixel(300, 300)], [drafter.pixel(50, 300), drafter.pixel(350, 300)])
    assert drafter.pixel(400, 0)[0] - drafter.pixel(0, 0)[0] == approx(1.5 * width, rel=0.01)
    user.press("Bar")
    touch([drafter.pixel(120, 300)])
    screen.detach()
    section = drafter.section()
    assert section["regions"][0]["outline"][2] == [300, 600]
    assert section["bars"][1] == {"material": "s", "size": "D25", "x": 120, "y": 300}
    assert page.evaluate("() => document.documentElement.scrollWidth") <= 390


def pier():
    """An old Japanese drawing: no unit, Shift_JIS, loose lines and arcs, a void, a caption and a stray line."""
    drawing = ezdxf.new("R12")
    space, outline = drawing.modelspace(), {"layer": "躯体"}
    for y in (0, 1000):
        space.add_line((0, y), (2000, y), dxfattribs=outline)
    space.add_arc((2000, 500), 500, 270, 90, dxfattribs=outline)
    space.add_arc((0, 500), 500, 90, 270, dxfattribs=outline)
    space.add_circle((1000, 500), 200, dxfattribs={"layer": "VOID"})
    for x in range(0, 2001, 500):
        space.add_circle((x, 100), 16, dxfattribs={"layer": "主筋"})
    space.add_text("P1", dxfattribs=outline)
    space.add_line((1000, -100), (1000, 1100), dxfattribs=outline)
    text = io.StringIO()
    drawing.write(text)
    return text.getvalue().replace("VOID", "<b>中空").encode("cp932")


def test_import_a_drawing_and_export_it_again(user, drafter):
    dialog = drafter.import_dxf(pier())
    expect(dialog.get_by_role("alert")).to_contain_text("does not state its unit. It measures 3,000 × 1,200")
    expect(dialog.get_by_role("button", name="Replace the section")).to_be_disabled()
    user.choose("units-drawn", "mm")
    expect(dialog.locator(".understood")).to_contain_text("Bars on “主筋”: 5 × 804.2 mm²")
    expect(dialog.locator(".omitted li")).to_have_text(
        ["Texts and dimensions on “躯体”: 1", "Lines that do not close on “躯体”: 1"]
    )
    user.choose("sizes", "jis")
    expect(dialog.locator(".understood")).to_contain_text("5 × D32")
    expect(dialog.locator(".understood")).to_contain_text("holes: 1")
    dialog.get_by_label("<b>中空: Read as").select_option("ignore")
    expect(dialog.locator(".understood")).to_contain_text("holes: 0")
    user.press("Replace the section")
    expect(user.page.locator(".totals")).to_contain_text(f"Concrete {2e6 + math.pi * 500**2:,.0f} mm²")
    assert 0 < drafter.pixel(3000, 1000)[0] < 1366

    name, exported = user.download(lambda: user.page.get_by_role("button", name="as DXF").click())
    assert name.endswith(".dxf") and [round(bar.diameter, 1) for bar in read_dxf(exported).bars] == [31.8] * 5
    assert user.download(lambda: user.page.get_by_role("button", name="as SVG").click())[1].count(b"<circle") == 5
    drafter.keys("Control+z")
    assert drafter.section() == BEAM["section"]


def test_a_dropped_file_that_is_no_drawing_changes_nothing(user, drafter):
    user.view("properties").page.evaluate(
        """(content) => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([atob(content)], "PIER.DXF"));
            document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
        }""",
        base64.b64encode(b"AC1032").decode(),
    )
    expect(user.page.locator("dialog").get_by_role("alert")).to_contain_text("This is a DWG file")
    user.press("Cancel")
    assert drafter.section() == BEAM["section"]


def test_the_editor_suggests_bar_sizes(user):
    page = user.open_example("column").view("editor").page
    expect(page.locator("#bar-sizes [value=D22]")).to_be_attached()
