"""One firm's life at Demo France, under the MTS France Market Rules of 2020."""

import re
from datetime import timedelta

from dateutil.relativedelta import relativedelta
from playwright.sync_api import expect

from tests.journeys.applying import fill_in_application, review_and_admit, sign_and_submit
from tests.journeys.driver import IN_BROWSER
from tests.support import pdf_text

pytestmark = IN_BROWSER
FIRM, LEI = "November <b>Example & Société", "DEMO00NOVEMBER000069"
BRAVO, CHARLIE = "Bravo Example Securities", "Charlie Example Markets"
BOND = "OAT 4% October 2038"
GROUND_OPEN = f"The ground for exclusion is open: {CHARLIE}"
# Inside the spread of the demo's own Market Maker.
QUOTE = {"Bid price": "102.59", "Bid size": "10m", "Offer price": "102.61", "Offer size": "10m"}


def test_a_firm_applies_trades_and_is_sanctioned_and_the_audit_trail_shows_it_all(visitor, tmp_path):
    _a_new_firm_applies_and_is_admitted(visitor, tmp_path)
    _its_quote_is_hit_and_both_firms_see_the_trade(visitor)
    _it_is_heard_and_then_suspended(visitor)
    _the_worker_ends_a_membership_and_opens_a_ground_for_exclusion(visitor)
    _the_audit_trail_has_every_act_and_verifies(visitor)


def _written(day):
    return f"{day.day} {day:%B %Y}"


def _open_row(visitor, menu, text):
    visitor.menu(menu)
    visitor.follow("", visitor.main.get_by_role("row", name=text).first)


def _a_new_firm_applies_and_is_admitted(visitor, folder):
    visitor.sign_up("November administrator", "admin@november.example", "a long walk by the harbour")
    visitor.follow("Register a firm")
    particulars = {"Legal name": FIRM, "LEI": LEI, "Country of incorporation": "France"}
    visitor.submit("Register a firm", particulars | {"Registered address": "1 November Street\nExampleton"})
    visitor.follow("Apply for membership")
    visitor.submit("Start the application", {"Venue": "Demo France"})
    application = visitor.path
    licence, *_others = fill_in_application(visitor, folder, address="desk@november.example")
    sign_and_submit(visitor)

    visitor.become("Membership officer")
    _open_row(visitor, "Applications", FIRM)
    copy = visitor.download(licence.name)
    assert (copy.suggested_filename, copy.path().read_bytes()) == (licence.name, licence.read_bytes())
    visitor.follow("Ask for more")
    visitor.submit("Send the request", {"What is needed": "Who can use the kill switch?"})

    visitor.become("Firm administrator", FIRM, at=application)
    visitor.sees("Who can use the kill switch?")
    visitor.follow("Answer")
    visitor.submit("Save the answer", {"Answer": "The head of the desk."})
    sign_and_submit(visitor)

    visitor.become("Membership officer", at=application)
    visitor.sees("The head of the desk.")
    expect(visitor.main).not_to_contain_text("Reply to the application")
    visitor.follow("Mark complete")
    visitor.submit("Mark complete", confirm=True)
    visitor.card("Dates").get_by_text("Reply to the application").click()
    expect(visitor.card("Dates").get_by_text("Article 3.2.1 sets 10 working days")).to_be_visible()
    visitor.follow("Admit")
    assert "do not stand as met" in visitor.is_refused("Admit", confirm=True)
    visitor.follow("Cancel")
    review_and_admit(visitor)

    visitor.become("Firm administrator", FIRM, at=application)
    letter = pdf_text(visitor.download("PDF Admission of").path().read_bytes())
    for words in (f"{FIRM} is admitted as a Participant of Demo France", LEI, "Article 3.2", _written(visitor.today)):
        assert words in letter


def _its_quote_is_hit_and_both_firms_see_the_trade(visitor):
    _open_row(visitor, "Firms", FIRM)
    visitor.follow("Invite a colleague")
    visitor.submit("Send the invitation", {"Email address": "desk@november.example", "Roles": ["Trader"]})
    visitor.become_a_stranger()
    visitor.sign_up("November trader", "desk@november.example", "another walk by the harbour")
    visitor.follow("Accept", visitor.card("To do next"))
    visitor.follow("Accept the invitation")
    visitor.submit("Accept the invitation")

    _open_row(visitor, "Market", BOND)
    visitor.submit("Send the Quote", QUOTE)
    visitor.sees("Bid 102.59", "Offer 102.61", within=visitor.card("Your firm's Quotes"))

    visitor.become("Trader", BRAVO)
    _open_row(visitor, "Market", BOND)
    visitor.submit("Send the Order", {"Side": "Sell", "Limit price": "102.59", "Size": "5m"})
    visitor.sees(re.compile(r"Sold\s+5,000,000 at 102\.59"), within=visitor.card("Your firm's trades"))
    visitor.follow(BOND, visitor.card("Your firm's trades"))
    trade = visitor.path

    visitor.become("Trader", FIRM)
    visitor.sees(re.compile(r"Bought\s+5,000,000 at 102\.59"))
    _open_row(visitor, "Trades", BOND)
    assert visitor.path == trade


def _it_is_heard_and_then_suspended(visitor):
    visitor.become("First compliance officer")
    noticed_on = visitor.today
    visitor.menu("Cases")
    visitor.follow("Open a case")
    visitor.submit("Continue", {"Participant": FIRM})
    notice = {
        "Subject": "Trading for a client",
        "What is alleged": "The firm's first trade was for a third party.",
        "Date of the breach": noticed_on,
        "Undertakings broken": ["Trade on its own account"],
    }
    visitor.submit("Open the case and send the notice", notice, confirm=True)
    case = visitor.path

    visitor.become("Firm administrator", FIRM)
    _open_row(visitor, "Cases", "Trading for a client")
    visitor.follow("File a brief")
    visitor.submit("File the brief", {"The firm's response": "It was a booking error."}, confirm=True)

    visitor.become("First compliance officer", at=case)
    visitor.sees("It was a booking error.")
    visitor.follow("Propose a decision")
    sanction = {
        "Decision": "Suspension from trading",
        "Last day of a suspension": noticed_on + timedelta(days=25),
        "Reasons": "The brief does not explain the client's instruction.",
    }
    # Article 7.3.2 gives the firm 10 days.
    last_day = noticed_on + timedelta(days=10)
    refusal = visitor.is_refused("Propose a decision", sanction)
    assert re.search(rf"time to respond has run, on {last_day.day} {last_day:%b}.*24:00.*Article 7\.3", refusal)

    visitor.move_clock_to(last_day + timedelta(days=1))
    visitor.open(case)
    visitor.follow("Propose a decision")
    visitor.submit("Propose a decision", sanction)
    expect(visitor.main.get_by_role("link", name="Approve the decision")).to_have_count(0)

    visitor.become("Trader", FIRM)
    _open_row(visitor, "Market", BOND)
    market = visitor.path
    visitor.submit("Send the Quote", QUOTE)
    visitor.sees("102.59", "102.61", within=visitor.card("Order book"))

    visitor.become("Second compliance officer", at=case)
    visitor.follow("Approve the decision")
    visitor.submit("Approve the decision", confirm=True)

    visitor.become("Trader", FIRM, at=market)
    # Read once and without waiting: the Quote must be gone already.
    assert "None in the book." in visitor.card("Your firm's Quotes").inner_text()
    assert not re.search(r"102\.59|102\.61", visitor.card("Order book").get_by_role("table").inner_text())
    assert re.search(r"suspended.*Article 7\.2\.1", visitor.is_refused("Send the Quote", QUOTE))


def _the_worker_ends_a_membership_and_opens_a_ground_for_exclusion(visitor):
    visitor.become("Firm administrator", BRAVO)
    _open_row(visitor, "Memberships", "Demo France")
    membership = visitor.path
    # Article 3.4.1 asks for 3 months, and Article 1.2.3 leaves out the termination date itself.
    earliest = visitor.today + relativedelta(months=3) + timedelta(days=1)
    visitor.follow("Resign")
    refusal = visitor.is_refused("Give notice", {"Termination date": earliest - timedelta(days=1)}, confirm=True)
    assert f"The earliest date allowed is {_written(earliest)}" in refusal
    assert "Article 3.4.1" in refusal
    visitor.submit("Give notice", {"Termination date": earliest}, confirm=True)

    visitor.become("Membership officer")
    _open_row(visitor, "Memberships", CHARLIE)
    visitor.sees("3.5", within=visitor.card("Suspensions"))
    visitor.menu("Inbox")
    expect(visitor.main).not_to_contain_text(GROUND_OPEN)

    visitor.move_clock_to(earliest + timedelta(days=1))
    visitor.menu("Inbox")
    visitor.waits_for(GROUND_OPEN)
    visitor.open(membership)
    visitor.waits_for("Membership ended")
    visitor.sees(re.compile(rf"Ended\s*{earliest.day} {earliest:%b %Y}, 24:00"))


def _the_audit_trail_has_every_act_and_verifies(visitor):
    visitor.become("Venue administrator")
    visitor.menu("Audit trail")
    for firm, act, by in (
        (FIRM, "Firm registered", "November administrator"),
        (FIRM, "Application submitted", "November administrator"),
        (FIRM, "Confidential file downloaded", "Membership officer"),
        (FIRM, "More information requested", "Membership officer"),
        (FIRM, "Application marked complete", "Membership officer"),
        (FIRM, "Criterion decided", "Membership officer"),
        (FIRM, "Applicant admitted", "Membership officer"),
        (FIRM, "Letter issued", "Membership officer"),
        (FIRM, "Quote entered", "November trader"),
        (BRAVO, "Order entered", "Bravo trader"),
        (FIRM, "Trade concluded", ""),
        (FIRM, "Case opened", "First compliance officer"),
        (FIRM, "Brief filed", "November administrator"),
        (FIRM, "Decision proposed", "First compliance officer"),
        (FIRM, "Sanction approved and adopted", "Second compliance officer"),
        (FIRM, "Quotes removed by the venue", ""),
        (FIRM, "Quote or Order refused", "November trader"),
        (BRAVO, "Notice of resignation given", "Bravo administrator"),
        (BRAVO, "Membership ended", "Timer"),
        (CHARLIE, "Ground for exclusion opened", "Timer"),
    ):
        visitor.submit("Filter", {"Firm": firm, "Act": act})
        expect(visitor.main.get_by_role("row", name=act).filter(has_text=by).first, act).to_be_visible()
    visitor.submit("Verify the chain")
    visitor.sees("The chain is whole.")
