"""Whether a firm meets an edition's criteria. Pure: the public check and the review each bring their own facts."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from django.db.models import TextChoices
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.core import countries
from apps.core.money import format_money
from apps.reference.queries import Conversion
from apps.rulebooks import ENTITY_TYPE_LABELS, Edition, Requirement, cite
from apps.rulebooks.schema.admission import REGION_LABELS, Category, Threshold

# The ECB publishes on each TARGET day, so even Easter leaves a shorter gap.
RATE_LASTS_DAYS = 7
# Requirements that are worked out here. For any other, the facts bring a ready `Result`.
CALCULATED = ("capital", "turnover", "primary_dealer")
_REGIONS = {"EEA": countries.EEA, "EU": countries.EUROPEAN_UNION, "UK": frozenset({"GB"})}
_DEALER_AREAS = {"euro_area": countries.EURO_AREA, "europe": countries.EUROPE}


class Verdict(TextChoices):
    MET = "met", gettext_lazy("Met")
    TO_JUDGE = "to_judge", gettext_lazy("For the venue to judge")
    NOT_MET = "not_met", gettext_lazy("Not met")


TONES: dict[str, str] = {Verdict.MET: "good", Verdict.TO_JUDGE: "warn", Verdict.NOT_MET: "bad"}
_BEST_FIRST = list(Verdict)


class Result(NamedTuple):
    verdict: Verdict
    evidence: tuple[str, ...] = ()


def met(*evidence: str) -> Result:
    return Result(Verdict.MET, evidence)


def to_judge(*evidence: str) -> Result:
    return Result(Verdict.TO_JUDGE, evidence)


def not_met(*evidence: str) -> Result:
    return Result(Verdict.NOT_MET, evidence)


def all_of(*results: Result) -> Result:
    worst = max((result.verdict for result in results), key=_BEST_FIRST.index, default=Verdict.MET)
    return Result(worst, tuple(dict.fromkeys(line for result in results for line in result.evidence)))


class WantedSeat(NamedTuple):
    segment: str
    # The country whose debt trades there, if the venue has named one.
    issuer: str
    role: str


@dataclass(frozen=True, kw_only=True)
class Facts:
    """Money is in minor units."""

    day: date
    entity_type: str
    authorised_in: str
    incorporated_in: str
    seats: tuple[WantedSeat, ...]
    dealer_for: frozenset[str] = frozenset()
    dealer_is_group_company: bool = False
    group_consents: bool = False
    capital: int | None = None
    capital_currency: str = ""
    # The capital in the edition's currency. None if there is no rate.
    conversion: Conversion | None = None
    turnover: int | None = None
    # By criterion: what else is known of it.
    shown: Mapping[str, Result] = field(default_factory=dict)


@dataclass(frozen=True)
class Finding:
    key: str
    label: str
    article: str
    verdict: Verdict
    evidence: tuple[str, ...]

    @property
    def status(self) -> tuple[str, str]:
        return TONES[self.verdict], str(self.verdict.label)


def assess(edition: Edition, facts: Facts) -> list[Finding]:
    """The category first, then each requirement that binds the roles applied for."""
    article, result = _best_category(edition, facts)
    result = all_of(result, facts.shown.get("category", met()))
    findings = [Finding("category", _("Is a kind of firm that may be admitted"), article, *result)]
    for rule in edition.admission.requirements_for({seat.role for seat in facts.seats}, facts.entity_type):
        findings.append(Finding(rule.key, rule.label, rule.article, *all_of(*_requirement(edition, rule, facts))))
    return findings


def overall(findings: list[Finding]) -> Verdict:
    return all_of(*(Result(finding.verdict) for finding in findings)).verdict


def _best_category(edition: Edition, facts: Facts) -> tuple[str, Result]:
    categories = edition.admission.categories
    firm = _("Kind of entity: %(kind)s. Authorised in: %(country)s.") % {
        "kind": ENTITY_TYPE_LABELS[facts.entity_type],
        "country": countries.country_name(facts.authorised_in),
    }
    tried = [(category, all_of(*_conditions(edition, category, facts))) for category in categories]
    best, result = min(tried, key=lambda each: _BEST_FIRST.index(each[1].verdict))
    if result.verdict != Verdict.NOT_MET:
        return best.article, Result(result.verdict, (firm, f"{best.label} ({cite(best.article)}).", *result.evidence))
    reasons = (f"{each.label} ({cite(each.article)}): {' '.join(why.evidence)}" for each, why in tried)
    return categories[0].article.partition("(")[0], not_met(firm, *reasons)


def _is_in(region: str, country: str) -> bool:
    return region == "any" or (country in _REGIONS[region.removeprefix("non_")]) != region.startswith("non_")


def _conditions(edition: Edition, category: Category, facts: Facts) -> Iterator[Result]:
    """Ends at the first that fails."""
    if facts.entity_type not in category.entity_types:
        yield not_met(_("Not open to this kind of entity."))
        return
    if not any(_is_in(region, facts.authorised_in) for region in category.regions):
        yield not_met(_("Only for a firm %s.") % _(" or ").join(REGION_LABELS[each] for each in category.regions))
        return
    if category.primary_dealer != "none":
        yield (dealer := _dealer_category(edition, category, facts))
        if dealer.verdict == Verdict.NOT_MET:
            return
    if not any(_is_in(region, facts.incorporated_in) for region in category.regions):
        yield to_judge(_("It is incorporated elsewhere: %s.") % countries.country_name(facts.incorporated_in))
    if category.proviso:
        yield to_judge(_("Subject to this: %s.") % category.proviso)
    elif category.discretionary:
        yield to_judge(_("Admission in this category is at the venue's discretion."))


def _dealer_category(edition: Edition, category: Category, facts: Facts) -> Result:
    if (holder := _holder(facts, category.through_group)).verdict == Verdict.NOT_MET:
        return holder
    is_home = category.primary_dealer == "home"
    status = all_of(holder, _home_dealer(facts, facts.seats) if is_home else _three_countries(category, facts))
    consent = edition.admission.group_consent
    if status.verdict == Verdict.NOT_MET or not (facts.dealer_is_group_company and consent and consent.value):
        return status
    if not facts.group_consents:
        return not_met(_("The group's Primary Dealer has not given its consent (%s).") % cite(consent.article))
    return all_of(status, to_judge(_("The venue must ascertain that company's consent (%s).") % cite(consent.article)))


def _holder(facts: Facts, through_group: bool) -> Result:
    if not facts.dealer_for:
        return not_met(_("It is not a Primary Dealer."))
    if not facts.dealer_is_group_company:
        return met()
    if through_group:
        return met(_("Another company of its group has the status."))
    return not_met(_("The firm itself must be the Primary Dealer, not another company of its group."))


def _home_dealer(facts: Facts, seats: tuple[WantedSeat, ...]) -> Result:
    def on(seat: WantedSeat) -> Result:
        names = {"segment": seat.segment, "issuer": countries.country_name(seat.issuer)}
        if not seat.issuer:
            return to_judge(_("The venue has named no issuer for %(segment)s.") % names)
        if seat.issuer in facts.dealer_for:
            return met(_("Primary Dealer for %(issuer)s, the issuer on %(segment)s.") % names)
        return not_met(_("Not a Primary Dealer for %(issuer)s, the issuer on %(segment)s.") % names)

    return all_of(*map(on, seats))


def _three_countries(category: Category, facts: Facts) -> Result:
    # The Union is an issuer, but not a country.
    counted = facts.dealer_for - {"EU"}
    counted &= _DEALER_AREAS.get(category.primary_dealer_area or "", counted)
    on_group_markets = category.primary_dealer_area == "group_markets"
    if on_group_markets:
        # Only other markets count, and each segment is a market: one issuer applied for is always left out.
        counted -= set(sorted(counted & {seat.issuer for seat in facts.seats})[:1])
    names = ", ".join(sorted(map(countries.country_name, counted))) or _("none")
    line = _("Three countries are needed, and these count: %s.") % names
    if len(counted) < 3:
        return not_met(line)
    if on_group_markets:
        return to_judge(line, _("Their securities must trade on other markets of the group."))
    return met(line)


def _requirement(edition: Edition, rule: Requirement, facts: Facts) -> Iterator[Result]:
    admission = edition.admission
    if rule.key == "capital":
        yield from _capital(admission.capital, facts)
    elif rule.key == "turnover" and admission.turnover:
        yield _reaches(admission.turnover, facts.turnover)
    elif rule.key == "primary_dealer":
        yield (holder := _holder(facts, rule.through_group))
        if holder.verdict != Verdict.NOT_MET:
            yield _home_dealer(facts, tuple(seat for seat in facts.seats if rule.binds(seat.role)))
    elif rule.key not in facts.shown:
        yield to_judge(_("Nothing has been said about this."))
    yield facts.shown.get(rule.key, met())


def _minimum(least: Threshold) -> str:
    return format_money(least.amount * 100, least.currency)


def _reaches(least: Threshold, amount: int | None) -> Result:
    if amount is None:
        return not_met(_("No figure was given. The minimum is %s.") % _minimum(least))
    line = _("%(what)s: %(amount)s, against a minimum of %(least)s.") % {
        "what": least.label,
        "amount": format_money(amount, least.currency),
        "least": _minimum(least),
    }
    return met(line) if amount >= least.amount * 100 else not_met(line)


def is_old(conversion: Conversion, day: date) -> bool:
    return conversion.day is not None and (day - conversion.day).days > RATE_LASTS_DAYS


def _capital(least: Threshold, facts: Facts) -> Iterator[Result]:
    if facts.capital is None or facts.capital_currency == least.currency:
        yield _reaches(least, facts.capital)
        return
    stated, conversion = format_money(facts.capital, facts.capital_currency), facts.conversion
    if conversion is None:
        line = _("The venue has no ECB rate with which to compare %(stated)s to the minimum of %(least)s.")
        yield to_judge(line % {"stated": stated, "least": _minimum(least)})
        return
    result = all_of(
        _reaches(least, conversion.amount),
        met(_("Converted from %(stated)s. %(basis)s.") % {"stated": stated, "basis": conversion.basis}),
    )
    if is_old(conversion, facts.day):
        result = to_judge(*result.evidence, _("That rate is more than %d days old.") % RATE_LASTS_DAYS)
    yield result
