from typing import Any

from django.utils.translation import gettext_lazy as _

from apps.accounts import filters, queries
from apps.accounts.models import Firm, RoleGrant, User
from apps.core import tables
from apps.core.countries import country_name
from apps.core.pages import ListPage, RecordPage


class FirmTable(tables.Table):
    name = tables.Link(_("Name"))
    lei = tables.Text(_("LEI"), css="code")
    country = tables.Text(_("Country"))
    kind = tables.Text(_("Kind"))
    registered_at = tables.Moment(_("Registered"))

    def render_country(self, value: str) -> str:
        return country_name(value)


class FirmList(ListPage):
    table = FirmTable
    filters = filters.FirmFilter


class FirmDetail(RecordPage):
    template = "accounts/firm.html"

    def context(self, record: Firm) -> dict[str, Any]:
        people: dict[User, list[str]] = {}
        for grant in RoleGrant.objects.filter(firm=record).select_related("user").order_by("user__name", "role"):
            people.setdefault(grant.user, []).append(grant.get_role_display())
        invitations = queries.invitations(self.actor).filter(firm=record, state="open")
        return {"people": list(people.items()), "invitations": [i for i in invitations if i.is_open]}


class PersonTable(tables.Table):
    name = tables.Link(_("Name"))
    email = tables.Text(_("Email address"))
    grants = tables.Text(_("Roles"), orderable=False)
    last_login = tables.Moment(_("Last sign-in"))
    status = tables.Status(order_by="is_active")

    def render_grants(self, record: User) -> str:
        return "; ".join(str(grant) for grant in record.grants.all())


class PersonList(ListPage):
    table = PersonTable
    filters = filters.PersonFilter


class PersonDetail(RecordPage):
    template = "accounts/person.html"

    def context(self, record: User) -> dict[str, Any]:
        return {"second_factor": queries.has_second_factor(record.pk), "own": record.pk == self.actor.user_id}


class InvitationTable(tables.Table):
    email = tables.Link(_("Email address"))
    firm = tables.Text(_("At"), "firm__name", default=_("The venue"))
    role_names = tables.Text(_("Roles"), orderable=False)
    expires_at = tables.Moment(_("Expires"))
    status = tables.Status(order_by="state")


class InvitationList(ListPage):
    table = InvitationTable
    filters = filters.InvitationFilter


class InvitationDetail(RecordPage):
    template = "accounts/invitation.html"


class TokenTable(tables.Table):
    name = tables.Link(_("What it is for"))
    user = tables.Text(_("Owner"), "user__name")
    firm = tables.Text(_("Acts for"), "firm__name", default=_("The venue"))
    starts_with = tables.Text(_("Starts with"), css="code")
    created_at = tables.Moment(_("Created"))
    status = tables.Status(order_by="revoked_at")


class TokenList(ListPage):
    table = TokenTable
    filters = filters.TokenFilter
    intro = _("Tokens let programs use the API. A firm's administrator sees every token that acts for the firm.")


class TokenDetail(RecordPage):
    template = "accounts/token.html"
