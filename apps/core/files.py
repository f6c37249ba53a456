"""Writing small state files safely, and reading the encoding that a file marks."""

import codecs
import os
import tempfile
from pathlib import Path


def marked_encoding(raw: bytes) -> str:
    """By byte-order mark, or by the zero bytes of unmarked UTF-16. Otherwise UTF-8."""
    if raw.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    return "utf-16-be" if raw[:1] == b"\0" else "utf-16-le" if raw[1:2] == b"\0" else "utf-8-sig"


def write_atomically(path: Path, content: bytes) -> None:
    """A reader, or a restart after a crash, sees the old content or the new. Only the owner may read it."""
    path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
    with tempfile.NamedTemporaryFile(dir=path.parent, prefix=f".{path.name}.", delete=False) as draft:
        draft.write(content)
        draft.flush()
        os.fsync(draft.fileno())
    Path(draft.name).replace(path)
