"""What higher apps add to a case's page. Register in the app's `handlers` module.

Each function gets the viewer and a case that the viewer may see, and decides for itself what that viewer is shown.
"""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from django_stubs_ext import StrOrPromise

from apps.core.access import Actor
from apps.discipline.models import Case


class Panel(NamedTuple):
    """A card, rendered with the request, `record` (the case) and its own context."""

    template: str
    context: dict[str, Any]
    # In the narrow column, with the dates and letters.
    aside: bool = False


class Link(NamedTuple):
    """A button in the page's toolbar."""

    title: StrOrPromise
    url: str
    tone: str = ""


PanelSource = Callable[[Actor, Case], Iterable[Panel]]
LinkSource = Callable[[Actor, Case], Iterable[Link]]
AdviceSource = Callable[[Actor, Case], Iterable[str]]

PANELS: list[PanelSource] = []
LINKS: list[LinkSource] = []
ADVICE: list[AdviceSource] = []


def adds_panels(source: PanelSource) -> PanelSource:
    PANELS.append(source)
    return source


def adds_links(source: LinkSource) -> LinkSource:
    LINKS.append(source)
    return source


def adds_advice(source: AdviceSource) -> AdviceSource:
    """Sentences for "What you may do next", such as the last day for an appeal."""
    ADVICE.append(source)
    return source
