import hashlib
import io
import json
import re
from zipfile import ZipFile

import pytest
from django.core.files.storage import default_storage
from django.db import connection
from pypdf import PdfReader, PdfWriter
from pypdf.generic import DictionaryObject, NameObject, TextStringObject

from apps.accounts.models import User
from apps.appeals.actions.responses import respond
from apps.audit.models import AuditEntry
from apps.demo.stories.appeals import seat_board
from apps.discipline.actions import case_file, decisions, hearings, procedure
from apps.documents.queries import documents
from apps.inquiries.actions import inquiries, regulator
from apps.notices import outbox, pdf
from apps.notices.queries import letters_about
from apps.reporting.contents import safe_path
from tests.appeals.steps import decide, fined, petition
from tests.channels import all_shown_to
from tests.inquiries.steps import a_regulator_notice, a_request
from tests.participants.steps import sanction
from tests.support import (
    a_case,
    a_pdf,
    api_of,
    browser_of,
    firm_person,
    letter_text,
    pdf_text,
    sent_emails,
    staff,
    today,
    travel,
)

pytestmark = pytest.mark.usefixtures("portal")


def real_pdf(text):
    return bytes(pdf.load_weasyprint().HTML(string=f"<p>{text}</p>").write_pdf())


def altered(content, change):
    writer = PdfWriter(clone_from=io.BytesIO(content))
    change(writer)
    writer.write(output := io.BytesIO())
    return output.getvalue()


def turn_and_add_script(writer):
    writer.pages[0].rotate(90)
    script = DictionaryObject({NameObject("/S"): NameObject("/JavaScript"), NameObject("/JS"): TextStringObject("1")})
    writer.pages[0][NameObject("/AA")] = DictionaryObject({NameObject("/O"): script})


def unpacked(actor, case, version):
    response = api_of(actor).get(f"cases/{case.pk}/bundle/zip/", {"version": version})
    assert response.status_code == 200
    archive = ZipFile(io.BytesIO(response.getvalue()))
    assert len({name.lower() for name in archive.namelist()}) == len(archive.namelist())
    return {name: archive.read(name) for name in archive.namelist()}


def all_text(files):
    return " ".join(f"{name} {pdf_text(it) if name.endswith('.pdf') else it.decode()}" for name, it in files.items())


def test_the_zip_has_every_original_with_its_hash_and_the_contents_give_true_page_numbers():
    case, firm, brief = a_case(), firm_person("alpha"), real_pdf("Our mandate")
    outbox.render_letters(100)
    procedure.file_brief(firm, case, text="We deny it.", attachments=[a_pdf("é.pdf", brief), a_pdf("e.csv", b"1,2")])
    travel("2027-01-26 10:00")
    sanction(case, "fine", fine=20_000_00)
    files = unpacked(firm, case, "firm")
    listed = {each["path"]: each["sha256"] for each in json.loads(files["manifest.json"])["files"]}
    assert listed == {
        name: hashlib.sha256(files[name]).hexdigest() for name in set(files) - {"manifest.json", "SHA256SUMS"}
    }
    assert len(files["SHA256SUMS"].splitlines()) == len(files) - 1
    notice = letters_about(firm, case).last()
    assert listed[f"letters/001-{notice}.pdf"] == notice.letter.sha256
    assert (files["filings/001-e.pdf"], files["filings/002-e.csv"]) == (brief, b"1,2")
    assert "20,000.00" in pdf_text(next(it for name, it in files.items() if name.startswith("invoices/")))
    assert [each["act"] for each in json.loads(files["audit.json"])][:2] == ["case.opened", "case.brief_filed"]

    pages = [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(files["bundle.pdf"])).pages]
    for line, words in (("é.pdf", "Our mandate"), (notice.title, "reason to believe"), ("firm's briefs", "We deny it")):
        number = int(re.search(rf"{re.escape(line)} (\d+)", pages[0])[1])
        assert words in pages[number - 1]
        assert f"{case} {number} / {len(pages)}" in pages[number - 1]
    assert "In the ZIP as filings/002-e.csv" in pages[0]


def test_damaged_encrypted_and_missing_files_are_listed_and_break_nothing():
    case, firm, sound = a_case(), firm_person("alpha"), real_pdf("Readable")
    uploads = [
        a_pdf("cut.pdf", sound[:300]),
        a_pdf("locked.pdf", altered(sound, lambda it: it.encrypt("secret", algorithm="AES-256"))),
        a_pdf("no-printing.pdf", altered(sound, lambda it: it.encrypt("", "owner"))),
        a_pdf("sideways.pdf", altered(sound, turn_and_add_script)),
        a_pdf("lost.pdf", sound),
    ]
    filing = procedure.file_brief(firm, case, text="See these.", attachments=uploads)
    default_storage.delete(filing.documents.get(name="lost.pdf").stored_as)
    files = unpacked(firm, case, "firm")
    text = pdf_text(files["bundle.pdf"])
    assert all(words in text for words in ("Could not be read", "Protected by a password", "missing or damaged"))
    assert text.count("Readable") == 2
    assert b"/JavaScript" not in files["bundle.pdf"]
    assert files["filings/001-cut.pdf"] == sound[:300]
    assert [each["title"] for each in json.loads(files["manifest.json"])["missing"]] == [f"{case} · lost.pdf"]


def test_contents_longer_than_a_page_still_give_true_page_numbers():
    case, firm = a_case(), firm_person("alpha")
    procedure.file_brief(firm, case, text="Logs.", attachments=[a_pdf(f"{n}.txt", b"log") for n in range(30)])
    response = browser_of(firm).get(f"/cases/{case.pk}/bundle/pdf/?version=firm")
    pages = [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(response.getvalue())).pages]
    number = int(re.search(r"What is alleged (\d+)", pages[0])[1])
    assert number > 2
    assert "The firm traded for a third party." in pages[number - 1]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("../../etc/passwd.txt", "007-etc-passwd.txt"),
        ("C:\\CON.PDF", "007-C-CON.pdf"),
        ("報告.pdf", "007-file.pdf"),
        ("a\nb" + "c" * 300 + ".csv", "007-a-b" + "c" * 77 + ".csv"),
    ],
)
def test_any_name_becomes_a_plain_one_inside_its_folder(name, expected):
    assert safe_path("filings", 7, name) == f"filings/{expected}"


def test_a_firm_gets_only_its_own_version_and_a_draft_has_none():
    case, draft, firm, officer = a_case(), a_case(hold_notice=True), firm_person("alpha"), staff("compliance")
    for actor, record, version, status in (
        (firm, case, "internal", 403),
        (firm, case, "", 400),
        (firm, draft, "firm", 404),
        (officer, draft, "firm", 409),
    ):
        assert browser_of(actor).get(f"/cases/{record.pk}/bundle/pdf/", {"version": version}).status_code == status
    assert "version=internal" not in browser_of(firm).get(case.get_absolute_url()).text
    assert f"/cases/{draft.pk}/bundle/zip/?version=internal" in browser_of(officer).get(draft.get_absolute_url()).text


def test_a_download_is_audited_and_renders_nothing_inside_an_act(monkeypatch):
    case, depths, render = a_case(), [], pdf._document
    monkeypatch.setattr(pdf, "_document", lambda *args: depths.append(len(connection.atomic_blocks)) or render(*args))
    response = browser_of(staff("auditor")).get(f"/cases/{case.pk}/bundle/pdf/?version=internal")
    assert set(depths) == {len(connection.atomic_blocks)}
    assert f"{case}-internal.pdf" in response["Content-Disposition"]
    entry = AuditEntry.objects.get(act="case.bundle_downloaded")
    assert (entry.actor_id, entry.after["sha256"]) == (
        staff("auditor").user_id,
        hashlib.sha256(response.getvalue()).hexdigest(),
    )


def test_nothing_internal_reaches_the_firm_by_any_route_and_the_internal_bundle_has_it_all():
    officer, second, firm, planted = staff("compliance"), staff("compliance2"), firm_person("alpha"), set()

    def marker():
        planted.add(text := f"ZZSECRET{len(planted):02d}")
        return text

    def marked_file():
        return [a_pdf(f"{marker()}.pdf", real_pdf(marker())), a_pdf(f"{marker()}.txt", marker().encode())]

    inquiry = a_request()
    inquiries.add_finding(officer, inquiry, text=marker(), attachments=marked_file())
    case = a_case(origin=inquiry, hold_notice=True)
    case_file.add_note(officer, case, text=marker())
    case_file.add_evidence(officer, case, description=marker(), attachments=marked_file())
    case_file.add_evidence(officer, case, description="Log", attachments=[a_pdf("log.txt", b"OPENLY")], disclosed=True)
    procedure.send_notice(officer, case)
    case_file.reassign(officer, case, officer=User.objects.get(pk=second.user_id), reason=marker())
    notice = a_regulator_notice(case=case, summary=marker(), details=marker())
    regulator.record_delivery(officer, notice, delivered_at=notice.issued_at, means="hand", receipt=marker())
    travel("2027-01-26 10:00")
    harsh = decisions.propose_decision(officer, case, measure="censure", reasons=marker())
    decisions.decline_decision(second, harsh, marker())
    decisions.propose_decision(officer, case, measure="censure", reasons=marker())

    firms_own, made_for_the_firm = unpacked(firm, case, "firm"), unpacked(officer, case, "firm")
    assert all_text(firms_own).count("OPENLY") == 1
    assert set(firms_own) == set(made_for_the_firm)
    browser, api = browser_of(firm), api_of(firm)
    lists = ["cases/", "inquiries/", "notices/", "deadlines/", "invoices/"]
    seen = [
        *(all_shown_to(firm, record) for record in (case, inquiry)),
        *(client.get(f"{root}{each}").text for client, root in ((browser, "/"), (api, "")) for each in lists),
        *(letter_text(each) for record in (case, inquiry) for each in letters_about(firm, record)),
        *(f"{each.name} {each.description}" for each in documents(firm)),
        *(str(each) for each in sent_emails()),
        api.get("search/", {"q": "2027"}).text,
        all_text(firms_own),
        all_text(made_for_the_firm),
    ]
    assert not [text for text in seen if re.search("ZZSECRET|REG-2027|the regulator", text)]
    assert api.get("search/", {"q": "ZZSECRET"}).json() == []
    assert not {"sequence", "hash", "after"} & set(json.loads(firms_own["audit.json"])[0])
    assert set(re.findall(r"ZZSECRET\d\d", all_text(unpacked(officer, case, "internal")))) == planted


def test_the_boards_opinion_is_only_in_the_internal_bundle():
    case, officer = a_case("alpha", "france-legacy"), staff("compliance")
    procedure.record_receipt(officer, case, received_on=today(), evidence="Delivery slip")
    travel("2027-01-26 10:00")
    hearings.record_board_meeting(officer, case, board_met_on=today(), opinion="ZZSECRET")
    assert ["ZZSECRET" in all_text(unpacked(officer, case, each)) for each in ("firm", "internal")] == [False, True]


def test_the_bundle_follows_the_case_into_its_appeal_and_publication_without_the_venues_proposal():
    seat_board("domestic-2023")
    case, officer = fined(), staff("compliance")
    appeal = petition(case, attachments=[a_pdf("grounds.txt", b"Our grounds")])
    respond(officer, decide(appeal, "annulled"), outcome="annulled", reasons="ZZSECRET")
    files = unpacked(firm_person("alpha"), case, "firm")
    assert files["filings/001-grounds.txt"] == b"Our grounds"
    assert {f"records/002-{appeal}.json", f"records/003-Publication-in-{case}.json"} <= set(files)
    assert all(words in pdf_text(files["bundle.pdf"]) for words in ("too harsh", "The Board's reasons"))
    assert "ZZSECRET" not in all_text(files)
    assert "ZZSECRET" in all_text(unpacked(officer, case, "internal"))
