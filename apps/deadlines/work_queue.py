"""What a person must do next: deadlines that are their turn, and the undated work that apps offer."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date
from itertools import islice

from apps.core.access import Actor
from apps.deadlines.models import Deadline
from apps.deadlines.queries import work_queue

MOST_OF_A_KIND = 25


@dataclass(frozen=True)
class Task:
    title: str
    about: str
    url: str
    deadline: Deadline | None = None

    @property
    def due_on(self) -> date | None:
        return self.deadline.due_on if self.deadline else None


Source = Callable[[Actor], Iterable[Task]]
_sources: list[Source] = []


def offers_work(source: Source) -> Source:
    """Registers one kind of undated task. Put it in the app's `work` module."""
    _sources.append(source)
    return source


def tasks(actor: Actor) -> list[Task]:
    """Those with a deadline come first, soonest first."""
    dated = [
        Task(each.title, f"{each.reference} · {(actor.at_venue and each.firm) or each.venue}", each.subject_link, each)
        for each in work_queue(actor)[: MOST_OF_A_KIND * 2]
        if each.is_duty or not each.has_passed
    ]
    return [*dated, *(task for source in _sources for task in islice(source(actor), MOST_OF_A_KIND))]
