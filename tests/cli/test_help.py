import argparse
import re

import pytest

from rcsolver.cli import _family, build_parser, main
from rcsolver.cli.serve import DEFAULT_PORT
from rcsolver.messages import catalogue
from rcsolver.present.text import columns_taken

JAPANESE = re.compile("[ぁ-ん一-龥]")


@pytest.fixture
def refusal(capsys, monkeypatch):
    monkeypatch.setenv("LC_ALL", "C")

    def refusal(*arguments, status=2):
        with pytest.raises(SystemExit) as stopped:
            main(arguments)
        assert stopped.value.code == status
        return "".join(capsys.readouterr())

    return refusal


def test_every_command_and_argument_has_help_and_no_help_is_left_over(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    used = set()
    for parser in _family(build_parser("ja")):
        body = parser.format_help().split("\n\n", 1)[1]
        assert max(map(columns_taken, body.splitlines())) <= 80, parser.prog
        texts = [parser.description]
        for action in parser._actions:
            listed = action._choices_actions if isinstance(action, argparse._SubParsersAction) else [action]
            texts += [each.help for each in listed]
        assert all(JAPANESE.search(text or "") for text in texts), parser.prog
        used.update(texts)
    spare = {name for name, texts in catalogue("help").items() if texts["ja"] not in used}
    assert all(name.startswith(("usage", "group-", "fault-")) for name in spare), spare


def test_help_follows_lang_wherever_it_stands(refusal):
    assert "every analysis" in refusal("run", "--help", status=0)
    for arguments in (("run", "--help", "--lang", "ja"), ("--lang=ja", "run", "-h")):
        text = refusal(*arguments, status=0)
        assert text.startswith("使い方: rcsolver run")
        assert "オプション:" in text
    assert str(DEFAULT_PORT) in refusal("serve", "-h", status=0)


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ("run", "MODEL"),
        ("run a b", "b"),
        ("solve", "solve"),
        ("run a --units kg", "kg"),
        ("run a --plot", "--plot"),
        ("worked a --N much", "much"),
        ("serve --port 1.5", "1.5"),
        ("skeleton a --bilinear --trilinear", "--bilinear"),
        ("import-dxf a --layer bars", "bars"),
        ("check a b --un x", "--units"),
    ],
)
def test_a_wrong_argument_is_named_in_japanese(refusal, arguments, named):
    last = refusal("--lang", "ja", *arguments.split()).splitlines()[-1]
    assert named in last
    assert JAPANESE.search(last)
