"""``rcsolver batch``: the limit points of a table of rectangular sections."""

import argparse
import sys
import time
from pathlib import Path
from typing import TYPE_CHECKING

from rcsolver.cli import NO_ANSWER, Subparsers
from rcsolver.cli._files import refuse_to_overwrite, write_bytes
from rcsolver.cli._tables import add_reading_options, reading_from, table_bytes, tell
from rcsolver.errors import InputError
from rcsolver.messages import Language, Message

if TYPE_CHECKING:
    from rcsolver.io.tables.batch import Batch

_MOST_TOLD = 20
_PROGRESS_SECONDS = 0.5


def register(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("batch")
    parser.add_argument("table", nargs="?", metavar="TABLE")
    parser.add_argument("-o", "--out", metavar="FILE")
    parser.add_argument("--cracking-section", choices=("transformed", "gross"), default="transformed")
    parser.add_argument("--no-adjust-cracking", dest="adjust_cracking", action="store_false")
    parser.add_argument("--template", action="store_true")
    add_reading_options(parser)
    parser.set_defaults(handler=_run)


def _run(args: argparse.Namespace) -> int:
    from rcsolver.io.tables import csv_text, write_csv, write_xlsx
    from rcsolver.io.tables.batch import HEADER, Batch
    from rcsolver.io.tables.sections import COLUMNS, EXAMPLE, read_sections

    if args.template == bool(args.table):
        raise InputError("", Message("batch.needs-table"))
    as_workbook = args.out and Path(args.out).suffix.lower() == ".xlsx"
    if args.template:
        header = [column.heading(args.lang) for column in COLUMNS]
        if not args.out:
            print(csv_text(header, EXAMPLE), end="")
        elif Path(args.out).exists():
            raise InputError("", Message("batch.template-exists", path=args.out))
        else:
            write_bytes(args.out, (write_xlsx if as_workbook else write_csv)(header, EXAMPLE))
        return 0
    data = table_bytes(args.table)
    refuse_to_overwrite(args.out, args.table)
    batch = Batch(read_sections(data, reading_from(args)), args.cracking_section, args.adjust_cracking)
    _solve(batch, args.lang)
    if args.out:
        write_bytes(args.out, batch.xlsx(args.lang) if as_workbook else batch.csv(args.lang))
    else:
        print(csv_text(HEADER, batch.rows(args.lang)), end="", flush=True)
    tell(_remarks(batch), args.lang)
    return NO_ANSWER if batch.table.faults else 0


def _solve(batch: "Batch", language: Language) -> None:
    from rcsolver.io.tables.batch import solve_rows

    due, shown = time.monotonic() + _PROGRESS_SECONDS, ""
    for done in solve_rows(batch):
        if time.monotonic() > due and sys.stderr.isatty():
            due = time.monotonic() + _PROGRESS_SECONDS
            shown = Message("batch.progress", done=done, count=len(batch.table)).text(language)
            print(f"\r{shown}", end="", file=sys.stderr, flush=True)
    if shown:
        print("\r" + " " * 2 * len(shown), end="\r", file=sys.stderr)


def _remarks(batch: "Batch") -> list[Message]:
    table = batch.table
    rows = sorted(table.faults) + sorted(table.warnings.keys() - table.faults.keys())
    problems = [message for index in rows for message in batch.problems(index)]
    remarks = [notice.message for notice in batch.notices] + problems[:_MOST_TOLD]
    if len(problems) > _MOST_TOLD:
        remarks.append(Message("batch.more", count=len(problems) - _MOST_TOLD))
    if table.faults:
        remarks.append(Message("batch.summary", failed=len(table.faults), count=len(table)))
    return remarks
