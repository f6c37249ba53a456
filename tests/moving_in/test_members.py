from datetime import UTC, datetime

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command

from apps.accounts.models import Contact, Firm, Invitation
from apps.demo.cast import invented_lei
from apps.imports.actions import apply_import, preview
from apps.imports.models import Import
from apps.imports.registry import Source
from apps.moving_in.importers import MEMBERS
from apps.participants.models import Membership
from tests.channels import both_ways
from tests.reference.samples import import_file
from tests.support import acts, firm_of, refusal, staff, venue

pytestmark = pytest.mark.usefixtures("portal")
ONE, TWO = invented_lei("one"), invented_lei("two")
SHEET = (
    "Firm,LEI,Country,Address,Code,Admitted on,Segment,Role,Instrument Classes,Contact,Email,Invite\n"
    f'Crédit Exemple,{ONE.lower()},France,"1 rue Exemple, Paris",ce01,2019-03-14,'
    "Main segment,Market Maker,Bills,Desk head,Desk@one.example,yes\n"
    f"Crédit Exemple,{ONE},,,,,SEC0,liquidity provider,,Compliance head,compliance@one.example,\n"
    f"=1+1,{TWO},Deutschland,1 Beispielweg,,,main,market_maker,,,,\n"
)


def previewed(sheet):
    return preview(staff("membership"), MEMBERS, Source(sheet.encode(), venue=venue()), "members.csv")


def counts():
    return [model.objects.count() for model in (Firm, Membership, Contact, Invitation)]


@both_ways
def test_a_sheet_is_previewed_first_and_then_imported(do):
    before, officer = counts(), staff("membership")
    assert do(officer, "/imports/", "members", venue=venue(), file=SimpleUploadedFile("m.csv", SHEET.encode())) == ""
    assert counts() == before
    assert do(officer, Import.objects.get(), "apply") == ""

    first = Membership.objects.get(firm__lei=ONE)
    assert (first.firm.name, first.firm.country, first.code) == ("Crédit Exemple", "FR", "CE01")
    assert first.starts_at == datetime(2019, 3, 13, 23, tzinfo=UTC)
    held = [
        (role.segment.code, role.role, [c.name for c in role.instrument_classes.all()]) for role in first.current_roles
    ]
    assert held == [("main", "market_maker", ["Bills"]), ("second", "liquidity_provider", [])]
    assert sorted(first.firm.contacts.values_list("email", flat=True)) == ["compliance@one.example", "desk@one.example"]
    assert [(i.email, i.roles) for i in first.firm.invitations.all()] == [("desk@one.example", ["firm_administrator"])]
    assert Firm.objects.get(lei=TWO).name == "=1+1"
    assert acts(first) == ["membership.started"]
    assert acts(Import.objects.get()) == ["import.previewed", "import.applied"]


def test_a_second_run_adds_nothing_and_a_corrected_one_changes_only_that():
    import_file("members", SHEET.encode(), venue=venue())
    before = counts()
    assert import_file("members", SHEET.encode(), venue=venue())["unchanged"] == 2
    report = import_file("members", SHEET.replace("1 Beispielweg", "2 Beispielweg").encode(), venue=venue())
    assert (report["changed"], Firm.objects.get(lei=TWO).address, counts()) == (1, "2 Beispielweg", before)


@pytest.mark.parametrize(
    ("old", "new", "row", "cause"),
    [
        (TWO, TWO[:-1] + "X", 4, "check digits"),
        ("market_maker", "Dealer", 4, "It has: Market Maker, Liquidity Provider"),
        ("Deutschland", "Atlantis", 4, "not a country"),
        ("Deutschland", "", 4, "country and address"),
        ("Beispielweg,,", "Beispielweg,CE01,", 4, "another Participant"),
        ("2019-03-14", "2029-03-14", 2, "future"),
        ("SEC0", "main", 3, "an earlier row"),
        ("Compliance head", "", 3, "needs a name"),
    ],
)
def test_one_faulty_row_is_named_and_nothing_is_written(old, new, row, cause):
    before, record = counts(), previewed(SHEET.replace(old, new))
    [error] = record.report["errors"]
    assert (error["row"], cause in error["message"]) == (row, True), error
    assert refusal(apply_import, staff("membership"), record).code == "import_has_errors"
    assert counts() == before


def test_a_firm_that_someone_merely_registered_is_not_handed_the_membership():
    stranger = firm_of("newco")
    report = import_file("members", SHEET.replace(TWO, stranger.lei).encode(), venue=venue())
    assert "That registration is not used" in report["notes"][0]
    assert Membership.objects.get(firm__lei=stranger.lei).firm != stranger


def test_an_import_does_not_change_a_role_that_the_portal_holds():
    [error] = previewed(SHEET.replace(TWO, firm_of("bravo").lei)).report["errors"]
    assert "already a Participant" in error["message"]


def test_a_preview_that_has_been_overtaken_is_not_applied():
    earlier = previewed(SHEET)
    import_file("members", SHEET.encode(), venue=venue())
    assert refusal(apply_import, staff("membership"), earlier).code == "stale"


@both_ways
def test_an_ambiguous_date_and_a_strange_heading_are_settled_by_reading_again(do):
    record = previewed(SHEET.replace("2019-03-14", "04/03/2019").replace("Address", "Seat"))
    assert record.report["error_count"] > 0
    assert do(staff("membership"), record, "read-again", date_order="dmy", mapping="Seat = Address") == ""
    apply_import(staff("membership"), record)
    assert Membership.objects.get(firm__lei=ONE).starts_at == datetime(2019, 3, 3, 23, tzinfo=UTC)


def test_the_command_has_a_dry_run_and_refuses_a_faulty_file(tmp_path, capsys):
    before, path = counts(), tmp_path / "members.csv"
    path.write_text(SHEET.replace("Bills", "Shares"))
    with pytest.raises(CommandError, match="Row 2: Instrument Classes"):
        call_command("import", "members", path, venue="france-2020")
    path.write_text(SHEET)
    call_command("import", "members", path, venue="france-2020", dry_run=True)
    assert counts() == before
    call_command("import", "members", path, venue="france-2020")
    assert capsys.readouterr().out.endswith("Imported: 2 new, 0 changed, 0 unchanged.\n")
