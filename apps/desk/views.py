from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts import rights as accounts
from apps.admissions import rights as admissions
from apps.admissions.models import Application
from apps.admissions.queries import applications
from apps.appeals import rights as appeals
from apps.appeals.models import Appeal
from apps.appeals.queries import put_before
from apps.audit import queries as audit
from apps.billing import queries as billing
from apps.billing import rights as billing_rights
from apps.billing.models import Payment
from apps.billing.models.invoices import UNSETTLED
from apps.core import clock
from apps.core.access import Actor, PortalRequest
from apps.core.wording import as_zone
from apps.deadlines import work_queue
from apps.deadlines.models import Deadline
from apps.deadlines.queries import deadlines
from apps.desk import queries
from apps.desk.case_load import case_load
from apps.desk.officer import desk_of
from apps.desk.search import SearchForm, search
from apps.discipline import rights as discipline
from apps.discipline.models import Case
from apps.discipline.queries import cases
from apps.matching import rights as matching
from apps.matching.queries import trades
from apps.notices.queries import inbox
from apps.participants import rights as participants
from apps.participants.models import holding_at
from apps.participants.queries import memberships
from apps.venues import rights as venues
from apps.venues.models import Venue


def _figures(actor: Actor) -> list[tuple[str, int, str]]:
    today = clock.today(as_zone(None))
    figures = [
        (
            admissions.VIEW,
            _("Open applications"),
            applications(actor).filter(state__in=Application.OPEN),
            "application-list",
            "",
        ),
        (
            participants.VIEW,
            _("Memberships"),
            memberships(actor).filter(holding_at(clock.now())),
            "membership-list",
            "?show=current",
        ),
        (discipline.VIEW, _("Open cases"), cases(actor).filter(state=Case.State.OPEN), "case-list", "?state=open"),
        (
            appeals.SIT,
            _("Appeals to decide"),
            put_before(actor).filter(state=Appeal.State.PENDING),
            "appeal-list",
            "?state=pending",
        ),
        (appeals.SIT, _("Files put before you"), put_before(actor), "appeal-list", ""),
        (
            matching.VIEW_TRADES,
            _("Trades today"),
            trades(actor).filter(trading_day=today),
            "trade-list",
            f"?since={today}",
        ),
    ]
    if not actor.can(discipline.VIEW):
        overdue = billing.overdue_invoices(actor)
        figures.append((billing_rights.VIEW, _("Overdue invoices"), overdue, "invoice-list", "?show=overdue"))
    if actor.can(billing_rights.MANAGE):
        unpaid = billing.invoices(actor).filter(UNSETTLED)
        unmatched = billing.payments(actor).filter(state=Payment.State.UNMATCHED)
        figures = [
            (billing_rights.VIEW, _("Open invoices"), unpaid, "invoice-list", "?show=open"),
            (billing_rights.VIEW_BOOKS, _("Unmatched payments"), unmatched, "payment-list", "?state=unmatched"),
            *reversed(figures),
        ]
    return [
        (label, rows.count(), reverse(name) + query)
        for right, label, rows, name, query in figures
        if actor.holds(right)
    ]


def _first_step(actor: Actor) -> tuple[str, str, str] | None:
    """For someone who has nothing in the portal yet: an explanation, a button and its link."""
    if not actor.grants:
        text = _("If your firm already uses the portal, ask its administrator to invite you. Otherwise, start here.")
        return text, _("Register a firm"), reverse("firm-new")
    if actor.holds(admissions.DRAFT) and not applications(actor).exists() and not memberships(actor).exists():
        return (
            _("Your firm is registered. The next step is its application."),
            _("Apply for membership"),
            reverse("application-new"),
        )
    if actor.can(venues.MANAGE) and not Venue.objects.exists():
        return (
            _("Add a venue and its segments, then invite the staff who run it."),
            _("Add a venue"),
            reverse("venue-new"),
        )
    return None


@login_not_required
@require_safe
def home(request: PortalRequest) -> HttpResponse:
    actor = request.actor
    if actor.user_id is None:
        return render(request, "desk/welcome.html")
    tasks = work_queue.tasks(actor)
    in_queue = [task.deadline.pk for task in tasks if task.deadline]
    desk = desk_of(actor) if actor.can(discipline.CONDUCT) else None
    if desk is not None:
        # Each thing appears once on the page.
        dated = [*desk.overdue, *desk.due_soon]
        tasks = [task for task in tasks if task not in desk.to_approve and task.deadline not in dated]
        in_queue += [each.pk for each in dated]
    context: dict[str, Any] = {
        "today": clock.today(as_zone(None)),
        "tasks": tasks,
        "first_step": None if tasks else _first_step(actor),
        # A Board member has the date of an appeal, but may not open the deadline itself.
        "openable_dates": set(deadlines(actor).filter(pk__in=in_queue).values_list("pk", flat=True)),
        "desk": desk,
        "case_load": case_load(actor) if actor.can(discipline.VIEW) else None,
        "figures": desk.tiles if desk else _figures(actor),
        "coming": queries.coming_dates(actor).exclude(pk__in=in_queue)[:6],
        "notices": inbox(actor)[:6],
        "memberships": [] if actor.at_venue else memberships(actor),
        "trades": trades(actor)[:5],
        "entries": audit.entries(actor)[:8],
    }
    if actor.can(accounts.VIEW_PEOPLE) or actor.can(venues.CLOSE_DAYS):
        context["parts"] = queries.parts_running()
        context["failing_timers"] = Deadline.objects.exclude(last_error="").exclude(sweep_at=None).count()
    return render(request, "desk/home.html", context)


@require_safe
def search_page(request: PortalRequest) -> HttpResponse:
    form = SearchForm(request.GET if request.GET.get("q") else None)
    groups = search(request.actor, **form.cleaned_data) if form.is_valid() else None
    return render(request, "desk/search.html", {"form": form, "groups": groups}, status=400 if form.errors else 200)
