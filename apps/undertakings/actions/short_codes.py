"""Mapping short codes. A mapping never starts in the past, so what a code once meant cannot be rewritten."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime, time

from django.utils.translation import gettext as _

from apps.accounts.models import Firm
from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Refusal
from apps.core.transactions import action, locked
from apps.core.wording import long_day
from apps.participants.models import not_over_at
from apps.rulebooks import Edition
from apps.undertakings import audit_acts, codes, queries, rights
from apps.undertakings.models import ShortCode


@dataclass(frozen=True)
class Mapper:
    """Checks and writes one firm's mappings, for the form and for the import alike."""

    firm: Firm
    edition: Edition
    article: str

    @classmethod
    def of(cls, firm: Firm) -> "Mapper":
        membership = queries.membership_with_short_codes(firm.pk)
        provision = queries.undertaking(membership, "short_codes") if membership else None
        if membership is None or provision is None:
            raise Refusal(
                _("%s is not a Participant of a venue whose rulebook has short codes.") % firm, code="not_in_edition"
            )
        return cls(firm, membership.edition, provision.article)

    def draft(self, code: int, kind: str, long_code: str, starts_on: date | None) -> ShortCode:
        now, zone = clock.now(), self.edition.zone
        cleaned = codes.clean_long_code(kind, long_code, now.astimezone(zone).date())
        return ShortCode(
            firm=self.firm,
            edition_id=self.edition.id,
            article=self.article,
            code=codes.clean_short_code(code),
            kind=kind,
            starts_at=max(now, datetime.combine(starts_on, time(), zone)) if starts_on else now,
            **{"national_id" if kind == ShortCode.Kind.PERSON else "long_code": cleaned},
        )

    def live(self, **among: object) -> list[ShortCode]:
        """The mappings that hold now or will."""
        found = ShortCode.objects.filter(not_over_at(clock.now()), firm=self.firm, **among)
        return [each for each in found if not each.is_over]

    def displaced_by(self, new: ShortCode, live: Iterable[ShortCode]) -> ShortCode | None:
        """What the code would otherwise mean when `new` starts. `live` are the mappings of that code."""
        live = list(live)
        held = next((each for each in live if each.holds_at(new.starts_at)), None)
        later = next((each for each in live if each.starts_at > new.starts_at), None)
        if later is not None and not same_meaning(held, new):
            raise Refusal(
                _("Short code %(code)d has another mapping from %(day)s. End that one first.")
                % {"code": new.code, "day": long_day(later.starts_at.astimezone(later.zone).date())},
                code="duplicate",
                article=self.article,
                field="code",
            )
        return held


def same_meaning(old: ShortCode | None, new: ShortCode) -> bool:
    return old is not None and (old.kind, old.long_code, old.national_id) == (new.kind, new.long_code, new.national_id)


def _end(actor: Actor, mapping: ShortCode, moment: datetime) -> None:
    mapping.ends_at = moment
    mapping.save()
    audit_acts.CODE_ENDED.record(actor, mapping, after={"ends_at": moment}, article=mapping.article)


def write(actor: Actor, new: ShortCode, displaced: ShortCode | None) -> None:
    """Part of a larger act, which has checked the right."""
    if displaced is not None:
        _end(actor, displaced, new.starts_at)
    new.save()
    after = {"kind": new.kind, "long_code": new.long_code, "starts_at": new.starts_at}
    audit_acts.CODE_MAPPED.record(actor, new, after=after, article=new.article)


@action
def map_code(
    actor: Actor, firm: Firm, *, code: int, kind: str, long_code: str, starts_on: date | None = None
) -> ShortCode:
    actor.require(rights.MAP_CODES, firm.pk)
    mapper = Mapper.of(firm)
    if starts_on is not None and starts_on < clock.today(mapper.edition.zone):
        raise Refusal(
            _("A short code is mapped before it is used, so a mapping cannot start in the past."),
            article=mapper.article,
            field="starts_on",
        )
    new = mapper.draft(code, kind, long_code, starts_on)
    displaced = mapper.displaced_by(new, mapper.live(code=new.code))
    if same_meaning(displaced, new):
        raise Refusal(_("The short code is mapped to this already."), code="duplicate", article=mapper.article)
    write(actor, new, displaced)
    return new


@action
def end_mapping(actor: Actor, mapping: ShortCode) -> None:
    """Ends it now. If it had not started, the mapping that it was to replace goes on."""
    actor.require(rights.MAP_CODES, mapping.firm_id)
    mapping, now = locked(mapping), clock.now()
    if mapping.is_over:
        raise Refusal(_("This mapping has ended already."), code="wrong_state", article=mapping.article)
    planned_end = mapping.ends_at
    _end(actor, mapping, max(now, mapping.starts_at))
    if now < mapping.starts_at:
        ShortCode.objects.filter(
            firm=mapping.firm, code=mapping.code, starts_at__lt=mapping.starts_at, ends_at=mapping.starts_at
        ).update(ends_at=planned_end)


@action
def reveal(actor: Actor, mapping: ShortCode) -> str:
    """The only way to a national identifier."""
    actor.require(rights.IDENTIFY, mapping.firm_id)
    if mapping.kind != ShortCode.Kind.PERSON:
        raise Refusal(_("This short code does not stand for a person."), article=mapping.article)
    audit_acts.IDENTIFIER_SEEN.record(actor, mapping, article=mapping.article)
    return mapping.national_id
