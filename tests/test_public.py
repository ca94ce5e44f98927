"""The public names, and the examples in the docs."""

import ast
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import rcsolver as rc
from docs import make_reference
from rcsolver.cli import main
from rcsolver.io.model import parse_model
from rcsolver.io.tables import write_xlsx

ROOT = Path(__file__).parent.parent
PAGES = [*ROOT.glob("README*.md"), *sorted(ROOT.glob("docs/**/*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


def name(page):
    return page.relative_to(ROOT).as_posix()


def test_the_stub_names_what_the_package_exports():
    stub = ast.parse((ROOT / "rcsolver/__init__.pyi").read_text(encoding="utf-8"))
    imported = {
        alias.name: node.module for node in stub.body if isinstance(node, ast.ImportFrom) for alias in node.names
    }

    assert sorted(imported) == rc.__all__
    for exported, module in imported.items():
        assert getattr(rc, exported) is getattr(sys.modules[module], exported)


def test_the_library_page_lists_every_public_name():
    text = (ROOT / "docs/library.md").read_text(encoding="utf-8")

    assert [exported for exported in rc.__all__ if not re.search(rf"`{exported}\b", text)] == []


def test_the_library_loads_nothing_heavier_than_numpy():
    heavy = {"matplotlib", "scipy", "ezdxf", "openpyxl"}
    code = f"import sys; from rcsolver import *; print(sorted({heavy} & set(sys.modules)))"

    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).strip() == "[]"


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], ids=name)
def test_python_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}

    exec("\n".join(blocks(page, "python")), names)

    assert len(names) > 2


@pytest.mark.parametrize("page", [page for page in PAGES if '"rcsolver/1"' in "".join(blocks(page, "json"))], ids=name)
def test_model_examples_have_answers(page):
    for block in blocks(page, "json"):
        if '"rcsolver/1"' in block:
            assert [result["error"] for result in rc.run(parse_model(block))["results"] if "error" in result] == []


def commands(page):
    """Those that need no server and no download."""
    lines = [shlex.split(line, comments=True) for block in blocks(page, "sh") for line in block.splitlines()]
    return [words[1:] for words in lines if words[:1] == ["rcsolver"] and words[1] not in ("serve", "site")]


@pytest.mark.parametrize("page", [page for page in PAGES if commands(page)], ids=name)
def test_command_examples_run(page, tmp_path, monkeypatch):
    examples = ROOT / "rcsolver/examples"
    models = {"model": "t-beam", "beam": "textbook-beam", "wall": "column", "pier": "column", "deck": "skew-slab"}
    for stem, example in models.items():
        shutil.copy(examples / f"{example}.json", tmp_path / f"{stem}.json")
    shutil.copytree(examples, tmp_path / "rcsolver/examples")
    (tmp_path / "loads.xlsx").write_bytes(write_xlsx(["N (kN)", "Mx (kN·m)"], [[-500, 100]]))
    (tmp_path / "plate-results.csv").write_text("Mx,My,Mxy\n10,5,2\n")
    monkeypatch.chdir(tmp_path)
    if not any("--template" in words for words in commands(page)):
        main(["batch", "--template", "--out", "sections.xlsx"])

    assert [words for words in commands(page) if main(words) != 0] == []


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_links_between_pages_lead_somewhere(page):
    targets = re.findall(r"]\((?![a-z]+:|#)([^)#\s]+)", page.read_text(encoding="utf-8"))

    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_reference_page_is_current():
    assert make_reference.PAGE.read_text(encoding="utf-8") == make_reference.page()
