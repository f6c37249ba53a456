from django.utils.translation import gettext_lazy as _

from apps.core.access import FIRM_MANAGERS, FIRM_PEOPLE, OVERSEERS, STAFF, Right, Role

_OFFICERS = frozenset({Role.MEMBERSHIP_OFFICER, Role.COMPLIANCE_OFFICER})

READ_CIRCULARS = Right("governance.read_circulars", _("read circulars"), STAFF | FIRM_PEOPLE)
ISSUE = Right(
    "governance.issue",
    _("send circulars and rule amendments"),
    _OFFICERS | {Role.MARKET_OPERATIONS, Role.ADMINISTRATOR},
)
CLOSE_MARKET = Right("governance.close_market", _("close the market"), {Role.ADMINISTRATOR})
ACKNOWLEDGE = Right("governance.acknowledge", _("acknowledge a circular for a firm"), FIRM_MANAGERS)

READ_COMMITTEES = Right(
    "governance.read_committees", _("see a committee's business"), _OFFICERS | OVERSEERS | FIRM_MANAGERS
)
RUN_COMMITTEES = Right("governance.run_committees", _("keep a committee's records"), _OFFICERS)
OVERRULE = Right("governance.overrule", _("overrule a committee"), {Role.COMPLIANCE_OFFICER, Role.ADMINISTRATOR})
