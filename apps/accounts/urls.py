from django.utils.translation import gettext_lazy as _

from apps.accounts import api, filters, forms, queries, rights, views
from apps.core import menu
from apps.core.acts import Resource
from apps.core.api.endpoints import api_urls
from apps.core.pages import page_urls

FIRMS = Resource(
    "firm",
    "firms",
    _("Firms"),
    rights.VIEW_FIRM,
    lambda actor: queries.firms(actor).prefetch_related("grants__user", "contacts"),
    creators=(forms.RegisterFirm, forms.RegisterDebtOffice),
    acts=(forms.InviteColleague, forms.SetFirmRoles, forms.ChangeFirm, forms.SaveContact, forms.RemoveContact),
)
PEOPLE = Resource(
    "person",
    "people",
    _("People"),
    None,
    queries.people,
    acts=(forms.SetVenueRoles, forms.Rename, forms.ResetSecondFactor, forms.Deactivate, forms.Reactivate),
)
INVITATIONS = Resource(
    "invitation",
    "invitations",
    _("Invitations"),
    None,
    queries.invitations,
    creators=(forms.InviteStaff,),
    acts=(forms.AcceptInvitation, forms.RevokeInvitation),
)
TOKENS = Resource(
    "token", "tokens", _("API tokens"), None, queries.tokens, creators=(forms.CreateToken,), acts=(forms.RevokeToken,)
)

urlpatterns = [
    *page_urls(FIRMS, views.FirmList, views.FirmDetail),
    *page_urls(PEOPLE, views.PersonList, views.PersonDetail),
    *page_urls(INVITATIONS, views.InvitationList, views.InvitationDetail),
    *page_urls(TOKENS, views.TokenList, views.TokenDetail),
]
api_urlpatterns = [
    *api_urls(FIRMS, api.FirmSerializer, filters.FirmFilter),
    *api_urls(PEOPLE, api.PersonSerializer, filters.PersonFilter),
    *api_urls(INVITATIONS, api.InvitationSerializer, filters.InvitationFilter),
    *api_urls(TOKENS, api.TokenSerializer, filters.TokenFilter, {forms.CreateToken: api.NewTokenSerializer}),
]

menu.add(menu.MEMBERSHIP, 90, FIRMS.title, "firm-list", "building", menu.allowed(rights.VIEW_FIRM))
menu.add(menu.ADMINISTRATION, 20, PEOPLE.title, "person-list", "people", menu.allowed(rights.VIEW_PEOPLE))
menu.add(menu.ADMINISTRATION, 30, INVITATIONS.title, "invitation-list", "mail", menu.allowed(rights.MANAGE_FIRM_PEOPLE))
menu.add(menu.ADMINISTRATION, 90, TOKENS.title, "token-list", "key", lambda actor: bool(actor.grants))
