from typing import Any

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from apps.core import tables
from apps.core.pages import ListPage, RecordPage
from apps.participants.models import Membership
from apps.undertakings import overview, queries, rights, work
from apps.undertakings.filters import (
    AlgorithmFilter,
    AttestationFilter,
    ConformanceFilter,
    CorrectionFilter,
    OverviewFilter,
    ReportFilter,
    ShortCodeFilter,
)
from apps.undertakings.models import ShortCode


class OverviewTable(tables.Table):
    firm = tables.Text(
        _("Participant"), "firm__name", linkify=lambda record: reverse("undertakings-detail", args=[record.pk])
    )
    venue = tables.Text(_("Venue"), "venue__name")
    attestation = tables.Text(_("Attestation"), "pk", orderable=False)
    reporting = tables.Text(_("Transaction reporting today"), "pk", orderable=False)

    def render_attestation(self, record: Membership) -> str:
        shown = self.actor.can(rights.READ_FILE, record.firm_id) and queries.undertaking(record, "attestation")
        return overview.attestation_standing(record) if shown else "—"

    def render_reporting(self, record: Membership) -> str:
        shown = queries.undertaking(record, "status_change")
        return overview.reporting_status(record, record.venue.today()) if shown else "—"

    value_attestation = render_attestation
    value_reporting = render_reporting


class Overview(ListPage):
    table = OverviewTable
    filters = OverviewFilter
    template = "undertakings/overview.html"
    intro = _("What each Participant has undertaken to tell, show and keep up to date.")

    def context(self) -> dict[str, Any]:
        actor = self.actor
        current = list(queries.current_memberships(actor))
        lists = [
            (_("Reports"), "undertaking-report", queries.reports, rights.VIEW, "material_change"),
            (_("Attestations"), "attestation", queries.attestations, rights.READ_FILE, "attestation"),
            (_("Algorithms"), "algorithm", queries.algorithms, rights.VIEW, "algorithms"),
            (_("Conformance tests"), "conformance-test", queries.conformance_tests, rights.VIEW, "algorithms"),
            (_("Corrections"), "field-correction", queries.corrections, rights.READ_FILE, "correct_fields"),
            (_("Short codes"), "short-code", queries.short_codes, rights.VIEW, "short_codes"),
        ]
        return {
            "tiles": [
                (label, count, reverse(f"{name}-list"))
                for label, name, records, right, key in lists
                if (count := records(actor).count())
                or (actor.holds(right) and any(queries.undertaking(each, key) for each in current))
            ],
            "tasks": work.waiting_for(actor),
            "own": [] if actor.at_venue else [(each, list(overview.duties(actor, each))) for each in current],
        }


class MembershipUndertakings(RecordPage):
    template = "undertakings/membership.html"

    def context(self, record: Membership) -> dict[str, Any]:
        reads_file = self.actor.can(rights.READ_FILE, record.firm_id)
        return {
            "duties": list(overview.duties(self.actor, record)),
            "status_changes": queries.status_changes(record) if reads_file else [],
        }


class _FilingTable(tables.Table):
    reference = tables.Link(_("Reference"), css="nowrap")
    firm = tables.Text(_("Participant"), "membership__firm__name")
    venue = tables.Text(_("Venue"), "membership__venue__name")
    article = tables.Text(_("Article"), visible=False)


class ReportTable(_FilingTable):
    kind = tables.Text(_("Kind"), "get_kind_display", order_by="kind")
    summary = tables.Text(_("Summary"))
    flag = tables.Text(_("Flag"), orderable=False)
    filed_at = tables.Moment(_("Reported"))
    starts_at = tables.Moment(_("Outage from"), visible=False)
    ends_at = tables.Moment(_("Outage until"), visible=False)
    status = tables.Status(order_by="acknowledged_at")


class CorrectionTable(_FilingTable):
    field = tables.Text(_("Field"), "get_field_display", order_by="field")
    wrong_value = tables.Text(_("Wrong value"), css="code")
    right_value = tables.Text(_("Right value"), css="code")
    filed_at = tables.Moment(_("Reported"))
    status = tables.Status(order_by="acknowledged_at")


class AttestationTable(_FilingTable):
    due_on = tables.Day(_("Due"))
    submitted_at = tables.Moment(_("Submitted"))
    status = tables.Status(order_by="state")


class AlgorithmTable(_FilingTable):
    identifier = tables.Text(_("Identifier"), css="code")
    version = tables.Text(_("Version"))
    tested_on = tables.Day(_("Tested"))
    status = tables.Status(order_by="ends_at")


class ConformanceTable(_FilingTable):
    software = tables.Text(_("Software"))
    version = tables.Text(_("Version"))
    due_on = tables.Day(_("Due"))
    tested_on = tables.Day(_("Tested"))
    status = tables.Status(order_by="state")


class ShortCodeTable(tables.Table):
    code = tables.Link(_("Short code"), css="code")
    firm = tables.Text(_("Participant"), "firm__name")
    kind = tables.Text(_("Kind"), "get_kind_display", order_by="kind")
    long_code = tables.Text(_("Long code"), css="code", default=_("Hidden"))
    starts_at = tables.Moment(_("From"))
    ends_at = tables.Moment(_("Until"))
    status = tables.Status(order_by="ends_at")


class _List(ListPage):
    template = "undertakings/list.html"


class ReportList(_List):
    table = ReportTable
    filters = ReportFilter


class CorrectionList(_List):
    table = CorrectionTable
    filters = CorrectionFilter


class AttestationList(_List):
    table = AttestationTable
    filters = AttestationFilter


class AlgorithmList(_List):
    table = AlgorithmTable
    filters = AlgorithmFilter


class ConformanceList(_List):
    table = ConformanceTable
    filters = ConformanceFilter


class ShortCodeList(_List):
    table = ShortCodeTable
    filters = ShortCodeFilter
    intro = _("A person's national identifier is in no list or export.")

    def frame(self, record: Any) -> dict[str, Any]:
        frame = super().frame(record)
        if "new" in frame["act_urls"]:
            frame["toolbar"].append((_("Upload a file"), "", reverse("import-short-codes")))
        return frame


class ReportDetail(RecordPage):
    template = "undertakings/report.html"


class CorrectionDetail(RecordPage):
    template = "undertakings/correction.html"


class AttestationDetail(RecordPage):
    template = "undertakings/attestation.html"


class AlgorithmDetail(RecordPage):
    template = "undertakings/algorithm.html"


class ConformanceDetail(RecordPage):
    template = "undertakings/conformance_test.html"


class ShortCodeDetail(RecordPage):
    template = "undertakings/short_code.html"

    def context(self, record: ShortCode) -> dict[str, Any]:
        return {
            "mappings": queries.short_codes(self.actor).filter(firm=record.firm, code=record.code),
            "reads_file": self.actor.can(rights.READ_FILE, record.firm_id),
        }
