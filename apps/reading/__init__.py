"""Reading the files that people really save: one table reader for every import, and safe XML."""

from apps.reading.table import Column, Options, Row, RowError, Table, read_table
from apps.reading.text import ENCODINGS, decode
from apps.reading.xml import children_text, looks_like_xml, read_xml

__all__ = [
    "ENCODINGS",
    "Column",
    "Options",
    "Row",
    "RowError",
    "Table",
    "children_text",
    "decode",
    "looks_like_xml",
    "read_table",
    "read_xml",
]
