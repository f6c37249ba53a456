from datetime import timedelta

import pytest
from django.db import DatabaseError, OperationalError, transaction

from apps.engine import Engine
from apps.matching import journal, lease, service
from apps.matching.client import hosting
from apps.matching.models import JournalBatch, Snapshot, Trade
from apps.notices.queries import inbox
from tests.baseline import START
from tests.matching.desk import MILLION, buy, offers, quote, suspend, trader
from tests.support import acts, firm_of, refusal, travel, venue


@pytest.fixture
def market(markets):
    return markets["france-2020"]


@pytest.fixture
def busy_market(market, monkeypatch):
    """With several snapshots, and commands after the last."""
    monkeypatch.setattr(service, "SNAPSHOT_EVERY", 3)
    quote(visible=5 * MILLION, size=50 * MILLION)
    for _ in range(4):
        buy()
    refusal(buy, size=1)
    monkeypatch.undo()
    quote("bravo", bid="99.40", offer="99.60")
    suspend("bravo")
    assert offers() == [("99.55", 5 * MILLION)]
    assert Snapshot.objects.count() >= 2
    return market


@pytest.mark.parametrize("use_snapshot", [True, False])
def test_the_journal_rebuilds_the_same_state_with_or_without_a_snapshot(busy_market, use_snapshot):
    rebuilt = journal.recover(venue().pk, use_snapshot=use_snapshot).engine
    assert rebuilt.state_hash() == busy_market.engine.state_hash() != Engine().state_hash()


@pytest.mark.parametrize("damage", [b"", b"MTSE\x00\x01 rubbish", Engine().snapshot()], ids=["empty", "cut", "other"])
def test_a_damaged_snapshot_is_passed_over(busy_market, damage):
    for snapshot in Snapshot.objects.order_by("-after_batch"):
        Snapshot.objects.filter(pk=snapshot.pk).update(state=damage)
        assert journal.recover(venue().pk).engine.state_hash() == busy_market.engine.state_hash()


def test_a_snapshot_is_taken_at_the_close(market):
    quote()
    assert not Snapshot.objects.exists()
    travel("2027-01-15 17:30")
    assert offers() == []
    assert Snapshot.objects.get().state_hash == market.engine.state_hash()


@pytest.mark.parametrize("change", [lambda rows: rows.update(format=9), lambda rows: rows.delete()])
def test_the_journal_is_append_only(market, change):
    quote()
    with pytest.raises(DatabaseError), transaction.atomic():
        change(JournalBatch.objects.all())
    assert JournalBatch.objects.get().format == 2


@pytest.mark.parametrize(("number", "form", "words"), [(3, 1, "lacks batch 2"), (2, 3, "later release")])
def test_a_journal_with_a_gap_or_a_later_format_is_refused(market, number, form, words):
    quote()
    batch = JournalBatch.objects.get()
    batch.pk, batch.number, batch.format = None, number, form
    batch.save()
    assert words in refusal(journal.recover, venue().pk).message


def full_disk(*args, **kwargs):
    raise OperationalError("database or disk is full")


def test_a_failed_commit_leaves_no_trade_and_the_retry_trades_once(market, monkeypatch):
    quote()
    before, trail = market.engine.state_hash(), acts()
    with monkeypatch.context() as patch:
        patch.setattr(JournalBatch, "save", full_disk)
        assert refusal(buy, request_key="k").code == "matching_unconfirmed"
    assert not Trade.objects.exists()
    assert acts() == trail
    assert offers() == [("99.55", 20 * MILLION)]
    assert market.engine.state_hash() == before
    assert [trade.number for trade in buy(request_key="k").trades] == [1]


def test_a_suspension_survives_the_failure_of_the_batch_that_first_read_it(market, monkeypatch):
    quote()
    suspend()
    with monkeypatch.context() as patch:
        patch.setattr(JournalBatch, "save", full_disk)
        refusal(buy)
    assert buy().trades == []


def test_a_deposed_holder_cannot_commit(market):
    quote()
    assert lease.acquire(venue().pk, "127.0.0.1", 0) is None
    travel(START + timedelta(seconds=11))
    assert lease.acquire(venue().pk, "127.0.0.1", 0)
    with pytest.raises(lease.Deposed):
        buy()
    assert (Trade.objects.count(), JournalBatch.objects.count()) == (0, 1)


def test_a_restart_withdraws_resting_quotes_tells_their_owners_and_remembers_requests(portal):
    with hosting(venue().pk):
        quote()
        first = buy(request_key="k")
    with hosting(venue().pk):
        assert offers() == []
        assert buy(request_key="k") == first
        quote()
        assert [trade.number for trade in buy().trades] == [2]
    told = [inbox(trader(key)).filter(title="Your Quotes were withdrawn").count() for key in ("alpha", "bravo")]
    assert told == [1, 0]


def test_a_command_sent_twice_acts_once(market):
    quote()
    assert buy(request_key="k") == buy(request_key="k")
    assert refusal(buy, request_key="k", size=10 * MILLION).code == "idempotency_key_reused"
    assert Trade.objects.get().buyer == firm_of("bravo")
    assert offers() == [("99.55", 15 * MILLION)]


def test_a_refusal_is_not_remembered_under_its_key(market):
    quote()
    refusal(buy, request_key="k", size=1)
    assert len(buy(request_key="k").trades) == 1
