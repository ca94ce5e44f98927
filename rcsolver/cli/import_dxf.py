"""``rcsolver import-dxf``: a model from a drawing."""

import argparse
import json
import sys
from typing import TYPE_CHECKING

from rcsolver.cli import Subparsers
from rcsolver.cli._files import read_bytes, refuse_to_overwrite, write_bytes
from rcsolver.cli._models import load_model
from rcsolver.messages import Language, Message

if TYPE_CHECKING:
    from rcsolver.errors import Notice
    from rcsolver.io.dxf import Drawing


def register(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("import-dxf")
    add = parser.add_argument
    add("drawing", metavar="DRAWING")
    add("--into", metavar="MODEL")
    add("-o", "--out", metavar="FILE")
    add("--units", dest="drawn_in", choices=["mm", "cm", "m", "in", "ft"])
    add("--scale", type=float, default=1.0)
    add("--sizes", choices=["drawn", "jis", "astm"], default="drawn")
    add("--piece", type=int, metavar="N")
    add("--keep-origin", action="store_true")
    add("--layer", metavar="LAYER=ROLE", type=name_and_value, action="append", default=[])
    add("--material", metavar="LAYER=NAME", type=name_and_value, action="append", default=[])
    parser.set_defaults(handler=_import)


def name_and_value(text: str) -> tuple[str, str]:
    layer, value = text.split("=", 1)
    return layer, value


def _import(args: argparse.Namespace) -> None:
    from rcsolver.io.dxf import read_dxf
    from rcsolver.io.dxf.document import MOST_BYTES
    from rcsolver.io.dxf.drawing import stand_ins
    from rcsolver.io.model import read_model

    refuse_to_overwrite(args.out, args.drawing)
    base = load_model(args.into) if args.into else None
    if base is not None:
        read_model({key: value for key, value in base.items() if key not in ("section", "analyses")})
    drawing = read_dxf(
        read_bytes(args.drawing, MOST_BYTES),
        units=args.drawn_in,
        scale=args.scale,
        layers=dict(args.layer),
        piece=args.piece,
        keep_origin=args.keep_origin,
    )
    _account(drawing, args.sizes, args.lang)
    model = drawing.model(base, materials=dict(args.material), sizes=args.sizes)
    _warn([*drawing.warnings, *stand_ins(model, base)], args.lang)
    read_model(model)
    if args.out:
        write_bytes(args.out, (json.dumps(model, ensure_ascii=False, indent=1) + "\n").encode())
    else:
        print(json.dumps(model, indent=1))


def _account(drawing: "Drawing", sizes: str, language: Language) -> None:
    for title, lines in (
        ("dxf.understood", drawing.understood(sizes)),
        ("dxf.omitted", [entry.message for entry in drawing.left_out]),
    ):
        if lines:
            _say(Message(title).text(language))
        for line in lines:
            _say(f"  {line.text(language)}")


def _warn(notices: list["Notice"], language: Language) -> None:
    for notice in notices:
        _say(f"! {notice.message.text(language)}")


def _say(line: str) -> None:
    from rcsolver.present.text import printable

    print(printable(line), file=sys.stderr)
