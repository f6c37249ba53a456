"""Refusals: the typed errors by which an action says no, and why."""

from typing import Any

from django_stubs_ext import StrOrPromise

from apps.rulebooks import cite


class Refusal(Exception):
    """The rules, or the state of a record, do not allow the act."""

    status = 409
    default_code = "refused"

    def __init__(
        self, message: StrOrPromise, *, code: str = "", article: str = "", field: str = "", **details: Any
    ) -> None:
        super().__init__(str(message))
        self.message = str(message)
        self.code = code or self.default_code
        self.article = article
        self.field = field
        self.details = details

    def __str__(self) -> str:
        return f"{self.message} ({cite(self.article)})" if self.article else self.message


class Invalid(Refusal):
    """The input is wrong in itself."""

    status = 400
    default_code = "invalid"


class Forbidden(Refusal):
    """The actor lacks the right."""

    status = 403
    default_code = "forbidden"


class TooLarge(Refusal):
    """The request is over a stated limit."""

    status = 413
    default_code = "too_large"


class Unavailable(Refusal):
    """A part that the act needs is not running."""

    status = 503
    default_code = "unavailable"
