"""Opens a DXF drawing from the menu, or dropped anywhere on the page."""

import js

from app import embed, tasks
from app.i18n import t

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def start() -> None:
    js.document.addEventListener("drop", _dropped)


def menu() -> "list[tuple[str, Any]]":
    return [(t("editor.import"), _choose)]


async def _choose() -> None:
    from app.editor import importing

    await importing.choose()


def _dropped(event: "Any") -> None:
    file = event.dataTransfer.files.item(0) if event.dataTransfer.files.length else None
    if file and file.name.lower().endswith(".dxf") and not event.defaultPrevented and not embed.is_active():
        from app.editor import importing

        event.preventDefault()
        tasks.run(importing.dropped, file)
