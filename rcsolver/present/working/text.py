"""Working as plain text, for a terminal."""

from collections.abc import Iterable, Iterator

from rcsolver.messages import Language, Message, UnitSystem
from rcsolver.present.display import RAISED
from rcsolver.present.working.notation import (
    Writer,
    as_given,
    has_symbols,
    is_plain,
    relation,
    results,
    shown_in,
    unit_of,
)
from rcsolver.units import RATIO
from rcsolver.working import Check, Expression, Quantity, Stage

_BLANK = "________"


class PlainText:
    stacks_fractions = False

    def symbol(self, symbol: str) -> str:
        return symbol

    def number(self, digits: str, exponent: int) -> str:
        return f"{digits}×10{str(exponent).translate(RAISED)}" if exponent else digits

    def operator(self, sign: str) -> str:
        return f" {sign} " if sign else "·"

    def negative(self, operand: str) -> str:
        return f"−{operand}"

    def bracket(self, inner: str, marks: str = "()") -> str:
        return marks[0] + inner + marks[1]

    def fraction(self, above: str, below: str, stacked: bool) -> str:
        return f"{above}/{below}"

    def power(self, base: str, exponent: str) -> str:
        return base + exponent.translate(RAISED) if exponent.isdecimal() else f"{base}^({exponent})"

    def root(self, radicand: str, degree: int) -> str:
        return f"{'√' if degree == 2 else '∛'}({radicand})"

    def function(self, name: str, arguments: list[str]) -> str:
        return f"{name}({', '.join(arguments)})"


SYMBOLS, NUMBERS = Writer(PlainText()), Writer(PlainText(), numbers=True)


def working_text(
    stages: Iterable[Stage], language: Language = "en", hide_answers: bool = False, units: UnitSystem = "si"
) -> str:
    """With ``hide_answers`` it is a worksheet: the formulas, with blanks for what they give."""
    remark = [Message("worked.in-si").text(language)] * (units != "si")
    return "\n\n".join([*remark, *("\n".join(_stage(stage, language, hide_answers, units)) for stage in stages)])


def _stage(stage: Stage, language: Language, hide: bool, units: UnitSystem) -> Iterator[str]:
    yield stage.title.text(language, units)
    for step in stage.steps:
        if isinstance(step, Message):
            yield f"  {step.text(language, units)}"
        elif isinstance(step, Check):
            yield f"  {Message('worked.check').text(language)}: {_check(step, language, hide)}"
        elif step.formula is None:
            yield f"    {step.symbol} = {_equal(as_given(step, units, NUMBERS))}" + (
                f"  ({step.label.text(language)})" if step.label else ""
            )
        else:
            if step.label:
                yield f"  {step.label.text(language)}"
            yield from _calculation(step, step.formula, hide, units)
    if stage.answers:
        answers = ", ".join(
            f"{item.symbol} = {_BLANK if hide else _equal([shown_in(item, units, NUMBERS)])}" for item in stage.answers
        )
        yield f"  {Message('worked.answer').text(language)}: {answers}"


def _calculation(quantity: Quantity, formula: Expression, hide: bool, units: UnitSystem) -> Iterator[str]:
    lines = [SYMBOLS.write(formula).text] if has_symbols(formula) else []
    if not is_plain(formula) and not hide:
        lines.append(NUMBERS.write(formula).text)
    lines.append(_BLANK if hide else _equal(results(quantity, units, NUMBERS)))
    if len(whole := " = ".join(lines)) < 100:
        lines = [whole]
    for index, line in enumerate(lines):
        yield f"    {' ' * len(quantity.symbol) if index else quantity.symbol} = {line}"


def _check(check: Check, language: Language, hide: bool) -> str:
    condition = check.condition
    if hide:
        return f" {condition.operation} ".join(SYMBOLS.write(side).text for side in condition.operands) + " ?"
    unit = unit_of(condition) or RATIO
    sides = [
        (f"{SYMBOLS.write(side).text} = " if has_symbols(side) else "")
        + f"{NUMBERS.value(side, unit.scale).text} {unit.symbol}".rstrip()
        for side in condition.operands
    ]
    return f"{sides[0]} {relation(condition)} {sides[1]}  → {check.conclusion.text(language)}"


def _equal(values: list[tuple[str, str]]) -> str:
    return " = ".join(f"{number} {unit}".rstrip() for number, unit in values)
