"""The public pages that show an edition, compare two, and count a window."""

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from apps.core import clock
from apps.core.access import PortalRequest
from apps.core.errors import Refusal
from apps.core.wording import as_zone
from apps.rulebooks import WINDOW_LABELS, Edition, compare, describe
from apps.venues import editions, queries, rights
from apps.venues.forms import DeadlineCalculator


def find_edition(edition_id: str) -> Edition:
    try:
        return editions.available()[edition_id]
    except KeyError:
        raise Http404 from None


@login_not_required
@require_safe
def edition_list(request: PortalRequest) -> HttpResponse:
    library, venues = editions.library(), list(queries.venues())
    context: dict[str, object] = {
        "editions": [
            (edition, library.is_bundled(key), [venue for venue in venues if venue.edition.id == key])
            for key, edition in editions.available().items()
        ]
    }
    if request.actor.can(rights.VIEW_SETTINGS):
        context |= {"faults": library.faults(), "changed": editions.changed_since_adoption()}
    return render(request, "venues/editions.html", context)


@login_not_required
@require_safe
def edition_detail(request: HttpRequest, edition_id: str) -> HttpResponse:
    edition = find_edition(edition_id)
    return render(request, "venues/edition.html", {"edition": edition, "sections": describe(edition)})


@login_not_required
@require_safe
def edition_comparison(request: HttpRequest) -> HttpResponse:
    known = editions.available()
    first, second, *_others = known
    left = find_edition(request.GET.get("left", first))
    right = find_edition(request.GET.get("right", second if left.id == first else first))
    differences_only = request.GET.get("show") != "all"
    sections = [
        (section.title, [row for row in section.rows if row.differs or not differences_only])
        for section in compare(left, right)
    ]
    context = {
        "editions": known.values(),
        "left": left,
        "right": right,
        "differences_only": differences_only,
        "sections": [(title, rows) for title, rows in sections if rows],
    }
    return render(request, "venues/compare.html", context)


@login_not_required
@require_safe
def deadline_calculator(request: HttpRequest) -> HttpResponse:
    initial = {"start": clock.today(as_zone(None)), **request.GET.dict()}
    form = DeadlineCalculator(request.GET if "start" in request.GET else None, initial=initial)
    context: dict[str, object] = {"form": form}
    if form.is_valid():
        try:
            context |= {"reckoning": form.reckon(), "label": WINDOW_LABELS[form.cleaned_data["window"]]}
        except Refusal as refusal:
            form.add_error(refusal.field, refusal.message)
    return render(request, "venues/calculator.html", context)
