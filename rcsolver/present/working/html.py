"""Working as HTML. It needs no script: a hidden answer is a ``<details>`` element."""

import re
from collections.abc import Iterable, Iterator
from html import escape
from itertools import groupby
from pathlib import Path

from rcsolver.messages import Language, Message, UnitSystem
from rcsolver.present.palette import themed
from rcsolver.present.working.diagram import diagram_svg
from rcsolver.present.working.mathml import MathML, math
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
from rcsolver.working import Check, Expression, Quantity, Stage, Step

WORKING_CSS = (Path(__file__).parent / "working.css").read_text(encoding="utf-8")

_MARKS = MathML()
SYMBOLS, NUMBERS = Writer(_MARKS), Writer(_MARKS, numbers=True)
_EQUALS = _MARKS.operator("=")
_TAG = re.compile("<[^>]*>")
_FITS_A_PHONE = 28
"""Characters."""
_SYMBOL_IN_PROSE = re.compile(r"(?<![A-Za-z0-9_])([A-Za-zα-ω]\u0304?′?)_([a-z0-9]{1,3})(?![A-Za-z0-9_])")


def working_html(
    stages: Iterable[Stage], language: Language = "en", hide_answers: bool = False, units: UnitSystem = "si"
) -> str:
    """One ``<div>``, styled by ``WORKING_CSS``. With ``hide_answers``, each result shows when it is clicked.

    Numbers go into the formulas in N and mm, as some have constants that hold only then. Inputs, results and answers
    are given in ``units`` too.
    """
    page = _Page(language, hide_answers, units)
    remark = f'<p class="worked-units">{page.words(Message("worked.in-si"))}</p>' * (units != "si")
    return f'<div class="worked" lang="{language}">{remark}{"".join(map(page.stage, stages))}</div>'


class _Page:
    def __init__(self, language: Language, hide_answers: bool, units: UnitSystem) -> None:
        self.units = units
        self.language = language
        self.hide_answers = hide_answers

    def stage(self, stage: Stage) -> str:
        parts = [f"<h3>{self.words(stage.title)}</h3>", *self.steps(stage.steps)]
        if stage.diagram:
            parts.append(self.hidden(themed(diagram_svg(stage.diagram, self.language)), "show-diagram"))
        if stage.answers:
            values = "".join(
                math(_MARKS.symbol(item.symbol) + _EQUALS + _MARKS.amount(*shown_in(item, self.units, NUMBERS)))
                for item in stage.answers
            )
            title = f"<b>{self.words(Message('worked.answer'))}</b>"
            parts.append(f'<div class="worked-answer">{title}{self.hidden(_run(values))}</div>')
        return f'<section class="worked-stage">{"".join(parts)}</section>'

    def steps(self, steps: Iterable[Step]) -> Iterator[str]:
        for are_inputs, group in groupby(steps, lambda step: isinstance(step, Quantity) and step.formula is None):
            written = "".join(map(self.step, group))
            yield f'<div class="worked-inputs">{written}</div>' if are_inputs else written

    def step(self, step: Step) -> str:
        if isinstance(step, Message):
            return f"<p>{self.words(step)}</p>"
        if isinstance(step, Check):
            return self.line(Message("worked.check"), self.check(step), "worked-line worked-check")
        if step.formula is None:
            values = "".join(_EQUALS + _MARKS.amount(*value) for value in as_given(step, self.units, NUMBERS))
            return self.line(step.label, math(_MARKS.symbol(step.symbol) + values), "worked-input")
        return self.line(step.label, self.calculation(step, step.formula), "worked-line")

    def line(self, label: Message | None, content: str, classes: str) -> str:
        name = f'<span class="worked-label">{self.words(label) if label else ""}</span>'
        # A formula too wide for a phone scrolls, which a keyboard can do only with the focus on it.
        wide = any(len(_TAG.sub("", part)) > _FITS_A_PHONE for part in content.split("</math>")[:-1])
        focus = ' tabindex="0"' * wide
        return f'<div class="{classes}">{name}<div class="worked-math"{focus}>{content}</div></div>'

    def calculation(self, quantity: Quantity, formula: Expression) -> str:
        symbol = _MARKS.symbol(quantity.symbol)
        shown = _terms(symbol + _EQUALS, SYMBOLS, formula) if has_symbols(formula) else math(symbol)
        numbers = "" if is_plain(formula) else _terms(_EQUALS, NUMBERS, formula)
        values = (math(_EQUALS + _MARKS.amount(*value)) for value in results(quantity, self.units, NUMBERS))
        return shown + self.hidden(numbers + _run("".join(values), "worked-result"))

    def check(self, check: Check) -> str:
        condition = check.condition
        unit = unit_of(condition) or RATIO
        left, right = (
            (SYMBOLS.write(side).text + _EQUALS if has_symbols(side) else "")
            + _MARKS.amount(NUMBERS.value(side, unit.scale).text, unit.symbol)
            for side in condition.operands
        )
        found = _run(math(left) + math(_MARKS.operator(relation(condition)) + right))
        found += f'<span class="worked-conclusion">{self.words(check.conclusion)}</span>'
        if not self.hide_answers:
            return found
        question = _MARKS.operator(condition.operation).join(SYMBOLS.write(side).text for side in condition.operands)
        return math(_MARKS.amount(question, "?")) + self.hidden(found)

    def hidden(self, content: str, prompt: str = "show") -> str:
        if not self.hide_answers:
            return content
        summary = f"<summary>{self.words(Message(f'worked.{prompt}'))}</summary>"
        return f'<details class="worked-hidden">{summary}<div class="worked-math">{content}</div></details>'

    def words(self, message: Message) -> str:
        return _SYMBOL_IN_PROSE.sub(r"<i>\1</i><sub>\2</sub>", escape(message.text(self.language, self.units)))


def _terms(lead: str, writer: Writer, formula: Expression) -> str:
    """Browsers do not break a formula, so each term of a sum is one of its own."""
    first, *rest = (term.text for term in writer.terms(formula))
    return _run("".join(map(math, (lead + first, *rest))))


def _run(content: str, more: str = "") -> str:
    return f'<span class="{f"worked-run {more}".strip()}">{content}</span>'
