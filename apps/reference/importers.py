from django.utils.translation import gettext_lazy as _

from apps.imports.registry import Importer
from apps.reference import ecb, gleif, rights

RATES = Importer(
    "exchange-rates",
    _("ECB exchange rates"),
    _("The euro reference rates of a day, or their history, as the ECB publishes them: CSV, ZIP or XML."),
    rights.IMPORT,
    ecb.plan_rates,
)
LEI_RECORDS = Importer(
    "lei-records",
    _("GLEIF records"),
    _("LEI records as JSON from GLEIF's API, or as LEI-CDF XML. A lapsed LEI is then flagged."),
    rights.IMPORT,
    gleif.plan_records,
    max_rows=5_000,
)
