"""The matching service: applies commands in batches, and answers only once a batch has committed."""

import logging
from collections.abc import Sequence
from datetime import datetime

from django.db import transaction

from apps.core import clock
from apps.core.transactions import act_transaction
from apps.engine import CancelAllQuotes, Command, Phase, RemovalCause, SetPhase
from apps.matching import journal, lease
from apps.matching.conditions import Conditions
from apps.matching.messages import (
    JOURNAL_FORMAT,
    Answer,
    Applied,
    Book,
    Failed,
    JournalEntry,
    Look,
    Request,
    Submit,
    View,
    decode_answer,
    encode,
)
from apps.matching.models import CommandReceipt, JournalBatch
from apps.matching.register import Register
from apps.matching.rejections import in_plain_words
from apps.venues.instructions import lock_market
from apps.venues.models import MarketInstruction, Venue

logger = logging.getLogger(__name__)
SNAPSHOT_EVERY = 50_000


class MatchingService:
    """Owned by the holder of the venue's lease, and used from one thread."""

    def __init__(self, venue_id: int, secret: str) -> None:
        self.venue_id = venue_id
        self.secret = secret
        # Their owners cannot know what became of resting Quotes while the service was down.
        self._restarting = True
        self._recover()

    def _recover(self) -> None:
        self.engine, self._last_batch, self._trading_day = journal.recover(self.venue_id)
        self._conditions: Conditions | None = None
        self._since_snapshot = 0
        self._ahead_of_journal = False

    def has_work(self) -> bool:
        """Whether time or an act has changed the conditions. Takes no lock."""
        revision = Venue.objects.values_list("market_revision", flat=True).get(pk=self.venue_id)
        return self._ahead_of_journal or self._are_stale(revision, clock.now())

    def _are_stale(self, revision: int, now: datetime) -> bool:
        known = self._conditions
        return known is None or known.venue.market_revision != revision or now >= known.valid_until

    def process(self, requests: Sequence[Request]) -> list[Answer]:
        """Raises `Deposed` if the lease is lost. After any other fault the engine is rebuilt from the journal."""
        submits = [request for request in requests if isinstance(request, Submit)]
        try:
            if self._ahead_of_journal:
                self._recover()
            applied = iter(self._commit(submits) if submits or self.has_work() else ())
        except lease.Deposed:
            raise
        except Exception:
            logger.exception("A batch of venue %d failed", self.venue_id)
            self._ahead_of_journal = True
            return [Failed("fault")] * len(requests)
        return [next(applied) if isinstance(request, Submit) else self._view(request) for request in requests]

    def _commit(self, submits: list[Submit]) -> list[Answer]:
        with act_transaction():
            revision = lock_market(self.venue_id)
            lease.renew(self.venue_id, self.secret)
            # Read under the lock, so no instruction can commit between this moment and our own commit.
            now = clock.now()
            entries: list[JournalEntry] = []
            housekeeping = self._housekeeping(revision, now)
            assert self._conditions is not None
            register = Register(self._conditions, self._last_batch + 1, now)
            for command in housekeeping:
                entries.append(JournalEntry(command))
                register.record(command, self.engine.apply(command), None)
            answers = [self._apply(submit, entries, register) for submit in submits]
            if entries:
                self._append(entries, now, closing=SetPhase(Phase.CLOSED) in housekeeping)
        self._restarting = False
        return answers

    def _housekeeping(self, revision: int, now: datetime) -> list[Command]:
        if not self._are_stale(revision, now):
            return []
        conditions = self._conditions = Conditions.read(self.venue_id, now)
        commands = conditions.commands_for(self.engine, self._trading_day)
        if self._restarting and self.engine.phase != Phase.CLOSED and SetPhase(Phase.CLOSED) not in commands:
            commands.insert(0, CancelAllQuotes(None, RemovalCause.RESTART))
        MarketInstruction.objects.filter(pk__in=[each.pk for each in conditions.pending]).update(obeyed_at=now)
        return commands

    def _apply(self, submit: Submit, entries: list[JournalEntry], register: Register) -> Answer:
        command = submit.command
        assert command.firm is not None
        key = {"venue_id": self.venue_id, "firm_id": int(command.firm), "request_key": submit.request_key}
        if submit.request_key and (earlier := CommandReceipt.objects.filter(**key).first()):
            same = bytes(earlier.command) == encode(command)
            return decode_answer(earlier.answer) if same else Failed("key_reused")
        entries.append(JournalEntry(command, submit.sender.user_id))
        isin = getattr(command, "isin", "")
        stop = register.conditions.stops.get(isin)
        events = [in_plain_words(event, command, stop) for event in self.engine.apply(command)]
        trade_numbers = register.record(command, events, submit.sender)
        article = register.conditions.article_barring(command.firm, isin)
        answer = Applied(events, trade_numbers, article, stop)
        if submit.request_key and answer.rejection is None:
            CommandReceipt.objects.create(**key, command=encode(command), answer=encode(answer))
        return answer

    def _append(self, entries: list[JournalEntry], now: datetime, *, closing: bool) -> None:
        assert self._conditions is not None
        self._last_batch += 1
        self._trading_day = self._conditions.trading_day
        JournalBatch.objects.create(
            venue_id=self.venue_id,
            number=self._last_batch,
            format=JOURNAL_FORMAT,
            applied_at=now,
            trading_day=self._trading_day,
            entries=encode(entries),
        )
        self._since_snapshot += len(entries)
        if closing or self._since_snapshot >= SNAPSHOT_EVERY:
            journal.take_snapshot(self.venue_id, self.engine, self._last_batch)
            self._since_snapshot = 0

    def _view(self, look: Look) -> View:
        engine, books = self.engine, {}
        for isin in engine.instruments():
            last = engine.last_trade(isin)
            books[isin] = Book(engine.depth(isin), (last.price, last.size) if last else None)
        return View(engine.phase, books, {firm: engine.quotes(firm) for firm in look.firms})

    def keep_lease(self) -> None:
        with transaction.atomic():
            lease.renew(self.venue_id, self.secret)
