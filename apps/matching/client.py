"""Calling a venue's matching service. Never from inside a transaction: the service needs the lock."""

import socket
from collections.abc import Iterator
from contextlib import contextmanager

import msgspec
from django.utils.translation import gettext as _

from apps.core.errors import Refusal, Unavailable
from apps.core.idempotency import KeyReused
from apps.matching import lease
from apps.matching.messages import (
    Answer,
    Applied,
    Call,
    Failed,
    Look,
    Request,
    Submit,
    View,
    decode_answer,
    receive_frame,
    send_frame,
)
from apps.matching.service import MatchingService

_hosted: dict[int, MatchingService] = {}


@contextmanager
def hosting(venue_id: int) -> Iterator[MatchingService]:
    """Runs the venue's service inside this process, as the demo does while it is being seeded."""
    secret = lease.acquire(venue_id, "in-process", 0)
    if secret is None:
        raise Refusal(_("This venue's matching service is already running."))
    _hosted[venue_id] = MatchingService(venue_id, secret)
    try:
        yield _hosted[venue_id]
    finally:
        del _hosted[venue_id]
    lease.release(venue_id, secret)


def is_running(venue_id: int) -> bool:
    return venue_id in _hosted or lease.current(venue_id) is not None


def _call(venue_id: int, request: Request, timeout: float) -> Answer:
    if venue_id in _hosted:
        return _hosted[venue_id].process([request])[0]
    holder = lease.current(venue_id)
    if holder is None or not holder.port:
        return Failed("down")
    try:
        connection = socket.create_connection((holder.host, holder.port), timeout=2)
    except OSError:
        return Failed("down")
    with connection:
        try:
            connection.settimeout(timeout)
            send_frame(connection, Call(holder.secret, request))
            return decode_answer(receive_frame(connection))
        except (OSError, msgspec.DecodeError):
            return Failed("unanswered")


def submit(venue_id: int, request: Submit) -> Applied:
    answer = _call(venue_id, request, timeout=20)
    if isinstance(answer, Applied):
        return answer
    assert isinstance(answer, Failed)
    if answer.code == "key_reused":
        raise KeyReused(_("This request was already carried out once, with different content."))
    if answer.code in ("unanswered", "fault"):
        raise Unavailable(
            _("The matching service did not confirm this. Send the same request again: it will act only once."),
            code="matching_unconfirmed",
        )
    if answer.code == "busy":
        raise Unavailable(_("The matching service is too busy, so nothing was entered."), code="matching_busy")
    raise Unavailable(_("The matching service is not running, so nothing was entered."), code="matching_down")


def look(venue_id: int, firm_ids: list[int]) -> View | None:
    """None while the service is down."""
    answer = _call(venue_id, Look([str(firm_id) for firm_id in firm_ids]), timeout=3)
    return answer if isinstance(answer, View) else None
