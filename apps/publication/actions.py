"""Making sanctions public. All but the request for the full text are parts of larger acts."""

from datetime import datetime, timedelta

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.transactions import action, locked
from apps.core.wording import long_day
from apps.deadlines.sweep import catch_up
from apps.discipline.models import Case, Decision, Publicity, Revision
from apps.discipline.rights import CONDUCT, VIEW
from apps.notices.actions import Message, tell_firm, tell_staff
from apps.participants.actions.lifecycle import tell_others
from apps.publication import audit_acts, rights, timers
from apps.publication.models import Publication
from apps.rulebooks import cite

Standing = Publication.Standing


def _of(case: Case) -> Publication | None:
    return Publication.objects.filter(case=case).first()


def schedule(actor: Actor, case: Case, decision: Decision) -> None:
    """Once the time to appeal has run, or where there is no appeal, as the measure takes effect."""
    if decision.is_private:
        return
    assert decision.communicated_at is not None
    entry = Publication(
        case=case,
        firm=case.firm,
        venue=case.venue,
        edition_id=case.edition_id,
        firm_name=case.firm.name,
        lei=case.firm.lei,
        sanction=str(decision),
        article=decision.article,
        breaches=[{"label": each.label, "article": each.article} for each in case.alleged_breaches],
        decided_on=decision.communicated_at.astimezone(case.zone).date(),
        tells_participants=decision.publication_means == Publicity.NOTICE,
        published_at=decision.communicated_at,
    )
    if case.edition.discipline.appeals_board:
        entry.published_at = timers.UNAPPEALED.start(case, entry.decided_on).due_at
    elif decision.effective_on and decision.effective_on > entry.decided_on:
        eve = decision.effective_on - timedelta(days=1)
        entry.published_at = timers.ON_EFFECT.set_for(case, eve, article=entry.authority).due_at
    entry.save()
    if entry.published_at == decision.communicated_at:
        announce(actor, case)


def move(case: Case, at: datetime | None) -> None:
    Publication.objects.filter(case=case).update(published_at=at)


def hold(actor: Actor, case: Case) -> None:
    if entry := _of(case):
        timers.UNAPPEALED.cancel(case)
        move(case, None)
        audit_acts.HELD.record(actor, entry, article=entry.authority)


def resume(case: Case, communicated_at: datetime) -> None:
    """The Board's decision has been communicated."""
    if (entry := _of(case)) is None or entry.is_void:
        return
    day = communicated_at.astimezone(case.zone).date()
    if timers.AFTER_APPEAL.window in case.edition.windows:
        move(case, timers.AFTER_APPEAL.start(case, day).due_at)
    else:
        move(case, timers.ON_EFFECT.set_for(case, day, article=entry.authority).due_at)


def _tell(entry: Publication, title: str, *paragraphs: str) -> None:
    body = "\n\n".join(filter(None, paragraphs))
    message = Message(entry, entry.venue, entry.edition, title, body, entry.authority)
    tell_firm(message, VIEW, entry.firm)
    tell_staff(message, CONDUCT)
    if entry.tells_participants and entry.is_public:
        tell_others(entry.case.membership, entry.edition, title, body, entry.authority)


def announce(actor: Actor, case: Case) -> None:
    """The entry has become public."""
    entry = Publication.objects.get(case=case)
    after = {"sanction": entry.sanction, "full_text": bool(entry.full_text)}
    audit_acts.PUBLISHED.record(actor, entry, after=after, article=entry.authority, effective_at=entry.published_at)
    words = {"firm": entry.firm_name, "day": long_day(entry.decided_on), "sanction": entry.sanction}
    _tell(
        entry,
        _("Sanction made public: %s") % entry.firm_name,
        _("On %(day)s the venue applied this measure to %(firm)s: %(sanction)s.") % words,
        *(f"{each['label']} ({cite(each['article'])})." for each in entry.breaches),
        *(each.text for each in entry.corrections.all()),
        _("It is in the public register of sanctions."),
    )


def _correction(revision: Revision) -> tuple[str, str]:
    if revision.kind == Revision.Kind.ANNULLED:
        return Standing.ANNULLED, _("The sanction has been annulled.")
    if revision.is_private:
        return Standing.WITHDRAWN, _("The sanction published here no longer stands.")
    if revision.kind == Revision.Kind.REVOKED:
        return Standing.REVOKED, _("The suspension has been revoked.")
    return Standing.VARIED, _("The sanction has been varied to: %s.") % revision


def revise(actor: Actor, case: Case, revision: Revision) -> None:
    """Corrects what is public. What is not yet public is changed or called off, and leaves no trace."""
    # What fell due before this change is announced first, as it then stood.
    catch_up(case)
    if (entry := _of(case)) is None or (entry.is_void and not entry.is_public):
        return
    standing, text = _correction(revision)
    earlier = [revision.decision, *revision.decision.revisions.exclude(pk=revision.pk)][-1]
    was_public, only_costs = entry.is_public, standing == Standing.VARIED and str(earlier) == str(revision)
    if standing == Standing.VARIED and not was_public:
        entry.sanction, entry.article = str(revision), revision.article
    elif not only_costs and not entry.is_void:
        entry.standing = standing
        if was_public or not entry.is_void:
            entry.corrections.create(text=text, made_on=clock.today(entry.zone))
        if was_public:
            audit_acts.CORRECTED.record(actor, entry, after={"correction": text}, article=revision.authority)
            title = _("Correction of a published sanction: %s") % entry.firm_name
            _tell(entry, title, _("Published: %s.") % entry.sanction, text)
    if entry.is_void and not was_public:
        entry.published_at = None
        for timer in timers.ALL:
            timer.cancel(case)
        audit_acts.DROPPED.record(actor, entry, article=revision.authority)
    entry.full_text = complete_text(entry) if entry.full_text and not entry.is_void else ""
    entry.save()


def complete_text(entry: Publication) -> str:
    """The measure as the firm's letters gave it."""
    decision = Decision.objects.get(case=entry.case, state=Decision.State.APPROVED)
    paragraphs = [f"{decision} ({cite(decision.article)}).", decision.reasons]
    paragraphs += [f"{each.label} ({cite(each.article)}): {text}" for each, text in decision.findings]
    for revision in decision.revisions.all():
        paragraphs.append(f"{_correction(revision)[1]} {revision.reason}")
    return "\n\n".join(paragraphs)


@action
def request_full_text(actor: Actor, entry: Publication, *, requested_by: str = "", evidence: str = "") -> None:
    """A firm asks for itself; an officer records who asked. The text appears with the entry, and never before it."""
    actor.require(rights.REQUEST_FULL_TEXT, entry.firm_id)
    catch_up(entry.case)
    entry = locked(entry)
    article = entry.edition.discipline.full_text_article or entry.authority
    if entry.is_void:
        raise Refusal(_("No measure stands that may be published."), code="wrong_state", article=article)
    if entry.full_text:
        raise Refusal(_("The full text has already been requested."), code="duplicate", article=article)
    if actor.can(CONDUCT):
        for field, value in (("requested_by", requested_by), ("evidence", evidence)):
            if not value:
                message = _("The full text is published only at the request of the firm or an authority.")
                raise Invalid(message, article=article, field=field)
    elif requested_by:
        raise Invalid(_("A firm can ask only in its own name."), article=article, field="requested_by")
    entry.full_text, entry.full_text_requested_by = complete_text(entry), requested_by or entry.firm_name
    entry.save()
    after = {"requested_by": entry.full_text_requested_by}
    audit_acts.FULL_TEXT_REQUESTED.record(actor, entry, after=after, reason=evidence, article=article)
    if entry.is_public:
        body = _("The full text of the measure is now in the public register of sanctions.")
    else:
        body = _("The full text of the measure will appear in the public register when the sanction does.")
    _tell(entry, _("Full text of a measure: %s") % entry.firm_name, body)
