"""Does ahead of time the imports that would slow a user's first edit or first plot."""

import gc
import sys
from importlib import import_module

from rcsolver.page import job


def load(*names: str) -> None:
    # What an import makes lives as long as the worker, so the collector need not look at it, now or later.
    gc.disable()
    try:
        for name in names:
            import_module(name)
    finally:
        gc.freeze()
        gc.enable()


@job(heavy=True)
def plots() -> None:
    load("matplotlib.artist")
    # Each kind of artist would inspect all its methods to write a docstring, which is over a third of the import.
    artist = sys.modules["matplotlib.artist"].Artist
    artist._update_set_signature_and_docstring = classmethod(lambda cls: None)
    load("rcsolver.present.render")
