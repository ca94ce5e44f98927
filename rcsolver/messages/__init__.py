"""Every text that a user reads, in English and Japanese.

A key is ``area.name``. Its texts stand in ``area.toml`` beside this file, as ``name.en`` and ``name.ja``,
with ``str.format`` placeholders. An area's file is read when one of its texts is first shown.
"""

import json
from functools import cache
from pathlib import Path
from typing import Literal, get_args

Language = Literal["en", "ja"]
LANGUAGES: tuple[Language, ...] = get_args(Language)
UnitSystem = Literal["si", "tf", "us"]
UNIT_SYSTEMS: tuple[UnitSystem, ...] = get_args(UnitSystem)

_FOLDER = Path(__file__).parent


class Message:
    """A text and its values, put into words once the language and the units are known. A value may be a Message."""

    def __init__(self, key: str, /, **values: object) -> None:
        self.key = key
        self.values = values

    def text(self, language: Language = "en", units: UnitSystem = "si") -> str:
        area, name = self.key.split(".", 1)
        values = {k: v.text(language, units) if isinstance(v, Message) else v for k, v in self.values.items()}
        return catalogue(area)[name][language].format(**values)

    def __str__(self) -> str:
        return self.text()

    def __repr__(self) -> str:
        return f"Message({self.key!r}, **{self.values!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and (self.key, self.values) == (other.key, other.values)

    def __hash__(self) -> int:
        return hash(self.key)


def areas() -> list[str]:
    return sorted(path.stem for path in _FOLDER.iterdir() if path.suffix in (".toml", ".json"))


@cache
def catalogue(area: str) -> dict[str, dict[str, str]]:
    """The texts of one area, by name and then by language."""
    # The site carries the same as JSON, which a browser reads many times as fast.
    if (converted := _FOLDER / f"{area}.json").is_file():
        return json.loads(converted.read_bytes())
    import tomllib

    return tomllib.loads((_FOLDER / f"{area}.toml").read_text(encoding="utf-8"))


def exists(key: str) -> bool:
    area, name = key.split(".", 1)
    return name in catalogue(area)


def figure(value: float, digits: int = 5) -> str:
    """A number as a message shows it: ``digits`` significant figures, with thousands marked."""
    return f"{value:,.0f}" if 10 ** (digits - 1) <= abs(value) < 1e15 else f"{value + 0.0:,.{digits}g}"
