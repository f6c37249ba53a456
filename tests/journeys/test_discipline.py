"""A case under each procedure, and one that goes on through appeal and publication to arbitration."""

import hashlib
import re
from datetime import timedelta
from zipfile import ZipFile

from playwright.sync_api import expect

from apps.demo.cast import invented_lei
from tests.journeys.applying import add_venue
from tests.journeys.driver import IN_BROWSER
from tests.support import pdf_text

pytestmark = IN_BROWSER
ALPHA, BRAVO, DELTA = "Alpha Example Bank", "Bravo Example Securities", "Delta Example Bank"
OFFICER, SECOND_OFFICER, AT_FIRM = "First compliance officer", "Second compliance officer", "Firm administrator"
NOTE = "Ask the desk head in private."
# Article 7.2.2 of the domestic rules of 2023, (a) to (j).
FINDINGS = {
    "Its real or possible effect on the market, and its wider significance": "No price was moved.",
    "How large it was, how long it lasted and what kind it was": "Nine Orders over three days.",
    "How it came to the venue's attention": "The venue found it.",
    "What the firm gained": "A small commission.",
    "How the firm answered the venue, and how it has behaved": "It answered promptly.",
    "How far it was fraudulent or careless": "Careless.",
    "How well the firm's own controls worked": "None caught it.",
    "How many earlier breaches there were, and how grave": "One, of another kind.",
    "How large the firm and its group are": "A small bank.",
    "Whether several rules were broken, or one rule repeatedly": "One rule, nine times.",
}


def test_each_procedure_runs_to_its_sanction_and_one_goes_through_appeal_to_arbitration(visitor, tmp_path):
    _ten_day_notice_leads_to_a_meeting_and_a_fine_that_is_paid(visitor)
    _management_decides_after_receipt_a_hearing_and_the_boards_meeting(visitor, tmp_path)
    _the_worker_applies_a_named_measure_when_the_firm_stays_silent(visitor)
    case = _a_contested_case_is_heard_and_decided(visitor)
    _the_appeals_board_lowers_the_fine_and_the_venue_follows_it(visitor, case)
    _the_sanction_is_published_ten_days_later(visitor)
    _arbitrators_annul_it(visitor, case)
    _the_firm_downloads_its_bundle(visitor, case)


def _wait(visitor, days):
    """The clock lands on a Trading Day, so it may go a little further."""
    visitor.move_clock_to(visitor.today + timedelta(days=days))


def _open_case(visitor, firm, venue, *, hold_notice=False):
    visitor.become(OFFICER, at="/cases/new/")
    visitor.submit("Continue", {"Participant": re.compile(f"{firm}.*{venue}")})
    notice = {
        "Subject": "Trading for a client",
        "What is alleged": "Nine Orders were sent for a third party.",
        "Date of the breach": visitor.today,
        "Undertakings broken": ["Trade on its own account"],
        "Hold the notice back": hold_notice,
    }
    visitor.submit("Open the case and send the notice", notice, confirm=True)
    return visitor.path


def _call_hearing(visitor, days_ahead):
    hearing = {"Date": visitor.today + timedelta(days=days_ahead), "Time and place": "10:00, at the venue"}
    visitor.act("Set a date for a hearing", hearing)


def _record_hearing(visitor):
    attendance = {"Who represented the firm": "Its head of markets", "In what capacity": "Appointed for the purpose"}
    visitor.act("Record a meeting", attendance | {"Minutes": "The firm blames a booking error."})
    visitor.sees("For the firm: Its head of markets", within=visitor.card("Hearings"))


def _approve(visitor, case):
    expect(visitor.main.get_by_role("link", name="Approve the decision")).to_have_count(0)
    visitor.become(SECOND_OFFICER, at=case)
    visitor.act("Approve the decision", confirm=True)


def _stands(visitor, *texts):
    visitor.sees(*texts, within=visitor.card("Where it stands"))


def _ten_day_notice_leads_to_a_meeting_and_a_fine_that_is_paid(visitor):
    case = _open_case(visitor, DELTA, "Demo France")
    visitor.become(AT_FIRM, DELTA, at=case)
    visitor.follow("File a brief")
    brief = {"The firm's response": "We would like to explain.", "The firm asks for a meeting": True}
    visitor.submit("File the brief", brief, confirm=True)

    visitor.become(OFFICER, at=case)
    _call_hearing(visitor, days_ahead=11)
    _wait(visitor, days=11)
    visitor.open(case)
    _stands(visitor, "The firm will be heard before any sanction")
    _record_hearing(visitor)
    visitor.follow("Propose a decision")
    fine = {"Decision": "Fine", "Amount of a fine": "20000.01", "Reasons": "The client's instruction is on tape."}
    assert re.search(r"EUR 2,000\.00 and EUR 20,000\.00.*7\.2\.1\(b\)", visitor.is_refused("Propose a decision", fine))
    visitor.submit("Propose a decision", {"Amount of a fine": "7500"})
    _approve(visitor, case)

    visitor.become(AT_FIRM, DELTA, at=case)
    visitor.follow("Fine", visitor.card("Invoices"))
    invoice = visitor.path
    visitor.sees(re.compile(r"Still to pay\s*EUR 7,500\.00"))
    assert "7,500.00" in pdf_text(visitor.download("Download the PDF").path().read_bytes())
    visitor.become("Finance officer", at=invoice)
    visitor.act("Record a payment")
    visitor.become(AT_FIRM, DELTA, at=case)
    visitor.sees(re.compile(r"EUR 7,500\.00\s*Paid"), within=visitor.card("Invoices"))


def _management_decides_after_receipt_a_hearing_and_the_boards_meeting(visitor, folder):
    visitor.become("Venue administrator")
    add_venue(visitor, "france-legacy", "Earlier France", "EAFR", "France")
    members = folder / "members.csv"
    members.write_text(f"Firm,LEI,Role\n{DELTA},{invented_lei('delta')},Participant\n")
    visitor.become("Membership officer", at="/imports/members/")
    visitor.submit("Preview", {"Venue": "Earlier France", "File": members})
    visitor.act("Import", confirm=True)

    case = _open_case(visitor, DELTA, "Earlier France")
    _stands(visitor, "The time to respond runs from its receipt")
    _call_hearing(visitor, days_ahead=5)
    _wait(visitor, days=2)
    visitor.open(case)
    received_on = visitor.today
    visitor.act("Record receipt of the notice", {"Received on": received_on, "How this is known": "A signed slip."})
    last_day = received_on + timedelta(days=10)
    _stands(visitor, re.compile(rf"has until {last_day.day} {last_day:%b}"))

    _wait(visitor, days=11)
    visitor.open(case)
    _record_hearing(visitor)
    _stands(visitor, "The Board meets next")
    visitor.follow("Propose a decision")
    fine = {"Decision": "Fine", "Amount of a fine": "2000", "Reasons": "The hearing did not explain the Orders."}
    assert "The Board must have met" in visitor.is_refused("Propose a decision", fine)
    visitor.follow("Cancel")
    meeting = {"Date on which the Board met": visitor.today, "The Board's opinion": "The smallest fine will do."}
    visitor.act("Record the Board's meeting", meeting)
    visitor.act("Propose a decision", fine)
    _approve(visitor, case)

    visitor.become(AT_FIRM, DELTA, at=case)
    visitor.sees("The sanction is: Fine of EUR 2,000.00", "The Board met on")
    expect(visitor.main).not_to_contain_text("The smallest fine will do.")


def _the_worker_applies_a_named_measure_when_the_firm_stays_silent(visitor):
    case = _open_case(visitor, ALPHA, "Demo Domestic", hold_notice=True)
    fine = {"Decision": "Fine", "Amount of a fine": "11000", "Costs of the procedure": "0", "Reasons": "Repeated."}
    visitor.act("Name a measure in the notice", fine | FINDINGS)
    visitor.become(SECOND_OFFICER, at=case)
    visitor.act("Approve and send the notice", confirm=True)
    visitor.become(AT_FIRM, ALPHA, at=case)
    _stands(visitor, "applies with no further step: Fine of EUR 11,000.00")

    # Article 7.3.3 gives the firm 15 days.
    _wait(visitor, days=16)
    visitor.open(case)
    visitor.waits_for("The sanction is: Fine of EUR 11,000.00")
    visitor.sees("the firm stayed silent", within=visitor.card("Decision"))
    visitor.sees("EUR 11,000.00", within=visitor.card("Invoices"))


def _a_contested_case_is_heard_and_decided(visitor):
    case = _open_case(visitor, BRAVO, "Demo Domestic")
    visitor.act("Add an internal note", {"Note": NOTE})
    visitor.become(AT_FIRM, BRAVO, at=case)
    visitor.act("Ask to be heard")
    visitor.become(OFFICER, at=case)
    _call_hearing(visitor, days_ahead=16)
    _wait(visitor, days=16)
    visitor.open(case)
    _record_hearing(visitor)
    visitor.act("Allow a further brief")

    visitor.become(AT_FIRM, BRAVO, at=case)
    _stands(visitor, "File your further brief.")
    visitor.follow("File a brief")
    visitor.submit("File the brief", {"The firm's response": "The booking system is now repaired."}, confirm=True)
    expect(visitor.card("The firm's response").get_by_text("Late", exact=True)).to_have_count(0)

    _wait(visitor, days=11)
    visitor.become(OFFICER, at=case)
    visitor.follow("Propose a decision")
    fine = {"Decision": "Fine", "Amount of a fine": "60000", "Costs of the procedure": "1500", "Reasons": "Proven."}
    *nine, tenth = FINDINGS.items()
    assert "7.2.2(j)" in visitor.is_refused("Propose a decision", fine | dict(nine))
    visitor.submit("Preview the letter", dict([tenth]))
    visitor.sees("Nothing has been recorded or sent")
    visitor.sees(BRAVO, "EUR 60,000.00", "EUR 1,500.00", *FINDINGS.values(), within=visitor.card("Decision"))
    visitor.submit("Propose a decision")
    _approve(visitor, case)
    return case


def _the_appeals_board_lowers_the_fine_and_the_venue_follows_it(visitor, case):
    visitor.become(AT_FIRM, BRAVO, at=case)
    visitor.follow(re.compile(r"^\s*Appeal\s*$"))
    visitor.submit("File the petition", {"Grounds, and what the firm asks for": "Nobody was harmed."}, confirm=True)
    appeal = visitor.path
    visitor.act("File a submission", {"Text": "The commission has been paid back."})
    visitor.become(OFFICER, at=appeal)
    visitor.act("File a submission", {"Text": "The firm had been warned."})

    visitor.become("Appeals Board member", at="/appeals/")
    visitor.follow(
        "", visitor.main.get_by_role("row", name=BRAVO).filter(has=visitor.page.locator(f"[href='{appeal}']"))
    )
    visitor.sees("Nobody was harmed.", "has been paid back.", "had been warned.", "booking system is now repaired.")
    expect(visitor.main).not_to_contain_text(NOTE)
    ruling = {
        "Outcome": "The measure is varied",
        "If varied: the fine": "35000",
        "Reasons": "The venue gave too little weight to the repayment.",
        "The members' fees": "3000",
        "Losing party": "The venue",
    }
    visitor.act("Enter the decision", ruling, confirm=True)

    # The Board's decision does not bind (Article 7.5.6).
    visitor.become(OFFICER, at=appeal)
    visitor.sees("Until it does, the measure stays as it was.")
    visitor.act("Respond to the Board's decision", {"Reasons": "The venue accepts this."}, confirm=True)
    visitor.become(SECOND_OFFICER, at=appeal)
    visitor.act("Approve the response", confirm=True)
    visitor.become(AT_FIRM, BRAVO, at=case)
    _stands(visitor, "The sanction is: Fine of EUR 35,000.00")
    visitor.sees(re.compile(r"EUR 25,000\.00\s*Credit note"), within=visitor.card("Invoices"))


def _the_sanction_is_published_ten_days_later(visitor):
    """Article 7.4.2. It is read by someone who has not signed in."""
    tenth_day = visitor.today + timedelta(days=10)
    visitor.become_a_stranger()
    visitor.menu("Register of sanctions")
    visitor.sees("Fine of EUR 11,000.00")
    expect(visitor.main).not_to_contain_text(re.compile("35,000|60,000"))
    visitor.move_clock_to(tenth_day + timedelta(days=1))
    visitor.menu("Register of sanctions")
    visitor.sees("Fine of EUR 35,000.00", within=visitor.card(BRAVO).first)
    expect(visitor.main).not_to_contain_text(re.compile("60,000|Proven"))


def _arbitrators_annul_it(visitor, case):
    visitor.become(AT_FIRM, BRAVO, at=case)
    claim = {"Subject": "The fine", "The claim": "No rule was broken.", "The claimant's arbitrator": "First arbitrator"}
    visitor.act("Start arbitration", claim, confirm=True)
    dispute = visitor.path

    visitor.become(OFFICER, at=dispute)
    visitor.act("Name an arbitrator", {"The respondent's arbitrator": "Second arbitrator"}, confirm=True)
    visitor.act("Name an arbitrator", {"The third arbitrator, who chairs": "Presiding arbitrator"}, confirm=True)
    visitor.act("Record the seat and language", {"Seat": "Milan"})
    award = {
        "Outcome": "The measure is annulled",
        "Date of the award": visitor.today,
        "What the tribunal decided": "The Orders were the firm's own.",
    }
    visitor.act("Record the award", award, confirm=True)
    visitor.become(SECOND_OFFICER, at=dispute)
    visitor.act("Approve the entry of the award", confirm=True)
    visitor.sees("The Orders were the firm's own.", within=visitor.card("Award"))

    visitor.menu("Register of sanctions")
    visitor.sees(re.compile(r"Correction of.*annulled"), within=visitor.card(BRAVO).first)


def _the_firm_downloads_its_bundle(visitor, case):
    visitor.become(AT_FIRM, BRAVO, at=case)
    _stands(visitor, "The sanction was annulled, and its effects undone.")
    with ZipFile(visitor.download("ZIP").path()) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    sums = files.pop("SHA256SUMS").decode().splitlines()
    texts = []
    for name, content in files.items():
        assert f"{hashlib.sha256(content).hexdigest()}  {name}" in sums
        texts.append(pdf_text(content) if name.endswith(".pdf") else content.decode())
    everything = " ".join(texts)
    for words in ("The booking system is now repaired.", "Nobody was harmed.", "The Orders were the firm's own."):
        assert words in everything
    assert NOTE not in everything
    assert any(name.startswith("invoices/") and "CRN" in name for name in files)
