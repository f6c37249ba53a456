"""A capital shortfall: the notification, the time to restore, the firm's proof, and what follows without it."""

from collections.abc import Sequence
from datetime import datetime

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import TIMER, Actor
from apps.core.errors import Invalid, Refusal
from apps.core.money import format_money
from apps.core.transactions import action, locked, require_open
from apps.core.wording import long_day
from apps.deadlines.models import Deadline
from apps.documents.actions import for_audit
from apps.notices.actions import Message, tell_staff, write_to_firm
from apps.participants import audit_acts, rights, timers
from apps.participants.actions import grounds, suspension
from apps.participants.actions.lifecycle import about, keep_files, running
from apps.participants.models import CAPITAL, ELIGIBILITY, CapitalProof, Membership, Shortfall, Suspension
from apps.reference.queries import convert
from apps.rulebooks import end_of_day
from apps.venues import instructions
from apps.venues.queries import reckon


def _suspends_by_itself(shortfall: Shortfall) -> bool:
    return shortfall.edition.membership.capital_consequence.value == "suspend"


def _message(shortfall: Shortfall, title: str, *paragraphs: str, due: bool = False) -> Message:
    membership = shortfall.membership
    facts = [(_("Minimum capital"), grounds.minimum_text(shortfall.minimum))]
    if shortfall.capital_found is not None:
        facts.append((_("Capital found"), format_money(shortfall.capital_found, shortfall.minimum.currency)))
    return about(
        membership,
        shortfall.edition,
        title % membership.firm,
        "\n\n".join(filter(None, paragraphs)),
        article=shortfall.article,
        facts=facts,
        due_on=shortfall.last_day if due else None,
    )


def _warning(shortfall: Shortfall) -> str:
    text = (
        _("Unless the firm provides proof by the end of %s that its capital is restored, it is suspended at that time.")
        if _suspends_by_itself(shortfall)
        else _("Unless the firm provides proof by the end of %s that its capital is restored, it may be suspended.")
    )
    return text % long_day(shortfall.last_day)


def _write_suspension(shortfall: Shortfall, starts_at: datetime) -> Suspension:
    """Ahead of time where it can be, so that the market and the register obey it with no worker running."""
    membership, notice = shortfall.membership, shortfall.edition.membership.suspension_notice
    shortfall.suspension = written = Suspension.objects.create(
        membership=membership,
        edition_id=shortfall.edition_id,
        kind=Suspension.Kind.ON_GROUND,
        ground=ELIGIBILITY,
        condition=CAPITAL,
        article=shortfall.article,
        reason=_("The firm did not prove by %s that its capital was restored.") % long_day(shortfall.last_day),
        notified_on=starts_at.astimezone(shortfall.zone).date(),
        others_told=bool(notice and notice.value),
        starts_at=starts_at,
    )
    shortfall.save()
    source = f"suspension:{written.pk}"
    instructions.bar_firm(membership.venue, membership.firm_id, source, starts_at=starts_at, article=written.article)
    suspension.track_exclusion_ground(membership, clock.now())
    return written


def _avert(shortfall: Shortfall) -> None:
    written, now = shortfall.suspension, clock.now()
    if written is not None and written.starts_at > now:
        instructions.end_bar(f"suspension:{written.pk}", now)
        shortfall.suspension = None
        written.delete()
        suspension.track_exclusion_ground(shortfall.membership, now)


def _run_period(shortfall: Shortfall) -> None:
    timer, edition = timers.CAPITAL_CURE, shortfall.edition
    follow_deadline(
        shortfall, timer.start(shortfall.membership, shortfall.notified_on, part=shortfall.pk, edition=edition)
    )


def follow_deadline(shortfall: Shortfall, deadline: Deadline) -> None:
    """Also for the timer, when a closure has lengthened the period."""
    _avert(shortfall)
    shortfall.last_day = deadline.due_on
    shortfall.save()
    if _suspends_by_itself(shortfall):
        _write_suspension(shortfall, deadline.due_at)


@action
def notify_shortfall(
    actor: Actor, membership: Membership, *, reason: str, capital_found: int | None = None
) -> Shortfall:
    actor.require(rights.SUPERVISE)
    membership = running(membership)
    edition, today = membership.edition, membership.venue.today()
    article = edition.membership.capital_consequence.article
    if grounds.asks_remedy_first(edition):
        text = _("These rules set no period for restoring capital. Ask the firm to remedy the shortfall instead.")
        raise Refusal(text, code="remedy_first", article=article)
    if CAPITAL not in grounds.conditions(membership):
        text = _("The minimum capital does not apply to the firm's roles.")
        raise Refusal(text, code="not_applicable", article=edition.admission.capital.article)
    if membership.shortfalls.filter(state=Shortfall.State.OPEN).exists():
        raise Refusal(_("A shortfall has already been notified."), code="duplicate", article=article)
    if capital_found is not None:
        grounds.require_below(edition.admission.capital, capital_found, "capital_found")
    shortfall = Shortfall.objects.create(
        membership=membership,
        edition_id=edition.id,
        notified_on=today,
        capital_found=capital_found,
        reason=reason,
        last_day=reckon(membership.venue, edition, timers.CAPITAL_CURE.window, today).last_day,
    )
    _run_period(shortfall)
    after = {"last_day": shortfall.last_day}
    audit_acts.SHORTFALL_NOTIFIED.record(actor, membership, after=after, reason=reason, article=article)
    finding = _("The venue finds that the firm no longer holds the minimum capital.")
    paragraphs = (finding, f"{_('Reason')}: {reason}", _warning(shortfall))
    message = _message(shortfall, _("Capital shortfall: %s"), *paragraphs, due=True)
    write_to_firm(actor, message, rights.READ_FILE, membership.firm)
    return shortfall


def _still_open(shortfall: Shortfall) -> Shortfall:
    membership = running(shortfall.membership)
    shortfall = locked(shortfall)
    shortfall.membership = membership
    require_open(shortfall.restore, shortfall.article)
    return shortfall


@action
def file_proof(
    actor: Actor,
    shortfall: Shortfall,
    *,
    amount: int,
    currency: str,
    uploads: Sequence[UploadedFile],
    explanation: str = "",
) -> CapitalProof:
    """Proof that comes in time holds off the consequence: the rule turns on providing it, not on its review."""
    actor.require(rights.ANSWER, shortfall.membership.firm_id)
    shortfall = _still_open(shortfall)
    membership, minimum, article = shortfall.membership, shortfall.minimum, shortfall.article
    if shortfall.pending_proof:
        raise Refusal(_("The firm's earlier proof still awaits review."), code="duplicate", article=article)
    if not uploads:
        raise Invalid(_("Attach the documents that prove the amount."), article=article, field="uploads")
    conversion = convert(amount, currency, minimum.currency, membership.venue.today())
    if conversion is None:
        text = _("The portal has no ECB rate between %(given)s and %(wanted)s. Give the amount in %(wanted)s.")
        raise Invalid(text % {"given": currency, "wanted": minimum.currency}, code="no_rate", field="currency")
    if conversion.amount < grounds.in_minor_units(minimum):
        text = _("%(amount)s is still below the minimum of %(minimum)s.") % {
            "amount": format_money(conversion.amount, minimum.currency),
            "minimum": grounds.minimum_text(minimum),
        }
        raise Refusal(
            f"{text} {conversion.basis}".strip(), code="below_minimum", article=minimum.article, field="amount"
        )
    if conversion.amount >= 2**63:
        raise Invalid(_("This amount is too large."), field="amount")
    proof = CapitalProof.objects.create(
        shortfall=shortfall,
        amount=amount,
        currency=currency,
        converted=conversion.amount,
        rate_day=conversion.day,
        rates={name: str(rate) for name, rate in conversion.rates.items()},
        explanation=explanation,
        filed_at=clock.now(),
        late=shortfall.time_is_up,
    )
    proof.files.set(kept := keep_files(actor, membership, uploads))
    _avert(shortfall)
    timers.CAPITAL_CURE.meet(membership, shortfall.pk)
    after = {"amount": format_money(amount, currency), "rate": conversion.basis, "late": proof.late}
    audit_acts.PROOF_FILED.record(actor, membership, after=after | {"files": for_audit(kept)}, article=article)
    body = (
        _("It came after the last day.")
        if proof.late
        else _("It came in time, so nothing follows until it is reviewed.")
    )
    tell_staff(_message(shortfall, _("Proof of capital to review: %s"), body), rights.SUPERVISE)
    return proof


def _close(actor: Actor, shortfall: Shortfall, reason: str) -> None:
    """The caller has made the state transition."""
    membership = shortfall.membership
    _avert(shortfall)
    shortfall.save()
    timers.CAPITAL_CURE.cancel(membership, shortfall.pk)
    for each in membership.current_suspensions:
        if (each.ground, each.condition) == (ELIGIBILITY, CAPITAL):
            suspension.end_early(actor, each, reason, each.edition.membership.suspension_article)


@action
def accept_proof(actor: Actor, proof: CapitalProof, reasons: str) -> None:
    actor.require(rights.SUPERVISE)
    shortfall, proof = _still_open(proof.shortfall), locked(proof)
    require_open(proof.accept, shortfall.article)
    proof.accept(reasons)
    proof.save()
    shortfall.restore()
    audit_acts.PROOF_ACCEPTED.record(actor, shortfall.membership, reason=reasons, article=shortfall.article)
    news = _("The venue accepts the firm's proof. The shortfall is closed.")
    message = _message(shortfall, _("Capital restored: %s"), news, f"{_('Reasons')}: {reasons}")
    write_to_firm(actor, message, rights.READ_FILE, shortfall.membership.firm)
    _close(actor, shortfall, reasons)


@action
def reject_proof(actor: Actor, proof: CapitalProof, reasons: str) -> None:
    actor.require(rights.SUPERVISE)
    shortfall, proof = _still_open(proof.shortfall), locked(proof)
    require_open(proof.reject, shortfall.article)
    proof.reject(reasons)
    proof.save()
    audit_acts.PROOF_REJECTED.record(actor, shortfall.membership, reason=reasons, article=shortfall.article)
    time_left = not shortfall.time_is_up
    if time_left:
        _run_period(shortfall)
    outlook = (
        _warning(shortfall)
        if time_left
        else _("The time to restore the capital has ended. The firm may still provide new proof.")
    )
    paragraphs = (_("The venue does not accept the firm's proof."), f"{_('Reasons')}: {reasons}", outlook)
    message = _message(shortfall, _("Proof of capital rejected: %s"), *paragraphs, due=time_left)
    write_to_firm(actor, message, rights.READ_FILE, shortfall.membership.firm)
    if not time_left and not proof.late:
        # From now, not from the last day: the firm's trades in between were in order.
        if _suspends_by_itself(shortfall):
            _write_suspension(shortfall, clock.now())
        _apply_consequence(actor, shortfall, clock.now())


@action
def withdraw_shortfall(actor: Actor, shortfall: Shortfall, reason: str) -> None:
    """For a notification made in error, or one that no longer applies."""
    actor.require(rights.SUPERVISE)
    shortfall = _still_open(shortfall)
    if proof := shortfall.pending_proof:
        proof.overtake()
        proof.save()
    shortfall.withdraw()
    audit_acts.SHORTFALL_WITHDRAWN.record(actor, shortfall.membership, reason=reason, article=shortfall.article)
    news = _("The venue withdraws its notification. The firm need provide no proof.")
    message = _message(shortfall, _("Notification of a shortfall withdrawn: %s"), news, f"{_('Reason')}: {reason}")
    write_to_firm(actor, message, rights.READ_FILE, shortfall.membership.firm)
    _close(actor, shortfall, reason)


def period_ended(shortfall: Shortfall) -> None:
    """For the timer."""
    at = end_of_day(shortfall.last_day, shortfall.zone)
    # A firm that left at that very moment is not suspended.
    if shortfall.membership.holds_at(at):
        _apply_consequence(TIMER, shortfall, at)


def _apply_consequence(actor: Actor, shortfall: Shortfall, at: datetime) -> None:
    membership = shortfall.membership
    audit_acts.CAPITAL_NOT_RESTORED.record(actor, membership, article=shortfall.article, effective_at=at)
    title = _("Capital not restored in time: %s")
    if shortfall.suspension is not None:
        suspension.announce_start(actor, shortfall.suspension)
        body = _("The firm is suspended. Accepting its proof lifts the suspension.")
    else:
        body = _("The venue may now suspend the firm, which trades until an officer so decides.")
        write_to_firm(actor, _message(shortfall, title, body), rights.READ_FILE, membership.firm)
    tell_staff(_message(shortfall, title, body), rights.SUPERVISE)
