from functools import partial

import pytest
from django.test import Client

from apps.accounts.models import Invitation
from apps.audit.models import AuditEntry
from apps.core.tasks import tidy
from tests.support import Api, api_of, at_once, browser_of, firm_person, staff, travel

pytestmark = pytest.mark.usefixtures("portal")
INVITE = {"email": "new@venue.example", "roles": ["finance"]}
KEY = {"Idempotency-Key": "first"}


@pytest.fixture
def api():
    return api_of(staff("administrator"))


def error_of(response):
    assert set(response.json()) == {"error"}
    error = response.json()["error"]
    assert set(error) == {"code", "message", "article", "fields", "details"}
    assert error["message"]
    return response.status_code, error["code"], list(error["fields"])


def invitations():
    return Invitation.objects.filter(email=INVITE["email"]).count()


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("{", (400, "bad_json", [])),
        ("[]", (400, "bad_json", [])),
        (b"\xff\xfe\xfd", (400, "bad_json", [])),
        ('{"email": "\\ud800"}', (400, "bad_json", [])),
        pytest.param("[" * 100_000, (400, "bad_json", []), id="deep"),
        ({**INVITE, "colour": "red"}, (400, "invalid", ["colour"])),
        ({**INVITE, "email": {"a": 1}}, (400, "invalid", ["email"])),
        ({**INVITE, "email": ["a@b.example", "c@d.example"]}, (400, "invalid", ["email"])),
        ({**INVITE, "email": "a\0@b.example"}, (400, "invalid", ["email"])),
        ({}, (400, "invalid", ["email", "roles"])),
        pytest.param({"email": "x" * 3_000_000}, (413, "too_large", []), id="oversize"),
    ],
)
def test_a_bad_body_gets_the_one_error_format(api, body, expected):
    assert error_of(api.post("invitations/", body)) == expected
    assert api.post("invitations/", INVITE).status_code == 201


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("nowhere/", (404, "not_found", [])),
        (f"firms/{10**30}/", (404, "not_found", [])),
        ("audit/verify/", (405, "method_not_allowed", [])),
        ("audit/?since=01/02/2027", (400, "invalid", ["since"])),
        (f"audit/?firm={10**30}", (400, "invalid", ["firm"])),
        ("audit/?frim=1", (400, "invalid", ["frim"])),
        ("audit/export/?export=csv&frim=1", (400, "invalid", ["frim"])),
        ("audit/export/?export=pdf", (400, "invalid", [])),
        ("firms/?search=%00", (400, "invalid", ["search"])),
        ("firms/?page=abc", (400, "invalid", ["page"])),
        ("firms/?page=0", (400, "invalid", ["page"])),
        ("firms/?page_size=-1", (400, "invalid", ["page_size"])),
        ("firms/?page=99", (404, "not_found", [])),
    ],
)
def test_a_bad_address_gets_the_one_error_format(api, path, expected):
    assert error_of(api.get(path)) == expected


def test_other_refusals_have_the_same_format(api):
    assert error_of(Api().get("firms/")) == (401, "not_authenticated", [])
    for token in ("mts_wrong", "a b", "\xff"):
        assert error_of(Api(headers={"Authorization": f"Bearer {token}"}).get("firms/"))[0] == 401
    assert error_of(api_of(firm_person("alpha")).get("audit/")) == (403, "forbidden", [])
    assert error_of(api.delete("firms/1/")) == (405, "method_not_allowed", [])
    assert error_of(api.post("invitations/", "x", content_type="text/plain"))[0] == 415
    assert error_of(api.post("invitations/", INVITE, CONTENT_LENGTH=str(61 * 2**20))) == (413, "too_large", [])
    assert error_of(api.post("invitations/", INVITE, headers={"Idempotency-Key": "k" * 201}))[0] == 400
    session = Client(enforce_csrf_checks=True)
    session.cookies = browser_of(staff("administrator")).cookies
    assert error_of(session.post("/api/v1/invitations/", INVITE))[0] == 403


def test_a_post_without_the_last_slash_is_not_turned_into_a_read(api):
    response = api.post("invitations", INVITE)
    assert (response.status_code, response.url) == (308, "/api/v1/invitations/")


def test_pages_of_a_list_hold_every_record_once(api):
    first = api.get("audit/").json()
    assert (len(first["results"]), first["previous"]) == (50, None)
    seen, url = [], "audit/?page_size=70"
    while url:
        page = api.get(url.removeprefix("http://testserver")).json()
        seen, url = seen + [entry["sequence"] for entry in page["results"]], page["next"]
    assert seen == list(range(AuditEntry.objects.count(), 0, -1))


def test_a_retry_gets_the_first_answer_and_a_different_request_is_refused(api):
    first, again = (api.post("invitations/", INVITE, headers=KEY) for _ in range(2))
    assert (again.status_code, again.json()) == (201, first.json())
    assert (first.get("Idempotent-Replayed"), again["Idempotent-Replayed"]) == (None, "true")
    other = api.post("invitations/", {**INVITE, "roles": ["auditor"]}, headers=KEY)
    assert error_of(other) == (409, "idempotency_key_reused", [])
    assert invitations() == 1


def test_a_key_is_one_persons_and_is_not_spent_by_a_refusal(api):
    assert api_of(staff("finance")).post("notices/read-all/", headers=KEY).status_code == 200
    assert api.post("invitations/", {}, headers=KEY).status_code == 400
    assert api.post("invitations/", INVITE, headers=KEY).status_code == 201


def test_a_key_is_kept_thirty_days_and_never_repeats_a_secret(api):
    create = partial(api.post, "tokens/", {"name": "Feed"}, headers=KEY)
    assert "secret" in create().json()
    for day, is_new in (("2027-02-14 09:59", False), ("2027-02-14 10:01", True)):
        travel(day)
        tidy()
        assert ("secret" in create().json()) == is_new


@pytest.mark.committed
def test_the_same_request_twice_at_once_acts_once():
    clients = [api_of(staff("administrator")) for _ in range(2)]
    answers = at_once(*(partial(each.post, "invitations/", INVITE, headers=KEY) for each in clients))
    assert sorted((a.status_code, a.get("Idempotent-Replayed", "")) for a in answers) == [(201, ""), (201, "true")]
    assert invitations() == 1


@pytest.mark.committed
def test_a_double_clicked_form_acts_once_and_both_clicks_lead_to_the_record():
    clients = [browser_of(staff("administrator")) for _ in range(2)]
    form = {**INVITE, "request_key": clients[0].get("/invitations/new/").context["request_key"]}
    answers = at_once(*(partial(each.post, "/invitations/new/", form) for each in clients))
    assert {answer.url for answer in answers} == {Invitation.objects.get(email=INVITE["email"]).get_absolute_url()}
