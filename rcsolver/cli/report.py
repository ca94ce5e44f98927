"""``rcsolver report``: write a model's calculation report."""

import argparse
import sys
from pathlib import Path

from rcsolver.cli import NO_ANSWER, Subparsers
from rcsolver.cli._files import refuse_to_overwrite, write_bytes
from rcsolver.cli._models import add_model_argument, add_units_option, load_model
from rcsolver.messages import Message


def register(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("report")
    add_model_argument(parser)
    parser.add_argument("-o", "--out", metavar="FILE")
    parser.add_argument("--url")
    parser.add_argument("--full", action="store_true")
    add_units_option(parser)
    parser.set_defaults(handler=report)


def report(args: argparse.Namespace) -> int:
    from rcsolver.io.model import read_model
    from rcsolver.present.display import Display
    from rcsolver.reports import LOCAL_PAGE, report_and_results

    model = read_model(load_model(args.model))
    out = args.out or ("-" if args.model == "-" else str(Path(args.model).with_suffix(".html")))
    refuse_to_overwrite(out, args.model)
    text, results = report_and_results(model, Display(args.lang, args.units), args.url or LOCAL_PAGE, args.full)
    write_bytes(out, text.encode())
    if out != "-":
        print(Message("cli.written", path=out).text(args.lang))
    unanswered = sum("error" in result for result in results)
    if unanswered:
        print(Message("report.unanswered", count=unanswered).text(args.lang), file=sys.stderr)
    return NO_ANSWER if unanswered else 0
