"""Seeing an act's letters before it is done. The app that writes letters supplies the means."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from apps.core.acts import Act
from apps.core.errors import Invalid


class Drafts(NamedTuple):
    letters: Sequence[Any]
    # Slow, so it is called only when wanted, and after the lock is released.
    pdf: Callable[[], bytes]


Rehearsal = Callable[[Act[Any]], Drafts]
_rehearsals: list[Rehearsal] = []


def rehearses(rehearsal: Rehearsal) -> Rehearsal:
    _rehearsals.append(rehearsal)
    return rehearsal


def drafts_of(form: Act[Any]) -> Drafts:
    # An act that manages its own transaction may do what no rollback undoes.
    if not form.previews_letters or form.manages_transaction:
        raise Invalid(_("This act has no letter to preview."), code="no_preview")
    return _rehearsals[0](form)
