"""``rcsolver run``: solve a model file."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from rcsolver.cli import NO_ANSWER, Subparsers
from rcsolver.cli._console import print_json
from rcsolver.cli._models import add_model_argument, add_units_option, load_model
from rcsolver.errors import RcsolverError
from rcsolver.messages import Message

if TYPE_CHECKING:
    from rcsolver.present.display import Display
    from rcsolver.present.sheet import Sheet


def register(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("run")
    add_model_argument(parser)
    parser.add_argument("--json", action="store_true")
    parser.add_argument("--full", action="store_true")
    parser.add_argument("--plot", metavar="DIR", type=Path)
    parser.add_argument("--csv", metavar="DIR", type=Path)
    add_units_option(parser)
    parser.set_defaults(handler=run)


def run(args: argparse.Namespace) -> int:
    from rcsolver.api import run_model
    from rcsolver.io.model import read_model

    model = read_model(load_model(args.model))
    for folder in filter(None, (args.plot, args.csv)):
        folder.mkdir(parents=True, exist_ok=True)
    output = run_model(model, args.lang, "si" if args.json else args.units)
    if args.plot or args.csv or not args.json:
        from rcsolver.present.display import Display
        from rcsolver.present.sheets import sheet_for
        from rcsolver.present.text import summary

        display = Display(args.lang, args.units)
        pairs = zip(model.analyses, output["results"], strict=True)
        sheets = [sheet_for(model, request, result, display) for request, result in pairs]
        stems = [f"{number}-{request.kind}" for number, request in enumerate(model.analyses, start=1)]
        if model.design and sheets:
            from rcsolver.present.supplied import supplied_sheet

            stems, sheets = ["0", *stems], [supplied_sheet(model.design, display), *sheets]
        if args.plot:
            _write_figures(args.plot, stems, sheets, display)
        if args.csv:
            _write_tables(args.csv, stems, sheets, display)
        if not args.json:
            print(summary(model.title, model.warnings, sheets, display, args.full))
    if args.json:
        print_json(output)
    return NO_ANSWER if any("error" in result for result in output["results"]) else 0


def _write_figures(folder: Path, stems: Sequence[str], sheets: Sequence["Sheet"], display: "Display") -> None:
    from rcsolver.present.html import figure_svg
    from rcsolver.present.sheet import Plot

    figures = [
        (f"{stem}-{figure.name}", figure) for stem, sheet in zip(stems, sheets, strict=True) for figure in sheet.figures
    ]
    refusal = None
    for name, figure in figures:
        (folder / f"{name}.svg").write_text(figure_svg(figure, display), encoding="utf-8")
        if isinstance(figure, Plot):
            from rcsolver.present.render import plot_png

            try:
                (folder / f"{name}.png").write_bytes(plot_png(figure, display))
            except RcsolverError as error:
                refusal = error.message
    for message in filter(None, (refusal, Message("cli.figures-written", count=len(figures), path=folder))):
        print(display.text(message), file=sys.stderr)


def _write_tables(folder: Path, stems: Sequence[str], sheets: Sequence["Sheet"], display: "Display") -> None:
    from rcsolver.present.csv import table_csv

    tables = [
        (f"{stem}-{table.name}", table)
        for stem, sheet in zip(stems, sheets, strict=True)
        for table in sheet.tables
        if table.rows
    ]
    for name, table in tables:
        (folder / f"{name}.csv").write_bytes(table_csv(table, display).encode("utf-8", "replace"))
    print(display.text(Message("cli.tables-written", count=len(tables), path=folder)), file=sys.stderr)
