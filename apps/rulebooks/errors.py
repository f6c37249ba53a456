"""What this package refuses, each with a message fit to show to a person."""

from pathlib import Path


class RulebookError(Exception):
    """The base of every refusal in this package."""


class EditionError(RulebookError):
    """An edition's file cannot be used. `key` is dotted, and empty when the whole file is at fault."""

    def __init__(self, path: Path, key: str, problem: str) -> None:
        super().__init__(path, key, problem)
        self.path = path
        self.key = key
        self.problem = problem

    def __str__(self) -> str:
        return ": ".join(part for part in (self.path.name, self.key, self.problem) if part)


class UnknownEdition(RulebookError):
    """No edition has the id asked for."""


class UnknownWindow(RulebookError):
    """The edition has no window of that key."""


class LengthRefused(RulebookError):
    """The rulebook does not let a window have the length asked for."""

    def __init__(self, message: str, article: str = "") -> None:
        super().__init__(message)
        self.article = article


class DateOutOfRange(RulebookError):
    """A date lies outside the years whose holidays are known."""
