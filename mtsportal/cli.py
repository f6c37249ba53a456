"""The `mtsportal` command. Each subcommand is a Django management command."""

import os
import signal
import sys
import threading
import warnings

from mtsportal import __version__

_HELP = """\
usage: mtsportal COMMAND [options]

Run a venue
  demo       seed a demo once, and serve it on this machine
  init       create an empty installation and its first administrator
  serve      run the portal, its timers and its matching services
  audit      verify the audit trail
  ledger     verify the billing ledger
  import     import members, exchange rates or LEI records from a file
  instruments import
             admit a publisher's list of instruments; --dry-run only reads it, and needs no set-up
  account    reset a person's second factor

Calculators, which need no set-up
  bond       a bond's price, yield, accrued interest and settlement amount
  deadline   count one of an edition's windows
  edition    list, export or check rulebook editions
  match      run a scenario through the matching engine

Parts, to run on their own
  web, worker, beat, matcher

MTSPORTAL_HOME names the data folder (default: ./mtsportal-data).
`mtsportal COMMAND --help` describes a command.
"""


def main() -> None:
    arguments = sys.argv[1:]
    if arguments in ([], ["-h"], ["--help"], ["help"]):
        sys.stdout.write(_HELP)
        return
    if arguments == ["--version"]:
        sys.stdout.write(f"mtsportal {__version__}\n")
        return
    # Another project's setting may be left in the shell.
    os.environ["DJANGO_SETTINGS_MODULE"] = "mtsportal.settings"
    if os.environ.pop("MTSPORTAL_SUPERVISED", ""):
        threading.Thread(target=_stop_with_supervisor, daemon=True).start()

    from django.core.management import execute_from_command_line

    _load_settings()
    try:
        execute_from_command_line(["mtsportal", *arguments])
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:
        # The reader, such as `head`, has had enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _load_settings() -> None:
    """Ahead of Django, which would show an operator's typing mistake as a traceback."""
    from django.conf import settings
    from django.core.exceptions import ImproperlyConfigured

    try:
        with warnings.catch_warnings():
            # This warning would print the database's password.
            warnings.filterwarnings("ignore", "Engine not recognized")
            settings.INSTALLED_APPS  # noqa: B018
    except (ImproperlyConfigured, KeyError, OSError, ValueError) as error:
        cause = "DATABASE_URL is not like postgres://user:password@host/name" if error.args == ("ENGINE",) else error
        sys.exit(f"The settings cannot be used: {cause}. Check the environment, and settings.env in the data folder.")


def _stop_with_supervisor() -> None:
    """The supervisor holds the other end of standard input, so even its `kill -9` leaves no orphan."""
    os.read(0, 1)
    os.kill(os.getpid(), signal.SIGTERM)
