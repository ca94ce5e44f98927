"""The elements of light SVG figures, in pixels with y down."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from rcsolver.arrays import Array
from rcsolver.present import palette
from rcsolver.present.chart import text_width
from rcsolver.present.html import escape

FONT_SIZE = 12


@dataclass(frozen=True)
class Frame:
    """From mm to pixels: (x, y) is at (scale·x + left, base − scale·y)."""

    scale: float
    left: float
    base: float

    def __call__(self, points: ArrayLike) -> Array:
        return np.asarray(points, dtype=float) * (self.scale, -self.scale) + (self.left, self.base)

    @property
    def transform(self) -> str:
        return f"{self.scale:.12g} {self.left:.12g} {-self.scale:.12g} {self.base:.12g}"


@lru_cache(maxsize=512, typed=True)
def _attribute(key: str, value: object) -> str:
    """Most are the same in every step of a drag."""
    text = f"{value + 0.0:.6g}" if isinstance(value, float) else escape(str(value))
    return f' {key.rstrip("_").replace("_", "-")}="{text}"'


def tag(name: str, content: str = "", /, **attributes: object) -> str:
    """``content`` is markup. In an attribute's name an underscore is a hyphen; None leaves it out."""
    pairs = "".join([_attribute(key, value) for key, value in attributes.items() if value is not None])
    return f"<{name}{pairs}>{content}</{name}>" if content else f"<{name}{pairs}/>"


def trace(points: ArrayLike) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in np.asarray(points).tolist())


def line(points: ArrayLike, stroke: str = palette.INK, **attributes: object) -> str:
    return tag("path", "", d=trace(points), fill="none", stroke=stroke, **attributes)


def area(rings: Iterable[ArrayLike], fill: str, **attributes: object) -> str:
    data = "".join(trace(ring) + "Z" for ring in rings if np.size(ring))
    return tag("path", "", d=data, fill=fill, fill_rule="evenodd", **attributes) if data else ""


def text(x: float, y: float, words: str, anchor: str = "middle", fill: str = palette.INK, **attributes: object) -> str:
    return tag(
        "text", escape(words), x=round(float(x), 1), y=round(float(y), 1), text_anchor=anchor, fill=fill, **attributes
    )


def label(x: float, y: float, words: str, anchor: str = "middle", fill: str = palette.INK, **attributes: object) -> str:
    """Text that stays legible over lines."""
    halo = {"stroke": palette.PAPER, "stroke_width": 3, "paint_order": "stroke"}
    return text(x, y, words, anchor, fill, **{**halo, **attributes})


def legend(entries: Sequence[tuple[str, str]], top: float, width: float) -> tuple[str, float]:
    """Rows of (a mark drawn about the origin, its meaning), centred; and the height they take."""
    rows: list[list[tuple[str, str, float]]] = []
    for mark, words in entries:
        size = text_width(words, FONT_SIZE - 1) + 32
        if not rows or sum(entry[2] for entry in rows[-1]) + size > width:
            rows.append([])
        rows[-1].append((mark, words, size))
    parts = []
    for number, row in enumerate(rows):
        x, y = (width - sum(entry[2] for entry in row)) / 2 + 12, top + 17 * number + 8
        for mark, words, size in row:
            parts += [
                tag("g", mark, transform=f"translate({x:.1f} {y:.1f})"),
                text(x + 12, y + 4, words, "start", palette.MUTED),
            ]
            x += size
    return tag("g", "".join(parts), font_size=FONT_SIZE - 1), 17.0 * len(rows)


def document(width: float, height: float, title: str, parts: Iterable[str], **attributes: object) -> str:
    size = {"width": round(width), "height": round(height), "viewBox": f"0 0 {round(width)} {round(height)}"}
    look = {"font_family": palette.FONTS, "font_size": FONT_SIZE, "stroke_linejoin": "round"}
    common = {"xmlns": "http://www.w3.org/2000/svg", **size, **look, "role": "img", "aria_label": title}
    return tag("svg", "".join(parts), **common, **attributes)
