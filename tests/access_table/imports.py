from apps.imports.actions import preview
from apps.imports.registry import Source
from apps.reference.importers import RATES
from apps.reference.models import ExchangeRate, LeiRecord
from tests.access_table.viewers import ADMINISTRATOR, MEMBERSHIP, SIGNED_IN, STAFF, rows
from tests.reference.samples import import_file, lei_json
from tests.support import firm_of, staff

ROWS = {
    **rows(
        "import-",
        {"list": SIGNED_IN, "members exchange-rates lei-records detail apply read-again": ADMINISTRATOR | MEMBERSHIP},
    ),
    **rows("exchange-rate-", {"list detail": SIGNED_IN}),
    **rows("lei-record-", {"list detail": STAFF}),
}


def records():
    import_file("exchange-rates", b"Date,USD\n2027-01-14,1.25\n")
    import_file("lei-records", lei_json(firm_of("alpha").lei))
    return {
        "import": preview(staff("membership"), RATES, Source(b"Date,USD\n2027-01-13,1.2\n"), "rates.csv"),
        "exchange-rate": ExchangeRate.objects.first(),
        "lei-record": LeiRecord.objects.first(),
    }
