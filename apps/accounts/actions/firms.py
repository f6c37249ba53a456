from django.utils.translation import gettext as _

from apps.accounts import audit_acts, rights
from apps.accounts.actions import grants
from apps.accounts.models import Contact, Firm, User
from apps.audit.trail import apply_changes
from apps.core.access import Actor, Role
from apps.core.errors import Forbidden, Refusal
from apps.core.identifiers import clean_lei
from apps.core.transactions import action, locked


def record_firm(actor: Actor, **particulars: object) -> Firm:
    """Part of a larger act, which has checked the actor's right."""
    firm = Firm.objects.create(**particulars)
    audit_acts.FIRM_REGISTERED.record(actor, firm, after=particulars)
    return firm


@action
def register_firm(actor: Actor, *, name: str, lei: str, country: str, address: str) -> Firm:
    """Whoever registers a firm becomes its first administrator."""
    if actor.at_venue or actor.user_id is None:
        raise Forbidden(_("A firm is registered by one of its own people."))
    lei = clean_lei(lei)
    if Firm.objects.filter(lei=lei, pk__in=actor.firm_ids).exists():
        raise Refusal(_("You already belong to a firm with this LEI."), code="duplicate", field="lei")
    firm = record_firm(actor, name=name, lei=lei, country=country, address=address)
    grants.replace_roles(actor, User.objects.get(pk=actor.user_id), firm, [Role.FIRM_ADMINISTRATOR])
    return firm


@action
def register_debt_office(actor: Actor, *, name: str, lei: str, country: str, address: str) -> Firm:
    actor.require(rights.ADMINISTER)
    kind = Firm.Kind.DEBT_OFFICE
    return record_firm(actor, name=name, lei=clean_lei(lei), country=country, address=address, kind=kind, verified=True)


@action
def change_firm(actor: Actor, firm: Firm, *, name: str, lei: str, country: str, address: str, reason: str = "") -> None:
    actor.require(rights.EDIT_FIRM, firm.pk)
    firm = locked(firm)
    before, after = apply_changes(firm, {"name": name, "lei": clean_lei(lei), "country": country, "address": address})
    if firm.verified and not actor.at_venue and after.keys() - {"address"}:
        raise Refusal(
            _("The venue relies on the firm's name, LEI and country, so a membership officer changes them."),
            code="verified_particulars",
        )
    if after:
        audit_acts.FIRM_CHANGED.record(actor, firm, before=before, after=after, reason=reason)


@action
def save_contact(actor: Actor, firm: Firm, *, name: str, email: str, position: str = "", phone: str = "") -> Contact:
    """Adds a contact, or changes the firm's contact with that email address."""
    actor.require(rights.EDIT_CONTACTS, firm.pk)
    return record_contact(actor, firm, name=name, email=email, position=position, phone=phone)


def record_contact(actor: Actor, firm: Firm, *, name: str, email: str, position: str, phone: str) -> Contact:
    """Part of a larger act, which has checked the actor's right."""
    contact, _created = Contact.objects.get_or_create(firm=firm, email=email.lower())
    before, after = apply_changes(contact, {"name": name, "position": position, "phone": phone})
    if after:
        audit_acts.CONTACT_SAVED.record(actor, firm, before=before, after={"email": contact.email, **after})
    return contact


@action
def remove_contact(actor: Actor, contact: Contact) -> None:
    actor.require(rights.EDIT_CONTACTS, contact.firm_id)
    if Contact.objects.filter(pk=contact.pk).delete()[0]:
        audit_acts.CONTACT_REMOVED.record(actor, contact.firm, before={"contact": contact})


def mark_verified(firm: Firm, verified: bool = True) -> None:
    """Part of a larger act, which audits it."""
    Firm.objects.filter(pk=firm.pk).update(verified=verified)
