"""The real `mtsportal` command, run on a data folder as an operator would run it."""

import os
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

import pytest

from tests.support import ROOT

_PATIENCE = 180


def environment(folder):
    return {**os.environ, "MTSPORTAL_HOME": str(folder)}


def mtsportal(folder, *arguments):
    command = [sys.executable, "-m", "mtsportal", *arguments]
    done = subprocess.run(command, env=environment(folder), cwd=ROOT, capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def _free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@contextmanager
def served_demo(folder, log):
    """Yields the address once the web server, the worker and every matching service are up."""
    port = _free_port()
    command = [sys.executable, "-m", "mtsportal", "demo", "--port", str(port)]
    with log.open("w") as output:
        server = subprocess.Popen(command, env=environment(folder), cwd=ROOT, stdout=output, stderr=output)
    try:
        give_up = time.monotonic() + _PATIENCE
        while "The portal is at" not in log.read_text():
            if server.poll() is not None or time.monotonic() > give_up:
                pytest.fail(f"The demo did not start:\n{log.read_text()}")
            time.sleep(0.2)
        yield f"http://127.0.0.1:{port}"
    finally:
        server.terminate()
        server.wait(30)
    assert "Traceback" not in log.read_text(), log.read_text()
