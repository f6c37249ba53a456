"""From bytes to text, whichever encoding the file was saved in."""

import re
import unicodedata
from typing import NamedTuple

from django.utils.translation import gettext as _

from apps.core.errors import Invalid
from apps.core.files import marked_encoding

# In order of preference, for a file that is not Unicode.
_CODE_PAGES = {
    "cp1252": "Windows Western",
    "mac_roman": "Mac Roman",
    "cp850": "DOS Western",
    "cp1250": "Windows Central",
}
ENCODINGS = {"utf-8": "UTF-8", **_CODE_PAGES, "cp1253": "Windows Greek", "cp1251": "Windows Cyrillic"}

_WESTERN = "àáâãäåæçèéêëìíîïñòóôõöøœùúûüß"
_LETTERS = {"cp1250": "áäąćčďéęěíłľńňóöőřśšťúůüűýźżžăâîşţô"}
_SIGNS = "£€§°¼½¾«»\u2013\u2014\u2018\u2019\u201c\u201d\u00a0"
_MAY_JOIN_LETTERS = "\u2013\u2014\u2019\u00a0"
_WORD = re.compile(r"[A-Za-z]*[^\x00-\x7f][A-Za-z\x80-\U0010ffff]*")


class Decoded(NamedTuple):
    text: str
    # Says which code page was assumed. Empty for Unicode, which needs no assumption.
    note: str = ""


def decode(raw: bytes, encoding: str = "") -> Decoded:
    """With line ends as `\\n`, and accents composed."""
    unicode_encoding = marked_encoding(raw)
    try:
        return Decoded(_tidy(raw.decode(encoding or unicode_encoding)))
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        if encoding or unicode_encoding != "utf-8-sig" or _has_utf8_accents(raw):
            raise Invalid(
                _("Line %(line)d is not valid %(encoding)s text. Save the file again as UTF-8.")
                % {"line": line, "encoding": (encoding or unicode_encoding).removesuffix("-sig").upper()},
                code="encoding",
            ) from None
    return _from_code_page(raw, line)


def _has_utf8_accents(raw: bytes) -> bool:
    """Mostly UTF-8 with a stray byte: reading it by a code page would garble every accent."""
    text = raw.decode("utf-8", "replace")
    damaged = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - damaged >= damaged


def _from_code_page(raw: bytes, line: int) -> Decoded:
    for code_page, name in _CODE_PAGES.items():
        try:
            text = raw.decode(code_page)
        except UnicodeDecodeError:
            continue
        letters = _LETTERS.get(code_page, _WESTERN)
        if all(_reads_well(word, letters) for word in set(_WORD.findall(text))):
            note = _("The file is not Unicode, and was read as %s. Check the accents.") % name
            return Decoded(_tidy(text), note)
    raise Invalid(
        _("The file is not Unicode, and line %d could be in several code pages. Choose its encoding.") % line,
        code="encoding",
    )


def _reads_well(word: str, letters: str) -> bool:
    """A wrong code page gives rare letters, signs inside words, or capitals after small letters."""
    # As in OAT€i and BTP€i, the bonds linked to euro-area inflation.
    word = word.removesuffix("€i")
    for before, char, after in zip(f" {word}", word, f"{word[1:]} ", strict=False):
        if char.isascii():
            continue
        if char in _SIGNS:
            touches_letter = before.isalpha() or (after.isalpha() and char not in "«\u2018\u201c£€")
            if touches_letter and char not in _MAY_JOIN_LETTERS and not (char in "»\u201d°" and not after.isalpha()):
                return False
        elif char.lower() not in letters or (char.isupper() and before.islower()):
            return False
    return re.search(r"[^\x00-\x7f]{4}", word) is None


def _tidy(text: str) -> str:
    text = re.sub(r"\r+\n|\r", "\n", text.lstrip("\ufeff").rstrip("\x1a\x00"))
    if "\x00" in text:
        raise Invalid(_("This is not a text file or an Excel workbook."), code="file_type")
    return unicodedata.normalize("NFC", text)
