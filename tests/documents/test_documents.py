import hashlib
import unicodedata
from email.message import EmailMessage
from pathlib import Path

import pytest
from django.core.files.storage import default_storage

from apps.audit.models import AuditEntry
from apps.discipline.models import Filing
from apps.documents.models import Document
from apps.documents.storage import DurableStorage
from apps.documents.uploads import media_type
from tests.support import a_case, a_pdf, acts, api_of, browser_of, firm_person, refusal

pytestmark = pytest.mark.usefixtures("portal")
CONTENT = b"%PDF-1.7\nexample"


def file(*uploads, case=None, **options):
    url = f"/api/v1/cases/{(case or a_case()).pk}/file-brief/"
    return browser_of(firm_person("alpha")).post(url, {"text": "Answer", "attachments": list(uploads)}, **options)


def download(firm="alpha"):
    return browser_of(firm_person(firm)).get(Document.objects.latest("pk").get_absolute_url())


@pytest.mark.parametrize(
    "name",
    [
        "Société Générale d\u2019été.pdf",
        unicodedata.normalize("NFD", "été.pdf"),
        "é" * 251 + ".pdf",
        "債" * 251 + ".pdf",
    ],
    ids=["accents", "decomposed", "long", "long in another script"],
)
def test_a_name_survives_upload_and_download(name):
    assert file(a_pdf(name)).status_code == 200
    response, header = download(), EmailMessage()
    header["Content-Disposition"] = response["Content-Disposition"]
    assert (header.get_content_disposition(), header.get_filename()) == (
        "attachment",
        unicodedata.normalize("NFC", name),
    )
    assert response.getvalue() == CONTENT


def test_a_name_beyond_the_limit_is_shortened_and_keeps_its_ending():
    file(a_pdf("x" * 400 + ".pdf"))
    assert Document.objects.latest("pk").name == "x" * 251 + ".pdf"


@pytest.mark.parametrize(
    ("name", "content", "code"),
    [
        ("a.exe", b"MZ", "file_type"),
        ("a.pdf", b"", "file_empty"),
        ("a.pdf", b"<p>", "file_content"),
        ("a.docx", CONTENT, "file_content"),
    ],
)
def test_one_unacceptable_file_is_named_and_nothing_is_filed(name, content, code):
    assert refusal(media_type, a_pdf(name, content)).code == code
    assert name in file(a_pdf(), a_pdf(name, content)).json()["error"]["fields"]["attachments"][0]
    assert not Filing.objects.exists()


def test_the_limits_are_twenty_megabytes_and_ten_files():
    largest = CONTENT.ljust(20 * 2**20)
    assert media_type(a_pdf("A.PDF", largest)) == "application/pdf"
    assert refusal(media_type, a_pdf(content=largest + b" ")).code == "file_size"
    case = a_case()
    assert "files" in file(*(a_pdf() for _ in range(11)), case=case).json()["error"]["message"]
    assert file(*(a_pdf() for _ in range(10)), case=case).status_code == 200


def test_a_download_is_private_and_recorded():
    file(a_pdf())
    document = Document.objects.latest("pk")
    assert Path(default_storage.path(document.stored_as)).stat().st_mode & 0o777 == 0o600
    assert download("bravo").status_code == 404
    assert api_of(firm_person("alpha", "trader")).get(f"documents/{document.pk}/download/").status_code == 404
    assert acts(document) == []
    assert "no-store" in download()["Cache-Control"]
    entry = AuditEntry.objects.first()
    assert (entry.act, entry.actor_id) == ("document.downloaded", firm_person("alpha").user_id)
    assert entry.after["sha256"] == hashlib.sha256(CONTENT).hexdigest()


def test_a_changed_or_missing_file_is_not_handed_over():
    file(a_pdf())
    path = Path(default_storage.path(Document.objects.latest("pk").stored_as))
    path.write_bytes(b"%PDF-other")
    assert "no longer matches its hash" in download().text
    path.unlink()
    assert download().status_code == 503


def test_a_failed_write_records_nothing_and_the_retry_works(monkeypatch):
    def full(*_):
        raise OSError("No space left on device")

    case, key = a_case(), {"Idempotency-Key": "brief"}
    before = acts(case)
    with monkeypatch.context() as patch:
        patch.setattr(DurableStorage, "_save", full)
        assert file(a_pdf(), case=case, headers=key).status_code == 503
    assert (acts(case), Filing.objects.count()) == (before, 0)
    assert file(a_pdf(), case=case, headers=key).status_code == 200
    assert file(a_pdf(content=b"%PDF-1.7\nanother"), case=case, headers=key).status_code == 409
