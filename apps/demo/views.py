"""The demo's conveniences. Each asks the database whether this is a demo, and is otherwise a 404."""

import email
import email.policy
from collections.abc import Callable
from functools import wraps
from typing import Any

from django import forms
from django.contrib import auth, messages
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import RoleGrant, User
from apps.core import clock, fields
from apps.core.access import PortalRequest
from apps.core.errors import Refusal
from apps.core.installation import is_demo
from apps.core.wording import moment_text
from apps.demo import actions, cast
from apps.notices.mail import mail_folder

View = Callable[..., HttpResponse]


def demo_only(view: View) -> View:
    @wraps(view)
    def guarded(request: HttpRequest, **arguments: Any) -> HttpResponse:
        if not is_demo():
            raise Http404
        return view(request, **arguments)

    return login_not_required(guarded)


def _accounts() -> dict[str, Any]:
    stories = {firm.name: firm.story for firm in cast.FIRMS.values()}
    places: dict[Any, dict[User, list[str]]] = {}
    grants = RoleGrant.objects.filter(user__is_active=True).select_related("user", "firm")
    for grant in grants.order_by("firm__name", "user_id"):
        places.setdefault(grant.firm, {}).setdefault(grant.user, []).append(grant.get_role_display())
    staff = list(places.pop(None, {}))
    return {
        "staff": staff,
        "firms": [(firm, stories.get(firm.name, ""), list(people.items())) for firm, people in places.items()],
    }


def context(request: HttpRequest) -> dict[str, Any]:
    if not is_demo():
        return {}
    return {"demo": {"now": clock.now(), "zone": clock.DEMO_ZONE.key, "accounts": _accounts}}


@demo_only
def sign_in(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return render(request, "demo/sign_in.html")
    user = get_object_or_404(User, email=request.POST.get("email", "").replace("\x00", ""), is_active=True)
    auth.logout(request)
    auth.login(request, user)
    return redirect("home")


class ClockForm(forms.Form):
    day = fields.Day(
        _("Day"), required=False, help_text=_("The clock lands at 10:00 on the first Trading Day from then.")
    )


@demo_only
def demo_clock(request: PortalRequest) -> HttpResponse:
    form = ClockForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            target = actions.move_clock(request.actor, form.cleaned_data["day"])
        except Refusal as refusal:
            form.add_error(refusal.field or None, refusal.message)
        else:
            sentence = gettext("It is now %s. The worker handles what fell due within a few seconds.")
            messages.success(request, sentence % moment_text(target, clock.DEMO_ZONE))
            back = request.POST.get("next", "")
            return redirect(back if back.startswith("/") and url_has_allowed_host_and_scheme(back, None) else "home")
    return render(request, "demo/clock.html", {"form": form, "deadline": actions.next_deadline()})


@demo_only
def mailbox(request: HttpRequest) -> HttpResponse:
    """Every email that the demo would have sent."""
    address, found = request.GET.get("to", "").strip().lower(), []
    for path in sorted(mail_folder().glob("*.eml"), reverse=True):
        message = email.message_from_bytes(path.read_bytes(), policy=email.policy.default)
        # Announcements of notices would bury the verification links that people come here for.
        if address in message["To"].lower() and (address or "/notices/" not in message.get_content()):
            found.append({"to": message["To"], "subject": message["Subject"], "body": message.get_content().strip()})
        if len(found) == 20:
            break
    return render(request, "demo/mailbox.html", {"emails": found, "address": address})
