from collections import Counter

import pytest
from msgspec import Struct, structs

from apps.rulebooks import compare, describe, load_edition
from tests.rulebooks.bundled import DOMESTIC_2016, DOMESTIC_2023, EDITIONS, FRANCE, IDS, LEGACY, UK


def by_key(sections):
    return {row.key: row for section in sections for row in section.rows}


def citations(value):
    """Every article in an edition, found without the help of the code that describes it."""
    if isinstance(value, Struct):
        for name, item in structs.asdict(value).items():
            yield from [item] if name.endswith("article") and item else citations(item)
    elif isinstance(value, dict | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            yield from citations(item)


@pytest.mark.parametrize("edition", EDITIONS, ids=IDS)
def test_every_cited_value_has_exactly_one_row(edition):
    rows = by_key(describe(edition)).values()
    assert Counter(row.article for row in rows) == Counter(citations(edition))
    assert [row for row in rows if "_" in row.label + row.text or not row.text] == []


@pytest.mark.parametrize(
    ("edition", "key", "text", "article"),
    [
        (UK, "discipline.fine", "GBP 2,000 to GBP 20,000", "7.2.1(b)"),
        (LEGACY, "admission.turnover", "Monthly turnover: at least EUR 500,000,000", "2.2"),
        (DOMESTIC_2023, "windows.further_brief", "At least 10 days from the hearing", "7.3.4"),
        (UK, "roles.reporting_broker", "May register trades and act for other Participants", "3.2.3"),
        (UK, "admission.requirements.capital", "Not for the role of Reporting Broker", "3.1.2(d)"),
        (UK, "trading.hours", "open 07:15 to 16:30, Europe/London time", "4.3.2"),
        (FRANCE, "market_making.holiday_choice_by", "15 December", "Annex B"),
    ],
)
def test_wording(edition, key, text, article):
    row = by_key(describe(edition))[key]
    assert row.text.endswith(text)
    assert row.article == article


def test_a_reading_is_shown_beside_its_rule():
    assert "It is kept" in by_key(describe(UK))["roles.mid_price_only"].reading


def test_a_renumbered_article_is_no_difference():
    rows = by_key(compare(DOMESTIC_2016, DOMESTIC_2023))
    for key, left, right in (
        ("windows.resignation_notice", "3.4", "3.4.1"),
        ("membership.suspension_grounds.insolvency", "3.5.2(g)", "3.5.2(f)"),
    ):
        assert (rows[key].left.article, rows[key].right.article, rows[key].differs) == (left, right, False)
    assert rows["windows.case_response"].differs


def test_a_rule_that_one_edition_lacks_has_an_empty_side():
    rows = by_key(compare(LEGACY, DOMESTIC_2023))
    assert (rows["windows.appeal"].left, rows["windows.appeal"].differs) == (None, True)
    assert (rows["admission.turnover"].right, rows["admission.turnover"].differs) == (None, True)


@pytest.mark.parametrize("left", EDITIONS, ids=IDS)
@pytest.mark.parametrize("right", EDITIONS, ids=IDS)
def test_a_comparison_loses_nothing(left, right):
    rows = [row for section in compare(left, right) for row in section.rows]
    assert [row.left for row in rows if row.left] == list(by_key(describe(left)).values())
    assert Counter(row.right for row in rows if row.right) == Counter(by_key(describe(right)).values())
    assert any(row.differs for row in rows) == (left is not right)


def test_one_change_makes_one_difference(write_edition):
    house = load_edition(write_edition(('regions = ["EEA"]', 'regions = ["EU"]')))
    differing = [key for key, row in by_key(compare(FRANCE, house)).items() if row.differs]
    assert differing == ["admission.categories.home_primary_dealer"]
