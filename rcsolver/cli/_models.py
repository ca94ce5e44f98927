"""What the commands that take a model file share."""

import argparse
from typing import Any

from rcsolver.cli._files import read_bytes
from rcsolver.messages import UNIT_SYSTEMS


def add_model_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("model", metavar="MODEL")


def add_units_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--units", choices=UNIT_SYSTEMS, default="si")


def load_model(name: str) -> dict[str, Any]:
    from rcsolver.io.model import MOST_BYTES, parse_model

    return parse_model(read_bytes(name, MOST_BYTES))
