"""Case load and outcomes, and their geometry for the charts. A case counts from its notice."""

from collections import Counter
from datetime import date, datetime
from typing import Any, NamedTuple

from dateutil.relativedelta import relativedelta
from django.db.models import Q
from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor
from apps.core.wording import as_zone
from apps.discipline.models import NO_ACTION, Case, Decision
from apps.discipline.queries import cases

MONTHS = 6
# In the units of the charts' view boxes, which are 330 wide.
_BASELINE, _TALLEST, _MONTH_WIDTH, _BAR_STEP, _LONGEST, _ROW = 110, 92, 55, 15, 180, 24


class Month(NamedTuple):
    month: date
    opened: int
    decided: int
    open_at_end: int


class Outcome(NamedTuple):
    key: str
    label: str
    cases: int


class CaseLoad(NamedTuple):
    months: list[Month]
    outcomes: list[Outcome]

    @property
    def columns(self) -> list[dict[str, Any]]:
        most = max(1, *(count for month in self.months for count in month[1:]))
        return [
            {
                "month": month.month,
                "middle": place * _MONTH_WIDTH + _MONTH_WIDTH // 2,
                "bars": [
                    {
                        "count": count,
                        "x": place * _MONTH_WIDTH + 6 + series * _BAR_STEP,
                        "y": _BASELINE - (height := -(-count * _TALLEST // most)),
                        "height": height,
                    }
                    for series, count in enumerate(month[1:])
                ],
            }
            for place, month in enumerate(self.months)
        ]

    @property
    def rows(self) -> list[dict[str, Any]]:
        most = max(1, *(each.cases for each in self.outcomes))
        return [
            {"outcome": each, "y": place * _ROW, "width": -(-each.cases * _LONGEST // most)}
            for place, each in enumerate(self.outcomes)
        ]

    @property
    def rows_height(self) -> int:
        return len(self.outcomes) * _ROW


def _month_of(moment: datetime | None, case: Case) -> date:
    return moment.astimezone(case.zone).date().replace(day=1) if moment else date.max


def case_load(actor: Actor) -> CaseLoad:
    """An outcome is the measure as it stands now, after any appeal."""
    this_month = clock.today(as_zone(None)).replace(day=1)
    months = [this_month - relativedelta(months=back) for back in reversed(range(MONTHS))]
    # The margin covers every time zone; the months below are each case's own.
    lately = Decision.objects.filter(communicated_at__gte=clock.now() - relativedelta(months=MONTHS, days=2))
    counted = cases(actor).filter(Q(state=Case.State.OPEN) | Q(pk__in=lately.values("case")))
    labels = {
        NO_ACTION: _("No action"),
        "censure": _("Censure"),
        "fine": _("Fine"),
        "suspension": _("Suspension"),
        "exclusion": _("Exclusion"),
        "annulled": _("Annulled"),
    }
    spans, outcomes = [], Counter[str]()
    for case in counted.prefetch_related(None).prefetch_related("decisions__revisions"):
        decision = case.decision
        ended = _month_of(decision.communicated_at if decision else None, case)
        spans.append((_month_of(case.notified_at, case), ended))
        if decision and ended in months:
            key = "annulled" if case.annulled_at else decision.current.measure
            if key not in labels:
                labels[key] = decision.current.label
            outcomes[key] += 1
    load = [
        Month(
            month,
            sum(start == month for start, _end in spans),
            sum(end == month for _start, end in spans),
            sum(start <= month < end for start, end in spans),
        )
        for month in months
    ]
    return CaseLoad(load, [Outcome(key, label, outcomes[key]) for key, label in labels.items()])
