"""The editions that this installation knows."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from django.apps import apps
from django.conf import settings

from apps.core.errors import Invalid
from apps.rulebooks import Edition, Library, RulebookError, parse_edition


def library() -> Library:
    return Library(Path(settings.DATA_FOLDER) / "editions")


def get(edition_id: str) -> Edition:
    """An edition that a venue has adopted, as it was when adopted."""
    return _adopted(edition_id)


@cache
def _adopted(edition_id: str) -> Edition:
    stored = _stored().filter(pk=edition_id).first()
    return parse_edition(stored.source, edition_id) if stored else Library().get(edition_id)


def _stored() -> Any:
    # By name, because the models import this module.
    return apps.get_model("venues", "AdoptedEdition").objects


def available() -> dict[str, Edition]:
    """By id: the bundled editions, the operator's sound files, and those adopted from files earlier."""
    found = {edition.id: edition for edition in library().all()}
    found.update({key: get(key) for key in _stored().values_list("pk", flat=True)})
    return dict(sorted(found.items()))


def candidate(edition_id: str) -> Edition:
    """What adopting this id would put in force. Unlike `get`, it remembers no text that is not yet adopted."""
    return get(edition_id) if _stored().filter(pk=edition_id).exists() else library().get(edition_id)


def changed_since_adoption() -> list[str]:
    """The ids whose file now says something other than the adopted text, which stays in force."""
    known = available()
    return [edition.id for edition in library().all() if edition != known[edition.id]]


@contextmanager
def refusing(field: str = "") -> Iterator[None]:
    """Turns the rulebook layer's errors into refusals."""
    try:
        yield
    except RulebookError as error:
        raise Invalid(str(error), field=field) from None
