"""Tools add to the frame of the page. Every module here is found at start, in the order of the names, and may define:

- ``start()``, plain or async, which runs before the first render and may put a model in the store;
- ``menu()``, a list of (label, function) for the File menu;
- ``banner()`` and ``status()``, nodes for the top and the foot of the page.
"""

import os

from app import tasks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_modules: list[object] = []


async def start_all() -> None:
    for file in sorted(os.listdir("app/tools")):
        if file.endswith(".py") and not file.startswith("_"):
            await tasks.guarded(_start(file[:-3]))


async def _start(name: str) -> None:
    module = __import__("app.tools." + name, None, None, [name])
    _modules.append(module)
    started = module.start() if hasattr(module, "start") else None
    if started is not None:
        await started


def gather(hook: str) -> "list[Any]":
    """What each tool that defines ``hook`` gives for it."""
    return [getattr(module, hook)() for module in _modules if hasattr(module, hook)]
