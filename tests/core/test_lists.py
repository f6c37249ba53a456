"""Every list in the URL configuration."""

import csv
import io

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import get_resolver, reverse
from openpyxl import load_workbook

from apps.audit.models import AuditEntry
from apps.core.pages import ListPage
from tests.access_table import records_for_table
from tests.support import api_of, browser_of, firm_person, staff

LISTS = [
    pattern.name
    for pattern in get_resolver().url_patterns
    if issubclass(getattr(getattr(pattern, "callback", None), "view_class", object), ListPage)
    and not pattern.pattern.converters
]
# These ask each venue's matching service once, and each row here is another venue. See tests/trading.
ONE_QUERY_PER_VENUE = {"/market/", "/api/v1/market/"}


def csv_rows(response):
    return list(csv.reader(io.StringIO(response.getvalue().decode("utf-8-sig"))))


def sheet_of(response):
    return load_workbook(io.BytesIO(response.getvalue())).active


def queries_for(client, url, query):
    with CaptureQueriesContext(connection) as queries:
        assert client.get(url, query).status_code == 200
    return len(queries)


@pytest.mark.parametrize("name", LISTS)
def test_a_list_sorts_pages_and_exports_with_a_fixed_number_of_queries(markets, name):
    records_for_table()
    url = reverse(name)
    for actor in (staff("administrator"), firm_person("alpha"), firm_person("alpha", "trader")):
        client = browser_of(actor)
        if (response := client.get(url)).status_code == 200 and response.context["table"].paginator.count:
            break
    else:
        client = browser_of(actor := staff("administrator"))
        response = client.get(url)
    table = response.context["table"]
    sortable = [column.name for column in table.columns.iterall() if column.orderable]
    for query in (
        *({"sort": f"-{column}"} for column in sortable),
        {"sort": [*sortable, "", "-", "--pk", "firm__grants__user__password", "\0"], "page": "abc", "per_page": "0"},
        {"page": "9" * 30, "per_page": "-1"},
        {"page": "-1", "per_page": "abc"},
    ):
        assert client.get(url, {"per_page": 1, **query}).status_code == 200, query
    assert client.get(url, {"export": "pdf"}).status_code == 400

    rows = csv_rows(client.get(url, {"export": "csv", "per_page": 1}))
    assert len(rows) == table.paginator.count + 1
    assert not [cell for row in rows for cell in row if "</" in cell]
    assert next(sheet_of(client.get(url, {"export": "xlsx"})).values) == tuple(rows[0])

    growing = {
        address
        for viewer, address, size in ((client, url, "per_page"), (api_of(actor), reverse(f"api:{name}"), "page_size"))
        if queries_for(viewer, address, {size: 50}) > queries_for(viewer, address, {size: 1})
    }
    assert growing - ONE_QUERY_PER_VENUE == set()


def test_sorting_orders_the_page_and_its_export_alike(portal):
    client, names = browser_of(staff("finance")), [f"{key} Example Bank" for key in ("Newco", "Bravo", "Alpha")]
    assert [row.record.name for row in client.get("/firms/?sort=-name").context["table"].page] == names
    assert [row[0] for row in csv_rows(client.get("/firms/?sort=-name&export=csv"))[1:]] == names


def test_rows_that_sort_equal_appear_on_exactly_one_page(portal):
    client = browser_of(staff("auditor"))
    total = AuditEntry.objects.count()
    pages = (client.get(f"/audit/?sort=article&per_page=100&page={n + 1}") for n in range(-(-total // 100)))
    assert sorted(row.record.pk for page in pages for row in page.context["table"].page) == list(range(1, total + 1))


def test_a_filter_that_cannot_be_read_is_shown_as_wrong_and_not_exported(portal):
    client = browser_of(staff("auditor"))
    page = client.get("/audit/?since=yesterday")
    assert "Give a real date" in page.text
    assert page.context["table"].paginator.count == 0
    export = client.get("/audit/?since=yesterday&export=csv")
    assert export.status_code == 400
    assert "Give a real date" in export.text
