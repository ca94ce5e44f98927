"""Typing into the forms. The numbers are the textbook beam's, or closed forms."""

import json
import math

import pytest
from playwright.sync_api import expect

from rcsolver.io.describe import describe

B, H, FC = "section.regions[0].b", "section.regions[0].h", "materials.c.fc"
BEAM = {
    "format": "rcsolver/1",
    "title": "Beam",
    "materials": {
        "c": {"type": "parabola-rectangle", "fc": 30, "Ec": 25000, "ft": 5},
        "s": {"type": "elastic-plastic", "fy": 420, "Es": 210000},
    },
    "section": {
        "regions": [{"material": "c", "shape": "rectangle", "b": 150, "h": 300}],
        "bars": [{"material": "s", "x": 75, "y": 50, "area": 562.5}],
    },
    "analyses": [{"type": "ultimate"}],
}


def capacity(b=150, d=250, area=562.5, fc=30, fy=420):
    """Of a singly reinforced rectangle with the parabola-rectangle law, in kN·m."""
    force = area * fy
    return force * (d - 99 / 238 * force / (17 / 21 * 0.85 * fc * b)) / 1e6


def shown(value):
    return pytest.approx(value, rel=6e-4)


@pytest.fixture
def beam(user):
    return user.open_model(BEAM, "biaxial")


def test_the_answer_and_the_drawing_follow_the_typing(beam):
    assert beam.headline("M_u") == shown(capacity())
    beam.field(H).press("Control+a")
    beam.page.keyboard.type("450")
    assert beam.settle().headline("M_u") == shown(capacity(d=400))
    dimension = beam.page.locator(f"#output [data-field='{H}'] text")
    expect(dimension).to_have_text("450")
    expect(dimension).to_have_css("font-weight", "700")
    beam.type(H, "４２０．５").type(FC, "４０").field(B).focus()
    assert beam.headline("M_u") == shown(capacity(d=370.5, fc=40))
    expect(dimension).not_to_have_css("font-weight", "700")
    expect(beam.field(H)).to_have_value("420.5")


def test_mistakes_are_explained_beside_their_fields_and_nothing_typed_is_lost(beam):
    beam.type(B, "15o").type(FC, 35).speak("ja")
    expect(beam.field(B)).to_have_value("15o")
    expect(beam.problem(B)).to_contain_text("数値を入力")
    expect(beam.page.locator(".view")).to_have_attribute("data-state", "refused")
    beam.speak("en").type(B, -150)
    expect(beam.problem(B)).to_contain_text("-150")
    expect(beam.field(B)).to_have_attribute("aria-invalid", "true")
    beam.type(B, 150).type("section.bars[0].y", -20)
    expect(beam.problem("section.bars[0]")).to_contain_text("outside")
    expect(beam.page.locator("[data-figure=section] .rc-bar")).to_have_count(1)
    beam.type("section.bars[0].y", 50).type("request.ultimate.N", 9999)
    expect(beam.problem("request.ultimate.N")).to_contain_text("1,575")  # 0.85·35·150·300 + 420·562.5
    beam.type("request.ultimate.N", "")
    assert beam.headline("M_u") == shown(capacity(fc=35))
    expect(beam.page.locator(".problem")).to_have_count(0)


def test_a_likely_slip_of_units_draws_a_warning(beam):
    beam.unfold("materials.c").type("materials.c.Ec", 25)
    expect(beam.problem("materials.c.Ec")).to_have_class("problem warning")
    expect(beam.page.locator("#output .notice.warning")).to_contain_text("Ec")


def test_undo_and_redo(beam):
    beam.type(FC, 45).type(H, 400)
    beam.page.keyboard.press("Control+z")
    assert beam.settle().headline("M_u") == shown(capacity(fc=45))
    assert beam.press("Undo").headline("M_u") == shown(capacity())
    assert beam.press("Redo").field(FC).input_value() == "45"


def test_display_units_never_change_the_model(beam):
    beam.prefer("units", "tf")
    expect(beam.field(H)).to_have_value("30")
    assert beam.headline("M_u") == shown(capacity() / 9.80665)
    beam.prefer("units", "us")
    expect(beam.field(H)).to_have_value("11.811")
    assert beam.headline("M_u") == shown(capacity() / 1.3558179)
    beam.field(H).click()
    beam.page.keyboard.press("Tab")
    assert beam.saved_model() == BEAM
    assert beam.type(B, 8).saved_model()["section"]["regions"][0] == {**BEAM["section"]["regions"][0], "b": 203.2}


def test_bars_and_tendons_are_added_changed_and_removed(beam):
    beam.type("section.bars[0].size", "2-D19")
    expect(beam.field("section.bars[0].area")).to_have_value("")
    assert beam.headline("M_u") == shown(capacity(area=2 * 286.5))
    beam.press("+ Bars").press("+ Tendon")
    expect(beam.page.locator("[data-figure=section] .rc-bar")).to_have_count(5)
    expect(beam.page.locator(".view")).to_have_attribute("data-state", "fresh")
    model = beam.type("section.bars[2].prestress", 120).saved_model()
    tendon = model["section"]["bars"][2]
    assert (tendon["prestress"], model["materials"][tendon["material"]]["type"]) == (120, "tendon-trilinear")
    for _ in range(2):
        beam.unfold("section.bars[1]").page.click("[data-name='section.bars[1]'] > .remove")
        beam.settle()
    assert beam.headline("M_u") == shown(capacity(area=2 * 286.5))


def test_every_shape_starts_valid_and_a_circle_has_its_true_area(user):
    user.open_example("column").view("properties").type("section.bars[0].spacing", 200).type(
        "section.bars[0].cover", 50
    )
    for kind in describe()["shapes"]:
        user.choose("section.regions[0].shape", kind)
        expect(user.field("section.regions[0].shape")).to_have_value(kind)
        user.settle()
        expect(user.page.locator(".view")).to_have_attribute("data-state", "fresh")
    user.choose("section.regions[0].shape", "circle").type("section.regions[0].d", 800)
    assert user.headline("A") == shown(math.pi * 400**2)


def test_every_law_starts_valid(user):
    user.open_example("column").view("properties").unfold("materials.concrete").unfold("materials.steel")
    for kind, record in describe()["materials"].items():
        if not kind.startswith("code-"):
            picker = user.field(f"materials.{record['family']}.type")
            if picker.input_value() != kind:
                picker.select_option(kind)
                assert user.settle().page.locator(".problem").all_inner_texts() == [], kind
                user.page.keyboard.press("Control+z")


def test_a_file_comes_back_as_it_was_opened(user):
    model = json.loads(json.dumps(BEAM)) | {"title": "梁 G1/2"}
    model["section"]["bars"][0] |= {"x": 86.9325, "y": 48.69325}
    user.open_model(model)
    name, content = user.download(lambda: user.press("Save"))
    assert (name, json.loads(content)) == ("梁 G1_2.json", model)
    assert content.startswith(b'{\n  "format": "rcsolver/1"')


def test_a_faulty_file_opens_to_be_mended_and_an_unreadable_one_changes_nothing(beam):
    beam.open_file(b'{"format": "rcsolver/1",, }', "cut.json")
    expect(beam.page.locator(".toast")).to_contain_text("cut.json could not be opened")
    beam.open_file(json.dumps(BEAM | {"format": "rcsolver/9"}).encode())
    expect(beam.page.locator(".toast")).to_contain_text("rcsolver/9")
    assert beam.saved_model() == BEAM
    faulty = json.loads(json.dumps(BEAM))
    faulty["materials"]["c"]["fcc"] = 3
    faulty["section"]["regions"][0]["b"] = "wide"
    faulty["section"]["bar"] = []
    beam.open_model(faulty).press("Remove “fcc”").press("Remove “bar”")
    expect(beam.problem(B)).to_contain_text("wide")
    assert beam.type(B, 150).headline("M_u") == shown(capacity())


def test_views_share_a_sections_loads_but_not_with_a_slab(user):
    user.open_example("column").type("request.moment-curvature.N", 1500)
    expect(user.view("limit-points").field("request.limit-points.N")).to_have_value("1500")
    expect(user.view("crack-width").field("request.crack-width.Mx")).to_have_value("400")
    assert "Mx" not in user.view("slab").saved_model()["analyses"][-1]


def test_bars_keep_their_cover_as_a_dimension_is_typed(user):
    top = {"material": "s", "layout": "line", "size": "2-D13", "start": [40, 260], "end": [110, 260]}
    user.open_model(BEAM | {"section": BEAM["section"] | {"bars": [*BEAM["section"]["bars"], top]}}, "properties")
    for name, text in ((H, "450"), (B, "200")):
        user.field(name).press("Control+a")
        user.page.keyboard.type(text)
    bars = user.settle().saved_model()["section"]["bars"]
    assert (bars[0]["x"], bars[0]["y"], bars[1]["start"], bars[1]["end"]) == (100, 50, [40, 410], [160, 410])
    user.field("bars-follow").uncheck()
    assert user.type(H, 500).saved_model()["section"]["bars"] == bars
    user.field("bars-follow").check()


def test_a_region_is_added_and_a_material_renamed(beam):
    beam.view("properties").page.click(f"#output [data-field='{B}'] text")
    expect(beam.field(B)).to_be_focused()
    beam.page.locator("details", has_text="+ Region").locator("> summary").click()
    beam.press("+ Region").type("section.regions[1].h", 100)
    assert beam.headline("A") == 150 * 400
    name = beam.unfold("materials.c").page.locator("[data-name='materials.c']").get_by_label("Name")
    name.fill("C30")
    name.press("Enter")
    model = beam.settle().saved_model()
    assert (set(model["materials"]), [each["material"] for each in model["section"]["regions"]]) == (
        {"C30", "s"},
        ["C30"] * 2,
    )


def test_new_holes_and_a_new_material_start_valid(user):
    user.open_example("column").view("properties").choose("section.regions[0].shape", "polygon")
    area = user.headline("A")
    for index in range(2):
        user.page.get_by_role("button", name="+ Holes", include_hidden=True).dispatch_event("click")
        expect(user.field(f"section.regions[0].holes[{index}]")).to_be_attached()
        assert user.settle().headline("A") < area
        area = user.headline("A")
    assert "steel 2" in user.press("+ Steel").saved_model()["materials"]
    expect(user.page.locator(".view")).to_have_attribute("data-state", "fresh")


def test_an_examples_title_follows_the_language_until_it_is_changed(user):
    user.open_example("column").speak("ja")
    expect(user.field("title")).to_have_value("矩形柱")
    expect(user.page.locator("#footer")).not_to_contain_text("保存済み")
    user.type("title", "P1 橋脚").speak("en")
    expect(user.field("title")).to_have_value("P1 橋脚")


def test_a_model_with_no_section_says_so_and_shows_no_other(beam):
    beam.open_model({"format": BEAM["format"], "materials": BEAM["materials"]}, "properties")
    expect(beam.problem("section.regions")).to_contain_text("no section yet")
    expect(beam.page.locator("[data-figure=section]")).to_have_count(0)
    assert beam.press("+ Region").headline("A") == 400 * 600


def test_an_error_quotes_the_chosen_units(user):
    user.open_model(BEAM, "moment-curvature").prefer("units", "tf").type("request.moment-curvature.N", 9000)
    expect(user.problem("request.moment-curvature.N")).to_contain_text("N = 9,000 tf is outside")
    user.type("request.moment-curvature.N", 0).type(B, -2)
    expect(user.problem(B)).to_contain_text("-2 cm")
