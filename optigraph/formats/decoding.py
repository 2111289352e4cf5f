"""The one place where files become bytes, and bytes become text."""

import codecs
import io
import os
import re
import zlib
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from optigraph.errors import OptigraphError, UsageError
from optigraph.formats.limits import MAX_BYTES, check_bytes

# UTF-32 comes first, because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.-]+)""")
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive or a workbook; unpack it, or save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "an Excel workbook; save the sheet as CSV",
    b"\x89PNG": "a picture, not a graph file",
    b"%PDF-": "a PDF, not a graph file",
}
_LEGACY_CODE_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "koi8_r", "cp932", "gb18030", "big5", "cp949"]
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_SAMPLE = 65536


@dataclass(frozen=True, slots=True)
class Decoded:
    text: str  # Without a byte-order mark, and with "\n" for every line ending.
    notes: tuple[str, ...] = ()


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    try:
        with Path(path).open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            check_bytes(size)
            return file.read() if size else file.read(MAX_BYTES + 1)  # A pipe has no size, and maybe no end.
    except OptigraphError as error:
        cause = error.cause
    except FileNotFoundError:
        cause = "no such file"
    except IsADirectoryError:
        cause = "this is a folder, not a file"
    except OSError as error:
        cause = f"cannot be read: {(error.strerror or str(error)).lower()}"
    except ValueError:
        cause = "that is not a possible file name"
    raise OptigraphError(cause, str(path))


def decode(data: bytes | str, name: str, encoding: str | None = None) -> Decoded:
    """The text of a file, however it was saved. `name` is for messages."""
    try:
        check_bytes(len(data))
        decoded = Decoded(data) if isinstance(data, str) else _decoded(_unpacked(data), encoding)
        if "\0" in decoded.text:
            line = decoded.text.count("\n", 0, decoded.text.index("\0")) + 1
            raise OptigraphError("a zero byte: this is not a text file, or it is damaged", line=line)
    except OptigraphError as error:
        error.file = name
        raise
    text = decoded.text.lstrip("\ufeff").removesuffix("\x1a")  # DOS ended files with Ctrl+Z.
    return Decoded(text.replace("\r\n", "\n").replace("\r", "\n"), decoded.notes)


def _unpacked(data: bytes) -> bytes:
    if data.startswith(b"\x1f\x8b"):
        import gzip

        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_BYTES + 1)
        except (OSError, EOFError, zlib.error):
            raise OptigraphError("the gzip file is damaged or cut short") from None
        check_bytes(len(data))
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise OptigraphError(f"this is {kind}")
    return data


def _decoded(data: bytes, encoding: str | None) -> Decoded:
    if encoding := encoding or _marked_encoding(data):
        return Decoded(_strictly(data, encoding))
    declaration = _DECLARATION.match(data)
    declared = declaration[1].decode() if declaration else "utf-8"
    try:
        # Editors save as UTF-8 and leave the declaration; other text is hardly ever valid UTF-8 by chance.
        return Decoded(data.decode("utf-8"))
    except UnicodeDecodeError:
        if not declared.lower().startswith("utf"):
            try:
                return Decoded(_strictly(data, declared))
            except UsageError:
                raise OptigraphError(f"the declared encoding '{declared}' is unknown", line=1) from None
    if mended := _mostly_utf8(data):
        return mended
    guess = _likely_code_page(data)
    title = guess.replace("cp125", "Windows-125")
    note = f"The file is not UTF-8, so it was read as {title}. If letters look wrong, give --encoding."
    return Decoded(_strictly(data, guess), (note,))


def _marked_encoding(data: bytes) -> str | None:
    """The encoding shown by a byte-order mark, or by the zero bytes that UTF-16 gives to plain letters."""
    for mark, encoding in (*_MARKS, (codecs.BOM_UTF8, "utf-8")):
        if data.startswith(mark):
            return encoding
    sample = data[:_SAMPLE]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > max(len(sample) // 16, 4 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _mostly_utf8(data: bytes) -> Decoded | None:
    """UTF-8 into which an older program has put a few bytes of its own."""
    text = data.decode("utf-8", "surrogateescape")
    strays = sum(1 for _ in islice(_STRAY_BYTE.finditer(text), _SAMPLE))
    high = len(text) - len(text.encode("ascii", "ignore"))
    if strays * 2 > high or strays == _SAMPLE:
        return None
    line = _STRAY_BYTE.split(text, 1)[0].count("\n") + 1
    text = _STRAY_BYTE.sub(lambda stray: bytes([ord(stray[0]) - 0xDC00]).decode("cp1252", "replace"), text)
    return Decoded(text, (f"Bytes that are not UTF-8, the first on line {line}, were read as Windows-1252.",))


def _likely_code_page(data: bytes) -> str:
    """Western text has an accent here and there; other scripts have whole words of high bytes."""
    runs = re.findall(rb"[\x80-\xff]+", data[: 16 * _SAMPLE])
    if sum(len(run) for run in runs if len(run) > 2) > sum(map(len, runs)) / 2 and b"\0" not in data:
        from charset_normalizer import from_bytes

        if match := from_bytes(b" ".join(runs)[:_SAMPLE], cp_isolation=_LEGACY_CODE_PAGES).best():
            return match.encoding
    return "latin-1" if re.search(rb"[\x81\x8d\x8f\x90\x9d]", data) else "cp1252"


def _strictly(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode("latin-1").count("\n") + 1
        cause = f"this is not valid {encoding} text; name the right encoding with --encoding"
        raise OptigraphError(cause, line=line) from None
    except (LookupError, ValueError):
        raise UsageError(f"unknown encoding '{encoding}'; try utf-8, utf-16 or cp1252") from None
