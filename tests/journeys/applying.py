"""The long form that every journey starts with, filled in as an applicant to Demo France."""

from datetime import timedelta

from playwright.sync_api import expect


def _save(visitor, answers):
    visitor.submit("Save and continue", answers)


def fill_in_application(visitor, folder, *, address):
    """From the task list back to the task list, as a Market Maker. Returns the attached files."""
    last_month = visitor.today - timedelta(days=30)
    visitor.follow("Segments and roles")
    visitor.submit("Add this segment", {"Segment": "French government bonds", "Role": "Market Maker"})
    visitor.follow("Continue")

    # What is typed survives leaving the page without saving.
    visitor.fill({"Company registration number": "EX-424242"})
    visitor.page.keyboard.press("Tab")
    visitor.sees("Draft saved")
    visitor.page.goto(visitor.path)
    expect(visitor.main.get_by_label("Company registration number")).to_have_value("EX-424242")
    _save(visitor, {"What kind of entity is it?": "Credit institution"})

    authorisation = {
        "Home regulator": "Example Supervisory Authority",
        "Country of authorisation": "France",
        "Number in the regulator's register": "ESA-4242",
        "May it deal on its own account, with only the usual limits?": "Yes",
    }
    _save(visitor, authorisation)
    _save(visitor, {"Does it rely on Primary Dealer status?": "Yes", "If so, for which issuers?": ["France"]})
    _save(visitor, {"Capital": "850,000,000", "Its currency": "EUR", "Date of that figure": last_month})
    settlement = {
        "How does it settle?": "As a direct member",
        "Settlement institution": "Example Depository",
        "BIC of the account holder": "EXMPFR22",
        "How does it clear?": "As a direct member",
        "Central counterparty, if any": "Example Clearing House",
    }
    _save(visitor, settlement)

    visitor.follow("Add a contact")
    visitor.submit("Save the contact", {"Name": "Head of markets", "Email address": address})
    _save(visitor, {"Main contact": "Head of markets", "Compliance contact": "Head of markets"})
    visitor.submit("Add this trader", {"Name": "Desk trader", "Email address": address})
    visitor.follow("Continue")

    _save(visitor, {"Organisation": "Six traders and a compliance team.", "Systems and controls": "A kill switch."})
    conformance = {
        "Trading software and version": "Example 4.2",
        "Date on which it passed the venue's test": last_month,
    }
    _save(visitor, conformance)
    _save(visitor, {"Will it trade by algorithm?": "No"})
    _save(visitor, {"The applicant declares that it": ["Will keep", "Has given true"]})

    attachments = {
        "Proof of authorisation": folder / "Agrément de l'autorité.pdf",
        "Audited accounts": folder / "Comptes annuels.pdf",
        "Proof of Primary Dealer status": folder / "Nomination.pdf",
    }
    for kind, file in attachments.items():
        file.write_bytes(f"%PDF-1.7\n{kind}".encode())
        visitor.submit("Attach", {"What is it?": kind, "Files": file})
    visitor.follow("Continue")
    return list(attachments.values())


def sign_and_submit(visitor, answers=None):
    visitor.follow("Submit")
    visitor.main.get_by_label("The signatory accepts").check()
    visitor.submit("Submit the application", answers)


def review_and_admit(visitor):
    """From the application's page, for a firm that fails no criterion."""
    visitor.follow("Confirm the clear criteria")
    visitor.submit("Confirm them all")
    visitor.follow("Decide on several")
    left = visitor.card("The evidence").locator(".row strong").all_inner_texts()
    visitor.submit("Record the finding", {"Criteria": left, "Finding": "Met", "Reasons": "The files bear it out."})
    if visitor.main.get_by_role("link", name="Mark complete").count():
        visitor.follow("Mark complete")
        visitor.submit("Mark complete", confirm=True)
    visitor.follow("Admit")
    visitor.submit("Admit", confirm=True)


def add_venue(visitor, edition, name, mic, country):
    visitor.open("/venues/new/")
    visitor.main.get_by_label(f"({edition})").check()
    operator = {"Operator's legal name": f"{name} Ltd", "Operator's address": "1 Example Square"}
    since = {"In force since": visitor.today - timedelta(days=7)}
    visitor.submit("Add a venue", {"Name": name, "MIC": mic, "Code": edition, **operator, **since})
    visitor.follow("Add a segment")
    visitor.submit("Add a segment", {"Name": country, "MIC": mic, "Issuing country": country, "Code": "main"})
