"""What was understood of a drawing, and how it becomes a model. Lengths are in mm."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from rcsolver.errors import InputError, Notice
from rcsolver.fields import unknown
from rcsolver.geometry.polygon import signed_area
from rcsolver.io.dxf.entities import Circle, Stroke
from rcsolver.io.dxf.layers import Role, layer_name
from rcsolver.io.dxf.nesting import Piece
from rcsolver.materials.catalogue import SERIES
from rcsolver.messages import Message
from rcsolver.units import AREA, LENGTH

BAR_SIZES = ("drawn", "jis", "astm")

_STAND_INS: dict[Role, tuple[str, dict[str, Any]]] = {
    "concrete": ("concrete", {"type": "parabola-rectangle", "fc": 24}),
    "bars": ("steel", {"type": "elastic-plastic", "fy": 345}),
    "tendons": ("tendon", {"type": "tendon-trilinear", "fpu": 1850}),
}


@dataclass(frozen=True)
class DrawnBar:
    layer: str
    x: float
    y: float
    diameter: float
    tendon: bool
    external: bool

    def amount(self, sizes: str) -> dict[str, Any]:
        """Its ``size`` in a series, where the circle is that size's name or nominal diameter; else its ``area``."""
        for size in () if sizes == "drawn" or self.tendon else SERIES["jis" if sizes == "jis" else "astm"]:
            named = float(size.name[1:]) if sizes == "jis" else size.diameter
            if min(abs(self.diameter / drawn - 1) for drawn in (named, size.diameter)) <= 0.01:
                return {"size": size.name}
        return {"area": float(f"{math.pi * self.diameter**2 / 4:.8g}")}


@dataclass(frozen=True)
class LeftOut:
    layer: str
    reason: str
    count: int
    doubtful: bool
    """It may have been meant as part of the section."""

    @property
    def message(self) -> Message:
        return Message("dxf.left-out", layer=self.layer, count=self.count, what=Message(f"dxf.reason-{self.reason}"))


@dataclass(frozen=True)
class Drawing:
    unit: str
    origin: tuple[float, float]
    """The point of the drawing that became (0, 0)."""
    roles: dict[str, Role]
    pieces: tuple[Piece, ...]
    pieces_drawn: int
    bars: tuple[DrawnBar, ...]
    left_out: tuple[LeftOut, ...]
    unused: tuple[Stroke | Circle, ...]
    warnings: tuple[Notice, ...]

    def understood(self, sizes: str = "drawn") -> list[Message]:
        """One line for the unit, for each outline and for each kind of bar."""
        lines = [Message("dxf.unit", unit=self.unit)]
        if any(self.origin):
            lines.append(Message("dxf.moved", x=f"{self.origin[0]:.1f}", y=f"{self.origin[1]:.1f}"))
        for piece in self.pieces:
            across, up = np.ptp(piece.outline, axis=0)
            width, height = LENGTH.show(across, 4, bare=True), LENGTH.show(up, 4)
            area = AREA.show(abs(signed_area(piece.outline)) - sum(abs(signed_area(hole)) for hole in piece.holes))
            counts = {"corners": len(piece.outline), "holes": len(piece.holes)}
            lines.append(Message("dxf.outline", layer=piece.layer, width=width, height=height, area=area, **counts))
        kinds = Counter((bar.layer, bar.tendon, _rounded(bar.diameter), _worded(bar, sizes)) for bar in self.bars)
        for (layer, tendon, diameter, amount), count in kinds.items():
            key = "dxf.tendons" if tendon else "dxf.bars"
            lines.append(Message(key, layer=layer, count=count, diameter=LENGTH.show(diameter, 4), amount=amount))
        return lines

    def model(
        self, base: Mapping[str, Any] | None = None, *, materials: Mapping[str, str] | None = None, sizes: str = "drawn"
    ) -> dict[str, Any]:
        """``base`` with this drawing's regions and bars in place of its own.

        ``materials`` names a layer's material. Otherwise the first of the right family serves, and where ``base`` has
        none, a common one is added. ``sizes`` is drawn (each circle's own area), jis or astm.
        """
        if sizes not in BAR_SIZES:
            raise unknown("input.unknown-choice", sizes, BAR_SIZES, "sizes")
        if not self.pieces:
            cause = next((notice.message for notice in self.warnings if notice.code in ("dxf-gap", "dxf-fork")), "")
            raise InputError("file", Message("dxf.no-outline", cause=cause))
        model = dict(base or {"format": "rcsolver/1", "analyses": [{"type": "properties"}]})
        picker = _Materials(model, materials or {}, self.roles)
        regions = [
            {"material": picker.pick(piece.layer, "concrete"), "outline": piece.outline.tolist()}
            | ({"holes": [hole.tolist() for hole in piece.holes]} if piece.holes else {})
            for piece in self.pieces
        ]
        bars = [
            {"material": picker.pick(bar.layer, "tendons" if bar.tendon else "bars"), "x": bar.x, "y": bar.y}
            | bar.amount(sizes)
            | ({"external": True} if bar.external else {})
            for bar in self.bars
        ]
        # A reference point belonged to the outline that is being replaced.
        section = {key: value for key, value in model.get("section", {}).items() if key != "reference"}
        return model | {"materials": picker.known, "section": section | {"regions": regions, "bars": bars}}


def stand_ins(model: Mapping[str, Any], base: Mapping[str, Any] | None) -> list[Notice]:
    """A warning for each material that ``Drawing.model`` added to ``base``."""
    added = [name for name in model["materials"] if name not in (base or {}).get("materials", {})]
    return [Notice("dxf-material", Message("dxf.stand-in", name=name), f"materials.{name}") for name in added]


def _rounded(value: float) -> float:
    return float(f"{value:.4g}")


def _worded(bar: DrawnBar, sizes: str) -> str | Message:
    amount = bar.amount(sizes)
    return amount.get("size") or AREA.show(_rounded(amount["area"]), 4)


def material_role(material: Mapping[str, Any]) -> Role:
    """What a material in a model file is for."""
    from rcsolver.io.describe import describe

    kind = material.get("type", "")
    family = describe()["materials"].get(kind, {}).get("family")
    return "concrete" if family == "concrete" else "tendons" if kind.startswith("tendon") else "bars"


class _Materials:
    def __init__(self, model: Mapping[str, Any], chosen: Mapping[str, str], layers: Mapping[str, Role]) -> None:
        self.known = dict(model.get("materials", {}))
        self.roles = {name: material_role(material) for name, material in self.known.items()}
        self.chosen = chosen
        for layer, name in chosen.items():
            if layer not in layers:
                raise unknown("dxf.unknown-layer", layer, list(layers)[:200], "materials")
            if name not in self.known:
                raise unknown("dxf.unknown-material", name, list(self.known), "materials")

    def pick(self, layer: str, role: Role) -> str:
        # One layer may hold both an outline and its bars; a concrete chosen for it is not meant for the bars.
        if layer in self.chosen and (self.roles[self.chosen[layer]] == "concrete") == (role == "concrete"):
            return self.chosen[layer]
        for name in self.known:
            if layer == layer_name(role, name):
                return name
        if role not in self.roles.values():
            name, material = _STAND_INS[role]
            while name in self.known:
                name += "2"
            self.known[name], self.roles[name] = dict(material), role
        return next(name for name, known in self.roles.items() if known == role)
