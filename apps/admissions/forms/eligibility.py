"""The public check. It stores nothing."""

from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.admissions import assessment, questions
from apps.admissions.assessment import Facts, Finding, WantedSeat, met, not_met
from apps.core import fields
from apps.core.identifiers import clean_currency
from apps.reference.queries import convert
from apps.venues.models import Venue
from apps.venues.queries import venues


class ChooseVenue(forms.Form):
    venue = forms.ModelChoiceField(
        venues(), label=_("Which venue?"), to_field_name="code", widget=forms.RadioSelect, empty_label=None
    )


class EligibilityCheck(forms.Form):
    """Asks only what the venue's edition makes use of."""

    segment = fields.Pick(_("Segment"))
    role = fields.Pick(_("Role"))
    entity_type = fields.Pick(_("What kind of entity is the firm?"), choices=questions.ENTITY_TYPES)
    authorised_in = fields.Country(_("Country of authorisation"))
    dealer_countries = fields.PickMany(
        _("For which issuers is it a Primary Dealer?"), choices=questions.dealer_countries, required=False
    )
    through_group = fields.Tick(_("That status belongs to another company of its group"))
    group_consents = fields.Tick(_("That company consents to the application"))
    capital = fields.Money(_("Capital"), required=False)
    capital_currency = fields.Checked(_("Its currency"), clean_currency, required=False)
    turnover = fields.Money(_("Monthly turnover"), required=False)
    meets = fields.PickMany(_("Tick what is true of the firm"), required=False)

    def __init__(self, venue: Venue, data: Any = None) -> None:
        super().__init__(data)
        self.venue, self.edition = venue, venue.edition
        admission = self.edition.admission
        self.segments = {segment.code: segment for segment in venue.segments.all()}
        self.stated = [rule for rule in admission.requirements if rule.key not in assessment.CALCULATED]
        asked: dict[str, Any] = self.fields
        asked["segment"].choices = [(code, segment.name) for code, segment in self.segments.items()]
        asked["role"].choices = fields.role_choices(self.edition)
        asked["meets"].choices = fields.provision_choices(self.stated)
        asked["capital"].label = admission.capital.label
        for name in ("capital", "capital_currency", "turnover", "meets"):
            asked[name].shown_optional = False
        self.initial["capital_currency"] = admission.capital.currency
        if len(self.segments) == 1:
            self.initial["segment"] = next(iter(self.segments))
        counts_dealers = any(each.primary_dealer != "none" for each in admission.categories) or any(
            rule.key == "primary_dealer" for rule in admission.requirements
        )
        if not counts_dealers:
            del asked["dealer_countries"], asked["through_group"]
        if not admission.group_consent:
            del asked["group_consents"]
        if admission.turnover:
            asked["turnover"].label = f"{admission.turnover.label} ({admission.turnover.currency})"
        else:
            del asked["turnover"]

    def findings(self) -> list[Finding]:
        given, today, currency = self.cleaned_data, self.venue.today(), self.edition.admission.capital.currency
        segment, stated_in = self.segments[given["segment"]], given["capital_currency"] or currency
        yes, no = met(gettext("As you state.")), not_met(gettext("You did not tick this."))
        facts = Facts(
            day=today,
            entity_type=given["entity_type"],
            authorised_in=given["authorised_in"],
            incorporated_in=given["authorised_in"],
            seats=(WantedSeat(segment.name, segment.country, given["role"]),),
            dealer_for=frozenset(given.get("dealer_countries", ())),
            dealer_is_group_company=given.get("through_group", False),
            group_consents=given.get("group_consents", False),
            capital=given["capital"],
            capital_currency=stated_in,
            conversion=convert(given["capital"], stated_in, currency, today) if given["capital"] else None,
            turnover=given.get("turnover"),
            shown={rule.key: yes if rule.key in given["meets"] else no for rule in self.stated},
        )
        return assessment.assess(self.edition, facts)
