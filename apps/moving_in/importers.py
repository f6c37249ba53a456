from django.utils.translation import gettext_lazy as _

from apps.imports.registry import Importer
from apps.moving_in import rights
from apps.moving_in.columns import COLUMNS
from apps.moving_in.planning import plan_members

MEMBERS = Importer(
    "members",
    _("Members"),
    _("The firms, memberships and contacts that a venue had before it used the portal."),
    rights.IMPORT,
    plan_members,
    scope="venue",
    columns=COLUMNS,
    max_rows=2_000,
)
