"""What the commands that make one analysis of a model share: the file's own request, with options laid over it."""

import argparse
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from rcsolver.cli._models import load_model
from rcsolver.errors import InputError
from rcsolver.messages import Message

if TYPE_CHECKING:
    from rcsolver.io.model import Model


def add_request_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--N", type=float, metavar="KN")
    parser.add_argument("--case", type=int, metavar="K")


@contextmanager
def one_request(args: argparse.Namespace, kind: str, *keys: str) -> Iterator["Model"]:
    """The model with a single analysis of ``kind``: the file's, if it has one, with the options ``keys`` laid over it.

    A fault in that analysis, found now or within the block, is blamed on the option or the entry that it came from.
    """
    from rcsolver.io.model import read_model

    data = load_model(args.model)
    places = [index for index, request in enumerate(read_model(data).analyses) if request.kind == kind]
    case = 1 if args.case is None else args.case
    if not 1 <= case <= max(len(places), 1):
        raise InputError("--case", Message("limits.no-such-case", kind=kind, count=len(places)))
    if len(places) > 1 and args.case is None:
        print(Message("limits.first-case", kind=kind, count=len(places)).text(args.lang), file=sys.stderr)
    entry: dict[str, Any] = data["analyses"][places[case - 1]] if places else {"type": kind}
    options = {key: getattr(args, key) for key in ("N", *keys) if getattr(args, key) is not None}
    try:
        yield read_model({**data, "analyses": [entry | options]})
    except InputError as error:
        key = error.field.removeprefix("analyses[0].")
        if key not in ("N", *keys):
            raise
        in_file = key in entry and key not in options
        field = f"analyses[{places[case - 1]}].{key}" if in_file else f"--{key.replace('_', '-')}"
        raise InputError(field, error.message) from None
