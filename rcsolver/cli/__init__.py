"""The ``rcsolver`` command.

Each public module here is a command. Its ``register(subparsers)`` adds a parser and names the function that
does the work, with ``set_defaults(handler=...)``. The handler takes the arguments, ``lang`` among them, and
returns the exit status (None means 0). Every command is imported at each start, so a module imports what is
heavy inside its handler. Its help is in ``messages/help.toml``, under the names that ``_help`` describes.
"""

import argparse
import importlib
import os
import pkgutil
import sys
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from rcsolver.cli._console import prepare_streams, print_json, system_language
from rcsolver.cli._help import Parser, chosen_language
from rcsolver.errors import InputError, RcsolverError
from rcsolver.messages import LANGUAGES, Language, Message, UnitSystem

if TYPE_CHECKING:
    Subparsers: TypeAlias = argparse._SubParsersAction[Parser]
else:
    Subparsers = Any

NO_ANSWER = 1
INVALID_INPUT = 2
INTERRUPTED = 130


class _ShowVersion(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        from rcsolver.version import VERSION

        print(f"rcsolver {VERSION}")
        parser.exit()


def build_parser(language: Language = "en") -> argparse.ArgumentParser:
    parser = Parser(prog="rcsolver")
    parser.add_argument("--version", action=_ShowVersion, nargs=0)
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", prog=parser.prog)
    for module in pkgutil.iter_modules(__path__):
        if not module.name.startswith("_"):
            importlib.import_module(f"{__name__}.{module.name}").register(subparsers)
    for each in dict.fromkeys(_family(parser)):
        each.language = language
        # With a default, a command's parser would overwrite a --lang given before the command.
        each.add_argument("--lang", choices=LANGUAGES, default=argparse.SUPPRESS)
    return parser


def _family(parser: Parser) -> Iterator[Parser]:
    yield parser
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for child in action.choices.values():
                yield from _family(child)


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. The status is 0, or 1 if something had no answer, or 2 for invalid input."""
    prepare_streams()
    language = chosen_language(sys.argv[1:] if argv is None else argv, system_language())
    parser = build_parser(language)
    args = parser.parse_args(argv, argparse.Namespace(lang=language))
    if not hasattr(args, "handler"):
        parser.print_help(sys.stderr)
        return INVALID_INPUT
    try:
        status = args.handler(args) or 0
        sys.stdout.flush()
    except RcsolverError as error:
        return _refuse(error, args)
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Keep the interpreter's last flush quiet too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as error:
        return _refuse(InputError("", _file_trouble(error)), args)
    except KeyboardInterrupt:
        return INTERRUPTED
    return status


def _file_trouble(error: OSError) -> Message:
    if error.filename is None:
        return Message("cli.system-error", reason=error.strerror or str(error))
    known = {FileNotFoundError: "no-file", IsADirectoryError: "is-folder", PermissionError: "no-permission"}
    return Message(f"cli.{known.get(type(error), 'file-error')}", path=error.filename, reason=error.strerror)


def _refuse(error: RcsolverError, args: argparse.Namespace) -> int:
    if getattr(args, "json", False):
        print_json({"error": error.as_dict(args.lang)})
    else:
        from rcsolver.present.text import printable

        field = f"{error.field}: " if isinstance(error, InputError) and error.field else ""
        # Invalid input is quoted in the units in which it has to be corrected, which are the file's.
        units: UnitSystem = "si" if isinstance(error, InputError) else getattr(args, "units", "si")
        print(printable(f"rcsolver: {field}{error.message.text(args.lang, units)}", keep="\n"), file=sys.stderr)
    return INVALID_INPUT if isinstance(error, InputError) else NO_ANSWER
