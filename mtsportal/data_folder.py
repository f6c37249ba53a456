"""Preparing a data folder."""

from django.conf import settings
from django.core.management.base import CommandError
from django.core.signing import BadSignature

from apps.audit import checkpoint
from apps.core.files import write_atomically
from mtsportal import schema


def prepare_new() -> None:
    """For a database that holds no installation."""
    if _has_audit_history():
        raise CommandError(
            f"{settings.DATA_FOLDER} has the audit checkpoint of an installation whose database is missing. "
            "Restore the database, or choose an empty folder with MTSPORTAL_HOME."
        )
    (settings.DATA_FOLDER / "editions").mkdir(parents=True, exist_ok=True)
    settings.DATA_FOLDER.chmod(0o700)
    if not settings.HAS_SECRET_KEY:
        write_atomically(settings.SECRET_KEY_FILE, settings.SECRET_KEY.encode())
        settings.HAS_SECRET_KEY = True
    schema.migrate()


def _has_audit_history() -> bool:
    try:
        return checkpoint.read().sequence > 0
    except FileNotFoundError:
        return False
    except BadSignature:
        return True
