from collections.abc import Iterator
from typing import Any

from apps.core.access import Actor
from apps.discipline import case_page, origins
from apps.discipline.models import Case
from apps.inquiries import queries, rights
from apps.inquiries.models import Inquiry


def _particulars(inquiry: Inquiry) -> dict[str, Any]:
    """No finding, since the firm reads the notice. A limitation period runs from discovery, so this errs early."""
    learned = [each.added_at.astimezone(inquiry.zone).date() for each in inquiry.answers.all()]
    learned += [inquiry.visited_on] if inquiry.visited_on else []
    discovery = {"discovered_on": min(learned)} if learned else {}
    return {"membership": inquiry.membership, "summary": inquiry.summary, **discovery}


origins.offer(origins.Origins("inquiry", Inquiry, queries.inquiries, _particulars))


@case_page.adds_panels
def regulator_notices(actor: Actor, case: Case) -> Iterator[case_page.Panel]:
    notices, may_notify = list(queries.regulator_notices(actor).filter(case=case)), actor.can(rights.NOTIFY_REGULATOR)
    if notices or may_notify:
        yield case_page.Panel("inquiries/case_panel.html", {"notices": notices, "may_notify": may_notify}, aside=True)
