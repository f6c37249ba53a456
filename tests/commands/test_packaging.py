"""These install from the package index, as an operator does."""

import json
import subprocess
import sys

import pytest
from packaging.utils import canonicalize_name

from tests.commands.shell import Shell, fetch
from tests.support import ROOT, cannot_run

pytestmark = [pytest.mark.packaging, pytest.mark.xdist_group("packaging")]


def run(*command):
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def pip(environment, *arguments):
    return run(sys.executable, "-m", "pip", "--python", environment / "bin/python", *arguments)


def pins(text):
    pairs = (line.split("==") for line in text.splitlines() if "==" in line and not line.startswith("#"))
    return {canonicalize_name(name): version.strip() for name, version in pairs}


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    folder = tmp_path_factory.mktemp("packaging")
    # By way of the source distribution, so that a file missing from either shows.
    run(sys.executable, "-m", "build", "--outdir", folder, ROOT)
    run(sys.executable, "-m", "venv", "--without-pip", folder / "environment")
    pip(folder / "environment", "install", "--no-compile", *folder.glob("*.whl"))
    return folder / "environment"


def test_requirements_txt_pins_all_that_is_installed_and_the_pins_agree(environment):
    pip(environment, "check")
    installed = pins(pip(environment, "list", "--format=freeze", "--exclude=mtsportal"))
    assert installed == pins((ROOT / "requirements.txt").read_text())


def test_the_wheel_serves_the_demo_from_outside_the_checkout(environment, tmp_path):
    shell = Shell(tmp_path, [environment / "bin/mtsportal"])
    with shell.serving("demo") as (_supervisor, port):
        assert fetch(port, "/healthz")[0] == 200
        assert "Alpha Example Bank" in fetch(port, "/")[1]
        assert fetch(port, "/static/portal.css") == (200, (ROOT / "static/portal.css").read_text())
        assert "/api/v1/trades/" in fetch(port, "/api/v1/schema/")[1]
    assert "Traceback" not in shell.log.read_text()
    assert "is whole" in shell.output("audit", "verify")
    assert "loopback" in shell.refusal("serve", "--host", "127.0.0.2")


def test_an_install_from_git_carries_the_editions_templates_and_stylesheet(environment, tmp_path):
    if not (ROOT / ".git").exists():
        cannot_run("This is not a git checkout")
    target = tmp_path / "target"
    pip(environment, "install", "--no-deps", "--target", target, f"git+{ROOT.as_uri()}")
    assert (target / "mtsportal/templates/base.html").is_file()
    assert (target / "mtsportal/static/portal.css").is_file()
    shell = Shell(target, [environment / "bin/python", "-m", "mtsportal"])
    answer = shell.output("deadline", "france-2020", "admission_reply", "2026-12-18", "--json")
    assert json.loads(answer)["date"] == "2027-01-05"
