"""The demo's people and firms, and the acts that its stories share. All of it goes through real actions."""

from datetime import date, timedelta
from decimal import Decimal

from django.core.files.uploadedfile import SimpleUploadedFile

from apps.accounts import actions as accounts
from apps.accounts.models import Firm, User
from apps.accounts.queries import actor_for
from apps.admissions import sections
from apps.admissions.actions import assessing, drafting, review, submitting
from apps.admissions.assessment import Verdict
from apps.admissions.models import Application
from apps.admissions.operator_settings import DOCUMENTATION_VERSION
from apps.admissions.questions import Draft, declarations
from apps.core import clock
from apps.core.access import COMMAND_LINE, Actor, Role
from apps.demo import cast
from apps.engine import price_from_decimal
from apps.instruments.actions import admit_instrument
from apps.participants.models import Membership
from apps.venues import actions as venues
from apps.venues.models import Venue


def actor(email: str) -> Actor:
    return actor_for(User.objects.get(email=email))


def staff(key: str) -> Actor:
    return actor(f"{key}@{cast.STAFF_DOMAIN}")


def firm_person(firm_key: str, role: str = "admin") -> Actor:
    return actor(f"{role}@{firm_key}.example")


def today() -> date:
    return clock.today(clock.DEMO_ZONE)


def _join(inviter: Actor, firm: Firm | None, email: str, name: str, role: Role) -> None:
    user = accounts.create_person(COMMAND_LINE, email=email, name=name, password=None)
    accounts.accept_invitation(actor_for(user), accounts.invite(inviter, email=email, firm=firm, roles=[role]))


def hire_staff() -> None:
    for key, (name, role) in cast.STAFF.items():
        email = f"{key}@{cast.STAFF_DOMAIN}"
        if role == Role.ADMINISTRATOR:
            accounts.create_first_administrator(COMMAND_LINE, email=email, name=name, password=None)
        else:
            _join(staff("administrator"), None, email, name, role)


def open_venue(plan: cast.DemoVenue, edition: str, effective_on: date) -> Venue:
    administrator = staff("administrator")
    venue = venues.create_venue(
        administrator,
        code=plan.code,
        name=plan.name,
        mic=plan.mic,
        operator_name=f"{plan.name} Operator Ltd",
        operator_address=f"1 Example Square\n{plan.city}",
        edition=edition,
        effective_on=effective_on,
    )
    for code, name, mic, country in plan.segments:
        venues.add_segment(administrator, venue, code=code, name=name, mic=mic, country=country)
    for name in ("Nominal bonds", "Inflation-linked bonds", "Bills"):
        venues.add_instrument_class(administrator, venue, name)
    return venue


def list_bonds(plan: cast.DemoVenue, **terms: object) -> None:
    venue = Venue.objects.get(code=plan.code)
    for bond in plan.bonds:
        if bond.maturity > today() + timedelta(days=365):
            admit_instrument(
                staff("operations"),
                segment=venue.segments.get(code=bond.segment),
                instrument_class=venue.instrument_classes.get(name="Nominal bonds"),
                isin=bond.isin,
                name=bond.name,
                currency=plan.currency,
                coupon=price_from_decimal(Decimal(bond.coupon)),
                maturity=bond.maturity,
                **terms,
            )


def register(key: str, name: str = "", country: str = "") -> Firm:
    """A firm with an administrator, a compliance officer, a trader and two contacts."""
    name, country = name or cast.FIRMS[key].name, country or cast.FIRMS[key].country
    word = key.capitalize()
    user = accounts.create_person(
        COMMAND_LINE, email=f"admin@{key}.example", name=f"{word} administrator", password=None
    )
    firm = accounts.register_firm(
        actor_for(user), name=name, lei=cast.invented_lei(key), country=country, address=f"1 {word} Street\nExampleton"
    )
    for local_part, role in (("compliance", Role.FIRM_COMPLIANCE), ("trader", Role.TRADER)):
        _join(actor_for(user), firm, f"{local_part}@{key}.example", f"{word} {local_part}", role)
    for position in ("Head of markets", "Head of compliance"):
        email = f"{position.lower().replace(' ', '.')}@{key}.example"
        accounts.save_contact(actor_for(user), firm, name=f"{word} {position.lower()}", email=email)
    return firm


def register_debt_office(key: str) -> Firm:
    name, country, _story = cast.FIRMS[key]
    administrator = staff("administrator")
    office = accounts.register_debt_office(
        administrator, name=name, lei=cast.invented_lei(key), country=country, address="1 Treasury Street\nExampleton"
    )
    _join(administrator, office, f"office@{key}.example", "Debt office analyst", Role.DEBT_OFFICE)
    return office


def firm_of(key: str) -> Firm:
    return Firm.objects.get(grants__user__email=f"admin@{key}.example")


def _answers(firm: Firm, venue: Venue, draft: Draft) -> dict[str, object]:
    markets, compliance = firm.contacts.order_by("pk")[:2]
    return {
        "entity_type": "credit_institution",
        "registration_number": f"EX-{firm.pk:06d}",
        "regulator": "Example Supervisory Authority",
        "authorised_in": firm.country,
        "authorisation_reference": f"ESA-{firm.pk:04d}",
        "own_account": "yes",
        "other_membership": "Example Cash Market",
        "is_primary_dealer": "yes",
        "dealer": "itself",
        "dealer_countries": sorted({"DE", "FR", "IT", *filter(None, venue.segments.values_list("country", flat=True))}),
        "capital": 850_000_000_00,
        "capital_currency": draft.edition.admission.capital.currency,
        "capital_date": (today() - timedelta(days=60)).isoformat(),
        "turnover": 4_000_000_000_00,
        "settlement_route": "direct",
        "depository": "Example Depository",
        "bic": f"EXMP{firm.country}22",
        "clearing_route": "direct",
        "ccp": "Example Clearing House",
        "main_contact": markets.pk,
        "compliance_contact": compliance.pk,
        "organisation": "A desk of six traders, supervised by an independent compliance team of three.",
        "controls": "Price and size limits apply before each order. The desk head can pull all Quotes with one key.",
        "risk_limits": "Each user has a position limit, checked before every order.",
        "software": "Example Trader 4.2",
        "conformance_date": (today() - timedelta(days=20)).isoformat(),
        "uses_algorithms": "no",
    }


def draft_application(
    key: str, venue_code: str, role: str, *, only: tuple[str, ...] = (), **changed: object
) -> Application:
    """Fills in every section, or `only` some."""
    drafter, firm, venue = firm_person(key), firm_of(key), Venue.objects.get(code=venue_code)
    application = drafting.start_application(drafter, firm=firm, venue=venue)
    for segment in venue.segments.all():
        drafting.set_seat(drafter, application, segment=segment, role=role)
    answers = _answers(firm, venue, Draft(application)) | changed
    for section in sections.SECTIONS:
        draft = Draft(application)
        answers["declarations"] = [name for name, _text in declarations(draft)]
        if section.key in (only or sections.BY_KEY) and (asked := section.asked(draft)):
            given = {question.key: answers[question.key] for question in asked if question.key in answers}
            application = drafting.save_section(drafter, application, section.key, given)
    if not only:
        trader = {"name": f"{key.capitalize()} trader", "email": f"trader@{key}.example"}
        drafting.name_trader(drafter, application, **trader, risk_limit=500_000_000)
        for kind in sections.needed_attachments(Draft(application)):
            upload = SimpleUploadedFile(
                f"{kind.label}.txt", f"{kind.label}: an invented document of {firm}.\n".encode()
            )
            drafting.attach(drafter, application, kind=kind, uploads=[upload])
    return application


def send_in(key: str, application: Application) -> Application:
    signatory, version = (application.firm.contacts.earliest("pk"), DOCUMENTATION_VERSION.value(application.venue))
    submitting.submit(firm_person(key), application, signatory=signatory, documentation_version=version)
    return Application.objects.get(pk=application.pk)


def assess(application: Application) -> None:
    """The officer confirms the clear criteria and accepts those left to judgement. Any that fail stay open."""
    officer, still_open = staff("membership"), application.criteria.filter(outcome="")
    if still_open.filter(verdict=Verdict.MET).exists():
        assessing.confirm_clear(officer, application)
    if keys := list(still_open.filter(verdict=Verdict.TO_JUDGE).values_list("key", flat=True)):
        reasons = "Checked against the firm's files and the public registers."
        assessing.decide_criteria(officer, application, criteria=keys, outcome=Verdict.MET, reasons=reasons)


def submit(key: str, application: Application) -> Application:
    """Sent in and assessed, so that it only has to be marked complete and decided."""
    assess(application := send_in(key, application))
    return application


def join(key: str, venue_code: str, role: str) -> Membership:
    application = submit(key, draft_application(key, venue_code, role))
    review.mark_complete(staff("membership"), application)
    return review.admit(staff("membership"), application)


def new_member(key: str, venue_code: str, role: str) -> Membership:
    register(key)
    return join(key, venue_code, role)


def membership_of(key: str, venue_code: str) -> Membership:
    return Membership.objects.filter(firm=firm_of(key), venue__code=venue_code).latest("pk")
