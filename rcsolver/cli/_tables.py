"""What the commands that read a table share."""

import argparse
import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from rcsolver.cli import NO_ANSWER
from rcsolver.cli._console import print_json
from rcsolver.cli._files import read_bytes
from rcsolver.cli._models import add_model_argument, add_units_option
from rcsolver.errors import InputError, Notice
from rcsolver.messages import Language, Message

if TYPE_CHECKING:
    from rcsolver.io.tables import Reading


def add_reading_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading")
    group.add_argument("--unit", action="append", default=[], metavar="NAME=UNIT")
    group.add_argument("--decimal", choices=(".", ","), metavar="MARK")
    group.add_argument("--encoding")
    group.add_argument("--sheet", metavar="NAME")
    group.add_argument("--tension-positive", action="store_true")


def reading_from(args: argparse.Namespace) -> "Reading":
    from rcsolver.io.tables import Reading

    units = {}
    for given in args.unit:
        name, _, unit = given.partition("=")
        if not name or not unit:
            raise InputError("", Message("batch.unit-form", given=given))
        units[name.strip()] = unit.strip()
    return Reading(units, args.decimal, args.encoding, args.sheet, args.tension_positive)


def table_bytes(name: str) -> bytes:
    from rcsolver.io.tables import LARGEST_FILE

    return read_bytes(name, LARGEST_FILE)


def tell(messages: Iterable[Message], language: Language) -> None:
    """Say something beside the output, on standard error."""
    from rcsolver.present.text import printable

    for message in messages:
        print(printable(f"rcsolver: {message.text(language)}"), file=sys.stderr)


def add_check_arguments(parser: argparse.ArgumentParser, metavar: str) -> None:
    """Those of a command that checks a model against a table."""
    add_model_argument(parser)
    parser.add_argument("table", metavar=metavar)
    parser.add_argument("--json", action="store_true")
    parser.add_argument("--full", action="store_true")
    add_units_option(parser)
    add_reading_options(parser)


def print_check(data: dict[str, Any], notices: Iterable[Notice], args: argparse.Namespace) -> int:
    """Run and print a model's one analysis, whose ``loads`` came from a table. The status says whether all pass."""
    from rcsolver.api import run_model
    from rcsolver.io.model import read_model

    model = read_model(data)
    tell((notice.message for notice in notices), args.lang)
    output = run_model(model, args.lang, "si" if args.json else args.units)
    (result,) = output["results"]
    if args.json:
        print_json(output)
    else:
        from rcsolver.present.display import Display
        from rcsolver.present.sheets import sheet_for
        from rcsolver.present.text import summary

        display = Display(args.lang, args.units)
        sheet = sheet_for(model, model.analyses[0], result, display)
        print(summary(model.title, model.warnings, [sheet], display, args.full))
    return 0 if "error" not in result and all(load["passes"] for load in result["loads"]) else NO_ANSWER
