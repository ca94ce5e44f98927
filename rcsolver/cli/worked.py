"""``rcsolver worked``: solve a rectangle step by step."""

import argparse
from dataclasses import replace

from rcsolver.cli import Subparsers
from rcsolver.cli._files import write_out
from rcsolver.cli._models import add_model_argument, add_units_option
from rcsolver.cli._requests import add_request_options, one_request


def register(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("worked")
    add_model_argument(parser)
    add_request_options(parser)
    parser.add_argument("--method", choices=("auto", "hand", "closed-form"))
    parser.add_argument("--side", choices=("positive", "negative"))
    parser.add_argument("--steel-stress", type=float, metavar="MPA")
    parser.add_argument("--hide-answers", action=argparse.BooleanOptionalAction)
    parser.add_argument("-o", "--out", metavar="FILE")
    add_units_option(parser)
    parser.set_defaults(handler=work)


def work(args: argparse.Namespace) -> None:
    from rcsolver.io.analyses.worked_solution import Request
    from rcsolver.io.results import plain
    from rcsolver.present.display import Display
    from rcsolver.present.handout import handout
    from rcsolver.present.sheets import sheet_for
    from rcsolver.present.text import summary

    display = Display(args.lang, args.units)
    with one_request(args, Request.kind, "method", "side", "steel_stress", "hide_answers") as model:
        (request,) = model.analyses
        assert isinstance(request, Request)
        sheet = sheet_for(model, request, plain(request.answer(model), args.lang, args.units), display)
    if args.out:
        page = handout(model.title, replace(sheet, warnings=model.warnings), display)
        write_out(args.out, page.encode(), args.model, args.lang)
    else:
        print(summary(model.title, model.warnings, [sheet], display, full=True))
