"""One act, one transaction."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from django.db import connection, transaction
from django.db.models import Model
from django.utils.translation import gettext as _
from django_fsm import can_proceed

from apps.core.errors import Refusal

P = ParamSpec("P")
R = TypeVar("R")
M = TypeVar("M", bound=Model)

_ACTS_LOCK = 0x6D7473


@contextmanager
def act_transaction() -> Iterator[None]:
    """A transaction that excludes every other act.

    Each act ends by extending the one audit chain, so acts queue anyway. Queueing at the start means
    that they cannot deadlock, and that PostgreSQL behaves as SQLite does with its one writer.
    """
    with transaction.atomic():
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_ACTS_LOCK])
        yield


def action(function: Callable[P, R]) -> Callable[P, R]:
    """Marks a business act: it commits with all its consequences, or not at all."""

    @wraps(function)
    def in_transaction(*args: P.args, **kwargs: P.kwargs) -> R:
        with act_transaction():
            return function(*args, **kwargs)

    return in_transaction


def locked(record: M) -> M:
    """A fresh, locked copy of the record; the caller's copy may be stale."""
    return type(record)._base_manager.select_for_update().get(pk=record.pk)


def require_open(transition: Any, article: str = "") -> None:
    """Refuses unless the record's state machine allows the bound transition method."""
    if not can_proceed(transition):
        record = transition.__self__
        raise Refusal(
            _("This cannot be done now: the state of %(record)s is “%(state)s”.")
            % {"record": record, "state": record.get_state_display()},
            code="wrong_state",
            article=article,
        )
