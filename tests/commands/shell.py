"""Runs `mtsportal` as an operator does: a real process with a data folder of its own."""

import os
import socket
import subprocess
import sys
import time
import urllib.error
import urllib.request
from contextlib import contextmanager

import pytest

from tests.support import ROOT

CHECKOUT = (sys.executable, ROOT / "manage.py")


class Shell:
    def __init__(self, folder, program=CHECKOUT):
        self.folder, self.program = folder, program
        self.home = folder / "data"
        self.log = folder / "server.log"

    def _options(self, variables):
        inherited = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        return {"cwd": self.folder, "env": inherited | {"MTSPORTAL_HOME": str(self.home)} | variables, "text": True}

    def run(self, *arguments, typed="", **variables):
        command = [*self.program, *map(str, arguments)]
        return subprocess.run(command, input=typed, capture_output=True, timeout=300, **self._options(variables))

    def output(self, *arguments, **options):
        done = self.run(*arguments, **options)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout

    def refusal(self, *arguments, **options):
        done = self.run(*arguments, **options)
        assert (done.returncode != 0, done.stdout) == (True, "")
        assert len(done.stderr.splitlines()) == 1, done.stderr
        return done.stderr

    @contextmanager
    def serving(self, command):
        """Yields the supervisor's process and its port, once it has announced the portal."""
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        with self.log.open("w") as log:
            process = subprocess.Popen(
                [*self.program, command, "--port", str(port)], stdout=log, stderr=log, **self._options({})
            )
        try:
            wait_for(lambda: process.poll() is not None or "The portal is at" in self.log.read_text())
            assert process.poll() is None, self.log.read_text()
            yield process, port
        finally:
            process.terminate()
            process.wait(60)


def wait_for(condition, seconds=240):
    give_up = time.monotonic() + seconds
    while not (found := condition()):
        if time.monotonic() > give_up:
            pytest.fail("It never happened")
        time.sleep(0.1)
    return found


def fetch(port, path):
    """The status and the text; no status if nothing answers."""
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        with opener.open(f"http://127.0.0.1:{port}{path}", timeout=30) as response:
            return response.status, response.read().decode()
    except urllib.error.HTTPError as error:
        return error.code, error.read().decode()
    except OSError:
        return None, ""
