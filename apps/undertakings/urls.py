from django.utils.translation import gettext_lazy as _

from apps.core import menu
from apps.core.acts import Resource
from apps.core.api.endpoints import api_urls
from apps.core.pages import page_urls
from apps.undertakings import api, filters, queries, rights, views
from apps.undertakings.forms import attestations, reports, short_codes, systems

OVERVIEW = Resource(
    "undertakings",
    "undertakings",
    _("Undertakings"),
    rights.VIEW,
    queries.memberships,
    listed=queries.current_memberships,
)
REPORTS = Resource(
    "undertaking-report",
    "undertakings/reports",
    _("Reports to the venue"),
    rights.VIEW,
    queries.reports,
    creators=(reports.ReportOutage, reports.ReportChange, reports.ReportBreach, reports.ReportStatusChange),
    acts=(reports.AcknowledgeReport, reports.EndOutage, reports.WithdrawStatusChange),
)
CORRECTIONS = Resource(
    "field-correction",
    "undertakings/corrections",
    _("Corrections of fields"),
    rights.READ_FILE,
    queries.corrections,
    creators=(reports.CorrectField,),
    acts=(reports.AcknowledgeCorrection,),
)
ATTESTATIONS = Resource(
    "attestation",
    "undertakings/attestations",
    _("Attestations"),
    rights.READ_FILE,
    queries.attestations,
    creators=(attestations.RequestAttestations,),
    acts=(
        attestations.AnswerCondition,
        attestations.SubmitAttestation,
        attestations.AcceptAttestation,
        attestations.SendAttestationBack,
        attestations.CancelAttestation,
    ),
)
ALGORITHMS = Resource(
    "algorithm",
    "undertakings/algorithms",
    _("Algorithms"),
    rights.VIEW,
    queries.algorithms,
    creators=(systems.Certify,),
    acts=(systems.Retire,),
)
CONFORMANCE_TESTS = Resource(
    "conformance-test",
    "undertakings/conformance-tests",
    _("Conformance tests"),
    rights.VIEW,
    queries.conformance_tests,
    creators=(systems.DeclareSoftware, systems.RequestTest),
    acts=(systems.RecordResult, systems.CancelTest),
)
SHORT_CODES = Resource(
    "short-code",
    "undertakings/short-codes",
    _("Short codes"),
    rights.VIEW,
    queries.short_codes,
    creators=(short_codes.MapCode,),
    acts=(short_codes.Reveal, short_codes.EndMapping),
)

urlpatterns = [
    *page_urls(OVERVIEW, views.Overview, views.MembershipUndertakings),
    *page_urls(REPORTS, views.ReportList, views.ReportDetail),
    *page_urls(CORRECTIONS, views.CorrectionList, views.CorrectionDetail),
    *page_urls(ATTESTATIONS, views.AttestationList, views.AttestationDetail),
    *page_urls(ALGORITHMS, views.AlgorithmList, views.AlgorithmDetail),
    *page_urls(CONFORMANCE_TESTS, views.ConformanceList, views.ConformanceDetail),
    *page_urls(SHORT_CODES, views.ShortCodeList, views.ShortCodeDetail),
]
api_urlpatterns = [
    *api_urls(OVERVIEW, api.UndertakingsSerializer, filters.OverviewFilter),
    *api_urls(REPORTS, api.UndertakingReportSerializer, filters.ReportFilter),
    *api_urls(CORRECTIONS, api.FieldCorrectionSerializer, filters.CorrectionFilter),
    *api_urls(
        ATTESTATIONS,
        api.AttestationSerializer,
        filters.AttestationFilter,
        {attestations.RequestAttestations: api.RequestedAttestationsSerializer},
    ),
    *api_urls(ALGORITHMS, api.AlgorithmSerializer, filters.AlgorithmFilter),
    *api_urls(CONFORMANCE_TESTS, api.ConformanceTestSerializer, filters.ConformanceFilter),
    *api_urls(
        SHORT_CODES,
        api.ShortCodeSerializer,
        filters.ShortCodeFilter,
        {short_codes.Reveal: api.RevealedShortCodeSerializer},
    ),
]

menu.add(menu.MEMBERSHIP, 30, OVERVIEW.title, "undertakings-list", "shield", menu.allowed(rights.VIEW))
