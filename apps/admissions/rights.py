from django.utils.translation import gettext_lazy as _

from apps.core.access import FIRM_MANAGERS, OVERSEERS, Right, Role

VIEW = Right(
    "admissions.view",
    _("see applications"),
    FIRM_MANAGERS | OVERSEERS | {Role.MEMBERSHIP_OFFICER, Role.COMPLIANCE_OFFICER},
)
DRAFT = Right("admissions.draft", _("draft an application"), FIRM_MANAGERS)
SUBMIT = Right("admissions.submit", _("submit or withdraw an application"), {Role.FIRM_ADMINISTRATOR})
REVIEW = Right("admissions.review", _("review applications"), {Role.MEMBERSHIP_OFFICER})
_OFFICERS = {Role.MEMBERSHIP_OFFICER, Role.COMPLIANCE_OFFICER}
VIEW_REVIEW = Right("admissions.view_review", _("see the venue's review of an application"), OVERSEERS | _OFFICERS)
ANNOTATE = Right("admissions.annotate", _("write internal notes on an application"), _OFFICERS)
