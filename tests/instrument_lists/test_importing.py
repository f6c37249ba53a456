import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command

from apps.imports.actions import apply_import, preview
from apps.imports.models import Import
from apps.imports.registry import Source
from apps.instrument_lists.importers import INSTRUMENTS
from tests.channels import both_ways
from tests.support import acts, outside_data, refusal, segment, staff, venue

pytestmark = pytest.mark.usefixtures("portal")
SHEET = (
    "Code ISIN;Libellé;Échéance\n"
    "FR0010171975;OAT 4,00% 2055;25/04/2055\n"
    "FR0010447367;OAT€i 1,80% 2040;25/07/2040\n"
    "FR0012517027;OAT 0,50% 2025;25/05/2025\n"
)


def target(code="france-2020"):
    instrument_class = venue(code).instrument_classes.get(name="Nominal bonds")
    return {"segment": segment(venue_code=code), "instrument_class": instrument_class}


def previewed(content, code="france-2020", actor=None):
    source = Source(content, venue=venue(code), **target(code))
    return preview(actor or staff("operations"), INSTRUMENTS, source, "list")


def imported():
    found = venue().instruments.filter(isin__in=["FR0010171975", "FR0010447367", "FR0012517027"]).order_by("isin")
    return [(each.isin, each.kind, each.currency, each.coupon) for each in found]


def upload(do, sheet, **more):
    file = SimpleUploadedFile("list.csv", sheet.encode())
    return do(staff("operations"), "/imports/", "instruments", file=file, **target() | more)


@both_ways
def test_a_list_is_previewed_then_admitted_without_what_has_matured(do):
    assert upload(do, SHEET) == ""
    assert imported() == []
    assert "Left out, because they have matured: 1." in Import.objects.get().report["notes"]
    assert do(staff("operations"), Import.objects.get(), "apply") == ""
    assert imported() == [
        ("FR0010171975", "fixed", "EUR", 4_000_000),
        ("FR0010447367", "inflation_linked", "EUR", 1_800_000),
    ]
    assert acts(venue().instruments.get(isin="FR0010171975")) == ["instrument.admitted"]


@both_ways
def test_a_column_is_mapped_and_one_type_is_taken_on_its_own(do):
    officer = staff("operations")
    assert upload(do, SHEET.replace("Échéance", "Fin"), part="inflation_linked") == ""
    record = Import.objects.get()
    assert (record.report["error_count"], record.report["unknown_headings"]) == (3, ["Fin"])
    assert do(officer, record, "read-again", mapping="Fin = Maturity date") == ""
    assert do(officer, record, "apply") == ""
    assert [isin for isin, *_rest in imported()] == ["FR0010447367"]


@both_ways
def test_the_class_must_be_of_the_segments_venue(do):
    assert "another venue" in upload(do, SHEET, instrument_class=target("uk-2022")["instrument_class"])


def test_a_second_run_adds_nothing_and_points_out_other_terms():
    apply_import(staff("operations"), previewed(SHEET.encode()))
    before = imported()
    report = apply_import(staff("operations"), previewed(SHEET.replace("4,00", "4,50").encode())).report
    assert (report["new"], report["unchanged"], imported()) == (0, 2, before)
    assert [note[:32] for note in report["notes"] if "another coupon" in note] == ["FR0010171975 is already admitted"]


@pytest.mark.parametrize(
    ("row", "cause"), [("XS0960306578;EIB 2,75%;13/09/2030", "Currency"), ("IT0005582868;CCTeu;15/04/2030", "current")]
)
def test_one_instrument_that_cannot_be_admitted_stops_them_all(row, cause):
    record = previewed((SHEET + row).encode())
    assert cause in refusal(apply_import, staff("operations"), record).message
    assert imported() == []


def test_only_market_operations_may_import_instruments():
    assert refusal(previewed, SHEET.encode(), actor=staff("membership")).code == "forbidden"


def test_the_dmos_workbook_is_admitted_as_gilts():
    content = outside_data("data/instruments/dmo-gilts-in-issue-20240102.xls").read_bytes()
    apply_import(staff("operations"), previewed(content, "uk-2022"))
    gilt = venue("uk-2022").instruments.get(isin="GB00B3KJDS62")
    assert (gilt.convention, gilt.currency, gilt.coupon, gilt.in_order_book) == ("gilt", "GBP", 4_250_000, True)


def test_the_command_admits_into_the_named_segment_and_class(tmp_path):
    (path := tmp_path / "list.csv").write_text(SHEET, encoding="cp1252")
    command = ["instruments", "import", path, "--venue", "france-2020", "--segment", "main"]
    with pytest.raises(CommandError, match="Nominal bonds"):
        call_command(*command)
    for more, count in ((["--dry-run"], 0), ([], 2)):
        call_command(*command, "--class", "Nominal bonds", *more, stdout=io.StringIO(), stderr=io.StringIO())
        assert len(imported()) == count
