from collections.abc import Callable, Sequence

from django.utils.translation import gettext as _

from apps.admissions import audit_acts, queries, rights, timers
from apps.admissions.actions.assessing import require_criteria_met
from apps.admissions.actions.submitting import about, reply_promise
from apps.admissions.models import Application, InformationItem, Submission
from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.transactions import action, locked, require_open
from apps.notices.actions import write_to_bodies, write_to_firm
from apps.participants.actions.lifecycle import Seat, start_membership
from apps.participants.models import Membership
from apps.venues.models import InstrumentClass, Segment

MAX_ITEMS = 50


def _under_review(actor: Actor, application: Application) -> Application:
    actor.require(rights.REVIEW)
    return locked(application)


def _move(application: Application, transition: Callable[[], None]) -> dict[str, dict[str, str]]:
    """Makes the transition, and returns its before and after for the audit trail."""
    require_open(transition, application.edition.admission.procedure_article)
    before = {"state": application.state}
    transition()
    application.save()
    return {"before": before, "after": {"state": application.state}}


@action
def request_information(actor: Actor, application: Application, items: Sequence[str]) -> None:
    application = _under_review(actor, application)
    if not 1 <= len(items) <= MAX_ITEMS:
        raise Invalid(_("Ask for 1 to %d items.") % MAX_ITEMS, field="items")
    change = _move(application, application.request_information)
    InformationItem.objects.bulk_create(
        InformationItem(application=application, question=item, asked_at=clock.now()) for item in items
    )
    listed = "\n".join(f"{number}. {item}" for number, item in enumerate(items, 1))
    article = application.edition.admission.procedure_article
    audit_acts.INFORMATION_REQUESTED.record(
        actor, application, before=change["before"], after=change["after"], reason=listed, article=article
    )
    body = "\n\n".join(
        [
            _("Before it can decide on your application, the venue needs the following."),
            listed,
            _("Please answer each item in the portal, change the form where needed, and submit it again."),
        ]
    )
    write_to_firm(actor, about(application, _("Request for further information"), body), rights.VIEW, application.firm)


@action
def mark_complete(actor: Actor, application: Application) -> None:
    application = _under_review(actor, application)
    change = _move(application, application.mark_complete)
    # Where the period runs from receipt, it is running already.
    deadline = timers.REPLY.latest(application) or timers.REPLY.start(application, clock.today(application.zone))
    after = {**change["after"], "reply_by": deadline.due_on}
    audit_acts.MARKED_COMPLETE.record(
        actor, application, before=change["before"], after=after, article=deadline.article
    )
    body = f"{_('Your application is complete.')} {reply_promise(deadline)}"
    message = about(
        application, _("Your application is complete"), body, article=deadline.article, due_on=deadline.due_on
    )
    write_to_firm(actor, message, rights.VIEW, application.firm)


def seats_of(submission: Submission) -> list[Seat]:
    return [
        Seat(
            Segment.objects.get(pk=seat["segment"]),
            seat["role"],
            list(InstrumentClass.objects.filter(pk__in=seat["instrument_classes"])),
        )
        for seat in submission.answers["seats"]
    ]


def _require_same_firm(application: Application) -> None:
    if queries.changed_particulars(application):
        raise Refusal(
            _("The firm's name, LEI or country has changed since it submitted. Set them back, or reject it."),
            code="particulars_changed",
            article=application.edition.admission.decision_article,
        )


@action
def admit(actor: Actor, application: Application, reasons: str = "") -> Membership:
    application = _under_review(actor, application)
    edition, submission = application.edition, application.latest_submission()
    article = edition.admission.decision_article
    application.decided_at, application.reasons = clock.now(), reasons
    change = _move(application, application.admit)
    assert submission is not None
    _require_same_firm(application)
    require_criteria_met(application)
    audit_acts.ADMITTED.record(
        actor, application, before=change["before"], after=change["after"], reason=reasons, article=article
    )
    membership = application.membership = start_membership(
        actor,
        application.firm,
        application.venue,
        edition,
        seats_of(submission),
        reason=str(application),
        article=article,
    )
    application.save()
    timers.REPLY.meet(application)

    news = _("%(firm)s is admitted as a Participant of %(venue)s.") % {
        "firm": application.firm,
        "venue": application.venue,
    }
    facts = [
        (_("LEI"), application.firm.lei),
        (_("Identification code"), membership.code),
        *((str(role.segment), role.label) for role in membership.current_roles),
    ]
    outlook = _(
        "The admission takes effect at once. From now on the rulebook's undertakings bind the firm, and it must go "
        "on meeting the conditions of admission. Its administrator can invite traders from the firm's page."
    )
    title = _("Admission of %s") % application.firm
    body = "\n\n".join(filter(None, [news, outlook, reasons]))
    write_to_firm(actor, about(application, title, body, article=article, facts=facts), rights.VIEW, application.firm)
    write_to_bodies(actor, about(application, title, news, facts=facts), rights.VIEW, edition.admission.notify)
    return membership


@action
def reject(actor: Actor, application: Application, reasons: str) -> None:
    application = _under_review(actor, application)
    article = application.edition.admission.decision_article
    if not reasons.strip():
        raise Invalid(_("A rejection must give its reasons."), field="reasons", article=article)
    application.decided_at, application.reasons = clock.now(), reasons
    change = _move(application, application.reject)
    timers.REPLY.meet(application)
    audit_acts.REJECTED.record(
        actor, application, before=change["before"], after=change["after"], reason=reasons, article=article
    )
    body = "\n\n".join(
        [_("The venue has decided not to admit the firm, for these reasons."), reasons, _("The firm may apply again.")]
    )
    message = about(application, _("Your application is rejected"), body, article=article)
    write_to_firm(actor, message, rights.VIEW, application.firm)
