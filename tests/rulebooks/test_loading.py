import codecs
import os
import re
import unicodedata

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from apps.rulebooks import MAX_EDITION_BYTES, EditionError, Library, UnknownEdition, describe, load_edition
from tests.rulebooks.bundled import FRANCE, IDS

# What an operator changed, and the start of what they are told.
FAULTS = [
    (
        "length = 10",
        "lenght = 10",
        'windows.admission_reply.lenght: unknown key "lenght". Did you mean "length"?',
    ),
    ('"AMF", article = "1.1"', '"AMF"', "general.regulator.article: missing. Name the article"),
    ('"AMF", article = "1.1"', '"AMF", article = " "', "general.regulator.article: empty."),
    ('"AMF", article = "1.1"', '"AMF", article = 1.1', "general.regulator.article: expected text in quotes"),
    ('"AMF", article = "1.1"', '"AMF", article = "Art. 1.1"', "general.regulator.article: give the bare"),
    ('{ value = "AMF", article = "1.1" }', '"AMF"', "general.regulator: expected a value with its article"),
    ("length = 10", 'length = "10"', "windows.admission_reply.length: expected a whole number"),
    ("length = 10", "length = true", "windows.admission_reply.length: expected a whole number"),
    ("length = 10", "length = 0", "windows.admission_reply.length: expected a number from 1 to"),
    ('"working_days"', '"workingdays"', 'windows.admission_reply.unit: unknown value "workingdays". Did you'),
    ("2020-06-22", '"22/06/2020"', "in_force_from: expected a date such as"),
    ("2020-06-22", "2020-06-22T00:00:00", "in_force_from: expected a date such as"),
    ('"Europe/Paris"', '"Europe/Pariss"', 'general.time_zone.value: unknown time zone "Europe/Pariss". Did'),
    ('time_zone = "Europe/Paris"', 'time_zone = "localtime"', "trading.hours.time_zone: unknown time zone"),
    ('"TARGET"', '"Narnia"', 'general.trading_days.value: unknown calendar "Narnia". The choices are'),
    ('{ value = "EUR"', '{ value = "euro"', "general.currency.value: expected a currency code"),
    ("[roles.market_maker]", "[roles.marketmaker]", 'roles.marketmaker: unknown role "marketmaker". Did'),
    ('["liquidity_provider"]', '["price_taker"]', "admission.requirements[9].only_roles: unknown role"),
    ("[windows.fine_payment]", "[windows.fine_paiment]", "windows.fine_paiment: unknown window"),
    ("[windows.case_response]", "[windows.appeal]", "windows.case_response: missing."),
    ("[windows.capital_cure]", "[windows.appeal]", "windows.capital_cure: missing, but membership.capital"),
    ('key = "clearing"', 'key = "settlement"', 'admission.requirements[2].key: "settlement" is used twice'),
    ('key = "censure"', 'key = "flogging"', "discipline.measures[1].key: unknown key"),
    ('key = "eligibility"', 'key = "criteria"', 'membership.suspension_grounds: has no "eligibility"'),
    ('primary_dealer_area = "euro_area"', "", "admission.categories[2].primary_dealer_area: give this"),
    ('["EEA"]', "[]", "admission.categories[1].regions: empty"),
    ("minimum = 2_000", "minimum = 30_000", "discipline.fine.minimum: 30,000 is above the maximum of 20,000"),
    (
        "poll_minimum = { value = 3",
        "poll_minimum = { value = 6",
        "cancellation.poll_minimum.value: 6 is above",
    ),
    ("{ value = 10,", '{ value = "end",', 'cancellation.one_party_minutes.value: unknown value "end"'),
    ("open = 08:15:00", "open = 07:45:00", "trading.hours.open: 07:45:00 is out of order"),
    ("close = 17:30:00", "close = 08:15:00", "trading.hours.close: 08:15:00 is out of order"),
    ('"12-15"', '"15-12"', "market_making.holiday_choice_by.value:"),
    ('id = "house"', 'id = "other"', 'id: "other" does not match the file name'),
    ("format = 1", "format = 2\nnovelty = 1", "format: this version reads format 1, not 2"),
]

SAVED_AS = {
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-le"),
    "utf-32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "decomposed accents": lambda text: unicodedata.normalize("NFD", text).encode(),
}
ACCENTED = ("MTS France Market Rules", "Règles du marché")


@pytest.mark.parametrize(("old", "new", "message"), FAULTS, ids=[fault[2][:50] for fault in FAULTS])
def test_a_fault_is_named_with_its_file_and_key(write_edition, old, new, message):
    with pytest.raises(EditionError, match="^" + re.escape(f"house.toml: {message}")):
        load_edition(write_edition((old, new)))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b"format = 1\n\ntitle = = 3\n", "not valid TOML.*line 3"),
        (b'format = 1\ntitle = "open', "not valid TOML.*line 2"),
        ("title = \u201cRules\u201d".encode(), "curly quotes"),
        ('format = 1\ntitle = "Règles"'.encode("cp1252"), "line 2 .* Save the file as UTF-8"),
        (b"a = " + b"[" * 5000, "not valid TOML"),
        (b"a = " + b"9" * 5000, "not valid TOML"),
        (b"#" * (MAX_EDITION_BYTES + 1), "larger than the limit of 512 KiB"),
    ],
    ids=["empty", "syntax", "cut short", "curly quotes", "code page", "nested", "long number", "oversize"],
)
def test_a_file_that_is_not_usable_toml(tmp_path, content, message):
    (tmp_path / "house.toml").write_bytes(content)
    with pytest.raises(EditionError, match=f"^house.toml: .*{message}"):
        load_edition(tmp_path / "house.toml")


def test_a_missing_file(tmp_path):
    with pytest.raises(EditionError, match="cannot be read"):
        load_edition(tmp_path / "house.toml")


@pytest.mark.parametrize("encode", SAVED_AS.values(), ids=SAVED_AS)
def test_a_file_reads_the_same_however_it_was_saved(write_edition, encode):
    path = write_edition(ACCENTED)
    clean = load_edition(path)
    path.write_bytes(encode(path.read_text(encoding="utf-8")))
    assert load_edition(path) == clean
    assert clean.title == "Règles du marché (2020)"


@settings(
    max_examples=150,
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)
@given(st.data(), st.sampled_from(['""', '"x"', "-1", "7", "1.5", "true", "[]", "[1]", "{}", "09:00:00"]))
def test_any_value_anywhere_is_either_usable_or_refused_by_key(write_edition, data, value):
    path = write_edition(base="domestic-2023")
    text = path.read_text(encoding="utf-8")
    spans = [match.span(1) for match in re.finditer(r'(?<== )("[^"\\]*"|\[[^\]\n]*\]|[\w:-]+)', text)]
    start, end = data.draw(st.sampled_from(spans))
    path.write_text(text[:start] + value + text[end:], encoding="utf-8")
    outcome = Library(path.parent)
    faults = outcome.faults()
    assert faults[0].key if faults else describe(outcome.get("house"))


def test_the_bundled_editions_need_no_folder(tmp_path):
    for library in (Library(), Library(tmp_path / "absent")):
        assert [edition.id for edition in library.all()] == sorted(IDS)
        assert library.faults() == []


def test_an_unknown_id_lists_those_there_are():
    with pytest.raises(UnknownEdition, match=r'Did you mean "uk-2022"\? The editions are domestic-2016, '):
        Library().get("UK2022")


def test_a_file_is_noticed_when_added_changed_and_removed(tmp_path, write_edition):
    library = Library(tmp_path)
    assert len(library.all()) == 5
    path = write_edition()
    first = library.get("house")
    assert library.get("house") is first
    assert (library.is_bundled("house"), library.is_bundled("uk-2022")) == (False, True)

    later = path.stat().st_mtime + 1
    os.utime(write_edition(("length = 10", "length = 12")), (later, later))
    assert library.get("house").windows["admission_reply"].length == 12

    path.unlink()
    with pytest.raises(UnknownEdition):
        library.get("house")


def test_a_faulty_file_leaves_the_others_alone(tmp_path, write_edition):
    write_edition()
    write_edition(("length = 10", "length = 0"), name="broken")
    (tmp_path / "folder.toml").mkdir()
    for clutter in ("._house.toml", "~$house.toml", "house.toml.bak"):
        (tmp_path / clutter).write_text("not an edition")
    library = Library(tmp_path)
    assert {edition.id for edition in library.all()} == {*IDS, "house"}
    assert [fault.path.name for fault in library.faults()] == ["broken.toml", "folder.toml"]
    with pytest.raises(EditionError, match=r"windows\.admission_reply\.length"):
        library.get("broken")


def test_a_folder_that_cannot_be_listed_is_a_fault(write_edition):
    library = Library(write_edition())
    assert len(library.all()) == 5
    assert "folder cannot be read" in str(library.faults()[0])


def test_an_operators_file_cannot_replace_a_bundled_edition(tmp_path, write_edition):
    write_edition(("length = 10", "length = 1"), name="france-2020")
    library = Library(tmp_path)
    assert library.get("france-2020") == FRANCE
    assert len(library.all()) == 5
    assert "belongs to a bundled edition" in str(library.faults()[0])


def test_the_digest_follows_content_and_not_layout(tmp_path, write_edition):
    library = Library(tmp_path)
    write_edition()
    digest = library.digest("house")
    assert re.fullmatch("[0-9a-f]{64}", digest)
    write_edition(('length = 10\nunit = "working_days"', "unit='working_days' # why\nat_least=false\nlength=10"))
    assert library.digest("house") == digest
    write_edition(("exclude_event_day = { value = true", "exclude_event_day = { value = false"))
    assert library.digest("house") != digest
