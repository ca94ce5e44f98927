"""Puts the site together: the page, the solver as bytecode, what can be worked out beforehand, and the runtime."""

import json
import re
from pathlib import Path

from rcsolver import page
from rcsolver.messages import areas, catalogue
from rcsolver.site.bundles import modules_in, pack, without
from rcsolver.site.bytecode import compiled
from rcsolver.site.cache import sha256
from rcsolver.site.icons import png_icons
from rcsolver.site.markup import with_app_joined, with_policy
from rcsolver.site.runtime import runtime
from rcsolver.site.sources import Files, SiteError

_PACKAGE = Path(__file__).parent.parent
_FIRST = {"interpreter", "stdlib", "numpy", "rcsolver"}
_INTERPRETER = "vendor/pyodide/pyodide.asm.wasm"


def build(folder: Path, wheels_from: str | None = None) -> None:
    """Write the site to ``folder``, which is new, empty, or holds an earlier build."""
    _earlier_build(folder)  # to refuse before the slow part
    write(folder, sealed(site_files(wheels_from)))


def site_files(wheels_from: str | None = None) -> Files:
    """The site's content by path, ready to be sealed."""
    files = _web_files() | runtime(wheels_from)
    files |= png_icons(files["static/icon.svg"])
    files["runtime/rcsolver.bin"] = pack(compiled(_solver_files()))
    page.import_all()
    files |= {f"data/{name}.json": page.to_json(make()).encode() for name, make in page.PREBUILT.items()}
    files = with_app_joined(files)
    return files | {name: with_policy(name, files[name]) for name in files if name.endswith(".html")}


def sealed(content: Files) -> Files:
    """Make one version of ``content``: add the manifest and the service worker, which know each file by its hash."""
    version = sha256(json.dumps(_hashes(content)).encode())[:16]
    # With its hash in its name, a bundle can never be loaded by the page of another version.
    paths = {name: f"{name[:-4]}-{sha256(content[name])[:12]}.bin" for name in content if name.endswith(".bin")}
    downloads = {Path(name).stem: path for name, path in paths.items()} | {"interpreter": _INTERPRETER}
    files = {paths.get(name, name): data for name, data in content.items()}
    script = files.pop("static/service-worker.js")
    manifest = {
        "version": version,
        "downloads": {name: {"path": path, "size": len(files[path])} for name, path in sorted(downloads.items())},
        "modules": {name: modules_in(files[downloads[name]]) for name in sorted(downloads.keys() - _FIRST)},
        "heavy": sorted(name for name, job in page.JOBS.items() if job.heavy),
        "texts": {code: catalogue("site")[code] for code in ("download", "unsupported", "crashed")},
    }
    files["runtime/manifest.js"] = f"export default {json.dumps(manifest)};\n".encode()
    files["sw.js"] = f'const FILES = {json.dumps(_hashes(files))};\nconst VERSION = "{version}";\n'.encode() + script
    return files


def write(folder: Path, files: Files) -> None:
    try:
        for name in _earlier_build(folder) - files.keys():
            (folder / name).unlink()
        # The service worker comes first, for its list marks the folder as ours even if the writing is cut short.
        for name in sorted(files, key=lambda name: name != "sw.js"):
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(files[name])
    except OSError as error:
        raise SiteError("cannot-write", folder=folder, cause=error) from None


def _hashes(files: Files) -> dict[str, str]:
    return {name: sha256(files[name]) for name in sorted(files)}


def _web_files() -> Files:
    """The page's sources: inside the package once it is installed, and beside it in a checkout."""
    installed = _PACKAGE / "site" / "web"
    root = installed if installed.is_dir() else _PACKAGE.parent
    files = {path.name: path.read_bytes() for path in [*root.glob("*.html"), root / "pyscript.toml"]}
    for name in ("app", "static", "lesson"):
        files |= _tree(root / name)
    files["LICENSE.txt"] = (root / "LICENSE").read_bytes()
    return files


def _solver_files() -> Files:
    files = without(_tree(_PACKAGE), ["rcsolver/cli/*", "rcsolver/site/*", "rcsolver/messages/*.toml"])
    return files | {f"rcsolver/messages/{area}.json": page.to_json(catalogue(area)).encode() for area in areas()}


def _tree(folder: Path) -> Files:
    paths = {path.relative_to(folder.parent).as_posix(): path for path in folder.rglob("*") if path.is_file()}
    return {name: path.read_bytes() for name, path in paths.items() if "/__pycache__/" not in name and "/." not in name}


def _earlier_build(folder: Path) -> set[str]:
    """The files that an earlier build left in ``folder``. Nothing else there is ever removed."""
    script = folder / "sw.js"
    if script.is_file() and (
        listed := re.match(rb"const FILES = (\{.*runtime/manifest\.js.*\});", script.read_bytes())
    ):
        return {path.relative_to(folder).as_posix() for path in folder.rglob("*")} & json.loads(listed[1]).keys()
    if folder.is_file() or any(not path.name.startswith(".") for path in folder.glob("*")):
        raise SiteError("folder-in-use", folder=folder)
    return set()
