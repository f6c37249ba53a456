from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.accounts import actions, queries, rights
from apps.accounts.actions.grants import roles_available, roles_of
from apps.accounts.models import ApiToken, Firm, Invitation, User
from apps.core import fields
from apps.core.access import Actor
from apps.core.acts import Act, Outcome
from apps.core.identifiers import clean_lei


def _role_choices(firm: Firm | None) -> list[tuple[str, Any]]:
    return [(role.value, role.label) for role in roles_available(firm)]


class _FirmParticulars(Act[Any]):
    name = fields.Line(_("Legal name"))
    lei = fields.Checked(_("LEI"), clean_lei, help_text=_("The 20-character Legal Entity Identifier."))
    country = fields.Country(_("Country of incorporation"))
    address = fields.Prose(_("Registered address"), max_length=500, rows=3, help_text=_("Letters carry it."))


class RegisterFirm(_FirmParticulars):
    slug = "new"
    title = _("Register a firm")
    right = None
    intro = _("You become the firm's administrator, and can then invite colleagues and apply for membership.")
    done = _("The firm is registered.")

    @classmethod
    def offered(cls, actor: Actor, record: None) -> bool:
        return not actor.at_venue

    def perform(self) -> Outcome:
        return Outcome(actions.register_firm(self.actor, **self.answers), next_url="/")


class RegisterDebtOffice(_FirmParticulars):
    slug = "debt-office"
    title = _("Register a debt office")
    right = rights.ADMINISTER

    def perform(self) -> Firm:
        return actions.register_debt_office(self.actor, **self.answers)


class ChangeFirm(_FirmParticulars):
    slug = "change"
    title = _("Change particulars")
    right = rights.EDIT_FIRM
    reason = fields.reason_field(required=False)

    def prepare(self) -> None:
        self.start_from(self.record)

    def perform(self) -> None:
        actions.change_firm(self.actor, self.record, **self.answers)


class SaveContact(Act[Firm]):
    slug = "save-contact"
    title = _("Add or change a contact")
    right = rights.EDIT_CONTACTS
    intro = _("A contact is known by their email address: giving the same one again changes that contact.")
    button = _("Save the contact")
    in_toolbar = False
    name = fields.Line(_("Name"), max_length=150)
    position = fields.Line(_("Position"), max_length=150, required=False)
    email = forms.EmailField(label=_("Email address"), max_length=254)
    phone = fields.Line(_("Telephone"), max_length=40, required=False)

    def prepare(self) -> None:
        contact = str(self.initial.get("contact", ""))
        self.start_from(self.record.contacts.filter(pk=contact).first() if contact.isdecimal() else None)

    def perform(self) -> None:
        actions.save_contact(self.actor, self.record, **self.answers)


class RemoveContact(Act[Firm]):
    slug = "remove-contact"
    title = _("Remove a contact")
    right = rights.EDIT_CONTACTS
    intro = _("Forms that have been submitted keep the contact as it was.")
    in_toolbar = False
    contact = fields.Record(_("Contact"))

    def prepare(self) -> None:
        self.limit("contact", self.record.contacts.all())

    def perform(self) -> None:
        actions.remove_contact(self.actor, **self.answers)


class _Invite(Act[Any]):
    intro = _("They get an email, sign up or sign in with that address, and accept within 14 days.")
    done = _("The invitation is on its way.")
    button = _("Send the invitation")
    tone = "primary"
    email = forms.EmailField(label=_("Email address"), max_length=254)
    roles = fields.PickMany(_("Roles"))

    def prepare(self) -> None:
        self.choose_from("roles", _role_choices(self.record))

    def perform(self) -> Invitation:
        return actions.invite(self.actor, firm=self.record, **self.answers)


class InviteColleague(_Invite):
    slug = "invite"
    title = _("Invite a colleague")
    right = rights.MANAGE_FIRM_PEOPLE


class InviteStaff(_Invite):
    slug = "new"
    title = _("Invite venue staff")
    right = rights.ADMINISTER


class SetFirmRoles(Act[Firm]):
    slug = "roles"
    title = _("Change a person's roles")
    right = rights.MANAGE_FIRM_PEOPLE
    intro = _("With no role ticked, the person leaves the firm and their tokens for it are revoked.")
    in_toolbar = False
    person = fields.Record(_("Person"))
    roles = fields.PickMany(_("Roles"), required=False)
    reason = fields.reason_field(required=False)

    def prepare(self) -> None:
        people = queries.people_at(self.record)
        self.limit("person", people)
        self.choose_from("roles", _role_choices(self.record))
        if person := self.preselected("person"):
            self.initial["roles"] = sorted(roles_of(person, self.record))

    def perform(self) -> Outcome:
        data = self.answers
        actions.set_roles(self.actor, data["person"], self.record, data["roles"], data["reason"])
        left = data["person"].pk == self.actor.user_id and not data["roles"]
        return Outcome(self.record, next_url="/" if left else "")


class SetVenueRoles(Act[User]):
    slug = "roles"
    title = _("Change venue roles")
    right = rights.ADMINISTER
    roles = fields.PickMany(_("Roles"), required=False)
    reason = fields.reason_field()

    @classmethod
    def offered(cls, actor: Actor, record: User) -> bool:
        return all(grant.firm_id is None for grant in record.grants.all())

    def prepare(self) -> None:
        self.choose_from("roles", _role_choices(None))
        self.initial["roles"] = sorted(roles_of(self.record, None))

    def perform(self) -> None:
        actions.set_roles(self.actor, self.record, None, **self.answers)


class Rename(Act[User]):
    slug = "rename"
    title = _("Change name")
    right = rights.ADMINISTER
    name = fields.Line(_("Name"), max_length=150)

    @classmethod
    def permitted(cls, actor: Actor, record: User) -> bool:
        return record.pk == actor.user_id or super().permitted(actor, record)

    def prepare(self) -> None:
        self.start_from(self.record)

    def perform(self) -> None:
        actions.rename(self.actor, self.record, **self.answers)


class Deactivate(Act[User]):
    slug = "deactivate"
    title = _("Deactivate")
    right = rights.ADMINISTER
    intro = _("The person is signed out and their tokens are revoked. Their acts stay on record.")
    done = _("The account is deactivated.")
    tone = "danger"
    reason = fields.reason_field()

    @classmethod
    def offered(cls, actor: Actor, record: User) -> bool:
        return record.is_active

    def perform(self) -> None:
        actions.deactivate(self.actor, self.record, **self.answers)


class Reactivate(Act[User]):
    slug = "reactivate"
    title = _("Reactivate")
    right = rights.ADMINISTER
    reason = fields.reason_field()

    @classmethod
    def offered(cls, actor: Actor, record: User) -> bool:
        return not record.is_active

    def perform(self) -> None:
        actions.reactivate(self.actor, self.record, **self.answers)


class ResetSecondFactor(Act[User]):
    slug = "reset-second-factor"
    title = _("Reset second factor")
    right = rights.ADMINISTER
    confirmation = _("I have made sure that the request comes from this person.")
    reason = fields.reason_field()

    @classmethod
    def offered(cls, actor: Actor, record: User) -> bool:
        return record.pk != actor.user_id and queries.has_second_factor(record.pk)

    def perform(self) -> None:
        actions.reset_second_factor(self.actor, self.record, **self.answers)


class AcceptInvitation(Act[Invitation]):
    slug = "accept"
    title = _("Accept the invitation")
    right = None
    done = _("You have your new roles.")
    tone = "primary"

    @classmethod
    def offered(cls, actor: Actor, record: Invitation) -> bool:
        return queries.invitations_to_accept(actor).filter(pk=record.pk).exists()

    def caution(self) -> str:
        place = self.record.firm or gettext("the venue")
        return gettext("You will hold these roles at %(place)s: %(roles)s.") % {
            "place": place,
            "roles": self.record.role_names,
        }

    def perform(self) -> Outcome:
        actions.accept_invitation(self.actor, self.record)
        return Outcome(self.record, next_url="/")


class RevokeInvitation(Act[Invitation]):
    slug = "revoke"
    title = _("Withdraw the invitation")
    right = rights.MANAGE_FIRM_PEOPLE
    done = _("The invitation is withdrawn.")

    @classmethod
    def offered(cls, actor: Actor, record: Invitation) -> bool:
        return record.is_open

    def perform(self) -> None:
        actions.revoke_invitation(self.actor, self.record)


class CreateToken(Act[None]):
    slug = "new"
    title = _("Create a token")
    right = None
    intro = _("A program that holds the token acts as you, with your roles at one firm or at the venue.")
    done = _("Your API token")
    tone = "primary"
    name = fields.Line(_("What it is for"), max_length=100)
    firm = fields.Record(_("Firm"), required=False)

    @classmethod
    def offered(cls, actor: Actor, record: None) -> bool:
        return bool(actor.grants)

    def prepare(self) -> None:
        if self.actor.at_venue:
            del self.fields["firm"]
        else:
            self.fields["firm"].required = True
            self.limit("firm", Firm.objects.filter(pk__in=self.actor.firm_ids))

    def perform(self) -> Outcome:
        data = self.answers
        token, secret = actions.create_token(self.actor, name=data["name"], firm=data.get("firm"))
        return Outcome(token, secret=secret)


class RevokeToken(Act[ApiToken]):
    slug = "revoke"
    title = _("Revoke the token")
    right = rights.MANAGE_FIRM_PEOPLE
    confirmation = _("Programs that use this token stop working at once.")
    done = _("The token is revoked.")
    tone = "danger"

    @classmethod
    def permitted(cls, actor: Actor, record: ApiToken) -> bool:
        return record.user_id == actor.user_id or super().permitted(actor, record)

    @classmethod
    def offered(cls, actor: Actor, record: ApiToken) -> bool:
        return record.revoked_at is None

    def perform(self) -> None:
        actions.revoke_token(self.actor, self.record)
