"""Countries by ISO 3166 code, named in English."""

from functools import cache

import pycountry

# Bulgaria has used the euro since 1 January 2026.
EURO_AREA = frozenset("AT BE BG CY DE EE ES FI FR GR HR IE IT LT LU LV MT NL PT SI SK".split())  # noqa: SIM905
EUROPEAN_UNION = EURO_AREA | {"CZ", "DK", "HU", "PL", "RO", "SE"}
EEA = EUROPEAN_UNION | {"IS", "LI", "NO"}
EUROPE = EEA | {"CH", "GB"}


@cache
def _names() -> dict[str, str]:
    # The Union issues debt of its own, and ISO 3166 reserves a code for it.
    return {"EU": "European Union"} | {c.alpha_2: getattr(c, "common_name", c.name) for c in pycountry.countries}


def country_choices() -> list[tuple[str, str]]:
    return sorted(_names().items(), key=lambda item: item[1].replace("Å", "A"))


def country_name(code: str) -> str:
    return _names().get(code, code)
