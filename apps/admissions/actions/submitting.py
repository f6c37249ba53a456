from typing import Any

from django.utils.translation import gettext as _

from apps.accounts.models import Contact
from apps.admissions import audit_acts, rights, sections, timers
from apps.admissions.actions.assessing import bring_up_to_date
from apps.admissions.actions.drafting import require_may_apply
from apps.admissions.models import Application, Submission
from apps.admissions.operator_settings import DOCUMENTATION_VERSION
from apps.admissions.questions import Draft
from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.transactions import action, locked, require_open
from apps.core.wording import long_day
from apps.deadlines.models import Deadline
from apps.documents import actions as documents
from apps.documents.models import Document
from apps.notices.actions import Message, tell_firm, tell_staff


def about(application: Application, title: str, body: str, **details: Any) -> Message:
    facts = [(_("Applicant"), application.firm), (_("Application"), application), *details.pop("facts", ())]
    details.setdefault("article", application.edition.admission.procedure_article)
    return Message(application, application.venue, application.edition, title, body, facts=facts, **details)


def reply_promise(deadline: Deadline) -> str:
    return _("The venue will reply within %(length)s, that is by %(day)s.") % {
        "length": deadline.edition.windows[deadline.window].text,
        "day": long_day(deadline.due_on),
    }


def unfinished(application: Application) -> list[str]:
    draft = Draft(application)
    titles = [str(section.title) for section in sections.applicable(draft) if section.missing(draft)]
    if application.items.filter(answered_in=None, answer="").exists():
        titles.append(_("The venue's questions"))
    return titles


@action
def submit(actor: Actor, application: Application, *, signatory: Contact, documentation_version: str) -> Submission:
    """The signatory accepts the Membership Documentation, in the version that they were shown."""
    actor.require(rights.SUBMIT, application.firm_id)
    application = locked(application)
    require_open(application.submit)
    require_may_apply(application.firm, application.venue)
    is_first = application.submitted_at is None
    application.edition_id = application.edition.id
    article = application.edition.admission.procedure_article
    if lacking := unfinished(application):
        raise Refusal(_("Finish these first: %s.") % ", ".join(lacking), code="incomplete", article=article)
    if signatory.firm_id != application.firm_id:
        raise Invalid(_("Choose one of the firm's own contacts."), field="signatory")
    if documentation_version != (current := DOCUMENTATION_VERSION.value(application.venue)):
        raise Refusal(
            _("The Membership Documentation is now at version %s. Reload this page to accept that one.") % current,
            code="documentation_changed",
            version=current,
        )

    before, draft = {"state": application.state}, Draft(application)
    submission = Submission.objects.create(
        application=application,
        number=application.submissions.count() + 1,
        answers=sections.as_data(draft),
        sections=sections.as_read(draft),
        signatory=str(signatory),
        documentation_version=documentation_version,
        submitted_by_id=actor.person,
        submitted_at=clock.now(),
    )
    files = Document.objects.filter(pk__in=application.attachments.values("document"))
    submission.documents.set(files)
    files.update(right=rights.VIEW.code)
    application.items.filter(answered_in=None).update(answered_in=submission)
    application.submit()
    application.submitted_at = application.submitted_at or submission.submitted_at
    application.save()
    after = {
        "state": application.state,
        "submission": submission.number,
        "signatory": submission.signatory,
        "documentation_version": documentation_version,
        "files": documents.for_audit(files),
    }
    audit_acts.SUBMITTED.record(actor, application, before=before, after=after, article=article)
    bring_up_to_date(application)
    _acknowledge(application, is_first)
    return submission


def _acknowledge(application: Application, is_first: bool) -> None:
    if is_first and application.edition.admission.clock_starts.value == "received":
        timers.REPLY.start(application, clock.today(application.zone))
    deadline = timers.REPLY.latest(application)
    due_on = deadline.due_on if deadline else None
    outlook = reply_promise(deadline) if deadline else _("It will check that nothing is missing, and tell you.")
    body = f"{_('The venue has received your application.')} {outlook}"
    tell_firm(about(application, _("Application received"), body, due_on=due_on), rights.VIEW, application.firm)
    title = (_("New application: %s") if is_first else _("Application submitted again: %s")) % application.firm
    tell_staff(about(application, title, _("Check whether it is complete."), due_on=due_on), rights.REVIEW)


@action
def withdraw(actor: Actor, application: Application, reason: str = "") -> None:
    actor.require(rights.SUBMIT, application.firm_id)
    application = locked(application)
    require_open(application.withdraw)
    before = {"state": application.state}
    application.withdraw()
    application.decided_at, application.reasons = clock.now(), reason
    application.save()
    timers.REPLY.cancel(application)
    audit_acts.WITHDRAWN.record(actor, application, before=before, after={"state": application.state}, reason=reason)
    if application.submitted_at is not None:
        title = _("Application withdrawn: %s") % application.firm
        tell_staff(about(application, title, reason or _("The firm gave no reason.")), rights.REVIEW)
