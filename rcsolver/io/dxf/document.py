"""From the bytes of a DXF file to an ezdxf document, whatever the file's encoding.

ezdxf's own recovery is not used: it reads "150,5" as 150 and a cut-off file as a whole one.
"""

import codecs
import io
import re
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from rcsolver.errors import InputError
from rcsolver.messages import Message

if TYPE_CHECKING:
    from ezdxf.document import Drawing

MOST_BYTES = 10_000_000

_BINARY = b"AutoCAD Binary DXF"
_OTHER_FORMATS = {b"AC10": "DWG", b"JwwData": "JWW", b"%PDF": "PDF", b"PK\x03\x04": "ZIP", b"ISO-10303": "SXF"}
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_CODE_PAGE = re.compile(rb"\$DWGCODEPAGE\s+3\s+(?:ANSI_|DOS)(\d+)", re.IGNORECASE)
_JAPANESE = re.compile("[\u3040-\u30ff\u4e00-\u9fff]{2}|[\uff66-\uff9f]{3}")


@dataclass(frozen=True)
class Document:
    drawing: "Drawing"
    unit_code: int
    """$INSUNITS as the file states it, or 0. ezdxf fills in metres where a file has no header."""


def open_document(data: bytes) -> Document:
    if len(data) > MOST_BYTES:
        raise InputError("file", Message("dxf.too-large", most=MOST_BYTES // 10**6))
    for start, name in _OTHER_FORMATS.items():
        if data.startswith(start):
            raise InputError("file", Message("dxf.other-format", name=name))

    from ezdxf.document import Drawing
    from ezdxf.lldxf import repair, tagger

    text = "" if data.startswith(_BINARY) else _decoded(data)
    if not data.startswith(_BINARY) and "SECTION" not in text:
        raise InputError("file", Message("dxf.not-dxf"))
    try:
        tags: list[Any] = list(tagger.ascii_tags_loader(io.StringIO(text)) if text else tagger.binary_tags_loader(data))
        stated = [int(tags[i + 1].value) for i, tag in enumerate(tags[:-1]) if tag == (9, "$INSUNITS")]
        drawing = Drawing.load(repair.tag_reorder_layer(iter(tags)))
    except Exception as error:  # A damaged file can fail anywhere in ezdxf, in any way.
        raise damaged(error) from None
    return Document(drawing, stated[0] if stated else 0)


def damaged(error: Exception) -> InputError:
    return InputError("file", Message("dxf.damaged", cause=str(error)[:200] or type(error).__name__))


def plain(name: str) -> str:
    """A name with the escapes of older files (\\U+65AD, \\M+19266) turned into their characters."""
    from ezdxf.lldxf.encoding import decode_dxf_unicode, decode_mif_to_unicode

    return decode_mif_to_unicode(decode_dxf_unicode(name)).encode("utf-8", "replace").decode()


def _decoded(data: bytes) -> str:
    """The file as text, with plain line ends and nothing around its tags."""
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None) or _encoding(data)
    lines = re.split("\r*\n|\r", data.decode(encoding, "replace").strip("\x1a\x00\r\n\t "))
    return "\n".join(line.strip(" \t") for line in lines) + "\n"


def _encoding(data: bytes) -> str:
    """Only names depend on this choice, never the geometry.

    Japanese programs often write Shift_JIS under a Western code page or none, so that claim alone is not believed.
    """
    if b"\x00" in data[:2]:
        return "utf-16-le" if data[0] else "utf-16-be"
    stated = _CODE_PAGE.search(data)
    page = f"cp{stated[1].decode()}" if stated else "cp1252"
    for encoding in ("utf-8", "cp932" if page == "cp1252" else page):
        try:
            text = data.decode(encoding)
        except (UnicodeDecodeError, LookupError):
            continue
        if encoding in ("utf-8", page) or _JAPANESE.search(text):
            return encoding
    return "cp932" if page == "cp932" else "cp1252"
