"""One set of colours for every figure, safe for colour-blind readers.

Figures are drawn in the light colours, which also print. On a page each becomes the CSS variable ``--rc-<name>``,
so that a figure follows the theme without being redrawn.
"""

import re

COLOURS = {
    # name: (light, dark)
    "ink": ("#1c2530", "#e6eaef"),
    "muted": ("#596574", "#a3aebb"),
    "grid": ("#dde2e8", "#343d49"),
    "paper": ("#ffffff", "#161b22"),
    "concrete": ("#e9ebee", "#2b333e"),
    "steel": ("#8793a1", "#7f8b99"),
    "compression": ("#0b6bb5", "#62b3f0"),
    "tension": ("#c4500a", "#f79a55"),
    "curve": ("#23415f", "#c4d8ee"),
    "good": ("#00795a", "#45c9a2"),
    "bad": ("#b3173f", "#ff8aa3"),
    "purple": ("#8e4a9e", "#d3a0e0"),
    "gold": ("#946a00", "#e6bf4c"),
}

INK, MUTED, GRID, PAPER, CONCRETE, STEEL, COMPRESSION, TENSION, CURVE, GOOD, BAD, PURPLE, GOLD = (
    light for light, _ in COLOURS.values()
)
SERIES = (CURVE, GOOD, PURPLE, GOLD, BAD, MUTED)
"""For curves that mean neither compression nor tension."""

FONTS = "system-ui, 'Segoe UI', 'Hiragino Sans', 'Yu Gothic UI', Meiryo, 'Noto Sans CJK JP', 'Noto Sans JP', sans-serif"

_VARIABLES = {light: f"var(--rc-{name}, {light})" for name, (light, _) in COLOURS.items()}
_PAINT = re.compile(r'((?:fill|stroke)(?:="|: ?))(#[0-9a-f]{6})(?=[^<>]*>)')


def themed(svg: str) -> str:
    """``svg`` with the palette's colours as CSS variables. Only tags change, never the text between them."""
    parts = _PAINT.split(svg)
    parts[2::3] = [_VARIABLES.get(colour, colour) for colour in parts[2::3]]
    return "".join(parts)


def stylesheet() -> str:
    """Declares the variables: dark on a screen that asks for it, and otherwise light, as always on paper."""
    light, dark = (" ".join(f"--rc-{name}: {pair[theme]};" for name, pair in COLOURS.items()) for theme in (0, 1))
    return (
        f":root {{ {light} }}\n"
        f"@media screen {{ :root[data-theme=dark] {{ {dark} }} }}\n"
        f"@media screen and (prefers-color-scheme: dark) {{ :root:not([data-theme=light]) {{ {dark} }} }}\n"
    )
