"""The real runtime, workers and service worker, behind a bare page and with the jobs of jobs.py and formats.py."""

import gzip
import io
import json
import runpy
from pathlib import Path
from unittest.mock import patch

import pytest

from rcsolver.page import JOBS
from rcsolver.site.build import sealed, write
from rcsolver.site.bundles import pack
from rcsolver.site.bytecode import compiled
from rcsolver.site.markup import with_policy
from tests.browser.harness import Host, Visit, wait_for_status

_MODULES = [Path(__file__).with_name(name) for name in ("jobs.py", "formats.py")]
_PAGE = '<!doctype html><meta charset="utf-8"><title>{}</title><script type="module" src="start.js"></script>'

# The start of each test's script: `log` gathers the callbacks of send(), and `settle` waits for the last request.
HARNESS = """
    const log = [];
    let settle;
    const send = (name, lane, job, args, onProgress) => (settle = new Promise((resolve) =>
        rcsolver.send(lane, job, JSON.stringify(args), (kind, json) => {
            log.push([name, kind, JSON.parse(json)]);
            if (kind === "progress") onProgress?.();
            else resolve();
        })));
"""


def trial_site(content, label="version one", bare=True):
    """``label`` goes into the title, a data file and the Python code. Unless ``bare``, the page is the app."""
    added = {
        f"rcsolver/page/{path.name}": path.read_bytes().replace(b"version one", label.encode()) for path in _MODULES
    }
    solver = unpack(content["runtime/rcsolver.bin"]) | compiled(added)
    files = content | {
        "data/label.txt": label.encode(),
        "runtime/rcsolver.bin": pack(solver),
    }
    if bare:
        files["start.js"] = b'import "./static/solver.js"; rcsolver.start();'
        files["index.html"] = with_policy("index.html", _PAGE.format(label).encode())
    with patch.dict(JOBS):
        for path in _MODULES:
            runpy.run_path(str(path), run_name=path.stem)
        return sealed(files)


def unpack(bundle):
    stream = io.BytesIO(gzip.decompress(bundle))
    return {name: stream.read(size) for name, size in json.loads(stream.readline())}


def call(page, job, **arguments):
    """The job's result, or its error as a dict."""
    script = "([job, args]) => rcsolver.call(job, args).catch((error) => ({...error, message: error.message}))"
    return page.evaluate(script, [job, arguments])


@pytest.fixture(scope="session")
def trial_url(site_content, tmp_path_factory):
    folder = tmp_path_factory.mktemp("trial")
    write(folder, trial_site(site_content))
    with Host(folder) as host:
        yield host.url


@pytest.fixture(scope="module")
def trial_page(browser, trial_url):
    """``window.seen`` lists each status that it has had."""
    watch = (
        "addEventListener('DOMContentLoaded', () => rcsolver.watch((s) => (window.seen ??= []).push(JSON.parse(s))))"
    )
    visit = Visit(browser, init_script=watch)
    page = visit.open(trial_url)
    wait_for_status(page, state="ready", plots="ready")
    yield page
    visit.context.close()
    visit.assert_no_faults()
