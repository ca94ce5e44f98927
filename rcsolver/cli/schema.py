"""``rcsolver schema``: the JSON Schema of the model file."""

import argparse

from rcsolver.cli import Subparsers
from rcsolver.cli._console import print_json


def register(subparsers: Subparsers) -> None:
    subparsers.add_parser("schema").set_defaults(handler=schema)


def schema(args: argparse.Namespace) -> None:
    from rcsolver.io.schema import json_schema

    print_json(json_schema())
