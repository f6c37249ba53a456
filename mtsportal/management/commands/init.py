import getpass
import os
import secrets
import sys
from typing import Any

from django.conf import settings
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.core.management.base import CommandError, CommandParser
from django.core.validators import validate_email

from apps.accounts.actions import create_first_administrator
from apps.audit.actions import create_installation
from apps.core.access import COMMAND_LINE
from apps.core.commands import PortalCommand, find_installation
from apps.core.transactions import act_transaction
from mtsportal import data_folder


class Command(PortalCommand):
    help = (
        "Creates an empty installation with its own secret key and first administrator. The password comes from "
        "MTSPORTAL_ADMIN_PASSWORD or a prompt; with neither, one is made up and printed."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--email", help="the first administrator's address")
        parser.add_argument("--name", default="Administrator", help="their name")

    def handle(self, *args: Any, **options: Any) -> None:
        if existing := find_installation():
            what = "a demo" if existing.is_demo else "an installation"
            raise CommandError(
                f"{settings.DATA_FOLDER} already holds {what}. Choose another folder with MTSPORTAL_HOME."
            )
        interactive = sys.stdin is not None and sys.stdin.isatty()
        email = (options["email"] or (input("Administrator's email address: ") if interactive else "")).strip()
        if not email:
            raise CommandError("Give the first administrator's address: mtsportal init --email ADDRESS")
        chosen = os.environ.get("MTSPORTAL_ADMIN_PASSWORD") or (self._ask_password() if interactive else "")
        password = chosen or secrets.token_urlsafe(15)
        try:
            validate_email(email)
            validate_password(password)
        except ValidationError as error:
            raise CommandError(" ".join(error.messages)) from None

        data_folder.prepare_new()
        with act_transaction():
            create_installation(COMMAND_LINE, is_demo=False)
            create_first_administrator(COMMAND_LINE, email=email, name=options["name"][:150], password=password)
        self.stdout.write(f"Created an installation in {settings.DATA_FOLDER}.")
        if not chosen:
            self.stdout.write(f"Password, shown only now: {password}")
        self.stdout.write(f"Run `mtsportal serve` and sign in as {email}. You will need an authenticator app.")

    @staticmethod
    def _ask_password() -> str:
        password = getpass.getpass("Password (12 characters or more): ")
        if password != getpass.getpass("Password again: "):
            raise CommandError("The two passwords differ.")
        return password
