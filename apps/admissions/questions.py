"""The questions of the application form. The edition and the roles applied for decide which are asked."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from apps.admissions.models import Application
from apps.core import fields
from apps.core.countries import EUROPE, country_choices
from apps.core.identifiers import clean_bic, clean_currency, clean_iban
from apps.rulebooks import ENTITY_TYPE_LABELS, Requirement


class Draft:
    """An application's working copy, as the conditions below see it."""

    def __init__(self, application: Application) -> None:
        self.application = application
        self.edition = application.edition
        self.answers: dict[str, Any] = application.answers

    @cached_property
    def requirements(self) -> dict[str, Requirement]:
        roles = {seat.role for seat in self.application.seats.all()}
        # Categories are named after the kind of entity where the rulebook spares one.
        binding = self.edition.admission.requirements_for(roles, self.answers.get("entity_type"))
        return {requirement.key: requirement for requirement in binding}


Condition = Callable[[Draft], bool]


def always(draft: Draft) -> bool:
    return True


def never(draft: Draft) -> bool:
    return False


def requires(*keys: str) -> Condition:
    return lambda draft: any(key in draft.requirements for key in keys)


def answered(key: str, *values: str) -> Condition:
    return lambda draft: draft.answers.get(key) in values


def dealer_status_counts(draft: Draft) -> bool:
    categories = draft.edition.admission.categories
    return requires("primary_dealer")(draft) or any(each.primary_dealer != "none" for each in categories)


def group_status_counts(draft: Draft) -> bool:
    by_category = any(each.through_group for each in draft.edition.admission.categories)
    return by_category or any(each.through_group for each in draft.requirements.values())


def claims_dealer_status(draft: Draft) -> bool:
    return dealer_status_counts(draft) and draft.answers.get("is_primary_dealer") == "yes"


def relies_on_group(draft: Draft) -> bool:
    return claims_dealer_status(draft) and group_status_counts(draft) and draft.answers.get("dealer") == "group"


def is_supervised(draft: Draft) -> bool:
    return draft.answers.get("entity_type") != "public_body"


@dataclass(frozen=True)
class Question:
    """Shown if `asked`. A draft may leave anything empty; to be submitted it must answer what is `needed`."""

    key: str
    field: forms.Field
    asked: Condition = always
    needed: Condition = always
    # The requirement that the question serves, whose article is shown beside it.
    requirement: str = ""


def _for(requirement: str, key: str, field: forms.Field, needed: Condition = always) -> Question:
    return Question(key, field, requires(requirement), needed, requirement)


def _yes_or_no(label: StrOrPromise) -> fields.Pick:
    return fields.Pick(label, choices=[("yes", _("Yes")), ("no", _("No"))])


def dealer_countries() -> list[tuple[str, str]]:
    return [(code, name) for code, name in country_choices() if code in EUROPE or code in ("EU", "IL")]


ENTITY_TYPES = [(key, label.capitalize()) for key, label in ENTITY_TYPE_LABELS.items()]
ENTITY = (
    Question("entity_type", fields.Pick(_("What kind of entity is it?"), choices=ENTITY_TYPES)),
    Question("registration_number", fields.Line(_("Company registration number"), max_length=60)),
    Question("group", fields.Line(_("Parent group"), help_text=_("If it belongs to one.")), needed=never),
)

AUTHORISATION = (
    Question("regulator", fields.Line(_("Home regulator")), needed=is_supervised),
    Question("authorised_in", fields.Country(_("Country of authorisation"))),
    Question(
        "authorisation_reference",
        fields.Line(_("Number in the regulator's register"), max_length=60),
        needed=is_supervised,
    ),
    _for("own_account", "own_account", _yes_or_no(_("May it deal on its own account, with only the usual limits?"))),
    _for("other_membership", "other_membership", fields.Line(_("Another market of the group where it is a member"))),
)

PRIMARY_DEALER = (
    Question("is_primary_dealer", _yes_or_no(_("Does it rely on Primary Dealer status?")), dealer_status_counts),
    Question(
        "dealer",
        fields.Pick(
            _("If so, who has the status?"),
            choices=[("itself", _("The applicant itself")), ("group", _("Another company of its group"))],
        ),
        group_status_counts,
        claims_dealer_status,
    ),
    Question("dealer_company", fields.Line(_("That company's name")), group_status_counts, relies_on_group),
    Question(
        "dealer_countries",
        fields.PickMany(_("If so, for which issuers?"), choices=dealer_countries),
        dealer_status_counts,
        claims_dealer_status,
    ),
)

CAPITAL = (
    _for("capital", "capital", fields.Money(_("Capital"))),
    _for("capital", "capital_currency", fields.Checked(_("Its currency"), clean_currency, help_text=_("Such as EUR."))),
    _for("capital", "capital_date", fields.Day(_("Date of that figure"))),
    _for("turnover", "turnover", fields.Money(_("Monthly turnover, in the rulebook's currency"))),
)

_ROUTES = [("direct", _("As a direct member")), ("agent", _("Through an agent"))]
_clears = answered("clearing_route", "direct", "agent")
SETTLEMENT = (
    _for("settlement", "settlement_route", fields.Pick(_("How does it settle?"), choices=_ROUTES)),
    _for("settlement", "depository", fields.Line(_("Settlement institution"))),
    _for(
        "settlement",
        "settlement_agent",
        fields.Line(_("Settlement agent, if any")),
        answered("settlement_route", "agent"),
    ),
    _for("settlement", "bic", fields.Checked(_("BIC of the account holder"), clean_bic)),
    _for("settlement", "iban", fields.Checked(_("IBAN of the cash account, if it has one"), clean_iban), never),
    Question(
        "clearing_route",
        fields.Pick(_("How does it clear?"), choices=[*_ROUTES, ("none", _("It uses no central counterparty"))]),
        requires("settlement", "clearing"),
        requirement="clearing",
    ),
    Question("ccp", fields.Line(_("Central counterparty, if any")), requires("settlement", "clearing"), _clears),
    Question(
        "clearing_member",
        fields.Line(_("General clearing member, if any")),
        requires("settlement", "clearing"),
        answered("clearing_route", "agent"),
    ),
)

CONTACTS = (
    Question("main_contact", fields.Record(_("Main contact"))),
    Question("compliance_contact", fields.Record(_("Compliance contact"))),
    Question("operations_contact", fields.Record(_("Operations contact, if different")), needed=never),
)

CONTROLS = (
    _for(
        "fit_and_proper",
        "organisation",
        fields.Prose(_("Organisation"), help_text=_("How trading and compliance are staffed, trained and supervised.")),
    ),
    _for(
        "systems_controls",
        "controls",
        fields.Prose(
            _("Systems and controls"), help_text=_("Its pre-trade controls, and how it would pull all its Quotes.")
        ),
    ),
    _for(
        "risk_limits",
        "risk_limits",
        fields.Prose(_("Risk limits"), help_text=_("How each trader's limit is enforced.")),
    ),
)

CONFORMANCE = (
    _for("conformance_test", "software", fields.Line(_("Trading software and version"))),
    _for("conformance_test", "conformance_date", fields.Day(_("Date on which it passed the venue's test"))),
    _for("conformance_test", "conformance_reference", fields.Line(_("Test reference, if any"), max_length=60), never),
)


def _certifies_algorithms(draft: Draft) -> bool:
    return any(each.key == "algorithms" for each in draft.edition.membership.undertakings)


ALGORITHMS = (
    Question("uses_algorithms", _yes_or_no(_("Will it trade by algorithm?")), _certifies_algorithms),
    Question(
        "algorithms",
        fields.Prose(_("If so, which, and how were they tested?")),
        _certifies_algorithms,
        answered("uses_algorithms", "yes"),
    ),
)

# Requirements that a question above gives evidence for. The applicant declares that it meets the others.
_EVIDENCED = {
    *("lei", "primary_dealer"),
    *(q.requirement for q in (*AUTHORISATION, *CAPITAL, *SETTLEMENT, *CONTROLS, *CONFORMANCE)),
}


def declarations(draft: Draft) -> list[tuple[str, str]]:
    undertakings = draft.edition.membership.undertakings
    return [
        *fields.provision_choices(r for r in draft.requirements.values() if r.key not in _EVIDENCED),
        ("undertakings", str(_("Will keep the rulebook's %d ongoing undertakings") % len(undertakings))),
        ("accurate", str(_("Has given true and complete answers, and will report any change to them"))),
    ]


DECLARATIONS = (Question("declarations", fields.PickMany(_("The applicant declares that it"))),)
