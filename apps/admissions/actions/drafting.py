from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from apps.accounts.models import Firm
from apps.admissions import audit_acts, rights, sections
from apps.admissions.models import Application, Attachment, InformationItem, NamedTrader, RequestedSeat
from apps.admissions.questions import CONFORMANCE, Draft
from apps.core import clock, fields
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.references import next_reference
from apps.core.transactions import action, locked
from apps.documents import actions as documents
from apps.documents.models import Document
from apps.participants.actions.lifecycle import require_no_bar
from apps.participants.queries import members_at
from apps.venues.instructions import require_not_closed
from apps.venues.models import InstrumentClass, Segment, Venue

MAX_ATTACHMENTS = 100
MAX_TRADERS = 500
_SECTION_OF = {RequestedSeat: "segments", NamedTrader: "traders", Attachment: "attachments"}


class StaleSave(Refusal):
    default_code = "stale"


def require_may_apply(firm: Firm, venue: Venue) -> None:
    require_not_closed(venue, field="venue")
    require_no_bar(firm.memberships.filter(venue=venue), field="venue")
    if members_at(venue, clock.now()).filter(firm=firm).exists():
        raise Refusal(_("The firm is already a Participant of this venue."), code="already_member", field="venue")


@action
def start_application(actor: Actor, *, firm: Firm, venue: Venue) -> Application:
    actor.require(rights.DRAFT, firm.pk)
    require_may_apply(firm, venue)
    if running := firm.applications.filter(venue=venue, state__in=Application.OPEN).first():
        raise Refusal(
            _("The firm already has an open application here: %s.") % running, code="duplicate", field="venue"
        )
    application = Application.objects.create(
        reference=next_reference("APP", venue.today().year),
        firm=firm,
        venue=venue,
        edition_id=venue.edition.id,
        started_at=clock.now(),
    )
    audit_acts.STARTED.record(actor, application, after={"venue": venue, "edition": application.edition_id})
    return application


def _editable(actor: Actor, application: Application) -> Application:
    actor.require(rights.DRAFT, application.firm_id)
    application = locked(application)
    if not application.is_editable:
        raise Refusal(_("The submitted form is frozen. It opens again if the venue asks for more."), code="frozen")
    return application


def _record_change(actor: Actor, application: Application, part: str) -> None:
    """Names the part but not its content: the venue's staff read the trail, and a draft is the firm's own."""
    audit_acts.DRAFTED.record(actor, application, after={"part": part})


@action
def save_section(
    actor: Actor, application: Application, key: str, answers: Mapping[str, Any], version: int | None = None
) -> Application:
    """`answers` are JSON values by question. With `version`, a save made since that version is a conflict."""
    application = _editable(actor, application)
    section, draft = sections.BY_KEY[key], Draft(application)
    questions = {question.key: question for question in section.questions}
    for name, value in answers.items():
        if name not in questions:
            raise Invalid(_("This section has no such question."), field=name)
        is_contact = isinstance(questions[name].field, fields.Record)
        if is_contact and value and not application.firm.contacts.filter(pk=value).exists():
            raise Invalid(_("Choose one of the firm's own contacts."), field=name)
    after = {
        name: value for name, value in answers.items() if (application.answers.get(name) or None) != (value or None)
    }
    if not after:
        return application
    current = application.versions.get(key, 0)
    if version is not None and version != current:
        raise StaleSave(
            _("A colleague saved this section while you were working on it. Nothing of yours was saved."),
            version=current,
            saved={name: sections.answer_text(draft, questions[name]) for name in after},
        )
    application.answers.update(after)
    application.versions[key] = current + 1
    application.save(update_fields=["answers", "versions"])
    _record_change(actor, application, key)
    return application


@action
def set_seat(
    actor: Actor,
    application: Application,
    *,
    segment: Segment,
    role: str,
    instrument_classes: Sequence[InstrumentClass] = (),
) -> None:
    application = _editable(actor, application)
    if {segment.venue_id, *(each.venue_id for each in instrument_classes)} != {application.venue_id}:
        raise Invalid(_("Choose a segment and Instrument Classes of %s.") % application.venue, field="segment")
    if role not in application.edition.roles:
        raise Invalid(_("This edition has no such role."), field="role")
    seat, _created = RequestedSeat.objects.update_or_create(
        application=application, segment=segment, defaults={"role": role}
    )
    seat.instrument_classes.set(instrument_classes)
    _record_change(actor, application, "segments")


@action
def name_trader(
    actor: Actor, application: Application, *, name: str, email: str, risk_limit: int | None = None
) -> None:
    application = _editable(actor, application)
    if application.traders.count() >= MAX_TRADERS:
        raise Refusal(_("An application names at most %d traders.") % MAX_TRADERS, code="limit")
    details = {"name": name, "risk_limit": risk_limit}
    NamedTrader.objects.update_or_create(application=application, email=email.lower(), defaults=details)
    _record_change(actor, application, "traders")


@action
def attach(
    actor: Actor,
    application: Application,
    *,
    kind: str,
    uploads: Iterable[UploadedFile] = (),
    earlier_file: Document | None = None,
) -> None:
    application = _editable(actor, application)
    label = str(Attachment.Kind(kind).label)
    attached = documents.store_uploads(
        actor, application, uploads, right=rights.DRAFT, firm_id=application.firm_id, description=label
    )
    if earlier_file is not None:
        if (earlier_file.firm_id, earlier_file.subject_type) != (application.firm_id, Application._meta.label_lower):
            raise Invalid(_("Choose a file from one of the firm's own applications."), field="earlier_file")
        attached.append(earlier_file)
    if not attached:
        raise Invalid(_("Choose a file."), field="uploads")
    for document in attached:
        Attachment.objects.get_or_create(application=application, kind=kind, document=document)
    if application.attachments.count() > MAX_ATTACHMENTS:
        raise Refusal(_("An application has at most %d attachments.") % MAX_ATTACHMENTS, code="limit")
    _record_change(actor, application, "attachments")


@action
def remove_entry(actor: Actor, entry: RequestedSeat | NamedTrader | Attachment) -> None:
    """Takes a segment, trader or file off the working copy. Earlier submissions keep theirs."""
    application = _editable(actor, entry.application)
    if type(entry).objects.filter(pk=entry.pk).delete()[0]:
        _record_change(actor, application, _SECTION_OF[type(entry)])


@action
def answer_item(actor: Actor, item: InformationItem, answer: str, version: int | None = None) -> None:
    application = _editable(actor, item.application)
    item = locked(item)
    if item.answered_in_id is not None:
        raise Refusal(_("This answer has been submitted."), code="frozen")
    current = application.versions.get(item.version_key, 0)
    if version not in (None, current) and answer != item.answer:
        message = _("A colleague answered meanwhile: “%s”. Yours was not saved. Merge the two and save again.")
        raise StaleSave(message % item.answer, version=current, saved={"answer": item.answer})
    application.versions[item.version_key] = current + 1
    application.save(update_fields=["versions"])
    _record_change(actor, application, "answers")
    item.answer = answer
    item.save()


@action
def apply_again(actor: Actor, earlier: Application, *, venue: Venue) -> Application:
    """A new draft with the earlier answers. Declarations are made afresh, and each venue has its own test."""
    application = start_application(actor, firm=earlier.firm, venue=venue)
    earlier, same_venue = locked(earlier), venue.pk == earlier.venue_id
    afresh = {"declarations", *(() if same_venue else (question.key for question in CONFORMANCE))}
    application.answers = {key: value for key, value in earlier.answers.items() if key not in afresh}
    application.save(update_fields=["answers"])
    for seat in earlier.seats.filter(segment__venue=venue, role__in=list(application.edition.roles)):
        copy = application.seats.create(segment=seat.segment, role=seat.role)
        copy.instrument_classes.set(seat.instrument_classes.all())
    for trader in earlier.traders.values("name", "email", "risk_limit"):
        application.traders.create(**trader)
    for attachment in earlier.attachments.all():
        application.attachments.create(kind=attachment.kind, document=attachment.document)
    audit_acts.DRAFTED.record(actor, application, after={"copied_from": earlier})
    return application
