from typing import Any

from django.core.management.base import CommandError, CommandParser

from apps.accounts.actions import reset_second_factor
from apps.accounts.models import User
from apps.core.access import COMMAND_LINE
from apps.core.commands import InstalledCommand


class Command(InstalledCommand):
    help = "Resets a person's second factor, for when the only administrator has lost theirs."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("task", choices=["reset-second-factor"])
        parser.add_argument("email")
        parser.add_argument("--reason", required=True, help="kept in the audit trail")

    def handle(self, *args: Any, **options: Any) -> None:
        user = User.objects.filter(email__iexact=options["email"]).first()
        if user is None:
            raise CommandError(f"Nobody has the address {options['email']}.")
        reset_second_factor(COMMAND_LINE, user, options["reason"])
        self.stdout.write(f"{user.name} can sign in with their password, and set up a new second factor.")
