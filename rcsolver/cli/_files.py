"""The files that commands read and write. The name ``-`` stands for standard input or output."""

import sys
from pathlib import Path

from rcsolver.errors import InputError
from rcsolver.messages import Language, Message


def read_bytes(name: str, most: int) -> bytes:
    """Up to just past the reader's limit of ``most`` bytes, which the reader can then refuse."""
    if name == "-":
        return sys.stdin.buffer.read(most + 1)
    with Path(name).open("rb") as file:
        return file.read(most + 1)


def refuse_to_overwrite(out: str | None, source: str) -> None:
    if out and "-" not in (out, source) and Path(out).exists() and Path(out).samefile(source):
        raise InputError("--out", Message("cli.would-overwrite", path=out))


def write_bytes(out: str | None, content: bytes) -> None:
    if out is None or out == "-":
        sys.stdout.buffer.write(content)
    else:
        Path(out).parent.mkdir(parents=True, exist_ok=True)
        Path(out).write_bytes(content)


def write_out(out: str | None, content: bytes, source: str, language: Language) -> None:
    """Write what was made from the file ``source``, and say so."""
    refuse_to_overwrite(out, source)
    write_bytes(out, content)
    if out not in (None, "-"):
        print(Message("cli.written", path=out).text(language), file=sys.stderr)
