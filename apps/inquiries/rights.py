from django.utils.translation import gettext_lazy as _

from apps.core.access import FIRM_MANAGERS, OVERSEERS, Right, Role

_INSIDERS = OVERSEERS | {Role.COMPLIANCE_OFFICER}

VIEW = Right("inquiries.view", _("see requests for information and audits"), FIRM_MANAGERS | _INSIDERS)
CONDUCT = Right("inquiries.conduct", _("request information and carry out audits"), {Role.COMPLIANCE_OFFICER})
ANSWER = Right("inquiries.answer", _("answer the venue's questions for a firm"), FIRM_MANAGERS)
VIEW_REGULATOR_NOTICES = Right("inquiries.view_regulator_notices", _("see notices to the regulator"), _INSIDERS)
NOTIFY_REGULATOR = Right("inquiries.notify_regulator", _("notify the regulator"), {Role.COMPLIANCE_OFFICER})
