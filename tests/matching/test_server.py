"""The real TCP server, in threads. The portal's clock stands still, so a lease runs out only when a test says so."""

import socket
import threading
import time
from contextlib import ExitStack, contextmanager
from datetime import timedelta

import pytest
from django.db import connections

from apps.audit.models import AuditEntry
from apps.audit.verification import verify
from apps.core.errors import Refusal
from apps.instruments.actions.intervening import halt
from apps.instruments.audit_acts import HALTED
from apps.matching import audit_acts, lease, messages, server
from apps.matching.models import Trade
from apps.matching.service import MatchingService
from apps.participants import audit_acts as participant_acts
from tests.baseline import START
from tests.matching.desk import MILLION, book, buy, offers, quote, suspend
from tests.support import at_once, refusal, staff, travel, venue

pytestmark = [pytest.mark.committed, pytest.mark.usefixtures("portal")]


def wait_for(condition):
    for _ in range(1000):
        if found := condition():
            return found
        time.sleep(0.02)
    pytest.fail("It never happened")


@contextmanager
def serving():
    venue_id, stop = venue().pk, threading.Event()

    def run():
        try:
            server.serve(venue_id, "127.0.0.1", stop)
        finally:
            connections.close_all()

    thread = threading.Thread(target=run)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join()


@pytest.fixture
def holder():
    with serving():
        wait_for(lambda: book().phase)
        yield lease.current(venue().pk)


def halt_the_venue():
    halt(staff("operations"), venue(), reason="A fault")


@pytest.mark.parametrize(("stop", "act"), [(suspend, participant_acts.SUSPENDED), (halt_the_venue, HALTED)])
def test_no_trade_commits_after_a_suspension_or_a_halt_that_races_with_orders(holder, stop, act):
    quote(size=50_000 * MILLION)

    def buy_until_nothing_is_left():
        filled = 0
        try:
            while buy().trades:
                filled += 1
                time.sleep(0.01)
        except Refusal as refused:
            if (act, refused.code) != (HALTED, "halted"):
                raise
        return filled

    def suspend_in_mid_flow():
        wait_for(lambda: Trade.objects.count() >= 6)
        stop()

    fault, *filled = at_once(suspend_in_mid_flow, *[buy_until_nothing_is_left] * 3)
    assert fault is None
    assert sum(filled) == Trade.objects.count() >= 6
    # The audit chain is extended inside each transaction, so its order is the order of the commits.
    suspended = AuditEntry.objects.get(act=act.code).sequence
    traded = AuditEntry.objects.filter(act=audit_acts.TRADED.code)
    assert traded.filter(sequence__lt=suspended).count() == traded.count() == 2 * sum(filled)
    assert verify().whole


def test_the_same_order_sent_four_times_at_once_trades_once(holder):
    quote()
    executions = at_once(*[lambda: buy(request_key="k")] * 4)
    assert [execution.trades for execution in executions] == [[Trade.objects.get()]] * 4


def test_the_standby_takes_over_when_the_holder_stops():
    with ExitStack() as first:
        first.enter_context(serving())
        wait_for(lambda: book().phase)
        port = lease.current(venue().pk).port
        with serving():
            quote()
            buy()
            assert lease.current(venue().pk).port == port
            first.close()
            wait_for(lambda: book().phase)
            assert lease.current(venue().pk).port != port
            assert (offers(), book().last_trade.size) == ([], 5 * MILLION)
    assert refusal(quote).code == "matching_down"


def test_the_standby_takes_over_when_a_dead_holders_lease_runs_out():
    lease.acquire(venue().pk, "127.0.0.1", 0)
    with serving():
        assert refusal(quote).code == "matching_down"
        travel(START + timedelta(seconds=11))
        wait_for(lambda: book().phase)
        quote()
        assert len(buy().trades) == 1


def test_a_call_without_the_secret_or_in_another_protocol_gets_nothing(holder):
    with socket.create_connection((holder.host, holder.port)) as connection:
        messages.send_frame(connection, messages.Call("stale", messages.Look([])))
        assert messages.decode_answer(messages.receive_frame(connection)) == messages.Failed("not_holder")
    with socket.create_connection((holder.host, holder.port)) as connection:
        connection.sendall(b"GET / HTTP/1.0\r\n\r\n")
        assert connection.recv(1) == b""
    assert book().phase == "open"


def test_an_order_that_waited_too_long_is_never_carried_out(holder, monkeypatch):
    quote()
    stalled, resume = threading.Event(), threading.Event()

    def stall(service):
        stalled.set()
        return not resume.wait(20)

    with monkeypatch.context() as patch:
        patch.setattr(server, "_QUEUE_SECONDS", 0.05)
        patch.setattr(MatchingService, "has_work", stall)
        assert stalled.wait(20)
        refused = refusal(buy)
    resume.set()
    assert refused.code == "matching_busy"
    assert offers() == [("99.55", 20 * MILLION)]
