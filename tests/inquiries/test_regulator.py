import base64
import re

import pytest

from apps.documents.models import Document
from apps.inquiries.actions import regulator
from apps.inquiries.models import RegulatorNotice
from apps.notices.models import Notice, OutgoingEmail
from tests.channels import all_shown_to, both_ways
from tests.inquiries.steps import a_regulator_notice, a_request
from tests.support import (
    a_case,
    acts,
    api_of,
    browser_of,
    firm_of,
    firm_person,
    pdf_text,
    refusal,
    staff,
    travel,
    venue,
)

pytestmark = pytest.mark.usefixtures("portal")
EVENTS = {"kind": "significant_breach", "summary": "Client trades", "details": "Ten.", "occurred_on": "2027-01-11"}


@both_ways
def test_a_notice_is_issued_from_a_case_and_its_delivery_is_recorded(do):
    officer, case = staff("compliance"), a_case()
    assert "Name the firm" in do(officer, "/regulator-notices/", "new", venue=venue(), **EVENTS)
    assert "another firm" in do(officer, "/regulator-notices/", "new", venue=venue("uk-2022"), case=case, **EVENTS)
    assert not do(officer, "/regulator-notices/", "new", venue=venue(), case=case, **EVENTS)
    notice = RegulatorNotice.objects.get()
    assert notice.reference in browser_of(officer).get(case.get_absolute_url()).text
    assert "Deliver a notice to the regulator" in browser_of(officer).get("/").text
    travel("2027-01-16 12:00")
    for time, error in (("2027-01-14 09:00", "between"), ("2027-01-16 12:01", "between"), ("2027-01-16", "real date")):
        assert error in do(officer, notice, "record-delivery", delivered_at=time, means="email")
    assert not do(officer, notice, "record-delivery", delivered_at="2027-01-16 12:00", means="email", receipt="A/12")
    shown = api_of(officer).get(f"regulator-notices/{notice.pk}/").json()
    assert (shown["delivered_at"], shown["means"], shown["firm"]) == ("2027-01-16T11:00:00Z", "email", case.firm_id)
    again = refusal(regulator.record_delivery, officer, notice, delivered_at=notice.issued_at, means="hand")
    assert again.code == "wrong_state"


@pytest.mark.parametrize(
    ("edition", "addressee", "article"),
    [("france-2020", "AMF", "7.3.5"), ("domestic-2023", "Consob", "7.1.3"), ("domestic-2016", "FCA", "")],
)
def test_a_notice_standing_alone_goes_to_the_editions_regulator(edition, addressee, article):
    notice = a_regulator_notice(edition, kind="disorderly_trading")
    assert (notice.regulator, notice.article, notice.firm) == (addressee, article, None)


def test_the_letter_can_be_previewed_and_is_then_made_once_with_each_download_audited():
    api, letters = api_of(staff("compliance")), Notice.objects.count()
    sent = {"venue": venue().pk, "firm": firm_of("alpha").pk, **EVENTS}
    assert "DRAFT" in pdf_text(base64.b64decode(api.post("regulator-notices/new/preview/", sent).json()["pdf"]))
    assert Notice.objects.count() == letters
    url = f"regulator-notices/{api.post('regulator-notices/', sent).json()['id']}/pdf/"
    first, second = api.get(url).getvalue(), api.get(url).getvalue()
    assert first == second
    assert all(words in pdf_text(first) for words in ("AMF", "REG-2027-0001", "7.3.5", firm_of("alpha").lei))
    assert acts(RegulatorNotice.objects.get())[1:] == [
        "regulator_notice.letter_stored",
        *["regulator_notice.downloaded"] * 2,
    ]


def test_a_notice_changes_nothing_that_the_firm_sees_and_leaves_no_gap_in_its_numbers():
    def seen():
        text = re.sub(r'name="csrfmiddlewaretoken" value="\w+"', "", all_shown_to(firm_person("alpha"), case))
        return text, Document.objects.count(), OutgoingEmail.objects.count()

    case, officer = a_case(), staff("compliance")
    before, last = seen(), Notice.objects.first()
    notice = a_regulator_notice(case=case)
    regulator.download_letter(officer, notice)
    regulator.record_delivery(officer, notice, delivered_at=notice.issued_at, means="hand")
    assert seen() == before
    a_request()
    following = Notice.objects.first()
    assert (following.pk, int(following.reference[-4:])) == (last.pk + 1, int(last.reference[-4:]) + 1)
