"""Units, encodings, damage and limits."""

import io
import json
import random
from xml.etree import ElementTree

import pytest
from pytest import approx

import rcsolver
from rcsolver.cli import main
from rcsolver.errors import InputError
from rcsolver.io.dxf import read_dxf, write_dxf
from rcsolver.io.model import read_model
from rcsolver.io.svg import write_svg

GIRDER = {
    "format": "rcsolver/1",
    "materials": {
        "床版": {"type": "parabola-rectangle", "fc": 24},
        "web/1": {"type": "parabola-rectangle", "fc": 40},
        "SD345": {"type": "elastic-plastic", "fy": 345},
        "SD490": {"type": "elastic-plastic", "fy": 490},
    },
    "section": {
        "regions": [
            {"material": "web/1", "shape": "box", "b": 900, "h": 800, "tw": 150, "tf": 150},
            {"material": "床版", "shape": "rectangle", "b": 1500, "h": 200, "origin": [-300, 800]},
        ],
        "bars": [
            {"material": "SD490", "layout": "line", "start": [70, 70], "end": [830, 70], "size": "5-D25"},
            {"material": "SD345", "x": 450, "y": 900, "area": 6000},
        ],
    },
    "analyses": [{"type": "ultimate", "N": 500, "angle": 20}],
}


def size(drawing):
    return tuple(drawing.pieces[0].outline.max(axis=0))


def bare(*entities):
    """A file of entities alone, as simple programs write it."""
    return "\r\n".join(["0", "SECTION", "2", "ENTITIES", *entities, "0", "ENDSEC", "0", "EOF", ""])


def circle(layer, radius="200"):
    return f"0\r\nCIRCLE\r\n8\r\n{layer}\r\n10\r\n0\r\n20\r\n0\r\n40\r\n{radius}"


@pytest.mark.parametrize("code, millimetres", [(4, 1), (5, 10), (6, 1000), (1, 25.4), (2, 304.8)])
def test_the_stated_unit_is_used_and_shown(new_sheet, code, millimetres):
    sheet = new_sheet(units=code)
    sheet.box(0, 0, 300 / millimetres, 600 / millimetres)
    drawing = read_dxf(sheet.data())
    assert size(drawing) == (300, 600)
    assert [notice.code for notice in drawing.warnings] == ([] if code == 4 else ["dxf-units"])


def test_a_drawing_without_a_unit_needs_one(new_sheet):
    for data in (new_sheet("R12").beam().data(), new_sheet(units=0).beam().data(), bare(circle("0")).encode()):
        with pytest.raises(InputError, match="units: This drawing does not state its unit"):
            read_dxf(data)
    assert size(read_dxf(new_sheet("R12").beam().data(), units="cm", scale=2)) == (6000, 12000)


def test_a_stated_unit_that_cannot_be_meant_is_refused(new_sheet):
    data = new_sheet(units=6).beam().data()
    with pytest.raises(InputError, match=r"units: .* as m, which would make it 300,000 × 600,000 mm"):
        read_dxf(data)
    assert size(read_dxf(data, units="mm")) == (300, 600)


def test_survey_coordinates_move_to_the_origin(sheet):
    sheet.box(-35_123_456.7, 81_234_567.8, -35_123_156.7, 81_235_167.8)
    drawing = read_dxf(sheet.data())
    assert size(drawing) == (300, 600)
    assert drawing.origin == (-35_123_456.7, 81_234_567.8)


@pytest.mark.parametrize("page", ["ANSI_932", "ANSI_1252"])
def test_shift_jis_names_whatever_the_file_claims(new_sheet, page):
    # The second byte of 表 is a backslash, and ① is in the Windows form of Shift_JIS only.
    text = new_sheet("R12").beam("断面表①", "主筋").text().replace("ANSI_1252", page)
    assert set(read_dxf(text.encode("cp932"), units="mm").roles) == {"断面表①", "主筋"}


@pytest.mark.parametrize(
    "written, encoding, name",
    [
        ("断面", "cp932", "断面"),
        ("断面", "utf-8-sig", "断面"),
        ("断面", "utf-16", "断面"),
        ("断面", "utf-16-be", "断面"),
        (r"\U+65AD\U+9762", "ascii", "断面"),
        (r"\M+19266\M+196CA", "ascii", "断面"),
        ("Béton armé", "cp1252", "Béton armé"),
        ("Träger", "cp1252", "Träger"),
    ],
)
def test_names_in_a_file_without_a_header(written, encoding, name):
    assert list(read_dxf(bare(circle(written)).encode(encoding), units="mm").roles) == [name]


def test_binary_dxf_and_other_line_ends(sheet):
    expected = read_dxf(sheet.beam().data()).model()
    binary = io.BytesIO()
    sheet.doc.write(binary, fmt="bin")
    for data in (binary.getvalue(), sheet.data().replace(b"\n", b"\r"), b"\r\n" + sheet.data() + b"\x1a"):
        assert read_dxf(data).model() == expected


@pytest.mark.parametrize(
    "data, message",
    [
        (b"", "not a DXF"),
        (b"id,x,y\n1,2,3\n", "not a DXF"),
        (b"AC1032\x00\x00\x00", "DWG"),
        (b"JwwData.", "JWW"),
        (bare().encode(), "no lines"),
        (bare(circle("0", "200,5")).encode(), "damaged"),
        (bare(circle("0")).encode()[:-22], "cut short"),
        (bare(circle("0", "nan")).encode(), "not a number"),
        (bare(circle("0", "1e300")).encode(), "too large"),
        (b" " * 10_000_001, "limit of 10 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(data, message):
    with pytest.raises(InputError, match=message):
        read_dxf(data, units="mm")


def test_blocks_without_end_are_refused(sheet, monkeypatch):
    monkeypatch.setattr("rcsolver.io.dxf.entities.MOST_ENTITIES", 200)
    sheet.doc.blocks.new("bar").add_circle((0, 0), 10)
    grid = sheet.space.add_blockref("bar", (0, 0)).grid((30_000, 30_000), (100, 100))
    with pytest.raises(InputError, match="more than 200 entities"):
        read_dxf(sheet.data())
    sheet.space.delete_entity(grid)
    sheet.doc.blocks.new("self").add_blockref("self", (1, 1))
    sheet.space.add_blockref("self", (0, 0))
    with pytest.raises(InputError, match="contains itself"):
        read_dxf(sheet.data())


def test_a_damaged_file_is_read_or_refused_but_never_crashes(new_sheet):
    sheet = new_sheet("R12").beam()
    sheet.lines((100, 200), (200, 200), (200, 300))
    sheet.space.add_arc((200, 200), 100, 90, 180)
    text = sheet.text()
    lines, rng, outcomes = (
        bare(text[text.index("ENTITIES") + 9 : text.rindex("\n  0\nENDSEC")]).splitlines(),
        random.Random(1),
        set(),
    )
    for _ in range(120):
        changed = list(lines)
        changed[rng.randrange(len(lines))] = rng.choice(["", "0", "-1", "1e9", "1e-300", "inf", "x", "300", "42"])
        try:
            read_model(read_dxf("\n".join(changed).encode(), units="mm").model())
            outcomes.add("read")
        except InputError:
            outcomes.add("refused")
    assert outcomes == {"read", "refused"}


def test_an_exported_section_comes_back_with_its_materials():
    model = read_model(GIRDER)
    back = read_dxf(write_dxf(model.section, model.materials)).model(GIRDER, sizes="jis")
    assert [region["material"] for region in back["section"]["regions"]] == ["床版", "web/1"]
    assert [bar.get("size") for bar in back["section"]["bars"]] == ["D25"] * 5 + [None]
    assert rcsolver.run(back)["results"][0]["M"] == approx(rcsolver.run(GIRDER)["results"][0]["M"], rel=1e-7)


def test_svg_is_at_full_size():
    svg = ElementTree.fromstring(write_svg(read_model(GIRDER).section))
    assert (svg.get("width"), svg.get("height"), svg.get("viewBox")) == ("1560mm", "1060mm", "-330 -1030 1560 1060")
    regions, bars, tendons = svg
    assert [path.get("d").count("Z") for path in regions] == [2, 1]
    assert (bars[0].get("cx"), bars[0].get("cy"), float(bars[0].get("r"))) == ("70", "-70", approx(12.7, abs=1e-3))
    assert (len(bars), len(tendons)) == (6, 0)


def test_the_commands(tmp_path, monkeypatch, capsys, new_sheet):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "girder.json").write_text(json.dumps(GIRDER))
    assert main(["draw", "girder.json", "--out", "girder.dxf"]) == main(["draw", "girder.json", "--out", "g.svg"]) == 0
    assert len(read_dxf((tmp_path / "girder.dxf").read_bytes()).bars) == 6
    assert main(["draw", "girder.json", "--out", "girder.png"]) == 2

    (tmp_path / "beam.dxf").write_bytes(new_sheet("R12").beam("外形", "主筋").text().encode("cp932"))
    assert main(["import-dxf", "beam.dxf", "--lang", "en"]) == 2
    assert "does not state its unit. It measures 300 × 600" in capsys.readouterr().err
    options = ["--units", "mm", "--into", "girder.json", "--material", "主筋=SD490", "--sizes", "jis", "--lang", "ja"]
    assert main(["import-dxf", "beam.dxf", *options]) == 0
    printed = capsys.readouterr()
    assert json.loads(printed.out)["section"]["bars"][0] == {"material": "SD490", "x": 60, "y": 60, "size": "D22"}
    assert "鉄筋（主筋）: D22 × 3 本" in printed.err
    assert main(["import-dxf", "beam.dxf", "--units", "mm", "--layer", "主鉄筋=bars", "--lang", "en"]) == 2
    assert "no layer '主鉄筋'" in capsys.readouterr().err
