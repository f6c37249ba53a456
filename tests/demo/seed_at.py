"""Makes the demo's history as if the real time were the argument, and prints what it then holds as JSON.

It needs an empty database, so it runs as a process of its own.
"""

import json
import sys
from datetime import datetime

import django
import time_machine


def summary():
    from apps.admissions.models import Application
    from apps.audit.actions import verify_trail
    from apps.core import clock
    from apps.demo.world import staff
    from apps.discipline.models import Case, Decision
    from apps.matching.models import Trade
    from apps.participants.models import Membership

    def states(model):
        return sorted(set(model.objects.values_list("state", flat=True)))

    return {
        "now": f"{clock.now().astimezone(clock.DEMO_ZONE):%Y-%m-%d %H}",
        "applications": states(Application),
        "memberships": states(Membership),
        "cases": states(Case),
        "decisions": states(Decision),
        "venues_with_trades": sorted(set(Trade.objects.values_list("venue__code", flat=True))),
        "trail_is_whole": verify_trail(staff("auditor")).whole,
    }


if __name__ == "__main__":
    django.setup()
    from apps.demo.seed import make_history
    from mtsportal import data_folder

    with time_machine.travel(datetime.fromisoformat(sys.argv[1])):
        data_folder.prepare_new()
        make_history()
        print(json.dumps(summary()))
