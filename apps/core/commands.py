"""Base classes for subcommands: a refusal is one line on standard error, never a traceback."""

from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.db import OperationalError, connection

from apps.core.errors import Refusal
from apps.core.models import Installation


class PortalCommand(BaseCommand):
    requires_system_checks: Any = []
    suppressed_base_arguments = {
        "--version",
        "--verbosity",
        "--settings",
        "--pythonpath",
        "--traceback",
        "--no-color",
        "--force-color",
    }

    def execute(self, *args: Any, **options: Any) -> Any:
        try:
            self.prepare()
            return super().execute(*args, **options)
        except Refusal as refusal:
            raise CommandError(str(refusal)) from None
        except OperationalError as error:
            raise CommandError(f"The database cannot be used: {str(error).splitlines()[0]}") from None
        except (PermissionError, NotADirectoryError, FileExistsError) as error:
            raise CommandError(f"Cannot use {error.filename}: {error.strerror}.") from None

    def prepare(self) -> None:
        """Checks what the command needs before it starts."""


class InstalledCommand(PortalCommand):
    """A command that needs an installation, and must not create an empty database by looking for one."""

    def prepare(self) -> None:
        if find_installation() is None:
            raise CommandError(
                f"There is no installation in {settings.DATA_FOLDER}. Run `mtsportal init` or `mtsportal demo`, "
                "or set MTSPORTAL_HOME to the data folder."
            )
        require_secret_key()


def require_secret_key() -> None:
    """With a made-up key, links and the audit checkpoint would be signed wrongly."""
    if not settings.HAS_SECRET_KEY:
        raise CommandError(
            f"The secret key is missing. Restore {settings.SECRET_KEY_FILE}, or set MTSPORTAL_SECRET_KEY."
        )


def find_installation() -> Installation | None:
    if connection.vendor == "sqlite" and not Path(connection.settings_dict["NAME"]).is_file():
        return None
    if Installation._meta.db_table not in connection.introspection.table_names():
        return None
    return Installation.objects.first()
