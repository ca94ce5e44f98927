"""What a job sends early is what it then answers."""

import json

import pytest

from rcsolver import page
from rcsolver.page.catalogue import gallery

JOBS = {"moment-curvature": "states.curve", "ultimate": "states.ultimate", "stress": "sheets.answer"}
CASES = {
    f"{name} {index}": model | {"analyses": [analysis]}
    for name, model in gallery().items()
    for index, analysis in enumerate(model["analyses"])
    if analysis["type"] in JOBS
}


def answered(model, **display):
    parts = []
    request = json.dumps({"model": model, **display})
    kind, _, text = page.step(1, JOBS[model["analyses"][0]["type"]], request, early=parts.append).partition(" ")
    assert kind == "result"
    return [json.loads(part) for part in parts], json.loads(text)


@pytest.mark.parametrize("name", CASES)
def test_the_early_part_is_part_of_the_answer(name):
    (early,), whole = answered(CASES[name], language="ja", units="tf")
    assert "rc-number" in early["headlines"]
    assert early == {key: whole[key] for key in early}


def test_a_dragged_load_has_its_drawing_early():
    (early,), _ = answered(gallery()["column"] | {"analyses": [{"type": "ultimate", "eccentricity": [10, 20]}]})
    assert "rc-zone" in early["drawing"]
    assert early["load"] == [10, 20]


@pytest.mark.parametrize("axial", [1e6, -1e6])
def test_nothing_comes_ahead_of_a_refusal(axial):
    parts, whole = answered(gallery()["column"] | {"analyses": [{"type": "moment-curvature", "N": axial}]})
    assert (parts, whole["result"]["error"]["code"]) == ([], "axial-out-of-range")
