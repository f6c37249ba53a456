from django.utils.translation import gettext_lazy as _

from apps.core.access import FIRM_MANAGERS, FIRM_PEOPLE, OVERSEERS, Right, Role

_OFFICERS = frozenset({Role.MEMBERSHIP_OFFICER, Role.COMPLIANCE_OFFICER})
_SUPERVISORS = _OFFICERS | {Role.MARKET_OPERATIONS}

VIEW = Right(
    "undertakings.view",
    _("see outages, algorithms, conformance tests and short codes"),
    _SUPERVISORS | OVERSEERS | FIRM_PEOPLE,
)
READ_FILE = Right(
    "undertakings.read_file",
    _("read a firm's reports, corrections and attestations"),
    _OFFICERS | OVERSEERS | FIRM_MANAGERS,
)
FILE = Right("undertakings.file", _("report, attest or certify for a firm"), FIRM_MANAGERS)
REPORT_OUTAGE = Right("undertakings.report_outage", _("report an outage"), FIRM_PEOPLE)
REVIEW = Right("undertakings.review", _("acknowledge reports, and request or accept attestations"), _OFFICERS)
WATCH_SYSTEMS = Right("undertakings.watch_systems", _("hear of outages and ask for conformance tests"), _SUPERVISORS)
RECORD_TEST = Right("undertakings.record_test", _("record the result of a conformance test"), {Role.MARKET_OPERATIONS})
MAP_CODES = Right("undertakings.map_codes", _("map a firm's short codes"), FIRM_MANAGERS)
IDENTIFY = Right(
    "undertakings.identify", _("see a person's national identifier"), FIRM_MANAGERS | {Role.COMPLIANCE_OFFICER}
)
