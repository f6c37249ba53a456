import shutil
import sqlite3
from contextlib import ExitStack, closing
from pathlib import Path

import pytest
import time_machine
from django.conf import settings as django_settings
from django.db import connection, connections, transaction
from django.test import override_settings


def _copy_database(source, target):
    with closing(sqlite3.connect(source)) as origin, closing(sqlite3.connect(target)) as copy:
        origin.backup(copy)


@pytest.fixture(scope="session")
def baseline_folder(django_db_blocker, tmp_path_factory):
    from mtsportal import schema
    from tests import baseline

    folder = tmp_path_factory.mktemp("baseline")
    with (
        django_db_blocker.unblock(),
        time_machine.travel(baseline.BUILT_AT, tick=False),
        override_settings(DATA_FOLDER=folder / "data", MEDIA_ROOT=folder / "data/documents"),
    ):
        schema.migrate()
        with transaction.atomic():
            baseline.build()
        _copy_database(connection.settings_dict["NAME"], folder / "database")
    return folder


@pytest.fixture
def portal(request, baseline_folder, django_db_blocker, settings, tmp_path):
    """The baseline, a data folder of the test's own, and the clock stopped at `baseline.START`.

    The test is rolled back, unless it is marked `committed`. Yields the clock: use `support.travel` to move it.
    """
    from apps.core import installation
    from apps.venues import editions
    from tests import baseline, support

    settings.DATA_FOLDER = Path(shutil.copytree(baseline_folder / "data", tmp_path / "data"))
    settings.MEDIA_ROOT = settings.DATA_FOLDER / "documents"
    settings.CACHES = {"default": {**django_settings.CACHES["default"], "LOCATION": str(tmp_path / "cache")}}
    settings.EMAIL_BACKEND = "apps.notices.mail.FolderBackend"
    installation._installation.cache_clear()
    editions._adopted.cache_clear()

    with django_db_blocker.unblock(), time_machine.travel(baseline.START, tick=False) as clock, ExitStack() as stack:
        support.clocks.append(clock)
        stack.callback(support.clocks.pop)
        if request.node.get_closest_marker("committed"):
            stack.callback(_copy_database, baseline_folder / "database", connection.settings_dict["NAME"])
            stack.callback(connections.close_all)
        else:
            stack.enter_context(transaction.atomic())
            stack.callback(transaction.set_rollback, True)
        yield clock


@pytest.fixture
def markets(portal):
    """Every venue's real matching service, run inside the test's own thread. By venue code."""
    from apps.matching.client import hosting
    from apps.venues.models import Venue

    with ExitStack() as services:
        yield {venue.code: services.enter_context(hosting(venue.pk)) for venue in Venue.objects.all()}
