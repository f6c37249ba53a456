from datetime import timedelta
from typing import Any

from django.utils.translation import gettext as _

from apps.billing import queries as billing
from apps.billing.models import Invoice, Kind
from apps.core.access import TIMER
from apps.core.money import format_money
from apps.core.wording import long_day
from apps.deadlines.models import Deadline
from apps.discipline import origins, timers
from apps.discipline.actions import effects, letters, named_measures, precautions, silence, stages
from apps.discipline.models import Case
from apps.participants.actions import sanctions
from apps.undertakings import queries as undertakings
from apps.undertakings.models import Report


@timers.RESPONSE.when_due
@timers.FURTHER_BRIEF.when_due
def period_over(case: Case, deadline: Deadline) -> None:
    if named := case.named_measure:
        named_measures.apply_on_silence(case, named, deadline)
        body = _("The firm stayed silent, so the measure named in the notice has applied: %s.") % named
        letters.tell_officers(case, _("Measure applied in %s") % case, body, named.article)
        return
    if stages.last_period(case) != deadline:
        return
    stages.count_time_to_decide(case)
    if stages.hearing_owed(case):
        title, body = _("%s awaits a hearing"), _("The firm's time to respond has run. It is still to be heard.")
    elif case.needs_board:
        title, body = _("%s is ready for the Board"), _("The firm's time to respond has run, so the Board can meet.")
    else:
        title = _("%s is ready for a decision")
        body = _("The firm's time to respond has run, so a decision can be proposed.")
    letters.tell_officers(case, title % case, body, deadline.article)


timers.RESPONSE.when_moved(silence.write_ahead)


@timers.PRECAUTION.when_moved
def precaution_moved(case: Case, deadline: Deadline) -> None:
    if case.precaution is not None and precautions.in_force(case):
        sanctions.move_end(case.precaution, deadline.due_on)


@timers.EFFECT.when_due
def sanction_due(case: Case, deadline: Deadline) -> None:
    decision = case.decision
    assert decision is not None
    effects.take_effect(TIMER, decision, decision.current, deadline.due_at)


def _from_report(report: Report) -> dict[str, Any]:
    return {
        "membership": report.membership,
        "summary": report.summary,
        "allegation": report.details,
        "breaches": report.breaches,
        "breach_on": report.event_on,
        # The day on which the venue, and not the firm, learned of it.
        "discovered_on": report.filed_at.astimezone(report.zone).date(),
    }


def _from_invoice(invoice: Invoice) -> dict[str, Any]:
    assert invoice.due_on is not None
    first_late_day = invoice.due_on + timedelta(days=1)
    words = {
        "invoice": invoice,
        "day": long_day(invoice.due_on),
        "sum": format_money(invoice.outstanding, invoice.currency),
    }
    return {
        "membership": billing.membership_of(invoice),
        "summary": _("Invoice %s not paid") % invoice,
        "allegation": _("Invoice %(invoice)s was due by %(day)s, and %(sum)s of it is unpaid.") % words,
        "breaches": ["pay_fees" if invoice.kind in (Kind.MEMBERSHIP_FEE, Kind.TRADING_FEE) else "follow_rules"],
        "breach_on": first_late_day,
        "discovered_on": first_late_day,
    }


origins.offer(
    origins.Origins(
        "report",
        Report,
        lambda actor: undertakings.reports(actor).filter(kind=Report.Kind.BREACH),
        _from_report,
        firm_field="membership__firm",
    )
)
origins.offer(origins.Origins("invoice", Invoice, billing.overdue_invoices, _from_invoice))
