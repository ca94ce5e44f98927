import codecs
import copy
import json
import math
import random
import re
from pathlib import Path

import jsonschema
import pytest

import rcsolver as rc
from rcsolver.io.model import MOST_BYTES, parse_model, read_model
from rcsolver.io.schema import json_schema
from rcsolver.present.display import Display
from rcsolver.present.html import sheet_html
from rcsolver.present.sheets import sheet_for

STORED = json.loads(Path(__file__).with_name("version-1.json").read_text(encoding="utf-8"))
BEAM = {
    "format": "rcsolver/1",
    "title": "梁 B1",
    "materials": {"c": {"type": "parabola-rectangle", "fc": 24}, "s": {"type": "elastic-plastic", "fy": 345}},
    "section": {
        "regions": [{"material": "c", "shape": "rectangle", "b": 300, "h": 600}],
        "bars": [
            {"layout": "line", "material": "s", "start": [60, 60], "end": [240, 60], "size": "3-D22"},
            {"material": "s", "x": 150, "y": 540, "area": 400},
        ],
    },
    "analyses": [{"type": "ultimate"}],
}
REMOVED = object()


def changed(model, path, value):
    model = copy.deepcopy(model)
    *parents, last = [int(key) if key.isdigit() else key for key in re.findall(r"[^.\[\]]+", path)]
    part = model
    for key in parents:
        part = part[key]
    if value is REMOVED:
        del part[last]
    else:
        part[last] = value
    return model


def refusal(model):
    with pytest.raises(rc.InputError) as caught:
        rc.run(model)
    return caught.value


def test_a_stored_model_of_format_1_opens_whole():
    model, result = read_model(STORED), rc.run(STORED)

    assert [len(entry) for entry in model.bar_entries] == [1, 1, 7, 6, 8]
    assert result["results"][0]["area"] == pytest.approx(1e6 - 200 * 90 - math.pi * 50**2)
    assert [entry.get("error") for entry in result["results"]] == [None] * 11
    assert result["warnings"] == []


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        ("format", "rcsolver/2", "later rcsolver"),
        ("format", REMOVED, "starts with"),
        ("titel", "x", "Did you mean 'title'"),
        ("materials.c.fc", math.nan, "finite"),
        ("materials.c.fc", "24", "must be a number"),
        ("materials.c.fc", True, "must be a number"),
        ("materials.c.fc", 10**400, "too large"),
        ("materials.c.fc", REMOVED, "is needed"),
        ("materials.c.eps_cu", 0.001, "at least eps0"),
        ("materials.c.type", "parabola", "not one of the choices"),
        ("section.regions", [], "At least 1"),
        ("section.regions[0].material", "C", "Did you mean 'c'"),
        ("section.regions[0].h", 0, "above 0 mm"),
        ("section.regions[0].holes", [[[100, 200], [200, 200], [200, 300]]], "standard shape takes no 'holes'"),
        ("section.bars[0].material", "c", "must be steel"),
        ("section.bars[0].size", "3-D23", "D22"),
        ("section.bars[0].count", 4, "differs"),
        ("section.bars[1].prestress", 200, "elastic range"),
        ("section.bars[1].area", REMOVED, "either 'area' or 'size'"),
        ("section.bars[1]", {"material": "s", "x": 150, "y": 601, "area": 400}, "outside the concrete"),
        ("section.bars", [{}] * 20_001, "limit is 20,000"),
        ("section", REMOVED, "is needed"),
        ("analyses[0].N", math.inf, "finite"),
        ("analyses[0].eccentricity", [1], "a pair"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_a_fault_is_named_with_its_field_and_cause(path, value, words):
    error = refusal(changed(BEAM, path, value))

    assert error.field == path
    assert words in str(error)
    assert re.search("[ぁ-ん]", error.as_dict("ja")["message"])


def test_a_misspelt_type_key_is_taken_for_what_it_is():
    error = refusal(changed(BEAM, "analyses[0]", {"typ": "ultimate"}))

    assert (error.field, "Did you mean 'type'" in str(error)) == ("analyses[0].typ", True)


def test_likely_unit_slips_draw_warnings():
    in_metres = {"regions": [{"material": "c", "shape": "rectangle", "b": 0.3, "h": 0.6}]}
    model = changed(changed(BEAM, "section", in_metres), "materials.c.Ec", 25)

    warnings = rc.run(model)["warnings"]

    assert [(w["code"], w["field"]) for w in warnings] == [
        ("unit-slip", "materials.c.Ec"),
        ("unit-slip", "section.regions"),
    ]


@pytest.mark.parametrize(
    "save",
    [
        lambda text: codecs.BOM_UTF8 + text.encode(),
        lambda text: text.replace("\n", "\r\n").encode("cp932"),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-16-be"),
    ],
)
def test_a_file_reads_alike_however_it_was_saved(save):
    assert parse_model(save(json.dumps(BEAM, ensure_ascii=False, indent=2))) == BEAM


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b'{\n"a": 1,\n}', "line [23]"),
        (b'{"fc": 24, "fc": 30}', "stands twice"),
        (b"[" * 100_000, "cannot be read"),
        (b"[]", "an object"),
        (b" " * (MOST_BYTES + 1), "at most 20 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_broken_file_is_explained(content, words):
    with pytest.raises(rc.InputError, match=words):
        parse_model(content)


def test_running_leaves_the_model_as_it_was_and_the_order_of_analyses_does_not_matter():
    model = copy.deepcopy(STORED)

    forwards = rc.run(model)["results"]

    assert model == STORED
    assert rc.run(model | {"analyses": model["analyses"][::-1]})["results"] == forwards[::-1]


def test_the_schema_takes_what_the_reader_takes():
    validator = jsonschema.Draft202012Validator(json_schema())
    validator.check_schema(json_schema())
    examples = [parse_model(path.read_bytes()) for path in Path(rc.__file__).parent.glob("examples/*.json")]

    for model in (STORED, BEAM, *examples):
        validator.validate(model)
    for path, value in (("materials.c.epscu", 0.003), ("materials.c.fc", -1), ("section.bars[1].x", REMOVED)):
        assert not validator.is_valid(changed(BEAM, path, value))


def paths(part, path=""):
    children = part.items() if isinstance(part, dict) else enumerate(part) if isinstance(part, list) else ()
    for key, child in children:
        yield f"{path}.{key}"
        yield from paths(child, f"{path}.{key}")


ODD_VALUES = [REMOVED, None, True, "", "x", "c", [], {}, [[]], [0, 0], 0, -1, 1, 2.5, 1e-8, 1e-300, 1e6, 1e17, -1e17]


@pytest.mark.parametrize("seed", range(8))
def test_a_damaged_model_gives_a_result_or_a_clear_error(seed):
    rng, outcomes, display = random.Random(seed), set(), Display("ja", "us")
    for _ in range(40):
        model = STORED | {"analyses": [rng.choice(STORED["analyses"])]}
        for _ in range(rng.choice((1, 1, 2))):
            model = changed(model, rng.choice(list(paths(model))), rng.choice(ODD_VALUES))
        try:
            outcome, read = rc.run(model, "ja"), read_model(model)
            for request, result in zip(read.analyses, outcome["results"], strict=True):
                assert "nan" not in re.findall(r"\w+", sheet_html(sheet_for(read, request, result, display), display))
        except rc.InputError as error:
            outcome = error.as_dict("ja")
        json.dumps(outcome, allow_nan=False)
        outcomes.add("results" in outcome)
    assert outcomes == {True, False}


def test_damaged_bytes_give_a_model_or_a_clear_error():
    rng, refused = random.Random(0), 0
    for _ in range(500):
        content = bytearray(json.dumps(BEAM, ensure_ascii=False).encode())
        start = rng.randrange(len(content))
        content[start : start + rng.choice((0, 1, 400))] = rng.randbytes(rng.randrange(3))
        try:
            read_model(parse_model(bytes(content)))
        except rc.InputError as error:
            refused += bool(str(error))
    assert 0 < refused < 500
