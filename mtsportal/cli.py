"""The `mtsportal` command. Each subcommand is a Django management command."""

import os
import signal
import sys
import threading

from mtsportal import __version__

_HELP = """\
usage: mtsportal COMMAND [options]

Run a venue
  demo       seed a demo once, and serve it on this machine
  init       create an empty installation and its first administrator
  serve      run the portal, its timers and its matching services
  audit      verify the audit trail
  account    reset a person's second factor

Calculators, which need no set-up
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

    try:
        execute_from_command_line(["mtsportal", *arguments])
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:
        # The reader, such as `head`, has had enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _stop_with_supervisor() -> None:
    """The supervisor holds the other end of standard input, so even its `kill -9` leaves no orphan."""
    os.read(0, 1)
    os.kill(os.getpid(), signal.SIGTERM)
