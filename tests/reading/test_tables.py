import io
import zipfile
from datetime import date, datetime
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from apps.core.errors import Invalid
from apps.reading import Column, Options, read_table, read_xml
from tests.support import outside_data, refusal

COLUMNS = [
    Column("name", ["Firm", "Société"], required=True),
    Column("since", ["Since"], "date", required=True),
    Column("capital", ["Capital"], "number"),
]
CLEAN = "Firm,Since,Capital\nCrédit Exemple,2024-02-01,1234567.5\nMüller Beispiel,2023-12-25,12000\n"
EXPECTED = [
    {"name": "Crédit Exemple", "since": date(2024, 2, 1), "capital": Decimal("1234567.5")},
    {"name": "Müller Beispiel", "since": date(2023, 12, 25), "capital": 12000},
]


def read(content, **options):
    return read_table(content if isinstance(content, bytes) else content.encode(), COLUMNS, Options(**options))


def values(content, **options):
    table = read(content, **options)
    assert table.errors == []
    return [row.values for row in table.rows]


def workbook(*sheets):
    book = Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252", "mac_roman", "cp850"]
)
def test_every_common_encoding_reads_alike(encoding):
    assert values(CLEAN.encode(encoding)) == EXPECTED


def test_a_code_page_is_named_in_the_notes_and_an_unclear_one_is_asked_for():
    assert "Windows Western" in read(CLEAN.encode("cp1252")).notes[0]
    greek = "Firm,Since\nΤράπεζα,2024-02-01\n".encode("cp1253")  # noqa: RUF001
    assert "line 2" in refusal(read, greek).message
    assert values(greek, encoding="cp1253")[0]["name"] == "Τράπεζα"


def test_one_damaged_byte_in_utf8_is_reported_instead_of_garbling_every_accent():
    assert "Line 4" in refusal(read, CLEAN.encode() + b"Soci\xe9t,2024-01-01,1\n").message


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN.replace(",", ";"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " | "),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\n\n,,\n"),
        CLEAN.replace("\n", ",,\n"),
        "sep=,\nOur members, 2026\n\n" + CLEAN + "Exported on Friday\n",
        CLEAN + "Total,,1246567.5\n",
        CLEAN.replace("Müller", "Firm,Since,Capital\nMüller"),
        CLEAN.replace("Firm,Since,Capital", " SOCIETE ,since,CAPITAL*"),
        CLEAN.replace("é", "e\u0301").replace(" Exemple", "\u00a0Exemple\u200b"),
        'Capital;Firm;Since\n"1.234.567,50";Crédit Exemple;01.02.2024\n12.000;Müller Beispiel;25.12.2023\n',
        'Firm,Since,Capital\nCrédit Exemple,2/1/24,"$1,234,567.50"\nMüller Beispiel,12/25/23,"12,000"\n',
        "Firm;Since;Capital\nCrédit Exemple;01/02/2024;1 234 567,5 €\nMüller Beispiel;25/12/2023;12k\n",
        'Firm,Since,Capital\nCrédit Exemple,1er février 2024,1.2345675E6\nMüller Beispiel,"Dec 25, 2023",12000\n',
        "Firm,Since,Capital\nCrédit Exemple,45323,1234567.5\nMüller Beispiel,2023-12-25 00:00:00,12000\n",
    ],
)
def test_a_file_as_people_save_it_reads_like_the_clean_one(saved):
    assert values(saved) == EXPECTED


def test_quotation_marks_beside_another_separator_are_text():
    assert values('Firm,Since\n"A &amp; ""B",2024-01-01\n')[0]["name"] == 'A &amp; "B'
    assert values('Firm,Since\nA &amp; "B,2024-01-01\n')[0]["name"] == 'A &amp; "B'


def test_a_workbook_keeps_its_own_dates_and_numbers_and_may_have_other_sheets():
    rows = [["Members"], [], [None, "Firm", "Since", "Capital"]]
    rows += [[None, "Crédit Exemple", datetime(2024, 2, 1), 1234567.5], [None, "Müller Beispiel", "25 Dec 2023", 12000]]  # noqa: DTZ001
    table = read(workbook([["Read me first"]], rows))
    assert [row.values for row in table.rows] == EXPECTED
    assert [row.number for row in table.rows] == [4, 5]
    assert refusal(read, workbook(rows, rows)).code == "sheets"


def test_a_published_xls_with_title_rows_and_repeated_headings_gives_its_96_gilts():
    columns = [
        Column("isin", ["ISIN Code"], required=True),
        Column("maturity", ["Redemption Date"], "date", required=True),
    ]
    table = read_table(outside_data("data/instruments/dmo-gilts-in-issue-20240102.xls").read_bytes(), columns)
    assert len(table.rows) == 96
    assert {"isin": "GB00B24FF097", "maturity": date(2030, 12, 7)} in [row.values for row in table.rows]


@pytest.mark.parametrize(
    ("cells", "cause", "answer", "result"),
    [
        ("01/02/2024;5", "day or the month first", {"date_order": "mdy"}, ("since", date(2024, 1, 2))),
        ("2024-01-02;1.234", "decimal mark or a thousands", {"decimal_mark": ","}, ("capital", 1234)),
    ],
)
def test_an_ambiguous_cell_is_asked_about_and_not_guessed(cells, cause, answer, result):
    content = f"Firm;Since;Capital\nExample;{cells}\n"
    [error] = read(content).errors
    assert (error.row, cause in error.message) == (2, True)
    assert result in values(content, **answer)[0].items()


def test_errors_name_the_row_and_column_and_spare_the_sound_rows():
    table = read(CLEAN + ",2024-01-01,1\nA,30 February 2024,lots\nB, Ltd,2024-01-01,1\nC,2024-01-01,\n")
    assert [(error.row, error.message.split(":")[0][:12]) for error in table.errors] == [
        (4, "Firm"),
        (5, "Since"),
        (5, "Capital"),
        (6, "The row has "),
    ]
    assert [row.number for row in table.rows] == [2, 3, 7]


def test_an_unknown_heading_is_reported_and_can_be_mapped():
    renamed = CLEAN.replace("Capital", "Tier 1")
    assert read(renamed).unknown_headings == ["Tier 1"]
    assert values(renamed, mapping={"tier 1": "capital"}) == EXPECTED


def zip_bomb():
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 61 * 2**20)
    return file.getvalue()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"", "empty"),
        (lambda: b"Firm,Since\n", "no rows"),
        (lambda: b"Firm,Capital\nA,1\n", "columns: Since"),
        (lambda: "Firm,Société,Since\nA,B,2024-01-01\n", "mean the same"),
        (lambda: b"%PDF-1.7\n\x01\x00\x02", "not a text file"),
        (lambda: b"PK\x03\x04 cut short", "cannot be read"),
        (lambda: 'Firm,Since\n"A,2024-01-01\nB,2024-01-01\n', "quotation mark"),
        (lambda: b"x" * (10 * 2**20 + 1), "10 MB"),
        (lambda: b"Firm,Since\n" + b"A,2024-01-01\n" * 10_001, "10,000 rows"),
        (zip_bomb, "60 MB"),
    ],
)
def test_a_file_that_cannot_be_used_is_refused_with_its_cause(make, cause):
    assert cause in refusal(read, make()).message


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(st.binary(max_size=40), st.integers(0, len(CLEAN)))
def test_damage_gives_rows_errors_or_a_refusal_and_never_a_crash(damage, at):
    try:
        table = read(CLEAN.encode()[:at] + damage + CLEAN.encode()[at:])
    except Invalid as refused:
        assert refused.message  # noqa: PT017
    else:
        assert table.rows or table.errors


@pytest.mark.parametrize(
    "content", [b'<!DOCTYPE a [<!ENTITY e "text">]><a>&e;</a>', b"<a>" * 5000 + b"</a>" * 5000, b"<a><b></a>"]
)
def test_xml_with_entities_deep_nesting_or_damage_is_refused(content):
    assert refusal(read_xml, content).code == "file_content"
