import json
import os
import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest

import rcsolver as rc
from rcsolver.cli import main

BLOCK = 345 * 1000 * (540 - 345 * 1000 / (0.85 * 24 * 300) / 2) / 1e6


def beam(*analyses, law="stress-block"):
    return {
        "format": "rcsolver/1",
        "title": "はり B1",
        "materials": {"c": {"type": law, "fc": 24}, "s": {"type": "elastic-plastic", "fy": 345}},
        "section": {
            "regions": [{"material": "c", "shape": "rectangle", "b": 300, "h": 600}],
            "bars": [{"material": "s", "x": 150, "y": 60, "area": 1000}],
        },
        "analyses": list(analyses) or [{"type": "ultimate"}],
    }


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("LC_ALL", "C")

    def run(model, *options):
        path = tmp_path / "model.json"
        path.write_text(json.dumps(model))
        return main(["run", str(path), *map(str, options)]), *capsys.readouterr()

    return run


def in_a_console(encoding, model, *options):
    command = [sys.executable, "-m", "rcsolver", "run", "-", *options]
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    return subprocess.run(command, input=json.dumps(model).encode(), capture_output=True, env=environment, check=False)


def test_the_summary_gives_the_answer_in_the_chosen_units(run):
    status, out, _ = run(beam())
    assert status == 0 and f"{BLOCK:.1f}  kN·m" in out
    assert f"{BLOCK / 9.80665:.2f}  tf·m" in run(beam(), "--units", "tf")[1]


def test_json_is_the_librarys_result_whatever_the_units(run):
    assert json.loads(run(beam(), "--json", "--units", "us")[1]) == rc.run(beam())


def test_an_analysis_without_an_answer_gives_status_1_and_the_others_still_run(run):
    status, out, _ = run(beam({"type": "ultimate", "N": 1e6}, {"type": "ultimate"}))
    assert status == 1 and "No answer" in out and f"{BLOCK:.1f}" in out


def test_invalid_input_gives_status_2_and_names_the_field(run):
    model = beam({"type": "ultimate", "angel": 0})
    status, out, err = run(model)
    assert (status, out) == (2, "") and "analyses[0].angel" in err
    status, out, _ = run(model, "--json")
    error = json.loads(out)["error"]
    assert (status, error["code"], error["field"]) == (2, "invalid-input", "analyses[0].angel")


def test_a_missing_file_is_said_plainly(tmp_path, capsys):
    assert main(["--lang", "ja", "run", str(tmp_path / "none.json")]) == 2
    assert "見つかりません" in capsys.readouterr().err


def test_the_language_follows_the_system(run, monkeypatch):
    monkeypatch.setenv("LC_ALL", "ja_JP.UTF-8")
    assert "終局" in run(beam())[1]
    assert "Ultimate" in run(beam(), "--lang", "en")[1]


def test_figures_and_tables_are_written_and_json_stays_clean(run, tmp_path):
    folder = tmp_path / "new" / "out"
    model = beam({"type": "moment-curvature"}, law="parabola-rectangle")
    status, out, _ = run(model, "--json", "--plot", folder, "--csv", folder)
    assert status == 0 and json.loads(out)["format"] == "rcsolver-result/1"
    assert "Curvature" in "".join(ElementTree.parse(folder / "1-moment-curvature-curve.svg").getroot().itertext())
    assert (folder / "1-moment-curvature-curve.png").read_bytes().startswith(b"\x89PNG")
    assert (folder / "1-moment-curvature-curve.csv").read_text(encoding="utf-8-sig").startswith("φ (1/m),M (kN·m)")


def test_a_shift_jis_console_gets_every_figure():
    done = in_a_console("cp932", beam({"type": "properties"}, {"type": "ultimate"}), "--lang", "ja")
    text = done.stdout.decode("cp932")
    assert done.returncode == 0 and "はり B1" in text and "?" not in text
    assert "5.400×10^9" in text and "mm^4" in text and "kN.m" in text


def test_json_reads_back_whole_from_a_shift_jis_console():
    model = beam({"type": "check", "loads": [{"name": "𠮷²", "Mx": 1}]})
    assert json.loads(in_a_console("cp932", model, "--json").stdout)["results"][0]["loads"][0]["name"] == "𠮷²"


def test_the_schema_is_printed(capsys):
    assert main(["schema"]) == 0
    assert {"materials", "section", "analyses"} <= json.loads(capsys.readouterr().out)["properties"].keys()


def test_errors_and_warnings_quote_the_chosen_units_but_json_keeps_the_files(run):
    model = beam({"type": "ultimate", "N": 9806.65})
    model["materials"]["c"]["Ec"] = 98.0665
    summary = run(model, "--units", "tf")[1]
    assert "N = 1,000 tf is" in summary
    assert "Ec = 1,000 kgf/cm²" in summary
    assert not {"kN", "N/mm²"} & set(summary.replace(".", " ").split())
    assert json.loads(run(model, "--units", "tf", "--json")[1]) == rc.run(model)
    assert "N = 1,000 tf is" in rc.report(model, units="tf")


def test_too_little_steel_to_outlast_cracking_is_warned_of(run):
    model = beam({"type": "moment-curvature"}, law="parabola-rectangle")
    assert "minimum steel" not in run(model)[1]
    # About 100 × 345 × 540 = 19 kN·m, against 0.23 × 24^(2/3) × 300 × 600²/6 = 34 kN·m.
    model["section"]["bars"][0]["area"] = 100
    assert "minimum steel" in run(model)[1]


def test_formulas_stay_in_si_and_say_so_under_other_units(run):
    model = beam({"type": "crack-width", "Mx": 60, "diameter": 25}) | {"code": "jsce"}
    model["materials"] = {"c": {"type": "code-concrete", "fck": 24}, "s": {"type": "code-steel", "fyk": 345}}
    summary = run(model, "--units", "tf", "--full")[1]
    assert "Rule (in N and mm)" in summary
    assert "formulas, checks and diagrams are in SI" in summary
    assert "φ = 2.5 cm = 25 mm" in summary
    assert re.search(r"σ_s = \d{4}(\.\d)? kgf/cm² = \d{3}(\.\d\d?)? N/mm²", summary)
    assert "in SI" not in run(model, "--full")[1]
