"""The ECB's euro reference rates, as it publishes them: CSV (zipped or not) or XML, for a day or a history."""

import io
import zipfile
from collections import defaultdict
from datetime import date, timedelta
from decimal import Decimal

import pycountry
from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.errors import Invalid, Refusal
from apps.imports.registry import Importer, Plan, Source
from apps.reading import Column, Row, looks_like_xml, read_table, read_xml
from apps.reading.table import MAX_BYTES
from apps.reading.values import read_date, read_number
from apps.reference.models import ExchangeRate

# The history has currencies that the euro or a redenomination has since replaced.
_FORMER = ("BGN", "CYP", "EEK", "HRK", "LTL", "LVL", "MTL", "ROL", "SIT", "SKK", "TRL")
_CURRENCIES = sorted({*(currency.alpha_3 for currency in pycountry.currencies), *_FORMER} - {"EUR"})


def _millionths(rate: Decimal) -> int:
    scaled = rate * 1_000_000
    if not 0 < scaled < 10**15 or scaled != scaled.to_integral_value():
        raise Invalid(_("A rate is above zero and has at most six decimals; %s does not.") % rate)
    return int(scaled)


_COLUMNS = [
    Column("day", ["Date", "Data", "Datum", "Time period"], "date", required=True),
    *(Column(code, [code], "number", clean=_millionths) for code in _CURRENCIES),
]


def _unzipped(content: bytes) -> bytes:
    if not zipfile.is_zipfile(io.BytesIO(content)):
        return content
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        if len(archive.namelist()) != 1:
            return content
        # One byte over the limit is enough to have it refused.
        return archive.open(archive.namelist()[0]).read(MAX_BYTES + 1)
    except Exception:
        raise Invalid(_("The ZIP file is damaged or has a password.")) from None


def _xml_rows(content: bytes, plan: Plan) -> list[Row]:
    rows = []
    for cube in read_xml(content).iterfind(".//Cube[@time]"):
        line = int(cube.sourceline or 0)
        try:
            quoted = {each.get("currency", "").strip().upper(): each.get("rate", "").strip() for each in cube}
            if unknown := quoted.keys() - _CURRENCIES:
                raise Invalid(_("“%s” is not a currency code.") % min(unknown)[:20])
            rates = {code: _millionths(read_number(text, ".")) for code, text in quoted.items()}
            rows.append(Row(line, {"day": read_date(cube.get("time", "").strip(), ""), **rates}))
        except Refusal as refusal:
            plan.refuse(line, refusal)
    if not rows and not plan.errors:
        raise Invalid(_("This XML holds no ECB reference rates."))
    return rows


def plan_rates(importer: Importer, source: Source) -> Plan:
    content = _unzipped(source.content)
    if looks_like_xml(content):
        plan = Plan()
        rows = _xml_rows(content, plan)
    else:
        table = read_table(content, _COLUMNS, source.options, importer.max_rows)
        plan, rows = Plan.after(table), table.rows

    stored: dict[date, dict[str, int]] = defaultdict(dict)
    earliest = min((row.values["day"] for row in rows), default=date.max)
    for day, code, rate in ExchangeRate.objects.filter(day__gte=earliest).values_list("day", "currency", "millionths"):
        stored[day][code] = rate
    seen: dict[date, dict[str, int]] = {}
    to_write: list[ExchangeRate] = []
    for number, values in rows:
        day, rates = values["day"], {code: rate for code, rate in values.items() if code != "day" and rate}
        if day > clock.now().date() + timedelta(days=1):
            plan.refuse(number, _("%s is in the future.") % day)
        elif day not in seen:
            seen[day] = rates
            fresh = {code: rate for code, rate in rates.items() if stored[day].get(code) != rate}
            to_write += [ExchangeRate(day=day, currency=code, millionths=rate) for code, rate in fresh.items()]
            effect = "changed" if fresh.keys() & stored[day].keys() else "new" if fresh else "unchanged"
            shown = ", ".join(f"{code} {Decimal(rate) / 1_000_000}" for code, rate in sorted(rates.items()))
            plan.add(number, effect, f"{day}: {shown}")  # type: ignore[arg-type]
        elif seen[day] != rates:
            plan.refuse(number, _("%s stands twice, with different rates.") % day)
    plan.steps.append(
        lambda _actor: ExchangeRate.objects.bulk_create(
            to_write,
            batch_size=2000,
            update_conflicts=True,
            unique_fields=["currency", "day"],
            update_fields=["millionths"],
        )
    )
    return plan
