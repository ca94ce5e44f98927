"""Installed outside the checkout, from a wheel or from a git URL, the command runs a model and serves the app."""

import json
import os
import shutil
import subprocess
import sys
import urllib.request
from pathlib import Path

import pytest

import rcsolver

ROOT = Path(__file__).parents[2]
MODEL = ROOT / "rcsolver/examples/textbook-beam.json"


def pip(*arguments):
    """The dependencies are those of the running environment, so that the test needs no network."""
    options = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation"]
    subprocess.run([sys.executable, "-m", "pip", arguments[0], *options, *map(str, arguments[1:])], check=True)


def wheel_built_here(folder):
    pip("wheel", "--wheel-dir", folder, ROOT)
    return next(folder.glob("rcsolver-*.whl"))


def git_url(folder):
    """A repository with what a commit of the working tree would hold."""
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    subprocess.run([*git, "init", "--quiet", folder], check=True)
    for action in (["add", "--all"], ["commit", "--quiet", "--no-verify", "--message=Test"]):
        subprocess.run([*git, f"--git-dir={folder / '.git'}", f"--work-tree={ROOT}", *action], check=True, cwd=ROOT)
    return f"git+{folder.as_uri()}"


@pytest.mark.parametrize(
    "source",
    [wheel_built_here, pytest.param(git_url, marks=pytest.mark.skipif(not shutil.which("git"), reason="no git"))],
)
def test_an_installed_copy_runs_and_serves(source, tmp_path):
    target = tmp_path / "installed"
    pip("install", "--no-compile", "--target", target, source(tmp_path / "source"))
    command = shutil.which("rcsolver", path=str(target / "bin"))
    outside = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(target)}, "encoding": "utf-8"}

    printed = subprocess.check_output([command, "--lang", "en", "run", MODEL, "--json"], **outside)
    assert json.loads(printed) == json.loads(json.dumps(rcsolver.run(json.loads(MODEL.read_bytes()))))

    # The mark shows that the installed files are served, and not the checkout's.
    (target / "rcsolver/site/web/static/mark.txt").write_text("installed")
    sources = [
        *ROOT.glob("*.html"),
        *(path for name in ("app", "static", "lesson") for path in (ROOT / name).rglob("*.*")),
    ]
    names = {path.relative_to(ROOT).as_posix() for path in sources if path.suffix != ".pyc" and path.name[0] != "."}
    serve = [command, "--lang", "en", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(serve, stdout=subprocess.PIPE, **outside) as server:
        try:
            url = next(word for word in server.stdout.readline().split() if word.startswith("http://127.0.0.1:"))
            with urllib.request.urlopen(f"{url}sw.js") as response:
                served = json.loads(response.readline().removeprefix(b"const FILES = ").rstrip(b";\n"))
            with urllib.request.urlopen(f"{url}app.json") as response:
                modules = {path for path, _ in json.load(response)[1]}
            with urllib.request.urlopen(url) as response:
                assert b"static/solver.js" in response.read()
        finally:
            server.terminate()
    joined = {name for name in names if name.startswith("static/css/")} | {"static/service-worker.js"}
    assert names - joined | {"static/mark.txt", "static/page.css"} <= served.keys() | modules


def test_the_checkout_installs_in_place_as_start_py_does_it(tmp_path):
    pip("install", "--target", tmp_path, "--editable", ROOT)
    (pointer,) = tmp_path.glob("*.pth")
    assert Path(pointer.read_text(encoding="utf-8").strip()) == ROOT.resolve()
