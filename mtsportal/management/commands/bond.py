import json
import re
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from django.core.management.base import CommandError, CommandParser

from apps import pricing
from apps.core.commands import PortalCommand
from apps.core.money import from_minor_units, parse_amount

_LABELS = {
    "settlement": "Settlement date",
    "clean": "Clean price",
    "accrued": "Accrued interest",
    "dirty": "Dirty price",
    "yield": "Yield, per cent",
    "principal_amount": "Principal amount",
    "accrued_amount": "Accrued amount",
    "settlement_amount": "Settlement amount",
}


def _number(options: dict[str, Any], name: str) -> Decimal:
    text = options[name].strip().removesuffix("%").replace(",", ".")
    if not re.fullmatch(r"[-+]?([0-9]{1,9}\.?|[0-9]{0,9}\.[0-9]{1,20})", text):
        raise CommandError(f"--{name.replace('_', '-')}: {options[name]!r} is not a number such as 2.75.")
    return Decimal(text)


def _date(options: dict[str, Any], name: str) -> date:
    try:
        return date.fromisoformat(options[name].strip())
    except ValueError:
        problem = f"{options[name]!r} is not a real date written like 2027-03-31."
        raise CommandError(f"--{name.replace('_', '-')}: {problem}") from None


class Command(PortalCommand):
    help = "Gives a bond's price, yield and accrued interest per 100 nominal, and a trade's settlement amount."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--convention", required=True, help=f"one of: {', '.join(pricing.CONVENTIONS)}")
        parser.add_argument("--coupon", metavar="PCT", help="per cent a year; a floater's current rate")
        parser.add_argument("--maturity", metavar="DATE", required=True, help="as YYYY-MM-DD")
        when = parser.add_mutually_exclusive_group(required=True)
        when.add_argument("--settlement", metavar="DATE")
        when.add_argument("--trade-date", metavar="DATE", help="settles after the convention's usual days")
        given = parser.add_mutually_exclusive_group(required=True)
        given.add_argument("--price", metavar="CLEAN")
        given.add_argument("--yield", metavar="PCT")
        parser.add_argument("--accrues-from", metavar="DATE", help="the start of an irregular first period")
        parser.add_argument("--first-coupon", metavar="DATE", help="the end of a long first period")
        parser.add_argument("--coupons-a-year", metavar="N", type=int, help="if not the convention's")
        parser.add_argument("--nominal", help="such as 5m; adds the settlement amount")
        parser.add_argument("--index-ratio", metavar="RATIO", help="uplifts the settlement amount of a linked bond")
        parser.add_argument("--json", action="store_true", help="print one JSON object")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            answer = self._answer(self._bond(options), options)
        except pricing.PricingError as error:
            raise CommandError(str(error)) from None
        if options["json"]:
            self.stdout.write(json.dumps(answer))
            return
        for key, value in answer.items():
            self.stdout.write(f"{_LABELS[key]:<18}{value:>18}")

    @staticmethod
    def _bond(options: dict[str, Any]) -> pricing.Bond:
        convention = pricing.CONVENTIONS.get(options["convention"].lower())
        if convention is None:
            raise CommandError(f"--convention must be one of: {', '.join(pricing.CONVENTIONS)}.")
        if options["coupon"] is None and convention.pays_coupons:
            raise CommandError("Give the coupon, in per cent, with --coupon.")
        return pricing.Bond(
            convention,
            coupon=Decimal(0) if options["coupon"] is None else _number(options, "coupon"),
            maturity=_date(options, "maturity"),
            coupons_a_year=options["coupons_a_year"],
            **{name: _date(options, name) for name in ("accrues_from", "first_coupon") if options[name]},
        )

    @staticmethod
    def _answer(bond: pricing.Bond, options: dict[str, Any]) -> dict[str, str]:
        if options["settlement"] is not None:
            day = _date(options, "settlement")
        else:
            usual = bond.convention
            traded_on = _date(options, "trade_date")
            day = pricing.settlement_date(traded_on, usual.settlement_days, usual.calendar, bond.accrues_from)
        if options["price"] is not None:
            value = pricing.at_price(bond, day, _number(options, "price"))
        else:
            value = pricing.at_yield(bond, day, _number(options, "yield"))
        figures = {"clean": value.clean, "accrued": value.accrued, "dirty": value.dirty, "yield": value.yield_percent}
        answer = {key: f"{figure.quantize(Decimal('1e-8'), ROUND_HALF_UP) + 0:.8f}" for key, figure in figures.items()}
        answer["settlement"] = day.isoformat()
        if options["nominal"]:
            nominal = parse_amount(options["nominal"])
            if nominal % 1:
                raise CommandError("--nominal must be a whole number.")
            ratio = _number(options, "index_ratio") if options["index_ratio"] else Decimal(1)
            amounts = pricing.settlement_amount(value, int(nominal), ratio)
            keys = ("principal_amount", "accrued_amount", "settlement_amount")
            answer |= {key: str(from_minor_units(amount)) for key, amount in zip(keys, amounts, strict=True)}
        elif options["index_ratio"]:
            raise CommandError("--index-ratio changes only the settlement amount, so it needs --nominal.")
        return answer
