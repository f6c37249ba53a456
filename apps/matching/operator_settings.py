from django.utils.translation import gettext_lazy as _

from apps.venues.settings_registry import Setting, read_yes_or_no

CENTRAL_COUNTERPARTY = Setting(
    "central_counterparty",
    _("Central counterparty"),
    str,
    "Example Clearing House",
    _("The CCP that stands between buyer and seller. If empty, trades are bilateral and the parties are named."),
    by_segment=True,
)
HIDDEN_SIZE = Setting(
    "hidden_size",
    _("Hidden size is available"),
    read_yes_or_no,
    "yes",
    _("Yes or no. It applies only where the edition has hidden size. A change clears the book."),
)
