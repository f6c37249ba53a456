import builtins
import io
import re
from base64 import b64encode
from datetime import timedelta
from smtplib import SMTPRecipientsRefused

import pytest
from django.test import Client
from pypdf import PdfReader

from apps.accounts.actions import change_firm, set_roles
from apps.accounts.models import User
from apps.core import clock
from apps.documents.actions import download
from apps.notices import outbox, pdf
from apps.notices.actions import queue_email
from apps.notices.mail import FolderBackend
from apps.notices.models import Notice, OutgoingEmail
from apps.participants.actions.resignation import resign
from apps.venues.actions import change_setting
from tests import support
from tests.support import a_case, acts, browser_of, firm_of, firm_person, fresh, sent_emails, staff, travel

pytestmark = pytest.mark.usefixtures("portal")


def a_letter():
    return Notice.objects.get(subject_label=a_case().reference, firm=firm_of("alpha"))


def fail(*_):
    raise OSError("It is down")


def test_a_letter_is_archived_once_as_it_was_issued():
    notice, firm = a_letter(), firm_of("alpha")
    change_firm(staff("membership"), firm, name="Renamed", lei=firm.lei, country="DE", address="Elsewhere")
    travel("2027-01-20 10:00")
    assert outbox.render_letters() > 0
    travel("2027-01-21 10:00")
    assert outbox.render_letters() == 0
    content = download(firm_person("alpha"), fresh(notice).letter)
    text = support.pdf_text(content)
    for part in ("Alpha Example Bank 1 Alpha Street", "15 January 2027", notice.reference, notice.article, "Due date"):
        assert part in text
    assert "Renamed" not in text
    metadata = PdfReader(io.BytesIO(content)).xmp_metadata
    assert (metadata.pdfaid_part, metadata.pdfaid_conformance) == ("3", "B")
    assert acts(notice) == ["notice.letter_issued", "notice.letter_archived"]


def test_a_failed_letter_is_made_a_minute_later(monkeypatch):
    notice = a_letter()
    with monkeypatch.context() as patch:
        patch.setattr(outbox, "render_pdf", fail)
        assert outbox.render_letters() == 0
    assert outbox.render_letters() == 0
    travel("2027-01-15 10:01")
    outbox.render_letters()
    assert fresh(notice).letter is not None


def test_those_with_the_role_get_an_email_that_says_nothing_of_the_matter():
    notice = a_letter()
    emails = sent_emails()
    told = [email for email in emails if notice.reference in email["Subject"]]
    assert sorted(email["To"] for email in told) == ["admin@alpha.example", "compliance@alpha.example"]
    assert notice.get_absolute_url() in told[0].get_content()
    for email in emails:
        assert not re.search("alpha|case-|breach|third party", email["Subject"] + email.get_content(), re.IGNORECASE)


def test_someone_who_gets_the_role_later_finds_the_notice_and_reads_it_for_themselves():
    notice, trader = a_letter(), firm_person("alpha", "trader")
    client, unread = browser_of(trader), "/notices/?show=unread"
    assert notice.reference not in client.get(unread).text
    set_roles(firm_person("alpha"), User.objects.get(pk=trader.user_id), notice.firm, ["firm_compliance"])
    assert notice.reference in client.get(unread).text
    client.get(notice.get_absolute_url())
    assert notice.reference not in client.get(unread).text
    assert notice.reference in browser_of(firm_person("alpha")).get(unread).text


def test_a_failed_email_is_retried_after_a_minute_and_in_the_end_hourly(monkeypatch):
    queue_email("one@else.example", "Subject", "Body")
    with monkeypatch.context() as patch:
        patch.setattr(FolderBackend, "send_messages", fail)
        waits = []
        for _ in range(8):
            outbox.send_emails()
            due = OutgoingEmail.objects.get().send_at
            waits.append((due - clock.now()) // timedelta(minutes=1))
            travel(due)
    assert waits == [1, 2, 4, 8, 16, 32, 60, 60]
    assert len(sent_emails()) == 1
    travel("2027-02-01 10:00")
    assert len(sent_emails()) == 1


def test_a_refused_address_does_not_hold_up_the_others(monkeypatch):
    send = FolderBackend.send_messages

    def refuse_one(backend, messages):
        if messages[0].to == ["gone@else.example"]:
            raise SMTPRecipientsRefused({})
        return send(backend, messages)

    monkeypatch.setattr(FolderBackend, "send_messages", refuse_one)
    for address in ("gone@else.example", "here@else.example"):
        queue_email(address, "Subject", "Body")
    assert outbox.send_emails() == 1


@pytest.mark.committed
def test_two_workers_at_once_send_each_email_once():
    for number in range(10):
        queue_email(f"{number}@else.example", "Subject", "Body")
    assert sum(support.at_once(outbox.send_emails, outbox.send_emails)) == 10
    assert len(sent_emails()) == 10


def test_a_body_gets_a_link_that_works_for_thirty_days():
    membership = support.membership("bravo")
    body = membership.venue.edition.membership.notify_resignation.value[0]
    change_setting(staff("administrator"), membership.venue, key=f"{body}_email", value="body@else.example")
    resign(firm_person("bravo"), membership, termination_date=support.today() + timedelta(days=120))
    (email,) = (each for each in sent_emails() if each["To"] == "body@else.example")
    assert "Bravo" not in email.get_content()
    link = re.search(r"/letters/\S+", email.get_content())[0]
    assert Client().get(link).status_code == 503
    outbox.render_letters()
    travel("2027-02-14 09:59")
    assert "Bravo Example Bank" in support.pdf_text(Client().get(link).getvalue())
    assert acts()[-1] == "document.downloaded"
    assert Client().get(link[:-3] + "/").status_code == 404
    travel("2027-02-14 10:01")
    expired = Client().get(link)
    assert expired.status_code == 410
    assert "has expired" in expired.text


def test_missing_system_libraries_are_named(monkeypatch):
    real = builtins.__import__
    monkeypatch.setattr(builtins, "__import__", lambda name, *a: fail() if name == "weasyprint" else real(name, *a))
    error = support.refusal(pdf.load_weasyprint)
    monkeypatch.undo()
    assert "apt-get install libpango" in error.message


def test_a_pdf_takes_in_inline_data_but_no_local_file(tmp_path, monkeypatch):
    def style(word):
        return f'p::after {{ content: " {word}" }}'

    (local := tmp_path / "local.css").write_text(style("local"))
    inline = "data:text/css;base64," + b64encode(style("inline").encode()).decode()
    page = f'<link rel="stylesheet" href="{inline}"><link rel="stylesheet" href="{local.as_uri()}"><p>Text</p>'
    monkeypatch.setattr(pdf, "render_to_string", lambda *_: page)
    assert support.pdf_text(pdf.render_pdf("", {})) == "Text inline"
