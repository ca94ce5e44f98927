"""``rcsolver check``: a model's section against a table of load cases."""

import argparse

from rcsolver.cli import Subparsers
from rcsolver.cli._models import load_model
from rcsolver.cli._tables import add_check_arguments, print_check, reading_from, table_bytes


def register(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("check")
    add_check_arguments(parser, "LOADS")
    parser.set_defaults(handler=_run)


def _run(args: argparse.Namespace) -> int:
    from rcsolver.io.tables.loads import read_loads

    data = load_model(args.model)
    read = read_loads(table_bytes(args.table), reading_from(args))
    return print_check(data | {"analyses": [{"type": "check", "loads": read.loads}]}, read.notices, args)
