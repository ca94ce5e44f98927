"""``rcsolver site build``: write the app as a folder for any static host."""

import argparse
from pathlib import Path

from rcsolver.cli import Subparsers
from rcsolver.messages import Message


def register(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("site")
    actions = parser.add_subparsers(title="commands", metavar="COMMAND", prog=parser.prog, required=True)
    build = actions.add_parser("build")
    build.add_argument("--out", type=Path, default=Path("site"), metavar="DIR")
    add_source_option(build)
    build.set_defaults(handler=_build)


def add_source_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--wheels-from", metavar="DIR_OR_URL")


def _build(args: argparse.Namespace) -> None:
    from rcsolver.site.build import build

    build(args.out, args.wheels_from)
    print(Message("site.built", folder=args.out).text(args.lang))
