"""Checking that the trail is whole."""

from dataclasses import dataclass

from django.core.signing import BadSignature
from django.utils.translation import gettext as _

from apps.audit import checkpoint
from apps.audit.models import GENESIS_HASH, AuditEntry

_MOST_PROBLEMS = 20


@dataclass(frozen=True)
class Verification:
    entries: int
    last_hash: str
    problems: list[str]

    @property
    def whole(self) -> bool:
        return not self.problems


def verify() -> Verification:
    problems = []
    signed = None
    # Read first: entries that commit meanwhile then lie beyond the checkpoint, which is harmless.
    try:
        signed = checkpoint.read()
    except FileNotFoundError:
        problems.append(_("The signed checkpoint is missing from the data folder."))
    except BadSignature:
        problems.append(_("The checkpoint's signature is wrong: it was changed, or the secret key was."))

    count, sequence, last_hash = 0, 0, GENESIS_HASH
    try:
        for entry in AuditEntry.objects.order_by("sequence").iterator(chunk_size=2000):
            if problem := _problem(entry, sequence, last_hash, signed):
                problems += [problem] if len(problems) < _MOST_PROBLEMS else []
            count, sequence, last_hash = count + 1, entry.sequence, entry.hash
    except (AttributeError, TypeError, ValueError):
        # SQLite lets any value into any column, such as a date that is none.
        problems.append(_("Entry %d, or one after it, holds a value that cannot be read.") % (sequence + 1))
        return Verification(count, last_hash, problems)

    if signed is not None and sequence < signed.sequence:
        problems.append(
            _("The trail ends at entry %(end)d, but the checkpoint was signed at entry %(signed)d.")
            % {"end": sequence, "signed": signed.sequence}
        )
    return Verification(count, last_hash, problems)


def _problem(entry: AuditEntry, sequence: int, last_hash: str, signed: checkpoint.Checkpoint | None) -> str:
    if entry.sequence != sequence + 1:
        return _("Entries are missing from %(first)d to %(last)d.") % {
            "first": sequence + 1,
            "last": entry.sequence - 1,
        }
    if entry.hash != entry.expected_hash():
        return _("Entry %d was changed after it was written.") % entry.sequence
    if entry.previous_hash != last_hash:
        return _("Entry %d does not follow from the entry before it.") % entry.sequence
    if signed is not None and entry.sequence == signed.sequence and entry.hash != signed.hash:
        return _("Entry %d is not the one that the checkpoint signed.") % entry.sequence
    return ""
