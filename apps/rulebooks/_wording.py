"""How each single value of an edition is labelled and put into words, in the order shown."""

from calendar import month_name
from collections.abc import Callable, Mapping
from typing import Any

from apps.rulebooks._text import counted, listed
from apps.rulebooks.schema.admission import Threshold
from apps.rulebooks.schema.common import BODY_LABELS, Provision
from apps.rulebooks.schema.discipline import FineScale, Review
from apps.rulebooks.schema.market import Hours, NoticeToStop

_Words = Callable[[Any], str]
# By field name: its label, and what turns its value into text.
Wording = Mapping[str, tuple[str, _Words]]


def _one_of(**texts: str) -> _Words:
    return texts.__getitem__


def _either(yes: str = "Yes", no: str = "No") -> _Words:
    return lambda value: yes if value else no


def _fixed(text: str) -> _Words:
    """For a field that holds only an article: that the rulebook has the rule is all there is to say."""
    return lambda _: text


def _number(noun: str, template: str = "{}") -> _Words:
    return lambda number: template.format(counted(number, noun))


def _bodies(keys: tuple[str, ...]) -> str:
    return "; ".join(label for key, label in BODY_LABELS.items() if key in keys) or "Nobody"


def _threshold(threshold: Threshold) -> str:
    return f"{threshold.label}: at least {threshold.currency} {threshold.amount:,}"


def _provision(provision: Provision) -> str:
    return provision.label


def _fine(scale: FineScale) -> str:
    return f"{scale.currency} {scale.minimum:,} to {scale.currency} {scale.maximum:,}"


def _bar(measures: tuple[str, ...]) -> str:
    return f"A disciplinary {listed(sorted(measures, reverse=True), 'or')}" if measures else "No measure"


def _review(review: Review) -> str:
    parts = [review.forum, f"seat in {review.seat}"]
    if review.arbitrators:
        parts.append(counted(review.arbitrators, "arbitrator"))
    if review.language:
        parts.append(f"in {review.language}")
    return ", ".join(parts)


def _hours(hours: Hours) -> str:
    pre_market, offer, opens, close = (
        moment.isoformat("seconds" if moment.second else "minutes")
        for moment in (hours.pre_market, hours.offer, hours.open, hours.close)
    )
    return f"Pre-market from {pre_market}, offer from {offer}, open {opens} to {close}, {hours.time_zone} time"


def _request_limit(limit: int | str) -> str:
    if isinstance(limit, int):
        return f"Within {counted(limit, 'minute')} of the trade"
    return "Until the close, or just after it"


def _notice_to_stop(notice: NoticeToStop) -> str:
    purpose = "to stop" if notice.purpose == "stop" else "to move to another platform"
    return f"{counted(notice.trading_days, 'Trading Day')} {purpose}, with effect from the start of a month"


def _month_day(value: str) -> str:
    month, day = map(int, value.split("-"))
    return f"{day} {month_name[month]}"


_YES_NO = _either()
_OFFERED = _either("Available", "Not available")
_PASSES = _either("Passes", "Fails")

GENERAL: Wording = {
    "time_zone": ("Operator's time zone", str),
    "working_days": ("Working days", "{} calendar".format),
    "trading_days": ("Trading Days", "{} calendar".format),
    "regulator": ("Regulator", str),
    "currency": ("Currency", str),
    "exclude_event_day": ("Day of the event that ends a notice period", _either("Not counted", "Counted")),
    "roll_to_working_day": (
        "Period that ends on a weekend or holiday",
        _either("Runs on to the next working day", "Ends on that day"),
    ),
}

ADMISSION: Wording = {
    "procedure_article": ("Applying", _fixed("In writing, to the venue")),
    "clock_starts": (
        "The time to reply starts",
        _one_of(complete="When the venue finds the application complete", received="When it is received"),
    ),
    "decision_article": ("Deciding", _fixed("The venue checks the applicant against the criteria")),
    "reasons_for_rejection": ("A rejection must give reasons", _YES_NO),
    "capital": ("Minimum capital", _threshold),
    "turnover": ("Minimum turnover", _threshold),
    "group_consent": ("A Primary Dealer in the applicant's group must consent", _YES_NO),
    "continuation": ("Exception for existing members", _provision),
    "notify": ("Told of an admission", _bodies),
}

MEMBERSHIP: Wording = {
    "register_article": ("List of Participants", _fixed("Open to every Participant")),
    "fees_article": ("Fees", _fixed("Due under the fee schedule")),
    "capital_consequence": (
        "Capital below the minimum",
        _one_of(
            suspend="Suspension follows unless it is restored in time",
            officer="An officer may suspend the firm unless it is restored in time",
            remedy="The venue asks the firm to put it right",
        ),
    ),
    "resign_from_segment": ("A firm may resign from one segment", _YES_NO),
    "notify_resignation": ("Told of a resignation", _bodies),
    "suspension_article": ("Suspension", _fixed("Stops the firm's trading until it is lifted")),
    "precautionary_article": ("Precautionary suspension", _fixed("Immediate, for a stated period")),
    "suspension_notice": ("Other Participants are told of a suspension", _YES_NO),
    "notify_suspension": ("Also told of a suspension", _bodies),
    "either_ground_suffices": ("Grounds needed for exclusion", _either("Any one", "All of them")),
    "exclusion_notice": (
        "Other Participants are told of an exclusion",
        _one_of(optional="If the venue chooses", required="Always"),
    ),
    "notify_exclusion": ("Also told of an exclusion", _bodies),
    "committees_article": ("Regional committees", _fixed("May be set up")),
    "committees_overruled": ("The venue may overrule a committee", _YES_NO),
    "amendments_article": ("Changes to the rules", _fixed("Made by the venue and notified to Participants")),
    "closure_article": ("Closing the market", _fixed("On written notice to Participants")),
    "refund_article": ("Prepaid fees when the market closes", _fixed("Refunded in proportion")),
}

DISCIPLINE: Wording = {
    "information_article": ("Requests for information", _fixed("The venue may make them")),
    "audit_article": ("Audits on site", _fixed("The venue may carry them out")),
    "procedure": (
        "Procedure",
        _one_of(
            notice="Notice, time to respond, then the venue's decision",
            board="Notice, time to respond, a Board meeting, then management's decision",
            contested="Letter, briefs and a hearing, then a reasoned decision",
        ),
    ),
    "notice_article": ("Opening a case", _fixed("By written notice to the firm")),
    "notify": ("Told of a breach", _bodies),
    "response_runs_from": (
        "The time to respond starts",
        _one_of(issued="When the notice is issued", received="When the firm receives the notice"),
    ),
    "must_hear_first": ("A firm that asks to be heard must be heard first", _YES_NO),
    "measure_on_silence": ("A measure named in the notice applies if the firm stays silent", _YES_NO),
    "decision_article": ("Deciding", _fixed("Only after the time to respond has run")),
    "communication_article": ("Telling the firm", _fixed("The decision is sent to it")),
    "fine": ("Range of a fine", _fine),
    "costs_charged": ("A sanctioned firm pays the costs of the case", _YES_NO),
    "close_out": (
        "Closing positions after a suspension or exclusion",
        _one_of(trade_registration="By Trade Registration, under supervision"),
    ),
    "publication_article": ("Publication", _fixed("Measures are made public")),
    "censure_published": ("A censure is published", _YES_NO),
    "full_text_article": ("Full text of a measure", _fixed("Published if the firm or an authority asks")),
    "regulator_notice_article": ("The regulator", _fixed("Is kept informed")),
    "revocation_article": ("Revoking a suspension", _fixed("Once its reasons have gone")),
    "readmission_bar_after": ("The wait before applying again follows", _bar),
    "review": ("Disputes", _review),
}

APPEALS_BOARD: Wording = {
    "standing_members": ("Standing members", str),
    "substitute_members": ("Substitute members", str),
    "term_years": ("Term of office", _number("year")),
    "language": ("Language", str),
    "single_member": ("A matter may go to one member", _YES_NO),
    "binding": ("Its decision binds the parties", _YES_NO),
    "stays_measure": ("An appeal holds back the measure", _YES_NO),
    "loser_pays": ("The loser pays the members' fees", _YES_NO),
    "precedes_arbitration": ("An appeal must come before arbitration", _YES_NO),
}

INSTRUMENTS: Wording = {
    "criteria_may_be_waived": ("An instrument that fails a criterion may be admitted", _YES_NO),
    "lots_are_fixed": ("The minimum sizes are set by", _either("The rulebook alone", "The venue")),
    "least_increment": ("Minimum Increment Quantity", "At least {:,}".format),
    "suspension_article": ("Suspension of an instrument", _fixed("Stops trading in it until it is lifted")),
    "suspension_told_to": ("Also told when an instrument is suspended", _bodies),
    "removal_article": ("Removal of an instrument", _fixed("Ends trading in it")),
    "removal_outside_hours": ("A removal must wait until the market is closed", _YES_NO),
    "grey_market_article": ("Grey market", _fixed("Its trades are cancelled if the issue is called off")),
    "smaller_issue_article": ("An issue far smaller than announced", _fixed("The venue may cancel its trades")),
    "halt_article": ("Halts", _fixed("The venue may stop all or part of the market")),
    "hours_change_article": ("Exceptional hours", _fixed("The venue may delay the open or extend the close")),
}

TRADING: Wording = {
    "hours": ("Trading hours", _hours),
    "instruments_article": ("Instruments", _fixed("Admitted by the venue")),
    "order_book_gilts_only": ("Only gilts trade in the order book", _YES_NO),
    "entitlement_article": ("Who may enter what", _fixed("Depends on the firm's role")),
    "quotes_article": ("Quotes", _fixed("Rest in the book until traded, withdrawn or the close")),
    "orders_article": ("Orders", _fixed("Trade against Quotes, up to a limit price")),
    "lots_article": ("Sizes", _fixed("Subject to a minimum and an increment")),
    "single_sided_minimum": ("Single-Sided Quotes have their own minimum", _YES_NO),
    "matching_article": ("Matching", _fixed("Best price first, then the earliest")),
    "small_remainder_stays": ("Remainder below the minimum size", _either("Stays in the book", "Cancelled")),
    "small_orders_by_hand": ("Order below the minimum size", _either("May be accepted by hand", "Refused")),
    "hidden_size": ("Hidden size", _OFFERED),
    "strikers": ("Strikers", _OFFERED),
    "mid_price": ("Mid-Price crossing", _OFFERED),
    "trade_registration": ("Trade Registration", _OFFERED),
    "rfq": ("Requests for quote", _OFFERED),
    "trs_segment": ("Issuers' reopenings, buy-backs and switches", _OFFERED),
    "ccp_anonymous": ("Cleared trades are anonymous", _YES_NO),
    "trade_register_article": ("Trade register", _fixed("Holds every trade, each with its own number")),
}

CANCELLATION: Wording = {
    "one_party_minutes": ("Request by one party", _request_limit),
    "both_parties_minutes": ("Request by both parties", _request_limit),
    "unilateral_minutes": ("Request that can succeed without consent", _request_limit),
    "contact_minutes": ("The venue contacts the other party", _number("minute", "Within {} of the request")),
    "decision_minutes": ("The venue decides", _request_limit),
    "reference_mid": ("Fair value comes from", _either("A reference mid price, or else a poll", "A poll")),
    "poll_minimum": ("Fewest quotes in a poll", str),
    "poll_maximum": ("Most quotes in a poll", str),
    "poll_panel": (
        "Who is polled",
        _one_of(set_list="Firms from a set list", random_primary_dealers="Primary Dealers drawn at random"),
    ),
    "trimming": (
        "Left out of the average",
        _one_of(
            by_side="The highest and the lowest price on each side",
            by_couple="The two-way quotes that hold the highest bid and the lowest offer",
        ),
    ),
    "keeps_three_quotes": ("A poll of three is left untrimmed", _YES_NO),
    "margin_percent": ("Margin beyond the fair bid and offer", "{}% of the fair spread".format),
    "outside_fair_spread_suffices": ("A disputed trade within the margin may still be cancelled", _YES_NO),
}

MARKET_MAKING: Wording = {
    "commitments_article": ("Commitment", _fixed("Two-way Quotes of a set size and spread")),
    "daily_hours": ("Quoting time each day", _number("hour")),
    "exact_hours_pass": ("Quoting for exactly that time", _PASSES),
    "daily_share_percent": ("Share of trading hours quoted", "At least {}%".format),
    "size_difference_percent": ("Difference between bid and offer sizes", "At most {}%".format),
    "peer_count": ("Peer spread", "The mean of the best {}".format),
    "peer_multiple": ("Limit set by the peer spread", "{} times that spread".format),
    "spread_at_limit_passes": ("A spread equal to the table's limit", _PASSES),
    "strip_spread_at_limit_passes": ("A strip's spread equal to its limit", _PASSES),
    "assessed_by": (
        "A month is assessed",
        _one_of(segment="By segment", instrument_class="By Instrument Class"),
    ),
    "monthly_pass_percent": ("A month fails", "Below {}%".format),
    "warning_after_months": ("Warning", _number("failed month", "After {}")),
    "warning_cleared_after_months": ("A warning is cancelled", _number("good month", "After {} in a row")),
    "warnings_before_suspension": ("Suspension becomes possible", _number("warning", "After {}")),
    "demotion_after_months": ("Demotion to Price Taker", _number("more failed month", "After {}")),
    "removal_after_months": ("Removal from the role, or a case", _number("more failed month", "After {}")),
    "case_for_shortfall": ("A shortfall may go straight to a disciplinary case", _YES_NO),
    "notice_to_stop": ("Notice by a Market Maker", _notice_to_stop),
    "holidays": (
        "Holidays free of the duty",
        _one_of(
            france_or_uk="Those of France or the UK, as the firm chooses",
            country_of_business="Those of the country where the firm does business",
        ),
    ),
    "holiday_choice_by": ("Cut-off for choosing next year's holidays", _month_day),
}
