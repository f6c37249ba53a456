"""Letters, documents and deadlines carry `discipline.view`: a right of the Board's would open them to every member."""

from django.utils.translation import gettext_lazy as _

from apps.core.access import FIRM_MANAGERS, OVERSEERS, Right, Role

_READERS = OVERSEERS | {Role.COMPLIANCE_OFFICER, Role.APPEALS_BOARD}

LIST = Right("appeals.list", _("see the appeals that concern you"), _READERS | FIRM_MANAGERS)
VIEW_BOARD = Right("appeals.view_board", _("see who sits on the Appeals Board"), _READERS)
APPOINT = Right("appeals.appoint", _("record appointments to the Appeals Board"), {Role.ADMINISTRATOR})
SIT = Right("appeals.sit", _("hear an appeal"), {Role.APPEALS_BOARD})
PLEAD = Right("appeals.plead", _("act for a party to an appeal or dispute"), FIRM_MANAGERS | {Role.COMPLIANCE_OFFICER})
PAY_BOARD = Right("appeals.pay_board", _("hear of the Appeals Board's fees"), {Role.FINANCE})
