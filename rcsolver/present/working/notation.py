"""Writes an expression in symbols, or with the numbers put in. Brackets are decided here, once, for every notation."""

import math
from enum import IntEnum
from typing import NamedTuple, Protocol

from rcsolver.messages import UnitSystem
from rcsolver.units import Unit
from rcsolver.working import Expression, Quantity

CALCULATED_DIGITS = 5
GIVEN_DIGITS = 7

_OPPOSITE = {"<": "≥", "≤": ">", ">": "≤", "≥": "<"}
_BASE_UNITS = {
    "kN": "N",
    "kN·m": "N·mm",
    "1/m": "1/mm",
    "kN·m²": "N·mm²",
    "°": "rad",
    "mm²/m": "mm²/mm",
    "kN·m/m": "N·mm/mm",
}


class Notation(Protocol):
    """The marks of one way of writing. Every argument but a symbol, sign or name is already in that notation."""

    stacks_fractions: bool

    def symbol(self, symbol: str) -> str: ...
    def number(self, digits: str, exponent: int) -> str: ...
    def operator(self, sign: str) -> str: ...
    def negative(self, operand: str) -> str: ...
    def bracket(self, inner: str, marks: str = "()") -> str: ...
    def fraction(self, above: str, below: str, stacked: bool) -> str: ...
    def power(self, base: str, exponent: str) -> str: ...
    def root(self, radicand: str, degree: int) -> str: ...
    def function(self, name: str, arguments: list[str]) -> str: ...


class Binding(IntEnum):
    """How tightly a piece of formula holds together."""

    SUM = 0
    PRODUCT = 1
    FRACTION = 2
    POWER = 3
    ATOM = 4


class Piece(NamedTuple):
    text: str
    binding: Binding
    start: str = ""
    """``minus`` or ``digit``, where it begins with one: what goes before it must then keep its distance."""


class Writer:
    """Writes expressions in a ``notation``, with symbols or with their ``numbers``.

    Under a root and in an exponent, fractions take a slash: a device with no mathematics font cannot stretch a radical.
    """

    def __init__(self, notation: Notation, numbers: bool = False, stacked: bool = True) -> None:
        self.notation = notation
        self.numbers = numbers
        self.stacked = stacked and notation.stacks_fractions
        self._flat: Writer = Writer(notation, numbers, stacked=False) if self.stacked else self

    def terms(self, expression: Expression) -> list[Piece]:
        """The expression, cut before each outermost + and −, where a line may break."""
        if expression.operation not in ("+", "-"):
            return [self.write(expression)]
        left, right = expression.operands
        sign = self.notation.operator("+" if expression.operation == "+" else "−")
        return [*self.terms(left), Piece(sign + self._following(right, Binding.PRODUCT).text, Binding.SUM)]

    def write(self, expression: Expression) -> Piece:
        notation, operands = self.notation, expression.operands
        if isinstance(expression, Quantity):
            return self.value(expression) if self.numbers else Piece(notation.symbol(expression.symbol), Binding.ATOM)
        match expression.operation:
            case "number":
                return self.number(expression.value, GIVEN_DIGITS)
            case "pi":
                return Piece(notation.symbol("π"), Binding.ATOM)
            case "+" | "-":
                terms = self.terms(expression)
                return Piece("".join(term.text for term in terms), Binding.SUM, terms[0].start)
            case "negative":
                operand = self._following(operands[0], Binding.PRODUCT)
                return Piece(notation.negative(operand.text), Binding.PRODUCT, "minus")
            case "*":
                left, right = self._held(operands[0], Binding.PRODUCT), self._following(operands[1], Binding.PRODUCT)
                if not self.stacked and left.binding == Binding.FRACTION:
                    left = Piece(notation.bracket(left.text), Binding.ATOM)
                sign = notation.operator("×" if self.numbers or right.start else "")
                return Piece(left.text + sign + right.text, Binding.PRODUCT, left.start)
            case "/":
                return self._fraction(*operands)
            case "^":
                base = self._held(operands[0], Binding.ATOM)
                return Piece(notation.power(base.text, self._flat.write(operands[1]).text), Binding.POWER, base.start)
            case "abs":
                return Piece(notation.bracket(self.write(operands[0]).text, "||"), Binding.ATOM)
            case "sqrt" | "cbrt":
                degree = 2 if expression.operation == "sqrt" else 3
                return Piece(notation.root(self._flat.write(operands[0]).text, degree), Binding.POWER)
            case name:
                return Piece(notation.function(name, [self.write(item).text for item in operands]), Binding.POWER)

    def value(self, expression: Expression, scale: float = 1.0) -> Piece:
        """The value alone. An input that was typed with more digits than a result has keeps them."""
        value = expression.value / scale
        typed = not expression.operands and math.isclose(float(f"{value:.{GIVEN_DIGITS}g}"), value, rel_tol=1e-12)
        return self.number(value, GIVEN_DIGITS if typed else CALCULATED_DIGITS)

    def number(self, value: float, digits: int) -> Piece:
        mantissa, exponent = decimal(abs(value), digits)
        text = self.notation.number(mantissa, exponent)
        if value < 0:
            return Piece(self.notation.negative(text), Binding.PRODUCT, "minus")
        return Piece(text, Binding.PRODUCT if exponent else Binding.ATOM, "digit")

    def _fraction(self, above: Expression, below: Expression) -> Piece:
        if self.stacked:
            top, bottom = self.write(above), self.write(below)
            # Two stacked fractions side by side read as a product, but a digit before one reads as a mixed number.
            start = "digit" if not (above.operands or below.operands or isinstance(above, Quantity)) else ""
        else:
            top, bottom = self._held(above, Binding.PRODUCT), self._following(below, Binding.POWER)
            start = top.start
        return Piece(self.notation.fraction(top.text, bottom.text, self.stacked), Binding.FRACTION, start)

    def _held(self, expression: Expression, least: Binding) -> Piece:
        piece = self.write(expression)
        return piece if piece.binding >= least else Piece(self.notation.bracket(piece.text), Binding.ATOM)

    def _following(self, expression: Expression, least: Binding) -> Piece:
        piece = self._held(expression, least)
        return Piece(self.notation.bracket(piece.text), Binding.ATOM) if piece.start == "minus" else piece


def decimal(size: float, digits: int) -> tuple[str, int]:
    """``size`` (not negative) as digits and a power of ten, which is a multiple of three and 0 for everyday sizes."""
    if not math.isfinite(size):
        return "∞", 0
    mantissa, _, power = f"{size:.{digits - 1}e}".partition("e")
    order = int(power)
    exponent = 0 if -5 < order < 6 else 3 * (order // 3)
    return f"{float(mantissa) * 10.0 ** (order - exponent):.{max(digits, 6)}g}", exponent


def results(quantity: Quantity, units: UnitSystem, writer: Writer) -> list[tuple[str, str]]:
    """The value and unit that the numbers give (N, mm), and then the same in the reader's unit, if that differs."""
    shown, base = shown_in(quantity, units, writer), _BASE_UNITS.get(quantity.unit.symbol, quantity.unit.symbol)
    if base == shown[1] or quantity.value == 0 or (quantity.unit.scale != 1 and base == quantity.unit.symbol):
        return [shown]
    return [(writer.value(quantity).text, base), shown]


def as_given(quantity: Quantity, units: UnitSystem, writer: Writer) -> list[tuple[str, str]]:
    """An input in the reader's unit, and then in SI, if that differs."""
    return list(dict.fromkeys([shown_in(quantity, units, writer), shown_in(quantity, "si", writer)]))


def shown_in(quantity: Quantity, units: UnitSystem, writer: Writer) -> tuple[str, str]:
    """The value and unit in the reader's system."""
    symbol, size = quantity.unit.within(units)
    return writer.value(quantity, quantity.unit.scale * size).text, symbol


def relation(condition: Expression) -> str:
    """The sign that truly stands between the two sides of a comparison."""
    return condition.operation if condition.value else _OPPOSITE[condition.operation]


def unit_of(condition: Expression) -> Unit | None:
    """The unit of a comparison, if either side is a named quantity."""
    return next((side.unit for side in condition.operands if isinstance(side, Quantity)), None)


def is_plain(formula: Expression) -> bool:
    """Whether putting the numbers in would only repeat the result."""
    return isinstance(formula, Quantity) or not formula.operands


def has_symbols(formula: Expression) -> bool:
    return isinstance(formula, Quantity) or any(map(has_symbols, formula.operands))
