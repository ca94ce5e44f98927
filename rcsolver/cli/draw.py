"""``rcsolver draw``: a model's section as a DXF or SVG drawing."""

import argparse
from pathlib import Path

from rcsolver.cli import Subparsers
from rcsolver.cli._files import write_out
from rcsolver.cli._models import add_model_argument, load_model
from rcsolver.errors import InputError
from rcsolver.messages import Message


def register(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("draw")
    add_model_argument(parser)
    parser.add_argument("-o", "--out", required=True, metavar="FILE")
    parser.set_defaults(handler=_draw)


def _draw(args: argparse.Namespace) -> None:
    from rcsolver.io.dxf import write_dxf
    from rcsolver.io.model import read_model
    from rcsolver.io.svg import write_svg

    ending = Path(args.out).suffix.lower()
    if ending not in (".dxf", ".svg"):
        raise InputError("--out", Message("dxf.ending"))
    model = read_model(load_model(args.model))
    section = model.bare_section()
    drawing = write_dxf(section, model.materials) if ending == ".dxf" else write_svg(section).encode()
    write_out(args.out, drawing, args.model, args.lang)
