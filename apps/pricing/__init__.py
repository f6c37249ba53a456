"""Price, yield, accrued interest and settlement of government bonds. Plain Python, with no database or clock.

    bond = Bond(CONVENTIONS["oat"], coupon=Decimal("2.5"), maturity=date(2026, 9, 24))
    valuation = at_price(bond, settlement_date(traded_on), Decimal("97.76"))
    settlement_amount(valuation, nominal=5_000_000).total

QuantLib is slow to load, so each function imports it. Its evaluation date is shared by all threads: nothing here
sets it, and every call is given its dates.
"""

from apps.pricing.bonds import CONVENTIONS, Bond, Convention, PricingError
from apps.pricing.indexation import index_ratio, reference_index
from apps.pricing.settlement import SettlementAmount, ex_dividend_date, settlement_amount, settlement_date
from apps.pricing.valuation import Valuation, accrued_interest, at_price, at_yield

__all__ = [
    "CONVENTIONS",
    "Bond",
    "Convention",
    "PricingError",
    "SettlementAmount",
    "Valuation",
    "accrued_interest",
    "at_price",
    "at_yield",
    "ex_dividend_date",
    "index_ratio",
    "reference_index",
    "settlement_amount",
    "settlement_date",
]
