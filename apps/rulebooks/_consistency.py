"""Checks that the values of a well-shaped edition exist in the world and agree with each other."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import date
from functools import cache
from itertools import pairwise
from zoneinfo import available_timezones

from apps.rulebooks._shape import Fault, unknown
from apps.rulebooks._text import suggestion
from apps.rulebooks.calendars import CALENDAR_NAMES
from apps.rulebooks.schema.admission import ROLE_KEYS
from apps.rulebooks.schema.common import Provision, RoleProvision
from apps.rulebooks.schema.discipline import MEASURE_KEYS
from apps.rulebooks.schema.edition import Edition
from apps.rulebooks.schema.windows import WINDOW_LABELS

_REQUIRED_WINDOWS = ("admission_reply", "resignation_notice", "case_response")
_EXCLUSION_GROUNDS = ("long_suspension", "decision")


def consistency_faults(edition: Edition) -> Iterator[Fault]:
    for check in (_places, _names, _lists, _categories, _companions, _ranges):
        yield from check(edition)


@cache
def _zones() -> frozenset[str]:
    # "localtime" would tie a legal deadline to the server's settings.
    return frozenset(available_timezones() - {"localtime"})


def _unknown_among(key: str, kind: str, words: Iterable[str], choices: Collection[str]) -> Iterator[Fault]:
    return (Fault(key, unknown(kind, word, choices)) for word in words if word not in choices)


def _places(edition: Edition) -> Iterator[Fault]:
    general = edition.general
    for key, zone in (
        ("general.time_zone.value", general.time_zone.value),
        ("trading.hours.time_zone", edition.trading.hours.time_zone),
    ):
        if zone not in _zones():
            hint = suggestion(zone, _zones()) or ' Use a name such as "Europe/Paris".'
            yield Fault(key, f'unknown time zone "{zone}".{hint}')
    for name, cited in (("working_days", general.working_days), ("trading_days", general.trading_days)):
        yield from _unknown_among(f"general.{name}.value", "calendar", [cited.value], CALENDAR_NAMES)


def _names(edition: Edition) -> Iterator[Fault]:
    if not edition.roles:
        yield Fault("roles", "empty. An edition needs at least one role.")
    for key in edition.roles:
        yield from _unknown_among(f"roles.{key}", "role", [key], ROLE_KEYS)
    for key, window in edition.windows.items():
        yield from _unknown_among(f"windows.{key}", "window", [key], WINDOW_LABELS)
        yield from _unknown_among(f"windows.{key}.only_roles", "role", window.only_roles, edition.roles)
    for key in _REQUIRED_WINDOWS:
        if key not in edition.windows:
            yield Fault(f"windows.{key}", "missing. Every edition needs this window.")


def _lists(edition: Edition) -> Iterator[Fault]:
    # Each list, whether it may be empty, and its keys where the product acts on them and knows no others.
    lists: Sequence[tuple[str, Sequence[Provision], bool, Sequence[str]]] = (
        ("admission.categories", edition.admission.categories, False, ()),
        ("admission.requirements", edition.admission.requirements, True, ()),
        ("membership.undertakings", edition.membership.undertakings, False, ()),
        ("membership.suspension_grounds", edition.membership.suspension_grounds, False, ()),
        ("membership.exclusion_grounds", edition.membership.exclusion_grounds, True, _EXCLUSION_GROUNDS),
        ("discipline.measures", edition.discipline.measures, False, MEASURE_KEYS),
        ("discipline.criteria", edition.discipline.criteria, True, ()),
    )
    for name, provisions, may_be_empty, known in lists:
        if not provisions and not may_be_empty:
            yield Fault(name, "empty. It needs at least one entry.")
        seen: set[str] = set()
        for position, provision in enumerate(provisions, start=1):
            key = f"{name}[{position}]"
            if provision.key in seen:
                yield Fault(f"{key}.key", f'"{provision.key}" is used twice in this list.')
            seen.add(provision.key)
            if known:
                yield from _unknown_among(f"{key}.key", "key", [provision.key], known)
            if isinstance(provision, RoleProvision):
                yield from _unknown_among(f"{key}.only_roles", "role", provision.only_roles, edition.roles)
                yield from _unknown_among(f"{key}.except_roles", "role", provision.except_roles, edition.roles)


def _categories(edition: Edition) -> Iterator[Fault]:
    for position, category in enumerate(edition.admission.categories, start=1):
        key = f"admission.categories[{position}]"
        for name in ("entity_types", "regions"):
            if not getattr(category, name):
                yield Fault(f"{key}.{name}", "empty, so no applicant could fit.")
        if (category.primary_dealer == "three_countries") != (category.primary_dealer_area is not None):
            problem = 'give this when, and only when, primary_dealer is "three_countries".'
            yield Fault(f"{key}.primary_dealer_area", problem)
    keys = [category.key for category in edition.admission.categories]
    for position, requirement in enumerate(edition.admission.requirements, start=1):
        key = f"admission.requirements[{position}].except_categories"
        yield from _unknown_among(key, "category", requirement.except_categories, keys)


def _companions(edition: Edition) -> Iterator[Fault]:
    """A rule without the value it depends on would otherwise fail in the middle of a live matter."""
    membership, discipline = edition.membership, edition.discipline
    exclusion_grounds = {ground.key for ground in membership.exclusion_grounds}
    has_cure = membership.capital_consequence.value != "remedy"
    contested = discipline.procedure.value == "contested"
    has_board = discipline.appeals_board is not None
    for window, needed, by in (
        ("capital_cure", has_cure, "membership.capital_consequence"),
        ("exclusion_ground", "long_suspension" in exclusion_grounds, "membership.exclusion_grounds"),
        ("readmission_bar", discipline.readmission_bar_after is not None, "discipline.readmission_bar_after"),
        ("case_decision", contested, "discipline.procedure"),
        ("appeal", has_board, "discipline.appeals_board"),
        ("appeal_decision", has_board, "discipline.appeals_board"),
    ):
        if needed and window not in edition.windows:
            yield Fault(f"windows.{window}", f"missing, but {by} depends on it.")
    if "readmission_bar" in edition.windows and discipline.readmission_bar_after is None:
        yield Fault("discipline.readmission_bar_after", "missing, but windows.readmission_bar depends on it.")
    if has_cure and all(ground.key != "eligibility" for ground in membership.suspension_grounds):
        problem = 'has no "eligibility" entry, but membership.capital_consequence depends on it.'
        yield Fault("membership.suspension_grounds", problem)


def _ranges(edition: Edition) -> Iterator[Fault]:
    fine, cancellation = edition.discipline.fine, edition.cancellation
    if fine and fine.minimum > fine.maximum:
        yield Fault("discipline.fine.minimum", f"{fine.minimum:,} is above the maximum of {fine.maximum:,}.")
    fewest, most = cancellation.poll_minimum.value, cancellation.poll_maximum.value
    if fewest > most:
        yield Fault("cancellation.poll_minimum.value", f"{fewest} is above the maximum of {most}.")
    if fewest < 3:
        yield Fault("cancellation.poll_minimum.value", "must be 3 or more, since trimming drops two quotes.")
    for earlier, later in pairwise(("pre_market", "offer", "open", "close")):
        first, second = getattr(edition.trading.hours, earlier), getattr(edition.trading.hours, later)
        # Equal times leave a phase out, which suits any phase but the open one.
        if second < first or (second == first and later == "close"):
            yield Fault(f"trading.hours.{later}", f"{second} is out of order: {earlier} is at {first}.")
    if choice := edition.market_making.holiday_choice_by:
        try:
            date.fromisoformat(f"2001-{choice.value}")
        except ValueError:
            yield Fault("market_making.holiday_choice_by.value", f'"{choice.value}" is not in every year.')
