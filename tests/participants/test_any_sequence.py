"""Random acts, time jumps and sweeps on one membership, against the real matching service."""

from collections import Counter
from contextlib import ExitStack
from datetime import datetime, time, timedelta

import pytest
from django.db import transaction
from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule, run_state_machine_as_test

from apps.audit.models import AuditEntry
from apps.core import clock
from apps.core.errors import Refusal
from apps.core.models import subject_key
from apps.deadlines.models import Deadline
from apps.deadlines.sweep import sweep
from apps.matching.client import hosting
from apps.participants import register
from apps.participants.actions import capital, resignation
from apps.participants.models import CapitalProof, Membership, Suspension
from apps.participants.register_views import RegisterEntrySerializer
from tests import baseline
from tests.matching.desk import buy, quote
from tests.participants import steps
from tests.support import bond, firm_person, membership, segment, staff, today, travel, venue

SCOPES = st.sampled_from([None, "main", "second"])


class Life(RuleBasedStateMachine):
    def __init__(self, edition, seen):
        super().__init__()
        travel(baseline.START)
        self.edition, self.seen, self.past = edition, seen, {}
        self.venue, self.bond, self.member = venue(edition), bond(edition), membership("alpha", edition)
        self.officer, self.reader = staff("membership"), firm_person("bravo")
        self.stack = ExitStack()
        self.stack.enter_context(transaction.atomic())
        self.stack.callback(transaction.set_rollback, True)
        # A service of its own for each run, since the engine's memory is not rolled back with the database.
        self.stack.enter_context(hosting(self.venue.pk))

    def teardown(self):
        self.stack.close()

    def entries(self):
        return AuditEntry.objects.filter(**subject_key(self.member))

    def rows(self):
        kinds = ("roles", "suspensions", "resignations", "shortfalls", "remedy_requests")
        own = Membership.objects.filter(pk=self.member.pk)
        return [list(own.values()), *(list(getattr(self.member, kind).values()) for kind in kinds)]

    def attempt(self, act, *args, **terms):
        """An act is refused and changes nothing, or is done and is in the audit trail under a person's name."""
        rows, last = self.rows(), AuditEntry.objects.first().sequence
        try:
            with transaction.atomic():
                act(*args, **terms)
        except Refusal:
            assert self.rows() == rows
        else:
            assert self.entries().filter(sequence__gt=last).exclude(channel="timer").exists()

    def scope(self, code):
        return segment(code, self.edition) if code else None

    @rule(code=SCOPES, days=st.sampled_from([None, 0, 40, 100]))
    def suspend(self, code, days):
        until = None if days is None else str(today() + timedelta(days=days))
        self.attempt(steps.suspend, self.edition, until=until, segment=self.scope(code))

    @rule()
    def lift(self):
        if imposed := self.member.suspensions.last():
            self.attempt(steps.lift, imposed)

    @rule(code=SCOPES)
    def resign(self, code):
        day = resignation.notice_period(self.member).date
        self.attempt(steps.resign, str(day), self.edition, segment=self.scope(code))

    @rule()
    def withdraw_resignation(self):
        if notice := self.member.resignations.last():
            self.attempt(resignation.withdraw_resignation, firm_person("alpha"), notice)

    @rule()
    def exclude_after_long_suspension(self):
        def exclude():
            steps.exclusion.approve_exclusion(staff("compliance"), steps.propose_exclusion(self.edition))

        self.attempt(exclude)

    @rule(accept=st.booleans())
    def take_the_next_step_on_capital(self, accept):
        proof = CapitalProof.objects.filter(state="pending").first()
        if proof:
            self.attempt(capital.accept_proof if accept else capital.reject_proof, self.officer, proof, "Reviewed")
        elif shortfall := self.member.shortfalls.filter(state="open").first():
            self.attempt(steps.prove, shortfall)
        else:
            self.attempt(steps.notify, self.edition)

    @rule(quoting=st.booleans(), on=st.sampled_from(["main", "second"]))
    def change_role(self, quoting, on):
        role = "market_maker" if quoting else baseline.BRAVO_ROLES[self.edition]
        self.attempt(steps.change_role, role, self.edition, on)

    @rule(days=st.sampled_from([1, 45, 95, 95]), worker_runs=st.booleans())
    def jump(self, days, worker_runs):
        left = self.venue.today()
        calendar = self.venue.calendars(self.venue.edition).trading
        day = left + timedelta(days=days)
        while not calendar.is_open(day):
            day += timedelta(days=1)
        as_it_stood = self.register_on(None)
        travel(datetime.combine(day, time(11), self.venue.zone))
        self.past[left] = as_it_stood
        self.past[day - timedelta(days=1)] = self.register_on(day - timedelta(days=1))
        if worker_runs:
            sweep()
            assert sweep() == 0
            assert not Deadline.objects.exclude(last_error="").exists()
        self.the_past_is_unchanged()

    def register_on(self, day):
        entries = register.entries(self.reader, self.venue, register.moment_of(self.venue, day))
        return RegisterEntrySerializer(entries, many=True).data

    def the_past_is_unchanged(self):
        for day, as_it_stood in self.past.items():
            assert self.register_on(day) == as_it_stood

    @invariant()
    def the_firm_trades_exactly_when_it_may(self):
        now, main = clock.now(), self.bond.segment_id
        seat = next((r for r in self.member.roles.filter(segment=main) if r.holds_at(now)), None)
        suspended = any(s.holds_at(now) and s.segment_id in (None, main) for s in self.member.suspensions.all())
        allowed = Membership.objects.get(pk=self.member.pk).holds_at(now) and seat is not None and not suspended
        may_quote = allowed and self.venue.edition.roles[seat.role].may_quote
        # First against whatever Quote was left resting before this step.
        assert may_quote or not buy(on=self.bond).trades
        try:
            quote(on=self.bond)
        except Refusal:
            assert not may_quote
        else:
            assert may_quote
        self.seen[may_quote] += 1

    @invariant()
    def no_timer_acts_twice(self):
        done = Counter(self.entries().values_list("act", flat=True))
        deadlines = Deadline.objects.filter(**subject_key(self.member))
        assert done["deadline.elapsed"] == deadlines.filter(state="elapsed").count()
        assert done["membership.ended"] <= 1
        assert done["shortfall.not_restored"] <= self.member.shortfalls.count()
        assert done["suspension.imposed"] <= Suspension.objects.filter(starts_at__lte=clock.now()).count()

    @rule()
    def sweep_late(self):
        rows, count = self.rows(), self.entries().count()
        sweep()
        assert self.rows() == rows or self.entries().count() > count
        assert not Deadline.objects.exclude(last_error="").exists()
        self.the_past_is_unchanged()


@pytest.mark.parametrize("edition", baseline.EDITIONS)
def test_no_sequence_of_acts_breaks_the_invariants(portal, edition):
    seen = Counter()
    options = settings(
        derandomize=True,
        database=None,
        deadline=None,
        max_examples=4,
        stateful_step_count=16,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(lambda: Life(edition, seen), settings=options)
    assert seen[True]
    assert seen[False]
