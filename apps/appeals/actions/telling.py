"""Telling the parties and the Board. Each is part of a larger act."""

from typing import Any

from django.conf import settings
from django.utils.translation import gettext as _

from apps.appeals import queries
from apps.appeals.models import Appeal, Dispute, MemberNotice, Sitting
from apps.core import clock
from apps.core.access import Actor
from apps.discipline.models import Case
from apps.discipline.rights import CONDUCT, VIEW
from apps.notices.actions import Message, queue_email, tell_firm, tell_staff, write_to_firm

Matter = Appeal | Dispute | Case


def about(matter: Matter, title: str, *paragraphs: str, **details: Any) -> Message:
    case = matter if isinstance(matter, Case) else matter.case
    facts = [(_("Participant"), matter.firm), *([(_("Case"), case)] if case else []), *details.pop("facts", ())]
    body = "\n\n".join(filter(None, paragraphs))
    return Message(matter, matter.venue, matter.edition, title, body, facts=facts, **details)


def tell_parties(matter: Matter, title: str, *paragraphs: str, **details: Any) -> None:
    message = about(matter, title, *paragraphs, **details)
    tell_firm(message, VIEW, matter.firm)
    tell_staff(message, CONDUCT)


def write_to_parties(actor: Actor, matter: Matter, title: str, *paragraphs: str, **details: Any) -> None:
    """The firm's copy is a letter."""
    message = about(matter, title, *paragraphs, **details)
    write_to_firm(actor, message, VIEW, matter.firm)
    tell_staff(message, CONDUCT)


def tell_officers(matter: Matter, title: str, body: str, article: str) -> None:
    tell_staff(about(matter, title, body, article=article), CONDUCT)


def tell_member(sitting: Sitting, title: str, body: str) -> None:
    appeal = sitting.appeal
    MemberNotice.objects.create(appeal=appeal, person=sitting.person, title=title, body=body, issued_at=clock.now())
    # No title and no firm: email is not a confidential channel.
    subject = _("%s: news for the Appeals Board") % appeal.venue
    text = _("There is news on a file before you. Sign in to read it:")
    queue_email(sitting.person.email, subject, f"{text}\n\n{settings.PORTAL_URL}{appeal.get_absolute_url()}\n")


def tell_panel(appeal: Appeal, title: str, body: str) -> None:
    in_office = queries.seats_in_office().filter(board__venue=appeal.venue).values("person")
    for sitting in Sitting.objects.filter(appeal=appeal, left_at=None, person__in=in_office):
        tell_member(sitting, title, body)
