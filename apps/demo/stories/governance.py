from datetime import timedelta

from django.core.files.uploadedfile import SimpleUploadedFile

from apps.demo.script import Story, story
from apps.demo.world import firm_of, firm_person, membership_of, staff, today
from apps.governance.actions import circulars, committees
from apps.venues.models import Venue


@story
def regional_committee() -> Story:
    yield 80
    officer, venue = staff("membership"), Venue.objects.get(code="domestic")
    committee = committees.set_up(
        officer,
        venue=venue,
        segment=venue.segments.get(code="germany"),
        name="German Market Committee",
        remit="Quoting obligations and lot sizes for German government bonds.",
    )
    committees.appoint(officer, committee, representative="Head of market operations", appointed_on=today())
    alpha = membership_of("alpha", "domestic")
    committees.appoint(officer, committee, membership=alpha, representative="Head of markets", appointed_on=today())
    yield 50
    text = "Trading should go on until 19:00 on auction days."
    longer = committees.record_decision(officer, committee, heading="Longer hours", text=text, decided_on=today())
    yield 45
    reasons = "The clearing house does not accept trades after the present close."
    committees.overrule(staff("compliance"), longer, matter="technological", reasons=reasons)
    yield 12
    committees.record_decision(
        officer,
        committee,
        heading="Review of spreads",
        text="The maximum spreads for long bonds are to be reviewed each quarter.",
        decided_on=today(),
        papers=[SimpleUploadedFile("Minutes.txt", b"Invented minutes of the German Market Committee.\n")],
    )


@story
def amendment_and_circular() -> Story:
    yield 5
    amendment = circulars.announce_amendment(
        staff("compliance"),
        venue=Venue.objects.get(code="domestic"),
        heading="Amendment of the German Annex",
        text="The Annex will list inflation-linked bonds as an Instrument Class of their own.",
        effective_on=today() + timedelta(days=45),
        acknowledge_by=today() + timedelta(days=25),
        attachments=[SimpleUploadedFile("Amended Annex.txt", b"An invented amendment.\n")],
    )
    yield 2
    circulars.acknowledge(firm_person("alpha", "compliance"), amendment, firm=firm_of("alpha"))
    circulars.send_circular(
        staff("operations"),
        venue=Venue.objects.get(code="uk"),
        heading="Yearly test of the recovery site",
        text="The market will run from its recovery site for one Saturday next month. Please test your connections.",
    )
