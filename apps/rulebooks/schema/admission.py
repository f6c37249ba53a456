"""Who may join, in which role and on what conditions."""

from collections.abc import Iterable
from typing import Literal

from apps.rulebooks.schema.common import (
    Article,
    Body,
    Cited,
    Currency,
    Provision,
    RoleProvision,
    Table,
    WholeAmount,
)

ROLE_KEYS = (
    "market_maker",
    "liquidity_provider",
    "price_taker",
    "reporting_broker",
    "trade_registration_only",
    "mid_price_only",
    "participant",
)

EntityType = Literal["credit_institution", "investment_firm", "public_body", "other_regulated"]
Region = Literal["EEA", "EU", "UK", "non_EEA", "non_EU", "non_UK", "any"]

ENTITY_TYPE_LABELS: dict[str, str] = {
    "credit_institution": "credit institution",
    "investment_firm": "investment firm",
    "public_body": "public body",
    "other_regulated": "other regulated firm",
}
REGION_LABELS: dict[str, str] = {
    "EEA": "in the EEA",
    "EU": "in the EU",
    "UK": "in the UK",
    "non_EEA": "outside the EEA",
    "non_EU": "outside the EU",
    "non_UK": "outside the UK",
    "any": "in any country",
}


class ParticipantRole(Table, frozen=True, kw_only=True):
    label: str
    article: Article
    may_quote: bool = False
    may_order: bool = False
    may_register: bool = False
    may_mid_price: bool = False
    acts_for_others: bool = False
    reading: str = ""


class Category(Provision, frozen=True, kw_only=True):
    """One kind of eligible applicant. An applicant needs to fit one category, and all of its conditions.

    `primary_dealer` is "home" for a dealer of the segment's own issuer. `discretionary` means that meeting
    the conditions is not enough: the venue still has to judge. `proviso` is what an officer confirms
    because no form can.
    """

    entity_types: tuple[EntityType, ...]
    regions: tuple[Region, ...]
    primary_dealer: Literal["none", "home", "three_countries"]
    primary_dealer_area: Literal["euro_area", "europe", "group_markets"] | None = None
    through_group: bool = False
    discretionary: bool = False
    proviso: str = ""


class Requirement(RoleProvision, frozen=True, kw_only=True):
    """A condition of admission. With `through_group`, another company of the group may meet it."""

    except_categories: tuple[str, ...] = ()
    through_group: bool = False


class Threshold(Table, frozen=True, kw_only=True):
    """A minimum amount, in whole units of its currency."""

    amount: WholeAmount
    currency: Currency
    label: str
    article: Article
    reading: str = ""


class Admission(Table, frozen=True, kw_only=True):
    clock_starts: Cited[Literal["complete", "received"]]
    procedure_article: Article
    decision_article: Article
    categories: tuple[Category, ...]
    requirements: tuple[Requirement, ...]
    capital: Threshold
    turnover: Threshold | None = None
    notify: Cited[tuple[Body, ...]] | None = None
    group_consent: Cited[bool] | None = None
    reasons_for_rejection: Cited[bool] | None = None
    # Keeps a member in that no longer fits a category; it admits nobody new.
    continuation: Provision | None = None

    def requirements_for(self, role_keys: Iterable[str], category: str | None = None) -> tuple[Requirement, ...]:
        """What a firm must meet to hold all of these roles; with no role yet, what binds firms in general."""
        roles = tuple(role_keys) or ("",)
        return tuple(
            requirement
            for requirement in self.requirements
            if category not in requirement.except_categories and any(map(requirement.binds, roles))
        )
