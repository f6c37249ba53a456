from django.utils.translation import gettext_lazy as _

from apps.billing import rights
from apps.billing.actions.statements import plan_statements
from apps.imports.registry import Importer

STATEMENTS = Importer(
    "bank-statements",
    _("Bank statements"),
    _("camt.053 XML from the operator's bank. Payments are matched by reference, and each movement counts once."),
    rights.MANAGE,
    plan_statements,
    scope="venue",
)
