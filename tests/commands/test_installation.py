"""One real installation, made by `init`. Each test works on a copy."""

import json
import os
import shutil
import signal
import socket
import sqlite3
import subprocess
from contextlib import closing
from datetime import UTC, datetime, timedelta

import pytest

from tests.commands.shell import Shell, fetch, wait_for
from tests.support import ROOT

pytestmark = pytest.mark.xdist_group("installation")
ADMINISTRATOR = "administrator@venue.example"
ENROL = """
from allauth.mfa.totp.internal.auth import TOTP, generate_totp_secret
from apps.accounts.models import User
TOTP.activate(User.objects.get(), generate_totp_secret())
"""
ADD_VENUE = """
from datetime import date
from apps.demo import cast, world
world.open_venue(cast.VENUES[0], "france-2020", date(2024, 1, 1))
"""


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    shell = Shell(tmp_path_factory.mktemp("installation"))
    assert "Password, shown only now" in shell.output("init", "--email", ADMINISTRATOR)
    return shell


@pytest.fixture
def shell(original, tmp_path):
    shell = Shell(tmp_path)
    shutil.copytree(original.home, shell.home)
    return shell


def processes():
    """The parent, group and command line of each living process, by its id."""
    listing = subprocess.check_output(["ps", "-Aww", "-o", "pid=,ppid=,pgid=,stat=,args="], text=True)
    rows = (line.split(None, 4) for line in listing.splitlines())
    return {int(row[0]): (int(row[1]), int(row[2]), row[4]) for row in rows if not row[3].startswith("Z")}


def parts_of(supervisor):
    """Process ids by subcommand. Each part leads a process group."""
    children = {pid: line for pid, (parent, _group, line) in processes().items() if parent == supervisor.pid}
    return {line.partition("-m mtsportal ")[2].partition(" ")[0]: pid for pid, line in children.items()}


def survivors(parts):
    return [line for _parent, group, line in processes().values() if group in parts.values()]


def test_init_makes_a_private_folder_and_neither_init_nor_demo_replaces_it(original):
    key = (original.home / "secret-key").read_text()
    assert original.home.stat().st_mode & 0o077 == 0
    assert "already holds an installation" in original.refusal("init", "--email", ADMINISTRATOR)
    assert "can never become a demo" in original.refusal("demo", "--no-serve")
    assert (original.home / "secret-key").read_text() == key


def test_account_acts_at_the_real_time_whatever_clock_file_is_copied_in(shell):
    (shell.home / "demo-clock").write_text(str(timedelta(days=400) // timedelta(microseconds=1)))
    reset = ("account", "reset-second-factor", "--reason", "Lost device")
    assert "Nobody has the address" in shell.refusal(*reset, "nobody@venue.example")
    shell.output("shell", "--command", ENROL)
    shell.output(*reset, ADMINISTRATOR.upper())
    with closing(sqlite3.connect(shell.home / "portal.sqlite3")) as database:
        [(at,)] = database.execute("SELECT recorded_at FROM audit_auditentry WHERE reason = 'Lost device'")
    assert datetime.fromisoformat(at).replace(tzinfo=UTC) <= datetime.now(UTC)


def test_audit_verify_exits_0_only_while_the_trail_is_whole(shell):
    assert json.loads(shell.output("audit", "verify", "--json"))["whole"] is True
    with closing(sqlite3.connect(shell.home / "portal.sqlite3")) as database, database:
        for (trigger,) in database.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'").fetchall():
            database.execute(f'DROP TRIGGER "{trigger}"')
        database.execute("UPDATE audit_auditentry SET reason = 'Altered' WHERE sequence = 1")
    assert "not whole" in shell.refusal("audit", "verify")


def test_nothing_runs_without_the_secret_key(shell):
    (shell.home / "secret-key").unlink()
    for arguments in (["serve"], ["matcher", "france"]):
        assert "secret key is missing" in shell.refusal(*arguments)


def test_a_port_in_use_is_refused(shell):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "Choose another with --port" in shell.refusal("serve", "--port", taken.getsockname()[1])


def test_serve_starts_a_new_venues_matcher_restarts_killed_parts_and_stops_them_all(shell):
    with shell.serving("serve") as (supervisor, port):
        assert json.loads(fetch(port, "/healthz")[1]) == {"ok": True, "parts": {"database": True, "worker": True}}
        assert fetch(port, "/demo/clock/")[0] == 404

        shell.output("shell", "--command", ADD_VENUE)
        wait_for(lambda: json.loads(fetch(port, "/healthz")[1])["parts"]["matcher:france"])

        killed = parts_of(supervisor)
        assert set(killed) == {"web", "worker", "matcher"}
        for pid in killed.values():
            os.kill(pid, signal.SIGKILL)
        wait_for(lambda: not survivors(killed) and set(parts_of(supervisor)) == set(killed))
        wait_for(lambda: fetch(port, "/healthz")[0] == 200)
        parts = parts_of(supervisor)
        # Its own worker process outlives it, and the supervisor is stopped before it can notice.
        os.kill(parts["web"], signal.SIGKILL)
    assert supervisor.returncode == 0
    wait_for(lambda: not survivors(parts), seconds=30)
    assert "Traceback" not in shell.log.read_text()
    assert list(ROOT.glob("celerybeat*")) == []


def test_a_killed_supervisor_leaves_no_orphan(shell):
    with shell.serving("serve") as (supervisor, port):
        parts = parts_of(supervisor)
        assert survivors(parts)
        supervisor.kill()
        wait_for(lambda: not survivors(parts), seconds=60)
        assert fetch(port, "/healthz")[0] is None
