from django.utils.translation import gettext_lazy as _

from apps.core.access import FIRM_MANAGERS, FIRM_PEOPLE, OVERSEERS, STAFF, Right, Role

_OFFICERS = frozenset({Role.MEMBERSHIP_OFFICER, Role.COMPLIANCE_OFFICER})

VIEW = Right("participants.view", _("see memberships"), STAFF | FIRM_PEOPLE)
# Reasons, letters and history, which traders and the other staff have no need of.
READ_FILE = Right("participants.read_file", _("read a membership's file"), _OFFICERS | OVERSEERS | FIRM_MANAGERS)
SUPERVISE = Right("participants.supervise", _("suspend or exclude a Participant"), _OFFICERS)
RESIGN = Right("participants.resign", _("resign for a firm"), {Role.FIRM_ADMINISTRATOR})
RECORD_NOTICE = Right("participants.record_notice", _("record a notice that came by post"), _OFFICERS)
REQUEST_ROLE = Right("participants.request_role", _("ask for a segment or a role"), {Role.FIRM_ADMINISTRATOR})
DECIDE_ROLE = Right("participants.decide_role", _("decide a request for a role"), {Role.MEMBERSHIP_OFFICER})
ANSWER = Right("participants.answer", _("prove capital or answer a request to remedy"), FIRM_MANAGERS)
