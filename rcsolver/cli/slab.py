"""``rcsolver slab``: a model's slab against a table of plate results."""

import argparse

from rcsolver.cli import Subparsers
from rcsolver.cli._models import load_model
from rcsolver.cli._tables import add_check_arguments, print_check, reading_from, table_bytes
from rcsolver.errors import InputError
from rcsolver.messages import Message

_ONE_ELEMENT = ("alpha", "ratio", "M1", "Mx", "My", "Mxy")


def register(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("slab")
    add_check_arguments(parser, "TABLE")
    parser.set_defaults(handler=_run)


def _run(args: argparse.Namespace) -> int:
    from rcsolver.io.model import read_model
    from rcsolver.io.tables.plates import read_plate_results

    data = load_model(args.model)
    kinds = [analysis.kind for analysis in read_model(data).analyses]
    if "slab" not in kinds:
        raise InputError("analyses", Message("slab.none-in-model"))
    if args.tension_positive:
        raise InputError("--tension-positive", Message("slab.no-axial-force"))
    read = read_plate_results(table_bytes(args.table), reading_from(args))
    slab = {key: value for key, value in data["analyses"][kinds.index("slab")].items() if key not in _ONE_ELEMENT}
    return print_check(data | {"analyses": [slab | {"loads": read.loads}]}, read.notices, args)
