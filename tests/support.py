"""Short ways to say what tests need. State is always built through the real actions."""

import email
import email.policy
import io
import os
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connections
from django.test import Client
from pypdf import PdfReader

from apps.accounts.actions import create_token
from apps.accounts.models import Firm, User
from apps.audit.models import AuditEntry
from apps.core.errors import Refusal
from apps.core.models import subject_key
from apps.demo.world import firm_of, firm_person, staff, today
from apps.discipline.actions.procedure import open_case
from apps.instruments.models import Instrument
from apps.notices import outbox
from apps.notices.mail import mail_folder
from apps.participants.models import Membership
from apps.venues.models import Venue
from tests.baseline import ISIN

__all__ = ["firm_of", "firm_person", "staff", "today"]

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"
clocks = []


def travel(moment, zone="Europe/Paris"):
    """Moves the clock to a datetime, or to a local time such as "2027-03-20 10:00"."""
    if isinstance(moment, str):
        moment = datetime.fromisoformat(moment).replace(tzinfo=ZoneInfo(zone))
    clocks[-1].move_to(moment.timestamp())


def outside_data(name):
    """A published file that is not part of the project. The test is skipped without it."""
    if not (SHARED / name).exists():
        pytest.skip(f"{name} is outside data, and is not beside this checkout")
    return SHARED / name


def cannot_run(reason):
    """Skips a tier that this machine cannot run, except in CI, where that is a failure."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def venue(code="france-2020"):
    return Venue.objects.get(code=code)


def segment(code="main", venue_code="france-2020"):
    return venue(venue_code).segments.get(code=code)


def bond(venue_code="france-2020"):
    return Instrument.objects.get(venue__code=venue_code, isin=ISIN)


def membership(firm_key="alpha", venue_code="france-2020"):
    return Membership.objects.filter(firm=firm_of(firm_key), venue__code=venue_code).latest("pk")


def fresh(record):
    return type(record).objects.get(pk=record.pk)


def a_case(firm_key="alpha", venue_code="france-2020", **changed):
    particulars = {
        "membership": membership(firm_key, venue_code),
        "summary": "Trading for a client",
        "allegation": "The firm traded for a third party.",
        "breaches": ["own_account"],
        "breach_on": today() - timedelta(days=5),
        "discovered_on": today() - timedelta(days=1),
    }
    return open_case(staff("compliance"), **particulars | changed)


def a_pdf(name="evidence.pdf", content=b"%PDF-1.7\nexample"):
    return SimpleUploadedFile(name, content)


def refusal(act, *args, **kwargs):
    """The refusal that the call must raise."""
    with pytest.raises(Refusal) as raised:
        act(*args, **kwargs)
    return raised.value


def acts(subject=None):
    """The codes in the audit trail, oldest first."""
    entries = AuditEntry.objects.filter(**subject_key(subject)) if subject is not None else AuditEntry.objects
    return list(entries.order_by("sequence").values_list("act", flat=True))


def browser_of(actor):
    """A test client that is signed in as the actor."""
    client = Client()
    client.force_login(User.objects.get(pk=actor.user_id))
    return client


class Api(Client):
    """Takes paths below /api/v1/ and sends JSON, unless the data holds a file."""

    def generic(self, method, path, *args, **kwargs):
        return super().generic(method, path if path.startswith("/") else f"/api/v1/{path}", *args, **kwargs)

    def post(self, path, data=None, **options):
        if not any(hasattr(value, "read") for value in (data.values() if isinstance(data, dict) else ())):
            options.setdefault("content_type", "application/json")
        return super().post(path, {} if data is None else data, **options)


def api_of(actor):
    """An API client with a new token of the actor's."""
    _token, secret = create_token(actor, name="test", firm=Firm.objects.filter(pk__in=actor.firm_ids).first())
    return Api(headers={"Authorization": f"Bearer {secret}"})


def at_once(*calls):
    """Runs the calls in threads that start together, and returns each one's result or exception.

    The test must be marked `committed`.
    """
    barrier = threading.Barrier(len(calls))

    def run(call):
        barrier.wait()
        try:
            return call()
        except Exception as error:
            return error
        finally:
            connections.close_all()

    with ThreadPoolExecutor(len(calls)) as pool:
        return list(pool.map(run, calls))


def sent_emails():
    """Sends what is waiting, and returns everything sent so far, oldest first."""
    while outbox.send_emails():
        pass
    paths = sorted(mail_folder().glob("*.eml"))
    return [email.message_from_bytes(path.read_bytes(), policy=email.policy.default) for path in paths]


def pdf_text(content):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages).split())


def letter_text(notice):
    """The text of the notice's real PDF."""
    return pdf_text(outbox.letter_pdf(notice))
