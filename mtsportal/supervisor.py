"""Runs every part of an installation as child processes, and restarts any that dies."""

import logging
import os
import signal
import socket
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from django.conf import settings
from django.core.management.base import CommandError
from django.db import DatabaseError, close_old_connections

from apps.core import heartbeats
from apps.deadlines.tasks import WORKER
from apps.desk.queries import parts_running
from apps.venues.models import Venue

logger = logging.getLogger(__name__)
Part = tuple[str, ...]
_RESTART_PAUSE = 3


def require_free_port(host: str, port: int) -> None:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except (OSError, OverflowError) as error:
        raise CommandError(f"Cannot listen on {host} port {port}: {error}. Choose another with --port.") from None


class Supervisor:
    def __init__(self, host: str, port: int) -> None:
        self.host, self.port = host, port
        self.local_host = "127.0.0.1" if host in ("0.0.0.0", "::") else host
        local_url = (
            f"http://[{self.local_host}]:{port}" if ":" in self.local_host else f"http://{self.local_host}:{port}"
        )
        self.url = os.environ.get("MTSPORTAL_URL") or local_url
        self._children: dict[Part, tuple[subprocess.Popen[bytes], float]] = {}

    def run(self, on_ready: Callable[[str], None]) -> None:
        """Returns after SIGINT or SIGTERM, once every part has stopped."""
        stop = threading.Event()
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            signal.signal(number, lambda *_: stop.set())
        # The last run's sign of life must not pass for this one's.
        heartbeats.forget(WORKER)
        announced = False
        try:
            while not stop.is_set():
                try:
                    for part in self._parts():
                        self._keep_running(part)
                    if not announced and self._is_ready():
                        announced = True
                        on_ready(self.url)
                except DatabaseError as error:
                    logger.warning("The database is not answering: %s", error)
                    close_old_connections()
                stop.wait(1 if announced else 0.3)
        finally:
            self._stop_all()

    def _parts(self) -> list[Part]:
        """Read each round, so that a venue added in the portal gets its matching service."""
        return [
            ("web", "--host", self.host, "--port", str(self.port)),
            ("worker", "--beat"),
            *(("matcher", code) for code in Venue.objects.values_list("code", flat=True)),
        ]

    def _is_ready(self) -> bool:
        try:
            socket.create_connection((self.local_host, self.port), timeout=1).close()
        except OSError:
            return False
        return all(parts_running().values())

    def _keep_running(self, part: Part) -> None:
        if part in self._children:
            child, started = self._children[part]
            if child.poll() is None or time.monotonic() - started < _RESTART_PAUSE:
                return
            logger.warning("`%s` ended with status %s; starting it again", " ".join(part), child.returncode)
            self._signal_group(child, signal.SIGKILL)
        environment = {
            **os.environ,
            "MTSPORTAL_HOME": str(settings.DATA_FOLDER),
            "MTSPORTAL_URL": self.url,
            "MTSPORTAL_SUPERVISED": "1",
        }
        # Started from the package's own folder, so that no `apps` in the operator's folder shadows ours.
        child = subprocess.Popen(
            [sys.executable, "-m", "mtsportal", *part],
            stdin=subprocess.PIPE,
            env=environment,
            cwd=Path(__file__).resolve().parents[1],
            start_new_session=True,
        )
        self._children[part] = child, time.monotonic()

    @staticmethod
    def _signal_group(child: subprocess.Popen[bytes], number: int) -> None:
        """The group includes any worker process that the part has started."""
        try:
            os.killpg(child.pid, number)
        except (ProcessLookupError, PermissionError):
            logger.debug("Process group %d has already ended", child.pid)

    def _stop_all(self) -> None:
        children = [child for child, _started in self._children.values()]
        for child in children:
            child.terminate()
        give_up = time.monotonic() + 15
        for child in children:
            with suppress(subprocess.TimeoutExpired):
                child.wait(max(0.1, give_up - time.monotonic()))
            # Even if the part has ended: one that was killed leaves its own workers behind.
            self._signal_group(child, signal.SIGKILL)
