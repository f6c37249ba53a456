from collections.abc import Iterator

from django.utils.translation import gettext as _

from apps.core.access import Actor
from apps.discipline import case_page
from apps.discipline.models import Case
from apps.discipline.queries import sees_inside
from apps.reporting.actions import FIRM, INTERNAL


@case_page.adds_panels
def bundles(actor: Actor, case: Case) -> Iterator[case_page.Panel]:
    versions = [(INTERNAL, _("Internal version"))] if sees_inside(actor) else []
    if case.notified_at:
        versions.append((FIRM, _("The firm's version") if versions else _("Your copy of the file")))
    yield case_page.Panel("reporting/case_panel.html", {"versions": versions}, aside=True)
