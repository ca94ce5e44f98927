"""What the page needs in order to show its forms, written out when the site is built."""

import json
from pathlib import Path

from rcsolver.messages import Language, areas, catalogue
from rcsolver.page import prebuilt


@prebuilt
def messages_en() -> dict[str, str]:
    return _texts("en")


@prebuilt
def messages_ja() -> dict[str, str]:
    return _texts("ja")


@prebuilt
def gallery() -> dict[str, object]:
    examples = Path(__file__).parent.parent / "examples"
    return {path.stem: json.loads(path.read_bytes()) for path in sorted(examples.glob("*.json"))}


def _texts(language: Language) -> dict[str, str]:
    shown = [area for area in areas() if area not in ("cli", "help")]
    return {f"{area}.{name}": texts[language] for area in shown for name, texts in catalogue(area).items()}
