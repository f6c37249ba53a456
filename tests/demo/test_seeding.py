import json
import subprocess
import sys

import pytest
from stdnum import isin, lei

from apps.admissions.models import Application
from apps.demo import cast
from apps.discipline.models import Case
from apps.participants.models import Membership
from tests.journeys.processes import environment
from tests.support import ROOT


@pytest.mark.parametrize(
    ("real_time", "first_morning"),
    [
        pytest.param("2027-06-13T03:00Z", "2027-06-11 10", id="a Sunday night"),
        pytest.param("2027-03-29T12:00Z", "2027-03-25 10", id="Easter Monday, after the clocks change"),
        pytest.param("2026-12-31T23:30Z", "2026-12-31 10", id="already New Year in Paris"),
    ],
)
def test_the_demo_opens_in_trading_hours_with_matters_at_every_stage(tmp_path, real_time, first_morning):
    command = [sys.executable, "-m", "tests.demo.seed_at", real_time]
    variables = environment(tmp_path) | {"DJANGO_SETTINGS_MODULE": "mtsportal.settings"}
    done = subprocess.run(command, env=variables, cwd=ROOT, capture_output=True, text=True, timeout=600)

    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout) == {
        "now": first_morning,
        "applications": sorted(Application.State.values),
        "memberships": sorted(Membership.State.values),
        "cases": sorted(Case.State.values),
        "decisions": ["approved", "declined", "proposed"],
        "venues_with_trades": ["domestic", "france", "uk"],
        "trail_is_whole": True,
    }


def test_every_firm_has_a_valid_lei_of_its_own():
    identifiers = {cast.invented_lei(key) for key in cast.FIRMS}

    assert len(identifiers) == len(cast.FIRMS)
    assert all(len(each) == 20 and lei.is_valid(each) for each in identifiers)


def test_every_bond_has_a_valid_isin():
    assert all(isin.is_valid(bond.isin) for venue in cast.VENUES for bond in venue.bonds)
