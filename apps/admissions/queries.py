from django.db.models import QuerySet
from django.utils.translation import gettext as _

from apps.admissions import rights
from apps.admissions.models import Application, FormPdf
from apps.core import clock
from apps.core.access import Actor
from apps.core.wording import long_day
from apps.documents.models import Document
from apps.participants.models import Membership, holding_at
from apps.rulebooks import cite


def applications(actor: Actor) -> QuerySet[Application]:
    records = actor.scope(Application.objects.select_related("firm", "venue"), rights.VIEW)
    # A draft is the firm's own business.
    return records.exclude(submitted_at=None) if actor.at_venue else records


def to_review(actor: Actor) -> QuerySet[Application]:
    return (
        applications(actor).filter(state=Application.State.SUBMITTED)
        if actor.can(rights.REVIEW)
        else Application.objects.none()
    )


def to_finish(actor: Actor) -> QuerySet[Application]:
    return applications(actor).filter(state__in=Application.EDITABLE, firm__in=actor.firms_with(rights.DRAFT))


def earlier_files(application: Application) -> QuerySet[Document]:
    """What the same firm attached to its other applications."""
    own = Document.objects.filter(firm=application.firm, subject_type=Application._meta.label_lower)
    return own.exclude(subject_id=str(application.pk)).exclude(pk__in=FormPdf.objects.values("document"))


def changed_particulars(application: Application) -> bool:
    submission = application.latest_submission()
    names = ("name", "lei", "country")
    return submission is not None and any(submission.answers[n] != getattr(application.firm, n) for n in names)


def obstacles(application: Application) -> list[str]:
    """What an officer should know before deciding. For staff only: it speaks of other firms."""
    if application.state not in Application.WITH_VENUE:
        return []
    firm, venue = application.firm, application.venue
    spells = Membership.objects.filter(firm__lei=firm.lei)
    twins = Application.objects.filter(firm__lei=firm.lei, state__in=Application.WITH_VENUE).exclude(firm=firm)
    found = [
        _("This LEI is barred from re-admission until %(day)s has passed: %(spell)s (%(article)s).")
        % {"day": long_day(spell.barred_until), "spell": spell.reference, "article": cite(spell.bar_article)}
        for spell in spells.filter(venue=venue)
        if spell.barred_until and venue.today() <= spell.barred_until
    ]
    found += [
        _("Another firm in the portal is a Participant with this LEI: %s.") % spell.reference
        for spell in spells.filter(holding_at(clock.now())).exclude(firm=firm)
    ]
    found += [_("Another firm in the portal has applied with this LEI: %s.") % twin for twin in twins]
    if changed_particulars(application):
        found.append(_("The firm's name, LEI or country has changed since it submitted."))
    return found
