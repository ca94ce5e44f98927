"""The files under data/ that the build wrote, so that the forms can show before the solver has loaded."""

import json

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_loaded: "dict[str, Any]" = {}


class _Texts:
    """Messages by key. They stay in JavaScript until asked for, since MicroPython is slow to parse them all."""

    def __init__(self, held: "Any") -> None:
        self._held = held
        self._known: dict[str, str] = {}

    def __contains__(self, key: str) -> bool:
        return key in self._known or self._held.hasOwnProperty(key)

    def __getitem__(self, key: str) -> str:
        if key not in self._known:
            if key not in self:
                raise KeyError(key)
            self._known[key] = self._held[key]
        return self._known[key]


async def load(*names: str) -> None:
    """Fetch data/<name>.json for each name not yet here, all at once."""
    import js

    requests = [(name, js.fetch(f"data/{name}.json")) for name in names if name not in _loaded]
    for name, request in requests:
        response = await request
        if not response.ok:
            raise OSError(f"data/{name}.json: {response.status}")
        is_texts = name.startswith("messages-")
        _loaded[name] = _Texts(await response.json()) if is_texts else json.loads(await response.text())


def get(name: str) -> "Any":
    return _loaded[name]


def describe() -> "Any":
    """The declared inputs, as ``rcsolver.io.describe.describe`` gives them."""
    return _loaded["describe"]


def kinds(group: str) -> list[str]:
    """The keys of ``describe()[group]`` in their order, which MicroPython's dicts do not keep."""
    return _loaded["page"]["order"][group]
