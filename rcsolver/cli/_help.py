"""The command's help and usage errors, in the user's language. The texts are in ``messages/help.toml``.

A command's line in the list is ``<command>``, and its description ``<command>-about``. An argument's help is
``<command>-<argument>``, or else ``<argument>`` where several commands share it.
"""

import argparse
import re
from collections.abc import Sequence
from typing import Any, NoReturn

from rcsolver.messages import LANGUAGES, Language, Message, exists

_FAULTS = {
    "required": r"the following arguments are required: (?P<names>.*)",
    "unrecognised": r"unrecognized arguments: (?P<names>.*)",
    "choice": r"argument (?P<name>\S+): invalid choice: (?P<value>.*?)(, maybe .*)? \(choose from (?P<known>.*)\)",
    "float": r"argument (?P<name>\S+): invalid float value: (?P<value>.*)",
    "int": r"argument (?P<name>\S+): invalid int value: (?P<value>.*)",
    "pair": r"argument (?P<name>\S+): invalid name_and_value value: (?P<value>.*)",
    "no-value": r"argument (?P<name>\S+): expected one argument",
    "rival": r"argument (?P<name>\S+): not allowed with argument (?P<other>.*)",
    "ambiguous": r"ambiguous option: (?P<name>\S+) could match (?P<known>.*)",
}
"""What argparse says, which it has no way to translate."""


class _Formatter(argparse.HelpFormatter):
    """Japanese has no spaces to break a line at, and its characters are two columns wide."""

    def _split_lines(self, text: str, width: int) -> list[str]:
        from rcsolver.present.text import columns_taken

        lines = [""]
        for word in re.findall(r"[（「]?(?:[!-~]+|\S)[、。）」]* ?", text):
            if lines[-1] and columns_taken(lines[-1] + word.rstrip()) > width:
                lines.append("")
            lines[-1] += word
        return [line.rstrip() for line in lines]

    def _fill_text(self, text: str, width: int, indent: str) -> str:
        return "\n".join(indent + line for line in self._split_lines(text, width))


class Parser(argparse.ArgumentParser):
    """It reads its texts only when it has to show them."""

    language: Language = "en"

    def __init__(self, **options: Any) -> None:
        super().__init__(formatter_class=_Formatter, **options)

    def _say(self, *names: str, **values: str) -> str | None:
        """The first of the texts that exists."""
        key = next((key for name in names if exists(key := f"help.{name}")), None)
        return key and Message(key, **values).text(self.language)

    def _in_words(self, text: str) -> str:
        return text.replace("usage: ", f"{self._say('usage')}: ", 1)

    def format_usage(self) -> str:
        return self._in_words(super().format_usage())

    def format_help(self) -> str:
        path = self.prog.split()[1:]
        command = "-".join(path) or "rcsolver"
        self.description = self._say(f"{command}-about", command)
        for group in self._action_groups:
            group.title = self._say(f"group-{str(group.title).split()[0]}") or group.title
        for action in self._actions:
            if isinstance(action, argparse._SubParsersAction):
                lines = {name: self._say("-".join([*path, name])) for name in action.choices}
                action._choices_actions = [argparse.Action([], name, help=line) for name, line in lines.items()]
            else:
                name = next((flag for flag in action.option_strings if flag.startswith("--")), action.dest).lstrip("-")
                action.help = self._say(f"{command}-{name}", name)
        return self._in_words(super().format_help())

    def error(self, message: str) -> NoReturn:
        for name, pattern in _FAULTS.items():
            if found := re.fullmatch(pattern, message, re.DOTALL):
                message = self._say(f"fault-{name}", **found.groupdict()) or message
                break
        self.exit(2, f"{self.format_usage()}{self.prog}: {message}\n")


def chosen_language(argv: Sequence[str], default: Language) -> Language:
    """What ``--lang`` says, found before the other arguments are read, since their help and faults need it."""
    for argument, following in zip(argv, [*argv[1:], ""], strict=False):
        name, _, value = argument.partition("=")
        if name == "--lang":
            default = next((language for language in LANGUAGES if language == (value or following)), default)
    return default
