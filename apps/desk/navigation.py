"""The main menu, showing each person only what they may open."""

from collections.abc import Callable
from typing import Any, NamedTuple

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from apps.accounts import rights as accounts
from apps.admissions import rights as admissions
from apps.audit import rights as audit
from apps.core.access import ANONYMOUS, Actor, Right, Role
from apps.discipline import rights as discipline
from apps.matching import rights as matching
from apps.notices.queries import unread
from apps.participants import rights as participants

Shown = Callable[[Actor], bool]


def _anyone(actor: Actor) -> bool:
    return True


def _signed_in(actor: Actor) -> bool:
    return actor.user_id is not None


def _with(right: Right) -> Shown:
    return lambda actor: actor.holds(right)


class _Item(NamedTuple):
    label: StrOrPromise
    url_name: str
    icon: str
    shown: Shown
    query: str = ""


_MENU: list[tuple[StrOrPromise, list[_Item]]] = [
    (
        "",
        [
            _Item(_("Home"), "home", "home", _anyone),
            _Item(_("Inbox"), "notice-list", "inbox", _signed_in),
            _Item(_("Deadlines"), "deadline-list", "clock", _with(participants.VIEW), "?show=open"),
        ],
    ),
    (
        _("Membership"),
        [
            _Item(_("Applications"), "application-list", "form", _with(admissions.VIEW)),
            _Item(_("Memberships"), "membership-list", "badge", _with(participants.VIEW)),
            _Item(_("Cases"), "case-list", "scales", _with(discipline.VIEW)),
            _Item(_("Firms"), "firm-list", "building", _with(accounts.VIEW_FIRM)),
        ],
    ),
    (
        _("Trading"),
        [
            _Item(_("Market"), "market-list", "chart", _with(matching.VIEW_MARKET)),
            _Item(_("Trades"), "trade-list", "swap", _with(matching.VIEW_TRADES)),
            _Item(_("Instruments"), "instrument-list", "list", _signed_in),
        ],
    ),
    (
        _("Rules"),
        [
            _Item(_("Venues"), "venue-list", "columns", _signed_in),
            _Item(_("Rulebooks"), "edition-list", "book", _anyone),
            _Item(_("Deadline calculator"), "deadline-calculator", "calendar", _anyone),
        ],
    ),
    (
        _("Administration"),
        [
            _Item(_("Audit trail"), "audit-list", "shield", _with(audit.READ)),
            _Item(_("People"), "person-list", "people", _with(accounts.VIEW_PEOPLE)),
            _Item(_("Invitations"), "invitation-list", "mail", _with(accounts.MANAGE_FIRM_PEOPLE)),
            _Item(_("API tokens"), "token-list", "key", lambda actor: bool(actor.grants)),
        ],
    ),
]


def _menu(actor: Actor, path: str) -> list[tuple[StrOrPromise, list[dict[str, Any]]]]:
    groups = []
    for heading, items in _MENU:
        links = []
        for item in filter(lambda each: each.shown(actor), items):
            url = reverse(item.url_name)
            links.append(
                {
                    "label": item.label,
                    "icon": item.icon,
                    "url": url + item.query,
                    "current": path == url or (url != "/" and path.startswith(url)),
                    "count": unread(actor).count() if item.url_name == "notice-list" else 0,
                }
            )
        if links:
            groups.append((heading, links))
    return groups


def context(request: HttpRequest) -> dict[str, Any]:
    """Callables, so that a page without the frame costs no query."""
    actor = getattr(request, "actor", ANONYMOUS)
    return {
        "menu": lambda: _menu(actor, request.path),
        "own_roles": lambda: ", ".join(sorted({str(Role(role).label) for role, _firm in actor.grants})),
    }
