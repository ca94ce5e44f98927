"""The analyses of a model file. Each public module here is one ``type``, and its ``Request`` declares the keys."""

import importlib
import pkgutil
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from typing import TYPE_CHECKING, Any, ClassVar

from rcsolver.fields import Record, choice, number
from rcsolver.units import ANGLE, FORCE, MOMENT

if TYPE_CHECKING:
    from rcsolver.io.model import Model


class Analysis(Record):
    """Base of every ``Request``."""

    texts = "analyses"
    needs_section: ClassVar[bool] = True

    def answer(self, model: "Model") -> dict[str, Any]:
        """The result in file units. It may hold arrays, Messages and Notices; NaN becomes null."""
        raise NotImplementedError

    def answer_sketched(self, model: "Model", sketch: Callable[[dict[str, Any]], object]) -> dict[str, Any]:
        """As ``answer``. ``sketch`` is given a result with the headline figures, if those come long before the rest."""
        return self.answer(model)


def axial_field(**details: Any) -> Any:
    return number(FORCE, default=0.0, key="N", symbol="N", **details)


def moment_field(key: str) -> Any:
    return number(MOMENT, default=0.0, key=key, symbol=f"M_{key[1]}")


def angle_field(**details: Any) -> Any:
    return number(ANGLE, default=0.0, least=-1e3, most=1e3, symbol="α", **details)


def hold_field() -> Any:
    return choice("moment", "neutral-axis", advanced=True)


class _Types(Mapping[str, type[Analysis]]):
    """Imports an analysis when it is first asked for."""

    def __init__(self) -> None:
        names = (module.name for module in pkgutil.iter_modules(__path__))
        self._modules = {name.replace("_", "-"): name for name in names if not name.startswith("_")}

    def __getitem__(self, kind: str) -> type[Analysis]:
        return importlib.import_module(f"{__name__}.{self._modules[kind]}").Request

    def __iter__(self) -> Iterator[str]:
        return iter(self._modules)

    def __len__(self) -> int:
        return len(self._modules)


@cache
def analysis_types() -> Mapping[str, type[Analysis]]:
    return _Types()
