"""Small pieces of English shared by messages, arithmetic and descriptions."""

import difflib
from collections.abc import Iterable
from datetime import date


def cite(article: str) -> str:
    """Turn a bare reference into running text: "Article 3.2.1", but "Annex C" as it is."""
    return f"Article {article}" if article[:1].isdigit() else article


def long_date(day: date) -> str:
    return f"{day:%A} {day.day} {day:%B} {day.year}"


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def listed(items: Iterable[str], conjunction: str = "and") -> str:
    *first, last = list(items) or ["none"]
    return f"{', '.join(first)} {conjunction} {last}" if first else last


def suggestion(word: str, choices: Iterable[str]) -> str:
    """A sentence offering the choice nearest to a mistyped word, or nothing if none is near."""
    by_lower_case = {choice.lower(): choice for choice in choices}
    near = difflib.get_close_matches(word.lower(), by_lower_case, n=1, cutoff=0.7)
    return f' Did you mean "{by_lower_case[near[0]]}"?' if near else ""
