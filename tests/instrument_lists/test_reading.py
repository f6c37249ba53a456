import io
import json
from collections import Counter
from datetime import date
from decimal import Decimal

import pytest
from django.core.management import CommandError, call_command
from openpyxl import Workbook

from apps.instrument_lists.listing import read_list
from apps.reading import Options
from tests.support import outside_data, refusal

GILT, OAT, BUND, BOT = "GB00B3KJDS62", "FR001400FYQ4", "DE0001135325", "IT0005582868"


def read(text, **options):
    return read_list(text.encode(), Options(**options))


def terms(found):
    assert found.errors == []
    return [(each.isin, str(each.coupon), str(each.maturity)) for each in found.instruments]


def published(name):
    return read_list(outside_data(f"data/{name}").read_bytes())


@pytest.mark.parametrize(
    ("name", "count", "example"),
    [
        ("instruments/dmo-D1A-20231201.xml", 95, ("GB00BMGR2791", "0.125", "2024-01-31")),
        ("instruments/dmo_issued.csv", 196, ("GB0002213519", "10.25", "1999-11-22")),
        ("instruments/dmo-gilts-in-issue-20240102.xls", 96, ("GB0031790826", "2", "2035-01-26")),
        ("instruments/italy-bot-emissioni.csv", 25, ("IT0005529752", "0", "2024-01-12")),
        ("instruments/esma-firds-DLTINS_20171027-sovereign-extract.xml", 52, ("FR0011962398", "1.75", "2024-11-25")),
        ("prices/termstrc-govbonds-20080130.csv", 113, (BUND, "4.25", "2039-07-04")),
    ],
)
def test_each_published_list_is_read_whole(name, count, example):
    listed = terms(published(name))
    assert len(listed) == len({isin for isin, *_rest in listed}) == count
    assert example in listed


def test_the_dmos_workbook_and_its_xml_agree_on_every_gilt_that_both_hold():
    workbook = published("instruments/dmo-gilts-in-issue-20240102.xls").instruments
    xml = {each.isin: each for each in published("instruments/dmo-D1A-20231201.xml").instruments}
    both = [(each, xml[each.isin]) for each in workbook if each.isin in xml]
    assert Counter(each.kind for each, _other in both) == {"fixed": 61, "inflation_linked": 33}
    assert all(each._replace(row=0, name="") == other._replace(row=0, name="") for each, other in both)


@pytest.mark.parametrize(
    "sheet",
    [
        "ISIN,Coupon (%),Maturity bracket,Next coupon date,Maturity\n{},4.125,Long,2027-04-25,25 April 2039",
        "Encours\n\nCode ISIN;Libellé;Taux;Date d'échéance\n{};OAT;4,125 %;25/04/2039\nTotal;;;12",
        "Code ISIN;Libellé\nÉchéance 2039\n{};OAT 4,125% 25 avril 2039",
        "Codice ISIN;Descrizione;Tasso cedolare;Data di scadenza\n{};BTP;4,125;25-apr-39",
        "Wertpapier;ISIN;Kupon in %;Endfälligkeit;Restlaufzeit\nBund;{};4,125;25.04.2039;12",
        "isin\tcoupon_rate\tmaturity_date\n{}\t0.04125\t20390425",
        "Conventional Gilts,ISIN Code,Redemption Date\n4⅛% Treasury Gilt 2039,{},25-Apr-2039",
        "Name,ISIN\nFRTR 4 1/8 04/25/39,{}",
        '<L><B isin="{}" name="4 1/8% Gilt" maturity="2039-04-25T00:00:00"/></L>',
        "<L><Name>List</Name><B><Id>{}</Id><Coupon><Rate>4.125</Rate></Coupon>"
        "<Maturity><Date>2039-04-25</Date></Maturity></B></L>",
    ],
)
def test_columns_are_recognised_in_any_language_and_layout(sheet):
    assert terms(read(sheet.format(OAT))) == [(OAT, "4.125", "2039-04-25")]


@pytest.mark.parametrize(
    ("name", "kind", "coupon"),
    [
        ("4¼% Treasury Gilt 2039", "fixed", "4.25"),
        ("1¼ % Index-linked Treasury Gilt 2039", "inflation_linked", "1.25"),
        ("OAT€i 0,10% 25 juillet 2039", "inflation_linked", "0.1"),
        ("BTP-1AG39 5%", "fixed", "5"),
        ("Treasury 2039 1/2%", "fixed", "0.5"),
        ("OAT1.75%NOV2039", "fixed", "1.75"),
        ("4¼% Treasury Principal Strip 07Sep2039", "strip", "0"),
        ("BTF 26 semaines", "bill", "0"),
        ("Bubill", "bill", "0"),
        ("CTZ 24 mesi", "fixed", "0"),
        ("CCTeu Euribor 6m + 0,75%", "floating", "None"),
    ],
)
def test_the_name_gives_the_kind_and_the_coupon(name, kind, coupon):
    (listed,) = read(f"ISIN;Name;Maturity\n{GILT};{name};2039-09-07").instruments
    assert (listed.kind, str(listed.coupon)) == (kind, coupon)


def test_a_band_gives_the_kind_of_the_rows_below_it():
    found = read(f"ISIN,Coupon,Maturity\nBills\n{BOT},,2028-02-14\nBonds\n{OAT},2.5,2036-09-24")
    assert [each.kind for each in found.instruments] == ["bill", "fixed"]
    assert "2 (Bills), 4 (Bonds)" in found.notes[0]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("FR001400FYQ5,OAT 2%,2030-05-25", "ISIN"),
        ("FR001400,,", "ISIN"),
        (",OAT 2%,", "no ISIN"),
        (",OAT,2030-05-25", "no ISIN"),
        (f"{OAT}", "No maturity"),
        (f"{OAT};OAT 2%;2030-05-25", "ISIN"),
        (f"{OAT},OAT 2%,2030-02-30", "not a date"),
        (f"{OAT},OAT,2030-05-25", "No coupon"),
        (f"{OAT},OAT 2,5%,2030-05-25", "more cells"),
        (f"{OAT},OAT 2%,01/02/2030", "day or the month"),
        (f"{GILT},4¼% Gilt,2040-09-07", "also in row 2, with another maturity"),
        (f"{GILT},4½% Gilt,2039-09-07", "also in row 2, with another coupon"),
    ],
)
def test_a_faulty_row_gets_an_error_even_as_the_last_and_the_others_are_read(row, cause):
    found = read(f"ISIN,Name,Maturity\n{GILT},4¼% Gilt,2039-09-07\n{row}")
    assert [each.isin for each in found.instruments] == [GILT]
    assert [(error.row, cause in error.message) for error in found.errors] == [(3, True)]


def test_an_xml_record_without_its_isin_is_an_error():
    record = "<Bond>{}<Coupon>2.5</Coupon><Maturity>2036-09-24</Maturity></Bond>"
    found = read(f"<List>{record.format('')}{record.format(f'<ISIN>{OAT}</ISIN>')}</List>")
    assert ([each.isin for each in found.instruments], [error.row for error in found.errors]) == ([OAT], [1])


def test_coupons_that_could_be_in_either_unit_wait_for_an_answer():
    sheet = f"ISIN,Coupon,Maturity\n{OAT},0.1,2036-07-25"
    assert "unit of rates" in read(sheet).errors[0].message
    assert read(sheet, rate_unit="fraction").instruments[0].coupon == 10
    assert read(sheet.replace("Coupon", "Coupon %")).instruments[0].coupon == Decimal("0.1")


def test_every_sheet_of_a_workbook_is_read_and_per_cent_cells_are_scaled():
    book = Workbook()
    for sheet, isin in ((book.active, OAT), (book.create_sheet(), BUND)):
        sheet.append(["ISIN", "Coupon (%)", "Maturity"])
        sheet.append([isin, 0.0425, date(2039, 7, 4)])
    book.save(content := io.BytesIO())
    assert terms(read_list(content.getvalue())) == [(OAT, "4.25", "2039-07-04"), (BUND, "4.25", "2039-07-04")]


@pytest.mark.parametrize(
    ("text", "cause"), [(" ", "empty"), ("a,b\n1,2", "ISIN column"), ("ISIN,Name", "no instruments"), ("<a/>", "ISIN")]
)
def test_a_file_that_is_no_list_is_refused(text, cause):
    assert cause in refusal(read, text).message


def test_a_dry_run_needs_no_database_and_takes_a_mapping(tmp_path):
    (path := tmp_path / "list.csv").write_text(f"Papier,Zins,Ende\n{BUND},4.25,2039-07-04\n{OAT},x,2039-07-04")
    command = ["instruments", "import", path, "--dry-run", "--json", "--map", "Papier=isin"]
    with pytest.raises(CommandError, match="No maturity"):
        call_command(*command, stdout=io.StringIO())
    call_command(*command, "--map", "Ende=maturity", stdout=(out := io.StringIO()))
    answer = json.loads(out.getvalue())
    assert [(i["isin"], i["coupon"], i["maturity"]) for i in answer["instruments"]] == [(BUND, "4.25", "2039-07-04")]
    assert answer["errors"] == [{"row": 3, "message": "Zins: “x” is not a coupon such as 4.25."}]
