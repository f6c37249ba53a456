"""Admitting Financial Instruments, their lots, and stopping trading in them."""

from typing import Literal

from apps.rulebooks.schema.common import Article, Body, Cited, Provision, Table, WholeAmount


class LotRule(Provision, frozen=True, kw_only=True):
    """The minimum size of Quotes and Orders for some kinds of instrument. The first rule that fits applies."""

    kinds: tuple[Literal["fixed", "bill", "strip", "inflation_linked", "floating"], ...]
    beyond_benchmark_only: bool = False
    minimum: WholeAmount


class Instruments(Table, frozen=True, kw_only=True):
    """All optional. An article that is left out falls back on the one for instruments, or for the hours."""

    criteria: tuple[Provision, ...] = ()
    criteria_may_be_waived: Cited[bool] | None = None
    lots: tuple[LotRule, ...] = ()
    lots_are_fixed: Cited[bool] | None = None
    least_increment: Cited[WholeAmount] | None = None
    removal_outside_hours: Cited[bool] | None = None
    suspension_told_to: Cited[tuple[Body, ...]] | None = None
    suspension_article: Article | None = None
    removal_article: Article | None = None
    grey_market_article: Article | None = None
    smaller_issue_article: Article | None = None
    halt_article: Article | None = None
    hours_change_article: Article | None = None
