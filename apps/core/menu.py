"""The main menu. Each app adds its entries in its `urls` module; a person sees only those that they may open."""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from apps.core.access import ANONYMOUS, Actor, Right, Role

Shown = Callable[[Actor], bool]


class Group(NamedTuple):
    place: int
    heading: StrOrPromise
    # Shown closed unless the present page is in it, to keep the menu short.
    folds: bool = False


DESK = Group(0, "")
MEMBERSHIP = Group(1, _("Membership"))
SUPERVISION = Group(2, _("Supervision"))
TRADING = Group(3, _("Trading"))
BILLING = Group(4, _("Billing"))
RULES = Group(5, _("Rules"), folds=True)
ADMINISTRATION = Group(6, _("Administration"), folds=True)


class _Entry(NamedTuple):
    group: Group
    place: int
    label: StrOrPromise
    url_name: str
    icon: str
    shown: Shown
    query: str
    badge: Callable[[Actor], int] | None


_entries: dict[str, _Entry] = {}


def anyone(actor: Actor) -> bool:
    return True


def signed_in(actor: Actor) -> bool:
    return actor.user_id is not None


def allowed(right: Right) -> Shown:
    return lambda actor: actor.holds(right)


def holding(*roles: Role) -> Shown:
    return lambda actor: any(role in roles for role, _firm_id in actor.grants)


def add(
    group: Group,
    place: int,
    label: StrOrPromise,
    url_name: str,
    icon: str,
    shown: Shown = signed_in,
    *,
    query: str = "",
    count: Callable[[Actor], int] | None = None,
) -> None:
    """`icon` is a symbol of `static/icons.svg`."""
    _entries[url_name] = _Entry(group, place, label, url_name, icon, shown, query, count)


@cache
def _address(url_name: str) -> str:
    return reverse(url_name)


def _menu(actor: Actor, path: str) -> list[dict[str, Any]]:
    groups: dict[int, dict[str, Any]] = {}
    entries = sorted((e for e in _entries.values() if e.shown(actor)), key=lambda e: (e.group.place, e.place))
    for entry in entries:
        url = _address(entry.url_name)
        current = path == url or (url != "/" and path.startswith(url))
        folds = entry.group.folds and len(entries) > 16
        group = groups.setdefault(entry.group.place, {"heading": entry.group.heading, "open": not folds, "links": []})
        group["open"] |= current
        count = entry.badge(actor) if entry.badge else 0
        group["links"].append(
            {"label": entry.label, "icon": entry.icon, "url": url + entry.query, "current": current, "count": count}
        )
    return list(groups.values())


def context(request: HttpRequest) -> dict[str, Any]:
    """Callables, so that a page without the frame costs no query."""
    actor = getattr(request, "actor", ANONYMOUS)
    return {
        "menu": lambda: _menu(actor, request.path),
        "own_roles": lambda: ", ".join(sorted({str(Role(role).label) for role, _firm in actor.grants})),
    }
