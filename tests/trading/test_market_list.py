import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.matching.desk import second_bond
from tests.support import browser_of, staff


@pytest.mark.parametrize("url", ["/market/", "/api/v1/market/"])
def test_another_instrument_on_a_venue_costs_no_further_query(markets, url):
    client = browser_of(staff("operations"))

    def queries():
        # The first look lets the services catch up with the venue's records.
        client.get(url)
        with CaptureQueriesContext(connection) as captured:
            assert client.get(url).status_code == 200
        return len(captured)

    before = queries()
    added = second_bond()
    assert queries() == before
    assert added.isin in client.get(url).text
