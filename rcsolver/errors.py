"""What rcsolver says when it cannot answer, or when an answer needs a remark."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from rcsolver.messages import Language, Message, UnitSystem


class RcsolverError(Exception):
    """Base of every refusal. ``code`` is stable; the wording of the message is not."""

    def __init__(self, code: str, message: Message) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return self.message.text()

    def as_dict(self, language: Language = "en", units: UnitSystem = "si") -> dict[str, object]:
        return {"code": self.code, "message": self.message.text(language, units)}


class InputError(RcsolverError, ValueError):
    """Invalid input. ``field`` is its path in the model, and ``point`` its place in the drawing, if it has one."""

    def __init__(self, field: str, message: Message, point: tuple[float, float] | None = None) -> None:
        super().__init__("invalid-input", message)
        self.args = (field, message, point)
        self.field = field
        self.point = point

    def __str__(self) -> str:
        return f"{self.field}: {self.message}" if self.field else str(self.message)

    def as_dict(self, language: Language = "en", units: UnitSystem = "si") -> dict[str, object]:
        place = {} if self.point is None else {"point": list(self.point)}
        return {"code": self.code, "field": self.field, "message": self.message.text(language, units), **place}


class AnalysisError(RcsolverError):
    """Valid input for which an analysis has no answer."""


@dataclass(frozen=True)
class Notice:
    """A warning or remark that goes with a result."""

    code: str
    message: Message
    field: str | None = None

    def __str__(self) -> str:
        return self.message.text()

    def as_dict(self, language: Language = "en", units: UnitSystem = "si") -> dict[str, object]:
        place = {} if self.field is None else {"field": self.field}
        return {"code": self.code, **place, "message": self.message.text(language, units)}


def join_path(parent: str, child: str) -> str:
    return f"{parent}.{child}" if parent and child and not child.startswith("[") else parent + child


@contextmanager
def inside(path: str) -> Iterator[None]:
    """Put ``path`` before the field of any InputError raised in the block."""
    try:
        yield
    except InputError as error:
        raise InputError(join_path(path, error.field), error.message, error.point) from None
