from datetime import date

import pytest

from apps.audit.models import AuditEntry
from apps.core.models import CompletedRequest
from apps.imports.actions import preview
from apps.imports.models import Import
from apps.imports.registry import Source
from apps.notices.models import Notice
from apps.undertakings.actions import short_codes
from apps.undertakings.codes import clean_national_id
from apps.undertakings.importers import SHORT_CODES
from apps.undertakings.models import ShortCode
from apps.undertakings.queries import is_mapped
from tests.baseline import START
from tests.channels import all_shown_to, both_ways, filled_form
from tests.reference.samples import import_file
from tests.support import acts, api_of, browser_of, firm_of, firm_person, fresh, refusal, staff, travel
from tests.undertakings.steps import PERSON, a_short_code

URL = "/undertakings/short-codes/"
TODAY = date(2027, 1, 15)
# GLEIF's own.
LEI = "506700GE1G29325QX363"
FILE = (
    f"Short code,Kind,Long code,Valid from\n1001,Person,{PERSON},\n2,LEI,{LEI},2020-01-01\n3,algo,Quoter,2027-02-01\n"
)


def upload(text):
    return import_file("short-codes", text.encode(), firm_person("alpha"), firm=firm_of("alpha"))


@pytest.mark.parametrize(
    "code", ["IE19800113JOHN#OBRIA", "NO19760315ELI##ODEGA", "GBAB123456C", "ITRCCMNL83S18D969H", "FI131052-308T"]
)
def test_an_identifier_that_follows_rts_22_is_accepted_in_any_case(code):
    assert clean_national_id(f" {code.lower()} ", TODAY) == code


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("XX19800113JOHN#OBRIA", "nationality"),
        ("IT19800113JOHN#OBRIA", "does not allow a CONCAT"),
        ("FR12AB34567", "CONCAT code is needed"),
        ("DE19800715GÜNTEVOS##", "without accents"),
        ("FR19800230JOHN#OBRIA", "date of birth"),
        ("FR20300101JOHN#OBRIA", "date of birth"),
        ("FR19800113JO#HNOBRIA", "only pads"),
        ("ITRCCMNL83S18D969A", "check digit"),
        ("GBAB-123456", "punctuation"),
    ],
)
def test_a_wrong_identifier_is_refused_without_being_repeated(code, cause):
    message = refusal(clean_national_id, code, TODAY).message
    assert cause in message
    assert code[2:] not in message


@both_ways
def test_mapping_a_code_anew_keeps_its_history(portal, do):
    admin, firm = firm_person("alpha"), firm_of("alpha")
    old = a_short_code(7)
    travel("2027-01-20 10:00")
    facts = {"firm": firm, "code": "7", "kind": "entity", "long_code": LEI.lower()}
    assert "3.3.1(q)" in do(admin, URL, "new", starts_on="2027-01-19", **facts)
    assert not do(admin, URL, "new", **facts)
    assert "mapped to this already" in do(admin, URL, "new", **facts)
    new = ShortCode.objects.get(ends_at=None)
    assert (fresh(old).ends_at, new.long_code) == (new.starts_at, LEI)
    assert [is_mapped(firm.pk, 7), is_mapped(firm_of("bravo").pk, 7)] == [True, False]
    assert not do(admin, new, "end")
    assert [is_mapped(firm.pk, 7), is_mapped(firm.pk, 7, at=START)] == [False, True]


def test_ending_a_mapping_before_it_starts_lets_the_present_one_go_on(portal):
    present = a_short_code(7)
    coming = a_short_code(7, "entity", LEI, starts_on=date(2027, 2, 1))
    assert refusal(a_short_code, 7, "algorithm", "QUOTER").code == "duplicate"
    short_codes.end_mapping(firm_person("alpha"), coming)
    assert fresh(present).ends_at is None
    assert a_short_code(7, "algorithm", "QUOTER").in_force


def test_a_person_filed_under_another_kind_is_refused_and_so_is_a_firm_without_the_undertaking(portal):
    for kind in ("entity", "algorithm"):
        assert "19800101" not in refusal(a_short_code, kind=kind).message
    facts = {"code": 1, "kind": "person", "long_code": PERSON}
    assert refusal(short_codes.map_code, firm_person("newco"), firm_of("newco"), **facts).code == "not_in_edition"


def test_each_look_at_an_identifier_is_audited_and_nothing_else_holds_it(portal):
    upload(FILE)
    mapping = ShortCode.objects.get(code=1001)
    client = browser_of(staff("compliance"))
    assert PERSON in client.post(*filled_form(client, mapping, "reveal")).text
    api = api_of(firm_person("alpha", "compliance"))
    answer = api.post(f"/api/v1{mapping.get_absolute_url()}reveal/", headers={"Idempotency-Key": "1"})
    assert answer.json()["secret"] == PERSON
    assert acts(mapping).count("short_code.identifier_seen") == 2
    for model in (AuditEntry, Notice, Import, CompletedRequest):
        assert "19800101" not in str(list(model.objects.values()))


@pytest.mark.parametrize("viewer", ["trader", "operations", "membership", "administrator", "auditor"])
def test_other_roles_find_an_identifier_by_no_page_export_search_or_file(portal, viewer):
    upload(FILE)
    mapping = ShortCode.objects.get(code=1001)
    actor = firm_person("alpha", viewer) if viewer == "trader" else staff(viewer)
    client = browser_of(actor)
    shown = all_shown_to(actor, mapping) + client.get(URL, {"export": "csv"}).getvalue().decode()
    assert LEI in shown
    assert "19800101" not in shown
    assert client.get(URL, {"search": "19800101"}).context["table"].paginator.count == 0
    assert client.get(Import.objects.get().document.get_absolute_url()).status_code == 404
    assert refusal(short_codes.reveal, actor, mapping).status == 403


def test_a_second_upload_adds_nothing_and_a_changed_row_starts_a_new_mapping(portal):
    assert upload(FILE)["new"] == 3
    assert ShortCode.objects.get(code=2).starts_at == START
    assert not is_mapped(firm_of("alpha").pk, 3)
    for moment in ("2027-01-16 10:00", "2027-02-01 00:00"):
        travel(moment)
        assert upload(FILE)["unchanged"] == 3
    assert is_mapped(firm_of("alpha").pk, 3)
    assert upload(FILE.replace("19800101", "19810101"))["changed"] == 1
    assert ShortCode.objects.count() == 4


def test_a_file_with_errors_names_each_row_and_no_identifier(portal):
    rows = ["1,person,FR19800101DEMO", "2,robot,X", "1.5,algo,X", f"4,lei,{PERSON}", f"5,algo,X,{PERSON}", "6,algo,X"]
    text = "\n".join(["Short code,Kind,Long code,Valid from", *rows, "6,algo,Y", f",,{PERSON}"])
    source = Source(text.encode(), firm=firm_of("alpha"))
    report = preview(firm_person("alpha"), SHORT_CODES, source, "codes.csv").report
    assert [error["row"] for error in report["errors"]] == [2, 3, 4, 5, 6, 8]
    assert "19800101" not in str(report)
    assert not ShortCode.objects.exists()
