"""What officers put on the file: evidence, notes, extensions, and who is in charge."""

from collections.abc import Iterable, Sequence
from datetime import date

from django.core.files.uploadedfile import UploadedFile
from django.db.models import Q
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.accounts.queries import holders
from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.transactions import action, locked
from apps.core.wording import long_day, moment_text
from apps.deadlines.models import Deadline
from apps.deadlines.registry import Timer
from apps.discipline import audit_acts, rights
from apps.discipline.actions import letters, stages
from apps.discipline.models import Case, Evidence, Extension, Note
from apps.documents import actions as documents
from apps.documents.models import Document
from apps.matching.models import Trade
from apps.notices.actions import tell_firm


@action
def reassign(actor: Actor, case: Case, *, officer: User, reason: str) -> None:
    actor.require(rights.CONDUCT)
    case = locked(case)
    if officer.pk == case.officer_id or not holders(rights.CONDUCT, None).filter(pk=officer.pk).exists():
        raise Invalid(_("Choose another compliance officer."), field="officer")
    before = {"officer": case.officer.name}
    case.officer = officer
    case.save()
    audit_acts.REASSIGNED.record(actor, case, before=before, after={"officer": officer.name}, reason=reason)
    letters.tell_officers(case, _("%(case)s is assigned to %(name)s") % {"case": case, "name": officer.name}, reason)


@action
def add_note(actor: Actor, case: Case, *, text: str) -> Note:
    actor.require(rights.CONDUCT)
    audit_acts.NOTE_ADDED.record(actor, case, after={"text": text})
    return Note.objects.create(case=case, text=text, added_by_id=actor.person, added_at=clock.now())


def _own_trade(case: Case, reference: str) -> Trade:
    own = Trade.objects.filter(Q(buyer=case.firm_id) | Q(seller=case.firm_id), venue=case.venue)
    trade = own.filter(reference__iexact=reference).first()
    if trade is None:
        raise Invalid(_("The firm has no trade “%s” on this venue.") % reference[:40], field="trades")
    if case.evidence.filter(trade=trade).exists():
        raise Refusal(_("Trade %s is already in evidence.") % trade, code="duplicate", field="trades")
    return trade


def _own_side(case: Case, trade: Trade) -> str:
    bought = _("%(reference)s: bought %(size)s of %(isin)s at %(price)s, %(time)s")
    sold = _("%(reference)s: sold %(size)s of %(isin)s at %(price)s, %(time)s")
    return (bought if trade.buyer_id == case.firm_id else sold) % {
        "reference": trade.reference,
        "size": f"{trade.size:,}",
        "isin": trade.instrument.isin,
        "price": trade.decimal_price,
        "time": moment_text(trade.executed_at, trade.zone, seconds=True),
    }


@action
def add_evidence(
    actor: Actor,
    case: Case,
    *,
    description: str,
    attachments: Iterable[UploadedFile] = (),
    trades: Sequence[str] = (),
    disclosed: bool = False,
) -> list[Evidence]:
    """`trades` are references. The file closes with the decision, so that it shows what the decision rested on."""
    actor.require(rights.CONDUCT)
    case = stages.settled(case)
    if not case.is_draft:
        stages.still_open(case)
    found = [_own_trade(case, reference) for reference in dict.fromkeys(each.upper() for each in trades)]
    stored = documents.store_uploads(actor, case, attachments, right=rights.VIEW, firm_id=None, description=description)
    items = [Evidence(document=each) for each in stored]
    items += [Evidence(trade=each, trade_text=_own_side(case, each)) for each in found]
    if not items:
        raise Invalid(_("Choose a file or name a trade."), field="attachments")
    for item in items:
        item.case, item.description, item.added_by_id, item.added_at = case, description, actor.person, clock.now()
        item.save()
    after = {"files": documents.for_audit(stored), "trades": found}
    audit_acts.EVIDENCE_ADDED.record(actor, case, after=after, reason=description)
    if disclosed:
        disclose_evidence(actor, case, evidence=items)
    return items


@action
def disclose_evidence(actor: Actor, case: Case, *, evidence: Iterable[Evidence]) -> None:
    """In a draft, it reaches the firm with the notice."""
    actor.require(rights.CONDUCT)
    case = locked(case)
    items = list(case.evidence.filter(pk__in=[each.pk for each in evidence], disclosed_at=None))
    if not items:
        raise Refusal(_("This evidence is already disclosed."), code="wrong_state", field="evidence")
    case.evidence.filter(pk__in=[each.pk for each in items]).update(disclosed_at=clock.now())
    if case.notified_at:
        hand_over(actor, case, items)


def hand_over(actor: Actor, case: Case, items: list[Evidence]) -> None:
    if not items:
        return
    Document.objects.filter(pk__in=[each.document_id for each in items if each.document_id]).update(firm=case.firm)
    audit_acts.EVIDENCE_DISCLOSED.record(actor, case, after={"evidence": items})
    body = "\n\n".join([_("The venue has opened this evidence to the firm, on the case's page."), *map(str, items)])
    tell_firm(letters.about(case, _("Evidence in %s") % case, body), rights.VIEW, case.firm)


def extend(actor: Actor, case: Case, timer: Timer, period: Deadline, last_day: date, reason: str) -> Deadline:
    """Part of a larger act. Replaces the running period with a longer one."""
    if last_day <= period.due_on:
        raise Invalid(
            _("The period already runs to %s. Choose a later day.") % long_day(period.due_on),
            article=period.article,
            field="last_day",
        )
    days = {"old": long_day(period.due_on), "new": long_day(last_day)}
    news = _("The venue has moved the last day from %(old)s to %(new)s.") % days
    timer.cancel(case, period.part)
    extended = timer.set_for(case, last_day, article=period.article, steps=(*period.steps, news), part=period.part)
    Extension.objects.create(
        case=case,
        period=period.title,
        previous_last_day=period.due_on,
        last_day=last_day,
        reason=reason,
        added_by_id=actor.person,
        added_at=clock.now(),
    )
    before, after = {"last_day": period.due_on}, {"period": period.title, "last_day": last_day}
    audit_acts.EXTENDED.record(actor, case, before=before, after=after, reason=reason, article=period.article)
    title, facts = _("Extension in %s") % case, [(_("What changes"), period.title)]
    due_on = last_day if period.party == Deadline.Party.FIRM else None
    letters.write(actor, case, title, news, reason, article=period.article, facts=facts, due_on=due_on)
    return extended
