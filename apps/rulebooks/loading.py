"""Reads one edition from its file."""

import codecs
import re
import stat
import tomllib
import unicodedata
from pathlib import Path
from typing import Any

import msgspec

from apps.rulebooks._consistency import consistency_faults
from apps.rulebooks._shape import shape_faults
from apps.rulebooks.errors import EditionError
from apps.rulebooks.schema.edition import Edition

MAX_EDITION_BYTES = 512 * 1024

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)


def load_edition(path: Path | str) -> Edition:
    """Read and check an edition, or raise `EditionError` for the first fault in it."""
    path = Path(path)
    return _edition(path, read_edition_text(path))


def parse_edition(text: str, edition_id: str) -> Edition:
    """The same for the text of `<edition_id>.toml`, kept elsewhere."""
    return _edition(Path(f"{edition_id}.toml"), text)


def _edition(path: Path, text: str) -> Edition:
    data = _parse(path, text)
    if fault := next(shape_faults(data), None):
        raise EditionError(path, *fault)
    edition = msgspec.convert(data, Edition)
    if fault := next(consistency_faults(edition), None):
        raise EditionError(path, *fault)
    if edition.id != path.stem:
        problem = f'"{edition.id}" does not match the file name. Change it, or name the file {edition.id}.toml.'
        raise EditionError(path, "id", problem)
    return edition


def read_edition_text(path: Path) -> str:
    """The file's text, the same whichever Unicode encoding and line ending its editor chose."""
    raw = _read(path)
    encoding = _encoding(raw)
    try:
        text = raw.decode(encoding)
    except UnicodeDecodeError as error:
        line = raw[: error.start].decode(encoding, "replace").count("\n") + 1
        problem = f"line {line} is not valid {encoding.upper()} text. Save the file as UTF-8."
        raise EditionError(path, "", problem) from None
    text = re.sub(r"\r+\n|\r", "\n", text.lstrip("\ufeff").rstrip("\x1a"))
    return unicodedata.normalize("NFC", text)


def _read(path: Path) -> bytes:
    try:
        # Opening a pipe would block the whole portal.
        if not stat.S_ISREG(path.stat().st_mode):
            raise EditionError(path, "", "is not a file.")
        with path.open("rb") as file:
            raw = file.read(MAX_EDITION_BYTES + 1)
    except OSError as error:
        raise EditionError(path, "", f"cannot be read: {error.strerror}.") from None
    if len(raw) > MAX_EDITION_BYTES:
        raise EditionError(path, "", f"is larger than the limit of {MAX_EDITION_BYTES // 1024} KiB.")
    return raw


def _encoding(raw: bytes) -> str:
    for marks, encoding in _MARKS:
        if raw.startswith(marks):
            return encoding
    # TOML starts with an ASCII character, so a zero byte beside it gives unmarked UTF-16 away.
    if raw[:1] == b"\0":
        return "utf-16-be"
    return "utf-16-le" if raw[1:2] == b"\0" else "utf-8"


def _parse(path: Path, text: str) -> dict[str, Any]:
    if not text.strip():
        raise EditionError(path, "", "is empty.")
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise EditionError(path, "", _syntax_problem(str(error), text)) from None
    except (RecursionError, ValueError):
        raise EditionError(path, "", "is not valid TOML: a value is too long or nested too deeply.") from None


def _syntax_problem(message: str, text: str) -> str:
    lines = text.split("\n")
    message = message.replace("at end of document", f"at line {len(lines)}, the end of the file")
    found = re.search(r"at line (\d+)", message)
    line = lines[int(found[1]) - 1] if found else ""
    # Word processors slip these in, and they look right on screen.
    hint = ""
    if re.search("[\u201c\u201d\u2018\u2019]", line):
        hint = " The line has curly quotes; use straight ones."
    elif "\u00a0" in line:
        hint = " The line has a no-break space; use an ordinary one."
    return f"is not valid TOML: {message}.{hint}"
