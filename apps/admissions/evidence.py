"""A submitted form as the facts of an assessment. It reads what was frozen, never the working copy."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import Any

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _

from apps.admissions import assessment
from apps.admissions.assessment import Facts, Finding, Result, WantedSeat, all_of, met, not_met, to_judge
from apps.admissions.models import Application, Submission
from apps.reference.queries import Conversion, convert, lei_record

# By criterion: the answers, and the kinds of attachment, that bear on it.
_SOURCES = {
    "category": "regulator authorisation_reference dealer_company authorisation primary_dealer group_consent",
    "primary_dealer": "dealer_company primary_dealer",
    "capital": "capital_date accounts",
    "own_account": "own_account authorisation",
    "other_membership": "other_membership",
    "settlement": "settlement_route depository settlement_agent bic iban clearing_route ccp clearing_member",
    "clearing": "clearing_route ccp clearing_member",
    "fit_and_proper": "organisation",
    "systems_controls": "controls uses_algorithms algorithms",
    "risk_limits": "risk_limits trader",
    "conformance_test": "software conformance_date conformance_reference",
    "turnover": "",
    "lei": "lei",
}


def _quoted(submission: Submission, criterion: str) -> list[str]:
    """A file is quoted with its hash, so that another of the same name is other evidence."""
    sources, hashes = _SOURCES[criterion].split(), {file.pk: file.sha256 for file in submission.documents.all()}
    lines = []
    for row in (row for section in submission.sections for row in section["rows"]):
        if row["key"].removeprefix("file-").partition("-")[0] in sources:
            label = row["label"] if row["label"].endswith("?") else f"{row['label']}:"
            mark = f" (SHA-256 {hashes[row['document']][:12]})" if "document" in row else ""
            lines.append(f"{label} {row['text']}{mark}")
    return lines


def _lei(lei: str, name: str) -> Result:
    record = lei_record(lei)
    if record is None:
        return to_judge(_("Its check digits are right, but GLEIF's record of it has not been imported."))
    line = _("GLEIF's record: %s.") % record.status[1]
    result = {"valid": met, "overdue": to_judge}.get(record.standing, not_met)(line)
    if record.name.casefold() != name.casefold():
        return all_of(result, to_judge(_("GLEIF has it under another name: %s.") % record.name))
    return result


def _reading(criterion: str, answers: dict[str, Any], day: date) -> Result:
    """What the answers show by themselves. No program can weigh a description, or vouch for a name."""
    dated = {"capital": "capital_date", "conformance_test": "conformance_date"}.get(criterion, "")
    if answers.get(dated, "") > day.isoformat():
        return not_met(_("The date given is later than the submission."))
    if criterion == "lei":
        return _lei(answers["lei"], answers["name"])
    if criterion == "own_account":
        return met() if answers.get("own_account") == "yes" else not_met()
    if criterion == "clearing" and answers.get("clearing_route") == "none":
        return not_met()
    return met() if criterion in ("category", "conformance_test", *assessment.CALCULATED) else to_judge()


def _convert(application: Application, answers: dict[str, Any]) -> dict[str, Any]:
    """The conversion on record holds while the figure does. Only a missing or old rate is looked up again."""
    stated, kept = [answers.get("capital"), answers.get("capital_currency")], application.conversion
    if kept.get("stated") == stated and not kept["old"]:
        return dict(kept)
    today, currency = application.venue.today(), application.edition.admission.capital.currency
    found = convert(answers["capital"], answers["capital_currency"], currency, today) if all(stated) else None
    if found is None or found.day is None:
        return {}
    return {
        "stated": stated,
        "amount": found.amount,
        "currency": found.currency,
        "day": found.day.isoformat(),
        "rates": {code: str(rate) for code, rate in found.rates.items()},
        "made_on": today.isoformat(),
        "old": assessment.is_old(found, today),
    }


def _facts(application: Application, submission: Submission) -> Facts:
    answers, day = submission.answers, submission.submitted_at.astimezone(application.zone).date()
    segments = {segment.pk: segment for segment in application.venue.segments.all()}
    seats = [(segments[seat["segment"]], seat["role"]) for seat in answers["seats"]]
    is_dealer = answers.get("is_primary_dealer") == "yes"
    shown = {key: met(_("The firm declares this.")) for key in answers.get("declarations", ())}
    shown |= {key: all_of(met(*_quoted(submission, key)), _reading(key, answers, day)) for key in _SOURCES}
    return Facts(
        day=day,
        entity_type=answers["entity_type"],
        authorised_in=answers["authorised_in"],
        incorporated_in=answers["country"],
        seats=tuple(WantedSeat(segment.name, segment.country, role) for segment, role in seats),
        dealer_for=frozenset(answers["dealer_countries"] if is_dealer else ()),
        dealer_is_group_company=answers.get("dealer") == "group",
        group_consents=any(file["kind"] == "group_consent" for file in answers["attachments"]),
        capital=answers.get("capital"),
        capital_currency=answers.get("capital_currency", ""),
        turnover=answers.get("turnover"),
        shown=shown,
    )


def assess_submission(application: Application) -> tuple[list[Finding], dict[str, Any]]:
    """The findings on the latest submission as of now, and the conversion to keep on the record."""
    submission = application.latest_submission()
    assert submission is not None
    # Evidence is compared as text, so it must not depend on the reader's language.
    with translation.override(settings.LANGUAGE_CODE):
        facts = _facts(application, submission)
        if kept := _convert(application, submission.answers):
            rates = {code: Decimal(rate) for code, rate in sorted(kept["rates"].items())}
            conversion = Conversion(kept["amount"], kept["currency"], date.fromisoformat(kept["day"]), rates)
            facts = replace(facts, conversion=conversion, day=date.fromisoformat(kept["made_on"]))
        return assessment.assess(application.edition, facts), kept


def outdated(application: Application) -> list[str]:
    """The criteria on which a rate, an LEI record or a segment has changed since they were assessed."""
    stored = {criterion.key: criterion for criterion in application.criteria.all()}
    findings, _conversion = assess_submission(application)
    return [each.label for each in findings if each.key not in stored or not stored[each.key].rests_on(each)]
