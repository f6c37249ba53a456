from tests import support
from tests.access_table.viewers import (
    COMPLIANCE,
    FIRM_MANAGERS,
    FIRM_PEOPLE,
    OFFICERS,
    OPERATIONS,
    OVERSEERS,
    OWN_MANAGERS,
    OWN_PEOPLE,
    rows,
)
from tests.undertakings import steps

_READERS = OFFICERS | OVERSEERS
_TECHNICAL = {"list": _READERS | OPERATIONS | FIRM_PEOPLE, "detail": _READERS | OPERATIONS | OWN_PEOPLE}
_CONFIDENTIAL = {"list": _READERS | FIRM_MANAGERS, "detail": _READERS | OWN_MANAGERS}

ROWS = {
    **rows("undertakings-", _TECHNICAL),
    # The record is an outage. The other kinds are closed to traders and market operations: see tests/undertakings.
    **rows(
        "undertaking-report-",
        {
            **_TECHNICAL,
            "outage": FIRM_PEOPLE,
            "material-change breach status-change": FIRM_MANAGERS,
            "acknowledge": OFFICERS,
            "end-outage": OWN_PEOPLE,
            "withdraw": OWN_MANAGERS,
        },
    ),
    **rows("field-correction-", {**_CONFIDENTIAL, "new": FIRM_MANAGERS, "acknowledge": OFFICERS}),
    **rows(
        "attestation-", {**_CONFIDENTIAL, "request accept send-back cancel": OFFICERS, "answer submit": OWN_MANAGERS}
    ),
    **rows("algorithm-", {**_TECHNICAL, "new": FIRM_MANAGERS, "retire": OWN_MANAGERS}),
    **rows(
        "conformance-test-",
        {**_TECHNICAL, "new": FIRM_MANAGERS, "request cancel": OFFICERS | OPERATIONS, "record-result": OPERATIONS},
    ),
    **rows(
        "short-code-", {**_TECHNICAL, "new": FIRM_MANAGERS, "end": OWN_MANAGERS, "reveal": OWN_MANAGERS | COMPLIANCE}
    ),
    "import-short-codes": FIRM_MANAGERS,
}


def records():
    return {
        "undertakings": support.membership(),
        "undertaking-report": steps.an_outage(),
        "field-correction": steps.a_correction(),
        "attestation": steps.an_attestation(),
        "algorithm": steps.an_algorithm(),
        "conformance-test": steps.declared_software(),
        "short-code": steps.a_short_code(),
    }
