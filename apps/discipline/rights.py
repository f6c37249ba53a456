from django.utils.translation import gettext_lazy as _

from apps.core.access import FIRM_MANAGERS, OVERSEERS, Right, Role

VIEW = Right("discipline.view", _("see disciplinary cases"), FIRM_MANAGERS | OVERSEERS | {Role.COMPLIANCE_OFFICER})
CONDUCT = Right("discipline.conduct", _("conduct disciplinary cases"), {Role.COMPLIANCE_OFFICER})
RESPOND = Right("discipline.respond", _("respond to a case for a firm"), FIRM_MANAGERS)
OVERSEE = Right("discipline.oversee", _("hear of deadlines that the venue missed in a case"), OVERSEERS)
