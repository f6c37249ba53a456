"""What a membership owes under each undertaking, and how it stands."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple
from urllib.parse import urlencode

from django.urls import reverse
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from apps.core import clock
from apps.core.access import Actor, Right
from apps.core.wording import short_day
from apps.participants.models import Membership, holding_at
from apps.rulebooks import Provision
from apps.undertakings import queries, rights
from apps.undertakings.models import Attestation, ConformanceTest, Report, ShortCode


class Duty(NamedTuple):
    provision: Provision
    standing: str
    list_url: str
    # Label and address.
    buttons: list[tuple[StrOrPromise, str]]


def reporting_status(membership: Membership, day: date) -> str:
    texts = {True: _("The venue reports"), False: _("The venue does not report"), None: _("No change notified")}
    return texts[queries.venue_reports_on(membership, day)]


def attestation_standing(membership: Membership) -> str:
    if attestation := queries.open_attestation(membership):
        return _("%(state)s, due %(day)s") % {"state": attestation.status[1], "day": short_day(attestation.due_on)}
    last = queries.last_attested_on(membership)
    return _("Attested on %s") % short_day(last) if last else _("None yet")


def _reported(membership: Membership, kind: str) -> str:
    reports = list(membership.reports.filter(kind=kind))
    if not reports:
        return _("None reported")
    if any(report.is_open_outage for report in reports):
        return _("An outage is going on")
    last = short_day(reports[0].filed_at.astimezone(reports[0].zone).date())
    return _("%(count)d reported, the last on %(day)s") % {"count": len(reports), "day": last}


def _standing(membership: Membership, key: str) -> str:
    if key == "attestation":
        return attestation_standing(membership)
    if key == Report.Kind.STATUS_CHANGE:
        changes = queries.status_changes(membership)
        return changes[-1].summary if changes else _("No change notified")
    if key == "algorithms":
        return _("Algorithms certified: %(certified)d. Versions of software to be tested: %(pending)d.") % {
            "certified": membership.algorithms.filter(ends_at=None).count(),
            "pending": membership.conformancetests.filter(state=ConformanceTest.State.PENDING).count(),
        }
    if key == "correct_fields":
        return _("Corrections reported: %d") % membership.corrections.count()
    if key == "short_codes":
        mapped = ShortCode.objects.filter(holding_at(clock.now()), firm=membership.firm)
        return _("Short codes mapped: %d") % mapped.count()
    return _reported(membership, key)


def features() -> dict[str, tuple[Right, str, list[tuple[Right, StrOrPromise, str]]]]:
    """By undertaking: who reads it, its list, and its acts."""
    file, read, report = rights.FILE, rights.READ_FILE, "undertaking-report"
    return {
        "attestation": (read, "attestation", []),
        "material_change": (read, report, [(file, _("Report a change"), f"{report}-material-change")]),
        "report_breach": (read, report, [(file, _("Report a breach"), f"{report}-breach")]),
        "report_outage": (rights.VIEW, report, [(rights.REPORT_OUTAGE, _("Report an outage"), f"{report}-outage")]),
        "status_change": (read, report, [(file, _("Give notice"), f"{report}-status-change")]),
        "algorithms": (
            rights.VIEW,
            "algorithm",
            [(file, _("Certify"), "algorithm-new"), (file, _("Declare software"), "conformance-test-new")],
        ),
        "correct_fields": (read, "field-correction", [(file, _("Correct a field"), "field-correction-new")]),
        "short_codes": (
            rights.VIEW,
            "short-code",
            [
                (rights.MAP_CODES, _("Map a code"), "short-code-new"),
                (rights.MAP_CODES, _("Upload"), "import-short-codes"),
            ],
        ),
    }


def duties(actor: Actor, membership: Membership) -> Iterator[Duty]:
    for key, (reading, name, acts) in features().items():
        provision = queries.undertaking(membership, key)
        if provision is None or not actor.can(reading, membership.firm_id):
            continue
        whose = {"firm": membership.firm_id} if key == "short_codes" else {"membership": membership.pk}
        buttons = [
            (label, f"{reverse(url_name)}?{urlencode(whose)}")
            for right, label, url_name in acts
            if membership.in_force and actor.can(right, membership.firm_id)
        ]
        if key == "attestation" and actor.can(rights.FILE, membership.firm_id):
            owed = queries.open_attestation(membership)
            if owed is not None and owed.state in Attestation.WITH_FIRM:
                buttons.append((_("Attest"), owed.get_absolute_url()))
        query = urlencode({**whose, **({"kind": key} if key in Report.Kind else {})})
        yield Duty(provision, _standing(membership, key), f"{reverse(f'{name}-list')}?{query}", buttons)
