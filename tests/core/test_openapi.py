import json
import re

import jsonschema
import pytest
from django.core.management import call_command
from django.test import Client

from tests.access_table import records_for_table
from tests.support import api_of, firm_person, staff


def _as_json_schema(node):
    """OpenAPI 3.0 says `nullable`. Keys that the document leaves out count as faults here."""
    if isinstance(node, list):
        return [_as_json_schema(item) for item in node]
    if not isinstance(node, dict):
        return node
    schema = {key: _as_json_schema(value) for key, value in node.items()}
    if schema.get("type") == "object" and "properties" in schema:
        schema.setdefault("additionalProperties", False)
    return {"anyOf": [schema, {"type": "null"}]} if schema.pop("nullable", False) else schema


def test_the_document_is_valid_without_warnings_and_real_answers_fit_it(markets, tmp_path):
    file = tmp_path / "schema.json"
    call_command("spectacular", validate=True, fail_on_warn=True, format="openapi-json", file=str(file))
    document = _as_json_schema(json.loads(file.read_text()))
    records_for_table()
    faults = []

    def check(path, method, response):
        answers = document["paths"][path][method]["responses"]
        described = answers["default" if response.status_code >= 400 else str(response.status_code)]
        schema = {**described["content"]["application/json"]["schema"], "components": document["components"]}
        for error in jsonschema.Draft4Validator(schema).iter_errors(response.json()):
            faults.append(f"{method} {path} {error.json_path}: {error.message[:100]}")
        return response.json()

    lists = [path for path in document["paths"] if f"{path}{{id}}/" in document["paths"]]
    administrator, opened = api_of(staff("administrator")), set()
    for api in (administrator, api_of(firm_person("alpha")), api_of(firm_person("alpha", "trader"))):
        for path in lists:
            for row in check(path, "get", api.get(path, {"page_size": 5})).get("results", [])[:1]:
                check(f"{path}{{id}}/", "get", api.get(f"{path}{row.get('id') or row['sequence']}/"))
                opened.add(path)
    for path, body in (
        ("tokens/", {"name": "Feed"}),
        ("invitations/", {"email": "new@venue.example", "roles": ["finance"]}),
        ("invitations/", {}),
        ("audit/verify/", {}),
        ("notices/read-all/", {}),
    ):
        check(f"/api/v1/{path}", "post", administrator.post(path, body))
    assert len(opened) >= 14
    assert faults == []


@pytest.mark.usefixtures("portal")
def test_the_reference_loads_nothing_from_other_sites():
    addresses = re.findall(r'(?:src|href)="([^"]+)"', Client().get("/api/v1/docs/").text)
    assert addresses
    assert all(re.match("/[^/]", address) for address in addresses)
