"""A bundle is a set of files for a worker's file system, as one download: a gzipped index followed by the contents.

Gzipping them as a whole is a fifth smaller than a zip, and the browser unpacks it natively (static/worker.js).
"""

import gzip
import io
import json
import tomllib
from collections.abc import Sequence
from fnmatch import fnmatchcase
from pathlib import Path

from rcsolver.site.bytecode import compiled
from rcsolver.site.sources import Files, npm_package, unzip, wheel

RECIPES = tomllib.loads(Path(__file__).with_name("bundles.toml").read_text(encoding="utf-8"))

_NEVER_RUN = ("*.dist-info/*", "*/tests/*", "*.pyi", "*.pyx", "*.pxd", "*.[ach]", "*.[ch]pp", "*.md", "*/py.typed")
_FONT_LIST = "matplotlib/fontlist.json"


def third_party_bundle(name: str, wheels_from: str | None) -> bytes:
    """The bundle that bundles.toml describes under ``name``."""
    recipe = RECIPES[name]
    files = {} if "wheels" in recipe else _standard_library()[name]
    for package in recipe.get("wheels", []):
        files |= unzip(wheel(package, wheels_from))
    files = without(files, [*_NEVER_RUN, *recipe.get("drop", [])])
    files |= {path: source.encode() for path, source in recipe.get("stand_ins", {}).items()}
    if _FONT_LIST in files:
        files[_FONT_LIST] = _list_of_kept_fonts(files)
    return pack(compiled(files))


def _standard_library() -> dict[str, Files]:
    kept = without(unzip(npm_package("pyodide")["python_stdlib.zip"]), RECIPES["stdlib"]["drop"])
    first = without(kept, RECIPES["library"]["takes"])
    return {"stdlib": first, "library": {name: kept[name] for name in kept.keys() - first.keys()}}


def modules_in(bundle: bytes) -> list[str]:
    """The top-level modules and packages that a bundle holds."""
    with gzip.open(io.BytesIO(bundle)) as stream:
        return sorted({name.split("/")[0].removesuffix(".pyc") for name, _ in json.loads(stream.readline())})


def without(files: Files, patterns: Sequence[str]) -> Files:
    return {name: content for name, content in files.items() if not any(fnmatchcase(name, p) for p in patterns)}


def pack(files: Files) -> bytes:
    """One line of JSON that lists [path, size], then each file in that order. The same files give the same bytes."""
    names = sorted(files)
    index = json.dumps([[name, len(files[name])] for name in names]).encode()
    return gzip.compress(b"".join([index, b"\n", *(files[name] for name in names)]), compresslevel=7, mtime=0)


def _list_of_kept_fonts(files: Files) -> bytes:
    """Were a listed font missing, matplotlib would scan all fonts again in every visit."""
    fonts = json.loads(files[_FONT_LIST])
    for kind in ("afmlist", "ttflist"):
        fonts[kind] = [font for font in fonts[kind] if f"matplotlib/mpl-data/{font['fname']}" in files]
    return json.dumps(fonts).encode()
