"""Checking a measure against the edition: at proposal, again at approval, and when it is varied."""

from collections.abc import Mapping
from datetime import date

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.errors import Invalid, Refusal
from apps.core.money import format_money
from apps.core.wording import long_day
from apps.discipline.models import NO_ACTION, Case, Publicity, Terms
from apps.participants.actions import lifecycle
from apps.rulebooks import Edition, Reckoning
from apps.venues.queries import reckon


def suspension_cap(case: Case, first_day: date | None = None) -> Reckoning | None:
    """The longest suspension, if it began on that day or today."""
    window = case.edition.windows.get("suspension_cap")
    roles = {role.role for role in case.membership.current_roles}
    if window is None or (window.only_roles and not roles & set(window.only_roles)):
        return None
    return reckon(case.venue, case.edition, "suspension_cap", first_day or clock.today(case.zone))


def require_within_cap(case: Case, first_day: date, last_day: date | None) -> None:
    cap = suspension_cap(case, first_day)
    if cap is not None and (last_day is None or last_day > cap.last_day):
        raise Refusal(
            _("The suspension may last %(length)s at most, so its last day is %(day)s or earlier.")
            % {"length": cap.length_text, "day": long_day(cap.last_day)},
            code="suspension_cap",
            article=cap.article,
            field="last_day",
        )


def charges_costs(edition: Edition) -> bool:
    return bool(edition.discipline.costs_charged and edition.discipline.costs_charged.value)


def currency_of(edition: Edition) -> str:
    return edition.discipline.fine.currency if edition.discipline.fine else edition.general.currency.value


def means_of_publication(edition: Edition, measure: str) -> list[Publicity]:
    """Those that the edition allows for the measure, the usual one first."""
    rules = edition.discipline
    if measure == NO_ACTION or (measure == "censure" and rules.censure_published and not rules.censure_published.value):
        return [Publicity.NONE]
    if "publication_after_appeal" in edition.windows:
        return [Publicity.NOTICE]
    return [Publicity.REGISTER, Publicity.NOTICE] if rules.publication_article else list(Publicity)


def complete(terms: Terms) -> None:
    """Fills in what follows from the edition."""
    edition = terms.case.edition
    rules = edition.discipline
    articles = {NO_ACTION: rules.decision_article} | {each.key: each.article for each in rules.measures}
    if terms.measure not in articles:
        raise Invalid(_("This measure is not available."), article=rules.decision_article, field="measure")
    terms.article, terms.currency = articles[terms.measure], currency_of(edition)
    terms.publication_means = terms.publication_means or means_of_publication(edition, terms.measure)[0]


def check_content(terms: Terms) -> None:
    """What does not depend on the day or on the firm's standing."""
    _check_money(terms)
    _check_publication(terms)
    for field, applies, message in (
        ("last_day", terms.measure == "suspension", _("Only a suspension has a last day.")),
        ("segment", terms.measure == "suspension", _("Only a suspension can be limited to a segment.")),
        ("effective_on", terms.stops_trading, _("Only a suspension or an exclusion can take effect later.")),
    ):
        if getattr(terms, field) is not None and not applies:
            raise Invalid(message, article=terms.article, field=field)


def check(terms: Terms, earliest: date) -> None:
    """`earliest` is the first day on which the measure could take effect."""
    case = terms.case
    check_content(terms)
    if not terms.stops_trading:
        return
    membership = lifecycle.settled(case.membership)
    if not membership.in_force:
        raise Refusal(
            _("This membership has ended. The firm can still be censured or fined."),
            code="membership_ended",
            article=terms.article,
            field="measure",
        )
    first_day = terms.effective_on or earliest
    if first_day < earliest:
        raise Invalid(
            _("A sanction cannot be backdated: it takes effect on %s at the earliest.") % long_day(earliest),
            article=case.edition.discipline.decision_article,
            field="effective_on",
        )
    if terms.segment_id and terms.segment_id not in {role.segment_id for role in membership.current_roles}:
        raise Invalid(_("The firm has no role on this segment."), article=terms.article, field="segment")
    if terms.measure == "suspension":
        require_within_cap(case, first_day, terms.last_day)
        if terms.last_day is not None and terms.last_day < first_day:
            raise Invalid(
                _("The suspension would begin on %s, which is after its last day.") % long_day(first_day),
                article=terms.article,
                field="last_day",
            )


def _check_money(terms: Terms) -> None:
    edition = terms.case.edition
    scale = edition.discipline.fine
    if terms.measure != "fine":
        if terms.fine:
            raise Invalid(_("Only a fine has an amount."), article=terms.article, field="fine")
    elif scale is not None and not scale.minimum * 100 <= terms.fine <= scale.maximum * 100:
        low, high = (format_money(units * 100, scale.currency) for units in (scale.minimum, scale.maximum))
        raise Refusal(
            _("A fine lies between %(low)s and %(high)s.") % {"low": low, "high": high},
            code="fine_out_of_range",
            article=scale.article,
            field="fine",
        )
    elif terms.fine <= 0:
        raise Invalid(_("Give the amount of the fine."), article=terms.article, field="fine")
    if terms.costs and not (terms.costs > 0 and terms.is_sanction and charges_costs(edition)):
        raise Invalid(
            _("Costs are charged only with a sanction, and only where the rulebook provides for them."),
            article=edition.discipline.communication_article,
            field="costs",
        )


def _check_publication(terms: Terms) -> None:
    rules = terms.case.edition.discipline
    allowed = means_of_publication(terms.case.edition, terms.measure)
    article = rules.publication_article or rules.communication_article
    if allowed == [Publicity.NONE] and (terms.publication or not terms.is_private):
        raise Refusal(
            _("A censure is not published.") if terms.is_sanction else _("Only a sanction is published."),
            code="private_measure",
            article=article,
            field="publication" if terms.publication else "publication_means",
        )
    if terms.publication_means not in allowed:
        raise Refusal(
            _("This sanction must be published. The means open are: %s.") % "; ".join(str(m.label) for m in allowed),
            code="publication_required",
            article=article,
            field="publication_means",
        )


def findings(terms: Terms, criteria: Mapping[str, str] | None) -> dict[str, str]:
    """A finding on each of the edition's criteria."""
    if not terms.is_sanction:
        return {}
    listed, criteria = terms.case.edition.discipline.criteria, criteria or {}
    for each in listed:
        if not criteria.get(each.key, "").strip():
            raise Invalid(
                _("Every criterion must be weighed, and this one has no finding."),
                code="criterion_missing",
                article=each.article,
                field=f"criterion_{each.key}",
            )
    return {each.key: criteria[each.key] for each in listed}
