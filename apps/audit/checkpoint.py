"""The signed checkpoint: the trail's last entry, kept outside the database to expose a cut tail."""

import fcntl
import logging
from pathlib import Path
from typing import NamedTuple

from django.conf import settings
from django.core import signing

from apps.audit.models import GENESIS_HASH, AuditEntry
from apps.core.files import write_atomically

logger = logging.getLogger(__name__)


class Checkpoint(NamedTuple):
    sequence: int
    hash: str


def file_path() -> Path:
    return Path(settings.DATA_FOLDER) / "audit-checkpoint"


def _signer() -> signing.Signer:
    return signing.Signer(salt="mtsportal.audit.checkpoint")


def read() -> Checkpoint:
    """Raises `FileNotFoundError` or `BadSignature`."""
    sequence, entry_hash = _signer().unsign(file_path().read_text(errors="replace").strip()).split(":")
    return Checkpoint(int(sequence), entry_hash)


def _write(checkpoint: Checkpoint) -> None:
    write_atomically(file_path(), _signer().sign(f"{checkpoint.sequence}:{checkpoint.hash}").encode())


def start() -> None:
    """For a new installation only."""
    _write(Checkpoint(0, GENESIS_HASH))


def advance() -> None:
    """Moves the checkpoint to the last entry, unless that would erase the evidence of tampering."""
    with file_path().with_suffix(".lock").open("a") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        try:
            current = read()
        except (FileNotFoundError, signing.BadSignature):
            logger.error("The audit checkpoint is missing or forged. Run `mtsportal audit verify`.")
            return
        entries = AuditEntry.objects.values_list("sequence", "hash")
        if current.sequence and entries.filter(pk=current.sequence).first() != current:
            logger.error("The audit trail no longer matches its checkpoint. Run `mtsportal audit verify`.")
            return
        last = entries.first()
        if last is not None and last != current:
            _write(Checkpoint(*last))
