"""Expected values are from Article 3.1 of each rulebook, and Articles 2.1 and 2.2 of the earlier French one."""

from datetime import date
from decimal import Decimal

import pytest

from apps.admissions.assessment import Facts, WantedSeat, assess
from apps.reference.queries import Conversion
from apps.rulebooks import Library

BANK, FIRM, PUBLIC, OTHER = "credit_institution", "investment_firm", "public_body", "other_regulated"
EDITIONS = {edition.id: edition for edition in Library().all()}


def findings(edition, kind=BANK, country="FR", dealer="", role="market_maker", issuers="FR", **more):
    known = {"incorporated_in": country, "seats": tuple(WantedSeat(each, each, role) for each in issuers.split())}
    facts = Facts(
        day=date(2027, 1, 15),
        entity_type=kind,
        authorised_in=country,
        dealer_for=frozenset(dealer.split()),
        **known | more,
    )
    return {finding.key: finding for finding in assess(EDITIONS[edition], facts)}


@pytest.mark.parametrize(
    ("edition", "kind", "country", "dealer", "verdict", "article"),
    [
        ("france-2020", BANK, "FR", "FR", "met", "3.1.1(a)"),
        ("france-2020", FIRM, "NO", "FR", "met", "3.1.1(a)"),
        ("france-2020", FIRM, "DE", "DE IT ES", "met", "3.1.1(b)"),
        ("france-2020", FIRM, "DE", "DE IT SE", "not_met", "3.1.1"),
        ("france-2020", FIRM, "DE", "DE IT EU", "not_met", "3.1.1"),
        ("france-2020", BANK, "GB", "FR", "not_met", "3.1.1"),
        ("france-2020", BANK, "FR", "", "not_met", "3.1.1"),
        ("france-2020", PUBLIC, "FR", "FR", "not_met", "3.1.1"),
        ("france-legacy", BANK, "DE", "FR", "met", "2.1"),
        ("france-legacy", FIRM, "DE", "DE IT ES", "met", "2.1"),
        ("france-legacy", BANK, "NO", "FR", "not_met", "2.1"),
        ("france-legacy", BANK, "DE", "DE IT", "not_met", "2.1"),
        ("uk-2022", FIRM, "GB", "", "met", "3.1.1(a)"),
        ("uk-2022", BANK, "FR", "", "to_judge", "3.1.1(b)"),
        ("uk-2022", OTHER, "GB", "", "to_judge", "3.1.1(c)"),
        ("uk-2022", PUBLIC, "US", "", "met", "3.1.1(d)"),
        ("domestic-2023", BANK, "IT", "", "met", "3.1.1(a)"),
        ("domestic-2023", BANK, "NO", "", "to_judge", "3.1.1(b)"),
        ("domestic-2023", FIRM, "US", "FR", "to_judge", "3.1.1(c)"),
        ("domestic-2023", FIRM, "US", "GB SE IT", "to_judge", "3.1.1(d)"),
        ("domestic-2023", FIRM, "IT", "IL SE IT", "not_met", "3.1.1"),
        ("domestic-2023", PUBLIC, "IT", "", "to_judge", "3.1.1(e)"),
        ("domestic-2023", OTHER, "IT", "FR", "not_met", "3.1.1"),
        ("domestic-2016", BANK, "NO", "", "met", "3.1.1(a)"),
        ("domestic-2016", BANK, "US", "", "to_judge", "3.1.1(b)"),
        ("domestic-2016", FIRM, "US", "FR", "met", "3.1.1(c)"),
        ("domestic-2016", OTHER, "US", "DE IT IL", "to_judge", "3.1.1(d)"),
        ("domestic-2016", OTHER, "US", "DE IT FR", "to_judge", "3.2.2"),
        ("domestic-2016", PUBLIC, "IT", "", "to_judge", "3.1.1(e)"),
    ],
)
def test_a_firm_falls_in_the_category_that_its_rulebook_gives(edition, kind, country, dealer, verdict, article):
    found = findings(edition, kind, country, dealer)["category"]
    assert (found.verdict, found.article) == (verdict, article)


def test_a_groups_dealer_counts_only_where_the_rulebook_says_so_and_with_its_consent():
    def verdict(edition, consents):
        through_group = {"dealer_is_group_company": True, "group_consents": consents}
        return findings(edition, FIRM, dealer="FR", **through_group)["category"].verdict

    assert (verdict("domestic-2023", True), verdict("domestic-2023", False)) == ("to_judge", "not_met")
    assert verdict("france-2020", True) == "not_met"


def test_a_firm_incorporated_outside_the_region_of_its_authorisation_is_left_to_judgement():
    assert findings("france-2020", dealer="FR", incorporated_in="US")["category"].verdict == "to_judge"


@pytest.mark.parametrize("edition", ["france-2020", "domestic-2023"])
def test_a_liquidity_provider_is_a_primary_dealer_on_each_of_its_segments(edition):
    seats = {"role": "liquidity_provider", "issuers": "FR DE"}
    assert findings(edition, dealer="FR DE", **seats)["primary_dealer"].verdict == "met"
    assert findings(edition, dealer="FR IT ES", **seats)["primary_dealer"].verdict == "not_met"
    assert "primary_dealer" not in findings(edition)


@pytest.mark.parametrize(
    ("edition", "key", "currency", "millions", "article"),
    [
        ("france-2020", "capital", "EUR", 10, "3.1.2(c)"),
        ("france-legacy", "capital", "EUR", 45, "2.2"),
        ("france-legacy", "turnover", "EUR", 500, "2.2"),
        ("uk-2022", "capital", "GBP", 10, "3.1.2(d)"),
        ("domestic-2023", "capital", "EUR", 10, "3.1.2(d)"),
        ("domestic-2016", "capital", "EUR", 10, "3.1.2(d)"),
    ],
)
def test_a_threshold_is_met_exactly_and_missed_by_a_cent(edition, key, currency, millions, article):
    for short, verdict in ((0, "met"), (1, "not_met")):
        found = findings(edition, capital_currency=currency, **{key: millions * 10**8 - short})[key]
        assert (found.verdict, found.article) == (verdict, article)


def test_a_role_is_spared_or_given_the_requirements_that_its_rulebook_names():
    spared = set(findings("uk-2022")) - set(findings("uk-2022", role="reporting_broker"))
    assert spared == {"own_account", "settlement", "capital"}
    assert findings("domestic-2016", role="mid_price_only")["other_membership"].article == "3.1.2(h)"
    assert "other_membership" not in findings("domestic-2016", PUBLIC, role="mid_price_only")
    assert "other_membership" not in findings("domestic-2016")


@pytest.mark.parametrize(
    ("day", "verdict", "words"),
    [(8, "met", "8 January 2027: EUR 1 = USD 1.25"), (7, "to_judge", "days old"), (None, "to_judge", "no ECB rate")],
)
def test_a_missing_or_old_rate_is_said_so_and_decides_nothing(day, verdict, words):
    conversion = day and Conversion(10**9, "EUR", date(2027, 1, day), {"USD": Decimal("1.25")})
    found = findings("france-2020", capital=125 * 10**7, capital_currency="USD", conversion=conversion)["capital"]
    assert found.verdict == verdict
    assert words in " ".join(found.evidence)
