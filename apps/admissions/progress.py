"""Where an application stands, what happens next, and what changed on the way."""

from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from apps.admissions import timers
from apps.admissions.actions.submitting import reply_promise, unfinished
from apps.admissions.models import Application, Submission
from apps.core.wording import long_day
from apps.reference.queries import lei_record
from apps.rulebooks import cite


@dataclass(frozen=True)
class Progress:
    # `firm`, `venue`, or empty once the application is closed.
    waiting_for: str
    stands: str
    next: str
    reply_by: date | None
    lei_warning: str


def lei_warning(lei: str) -> str:
    record = lei_record(lei)
    if record is None or record.standing == "valid":
        return ""
    return _("%(status)s, by GLEIF's record of %(day)s. The firm should take it up with the issuer of its LEI.") % {
        "status": record.status[1],
        "day": long_day(record.updated_on),
    }


def _firms_turn(application: Application, for_venue: bool) -> str:
    # How far the working copy has got is the firm's own business.
    if for_venue:
        return _("The firm answers each item, and submits again.")
    if lacking := unfinished(application):
        return _("Finish these, and then the firm's administrator submits: %s.") % ", ".join(lacking)
    return _("Everything is filled in. The firm's administrator can submit it now.")


def _venues_turn(application: Application) -> str:
    if application.state == Application.State.COMPLETE:
        return _("The venue decides, and writes to the firm. Nothing more is needed from the firm.")
    return _("The venue asks for anything that is missing, or marks it complete. The firm is told either way.")


def progress(application: Application, *, for_venue: bool = False) -> Progress:
    state = Application.State
    stands = {
        state.DRAFT: _("This is a draft, which the venue cannot see."),
        state.SUBMITTED: _("The venue is checking the application."),
        state.INFORMATION_REQUESTED: _("The venue is waiting for the firm's answers."),
        state.COMPLETE: _("The application is complete."),
        state.ADMITTED: _("The firm is admitted."),
        state.REJECTED: _("The venue has rejected the application."),
        state.WITHDRAWN: _("The firm has withdrawn the application."),
    }[state(application.state)]
    if application.state == state.ADMITTED:
        return Progress("", stands, _("Its administrator can invite traders from the firm's page."), None, "")
    if application.state not in Application.OPEN:
        return Progress("", stands, _("The firm may apply again, starting from these answers."), None, "")
    is_firms = application.is_editable
    step = _firms_turn(application, for_venue) if is_firms else _venues_turn(application)
    if deadline := timers.REPLY.latest(application):
        is_late = deadline.due_on < application.venue.today()
        late = _("The venue's reply was due by %s, and is late.") % long_day(deadline.due_on)
        timing = late if is_late else reply_promise(deadline)
    else:
        window = application.edition.windows["admission_reply"]
        from_receipt = application.edition.admission.clock_starts.value == "received"
        timing = (
            _("The venue replies within %(length)s of receiving it (%(article)s).")
            if from_receipt
            else _("The venue replies within %(length)s of finding it complete (%(article)s).")
        ) % {"length": window.text, "article": cite(window.article)}
    due_on, warning = deadline.due_on if deadline else None, lei_warning(application.firm.lei)
    return Progress("firm" if is_firms else "venue", stands, f"{step} {timing}", due_on, warning)


class Change(NamedTuple):
    section: str
    label: str
    before: str
    after: str


def _lines(submission: Submission) -> dict[str, tuple[str, str, Any]]:
    rows = {row["key"]: (s["title"], row["label"], row["text"]) for s in submission.sections for row in s["rows"]}
    return rows | {
        "signatory": (_("Acceptance"), _("Signatory"), submission.signatory),
        "documentation": (_("Acceptance"), _("Membership Documentation"), submission.documentation_version),
    }


def changes(submission: Submission) -> list[Change]:
    """Since the submission before it."""
    previous = [each for each in submission.application.submissions.all() if each.number == submission.number - 1]
    if not previous:
        return []
    old, new, absent = _lines(previous[0]), _lines(submission), ("", "", "")
    return [
        Change(section, label, old.get(key, absent)[2], new.get(key, absent)[2])
        for key, (section, label, _text) in (old | new).items()
        if old.get(key) != new.get(key)
    ]
