"""The built folder, and the commands that make and serve it."""

import hashlib
import json
import re
import urllib.error
import urllib.request
from pathlib import Path

import pytest

from rcsolver.cli import main
from rcsolver.site.build import sealed, site_files
from rcsolver.site.bundles import RECIPES
from tests.browser.harness import Host
from tests.browser.trial_site import unpack


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built")
    assert main(["site", "build", "--out", str(folder)]) == 0
    return folder


@pytest.fixture(scope="module")
def files(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_same_sources_give_the_same_site(files):
    assert sealed(site_files()) == files


def test_the_service_worker_knows_every_file_by_its_hash(files):
    listed = json.loads(re.match(rb"const FILES = (.*);", files["sw.js"])[1])
    assert listed == {name: hashlib.sha256(files[name]).hexdigest() for name in files if name != "sw.js"}


def test_each_page_sets_a_policy_with_no_other_origin_before_it_loads_anything(files):
    pages = [content.decode() for name, content in files.items() if name.endswith(".html")]
    assert pages
    for text in pages:
        policy = re.search(r'<meta http-equiv="Content-Security-Policy" content="(.*?)">', text)
        assert not re.search("<(script|link|img|iframe|style)", text[: policy.start()])
        rules = {name: set(sources) for name, *sources in map(str.split, policy[1].split(";"))}
        assert rules["default-src"] == {"'self'"}
        assert rules["script-src"] == {"'self'", "'wasm-unsafe-eval'"}
        assert all(source.startswith("'") or source in ("data:", "blob:") for source in set().union(*rules.values()))


def test_the_page_has_every_style(files):
    styles = list((Path(__file__).parents[2] / "static/css").iterdir())
    assert styles
    assert all(path.read_bytes() in files["static/page.css"] for path in styles)


def test_python_is_shipped_as_bytecode(files):
    names = [name for path, content in files.items() if path.endswith(".bin") for name in unpack(content)]
    assert {"os.pyc", "numpy/__init__.pyc", "rcsolver/page/__init__.pyc"} <= set(names)
    assert not [name for name in names if name.endswith(".py")]


def test_every_package_has_its_licence(files):
    notice = files["licences.txt"].decode()
    wheels = {name for recipe in RECIPES.values() for name in recipe.get("wheels", [])}
    assert all(f"\n{name}: " in notice for name in wheels)
    assert all(name in notice for name in ("pyodide@", "@pyscript/core@", "@micropython/", "LICENSE_DEJAVU"))
    assert files["LICENSE.txt"].startswith(b"MIT License")


def test_a_rebuild_removes_its_own_stale_files_and_no_others(tmp_path):
    (tmp_path / "sw.js").write_text('const FILES = {"runtime/manifest.js": "", "stale.js": "", "../outside": ""};')
    for name in ("stale.js", "CNAME", "../outside"):
        (tmp_path / name).write_text("")
    assert main(["site", "build", "--out", str(tmp_path)]) == 0
    assert [(tmp_path / name).exists() for name in ("stale.js", "CNAME", "../outside")] == [False, True, True]


def test_a_folder_with_other_files_is_left_alone(tmp_path, capsys):
    (tmp_path / "index.html").write_text("mine")
    assert main(["--lang", "en", "site", "build", "--out", str(tmp_path)]) == 1
    assert "holds other files" in capsys.readouterr().err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_the_server_is_on_loopback_and_keeps_to_its_folder(folder):
    with Host(folder / "vendor") as host:
        assert host.server_address[0] == "127.0.0.1"
        with urllib.request.urlopen(f"{host.url}micropython/micropython.wasm") as response:
            assert response.headers["Content-Type"] == "application/wasm"
        with pytest.raises(urllib.error.HTTPError, match="404"):
            urllib.request.urlopen(f"{host.url}%2e%2e/index.html")


def test_a_port_in_use_is_named(tmp_path, capsys):
    with Host(tmp_path) as host:
        assert main(["--lang", "en", "serve", "--no-browser", "--port", str(host.server_port)]) == 1
    assert f"Port {host.server_port} cannot be used" in capsys.readouterr().err
