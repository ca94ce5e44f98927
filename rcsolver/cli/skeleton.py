"""``rcsolver skeleton``: export a skeleton curve."""

import argparse
import sys
from pathlib import Path
from typing import Literal

from rcsolver.cli import Subparsers
from rcsolver.cli._files import write_out
from rcsolver.cli._models import add_model_argument
from rcsolver.cli._requests import add_request_options, one_request
from rcsolver.errors import InputError
from rcsolver.messages import Message
from rcsolver.units import FORCE

_ENDINGS: dict[str, Literal["csv", "tcl", "python"]] = {".tcl": "tcl", ".py": "python"}


def register(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("skeleton")
    add_model_argument(parser)
    add_request_options(parser)
    shape = parser.add_mutually_exclusive_group()
    shape.add_argument("--bilinear", action="store_true", default=None)
    shape.add_argument("--trilinear", dest="bilinear", action="store_false", default=None)
    parser.add_argument("--format", choices=("csv", "tcl", "python"))
    parser.add_argument("--tag", type=int, default=1)
    parser.add_argument("-o", "--out", metavar="FILE")
    parser.set_defaults(handler=export)


def export(args: argparse.Namespace) -> None:
    from rcsolver.io.analyses.limit_points import Request
    from rcsolver.io.skeleton import skeleton_text

    with one_request(args, Request.kind, "bilinear") as model:
        (request,) = model.analyses
        assert isinstance(request, Request)
        skeleton = request.skeleton(model, request.bilinear)
    form = args.format or _ENDINGS.get(Path(args.out or "").suffix.lower(), "csv")
    try:
        text = skeleton_text(skeleton, form, args.tag, model.title)
    except InputError as error:
        raise InputError(f"--{error.field}", error.message) from None
    what = Message(f"limits.{'bilinear' if request.bilinear else 'skeleton'}")
    print(Message("limits.exported", what=what, axial=FORCE.show(request.axial)).text(args.lang), file=sys.stderr)
    for warning in (*model.warnings, *skeleton.warnings):
        print(f"{Message('sheet.warning').text(args.lang)}: {warning.message.text(args.lang)}", file=sys.stderr)
    write_out(args.out, text.encode(), args.model, args.lang)
