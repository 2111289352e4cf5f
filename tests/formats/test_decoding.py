import gzip

import pytest

from optigraph.errors import OptigraphError, UsageError
from optigraph.formats.decoding import Decoded, decode


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_needs_no_note(encoding):
    assert decode("Zoë,漢\r\nb\rc\n".encode(encoding), "file") == Decoded("Zoë,漢\nb\nc\n")


@pytest.mark.parametrize(
    "text, encoding",
    [("José,5 €", "cp1252"), ("Москва,Санкт-Петербург\nМосква,Нижний Новгород\nКазань,Самара", "cp1251")],
)
def test_a_code_page_is_guessed_and_the_guess_is_told(text, encoding):
    decoded = decode(text.encode(encoding), "file")
    assert decoded.text == text
    assert encoding[2:] in decoded.notes[0] and "--encoding" in decoded.notes[0]


def test_one_stray_byte_does_not_spoil_the_rest():
    decoded = decode("Zoë,José\n".encode() + b"Ren\xe9", "file")
    assert decoded.text == "Zoë,José\nRené"
    assert "line 2" in decoded.notes[0]


def test_a_declared_or_given_encoding_is_used():
    text = '<?xml version="1.0" encoding="ISO-8859-2"?><a>Łódź</a>'
    assert decode(text.encode("iso-8859-2"), "file") == Decoded(text)
    assert decode("Łódź".encode("cp1250"), "file", "cp1250") == Decoded("Łódź")


def test_gzip_is_unpacked():
    assert decode(gzip.compress(b"a b", mtime=0), "file").text == "a b"


@pytest.mark.parametrize(
    "data, encoding, message",
    [
        (b"a\n\xe9", "utf-8", "file, line 2: this is not valid utf-8"),
        (b"PK\x03\x04rest", None, "save the sheet as CSV"),
        (bytes(range(256)), None, "not a text file"),
        (gzip.compress(b"a b", mtime=0)[:-6], None, "cut short"),
    ],
)
def test_faults(data, encoding, message):
    with pytest.raises(OptigraphError, match=message):
        decode(data, "file", encoding)


@pytest.mark.parametrize("encoding", ["klingon", "zlib"])
def test_an_unknown_encoding_is_a_usage_error(encoding):
    with pytest.raises(UsageError, match="unknown encoding"):
        decode(b"a", "file", encoding)
