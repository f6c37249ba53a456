"""Checks parsed TOML against the schema.

msgspec would refuse the same files, but its messages hide table keys and speak of Python types.
"""

import re
from collections.abc import Iterable, Iterator
from datetime import date, time
from functools import cache
from typing import Any, NamedTuple

from msgspec import inspect

from apps.rulebooks._text import listed, suggestion
from apps.rulebooks.schema.edition import Edition


class Fault(NamedTuple):
    key: str
    problem: str


# Compared with `is`, since to Python true is a number and a timestamp is a date.
_PLAIN: dict[type[inspect.Type], tuple[type, str]] = {
    inspect.BoolType: (bool, "true or false, without quotes"),
    inspect.IntType: (int, "a whole number, without quotes"),
    inspect.StrType: (str, "text in quotes"),
    inspect.DateType: (date, "a date such as 2027-01-15, without quotes"),
    inspect.TimeType: (time, "a time such as 08:15:00, without quotes"),
    inspect.VarTupleType: (list, "a list in square brackets"),
    inspect.DictType: (dict, "a table"),
    inspect.StructType: (dict, "a table"),
}


def shape_faults(data: dict[str, Any]) -> Iterator[Fault]:
    # A later format may have keys that this one lacks, and naming those would mislead.
    if type(data.get("format")) is int and data["format"] != 1:
        yield Fault("format", f"this version reads format 1, not {data['format']}.")
    yield from _faults(data, _schema(), "")


def unknown(kind: str, word: str, choices: Iterable[str]) -> str:
    choices = list(choices)
    hint = suggestion(word, choices) or f" The choices are {listed(choices)}."
    return f"unknown {kind} {_shown(word)}.{hint}"


@cache
def _schema() -> inspect.Type:
    return inspect.type_info(Edition)


def _faults(value: Any, kind: inspect.Type, key: str, form: str = "") -> Iterator[Fault]:
    if isinstance(kind, inspect.Metadata):
        yield from _faults(value, kind.type, key, (kind.extra_json_schema or {}).get("description", ""))
    elif not _fits(value, kind):
        yield Fault(key, f"expected {_expected(kind)}, found {_shown(value)}.")
    elif isinstance(kind, inspect.UnionType):
        yield from _faults(value, next(option for option in kind.types if _fits(value, option)), key)
    elif isinstance(kind, inspect.StructType):
        yield from _table_faults(value, kind, key)
    elif isinstance(kind, inspect.DictType):
        for name, item in value.items():
            yield from _faults(item, kind.value_type, f"{key}.{name}")
    elif isinstance(kind, inspect.VarTupleType):
        for position, item in enumerate(value, start=1):
            yield from _faults(item, kind.item_type, f"{key}[{position}]")
    elif problem := _value_problem(value, kind, form):
        yield Fault(key, problem)


def _table_faults(table: dict[str, Any], kind: inspect.StructType, key: str) -> Iterator[Fault]:
    fields = {field.name: field for field in kind.fields}
    prefix = f"{key}." if key else ""
    # A mistyped key also leaves one missing; the typo is the useful half.
    for name in table:
        if name not in fields:
            yield Fault(prefix + name, unknown("key", name, fields))
    for name, field in fields.items():
        value = table.get(name)
        cites = name == "article" or name.endswith("_article")
        if value is None and not field.required:
            continue
        if value is None or (isinstance(value, str) and not value.strip() and field.default != ""):
            why = ' Name the article behind the value, such as "3.2.1".' if cites else ""
            yield Fault(prefix + name, f"{'missing' if value is None else 'empty'}.{why}")
        elif cites and isinstance(value, str) and re.match(r"(?i)\s*art(icle)?\b", value):
            yield Fault(prefix + name, f'give the bare reference, such as "3.2.1", not {_shown(value)}.')
        else:
            yield from _faults(value, field.type, prefix + name)


def _value_problem(value: Any, kind: inspect.Type, form: str) -> str:
    if isinstance(kind, inspect.LiteralType) and value not in kind.values:
        return unknown("value", str(value), map(str, kind.values))
    if isinstance(kind, inspect.IntType) and not (kind.ge or 0) <= value <= (kind.le or value):
        return f"expected a number from {kind.ge:,} to {kind.le:,}, found {_shown(value)}."
    if isinstance(kind, inspect.StrType):
        if kind.pattern and not re.search(kind.pattern, value):
            return f"expected {form}, found {_shown(value)}."
        if kind.max_length and len(value) > kind.max_length:
            return f"longer than {kind.max_length} characters."
    return ""


def _fits(value: Any, kind: inspect.Type) -> bool:
    if isinstance(kind, inspect.Metadata):
        return _fits(value, kind.type)
    if isinstance(kind, inspect.UnionType):
        return any(_fits(value, option) for option in kind.types)
    if isinstance(kind, inspect.LiteralType):
        return type(value) is type(kind.values[0])
    return not isinstance(kind, inspect.NoneType) and type(value) is _PLAIN[type(kind)][0]


def _expected(kind: inspect.Type) -> str:
    if isinstance(kind, inspect.Metadata):
        return _expected(kind.type)
    if isinstance(kind, inspect.UnionType):
        options = [option for option in kind.types if not isinstance(option, inspect.NoneType)]
        return ", or ".join(map(_expected, options))
    if isinstance(kind, inspect.LiteralType):
        return listed(map(_shown, kind.values), "or")
    if isinstance(kind, inspect.StructType) and kind.fields[0].name == "value":
        return 'a value with its article, such as { value = ..., article = "3.2.1" }'
    return _PLAIN[type(kind)][1]


def _shown(value: Any) -> str:
    if isinstance(value, dict | list):
        return "a table" if isinstance(value, dict) else "a list"
    if isinstance(value, str):
        return f'"{value}"' if len(value) <= 60 else f'"{value[:57]}..."'
    if isinstance(value, int) and value.bit_length() > 64:
        return "a huge number"
    return str(value).lower()
