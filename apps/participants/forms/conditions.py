from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.core import fields
from apps.core.access import Actor
from apps.core.errors import Refusal
from apps.core.identifiers import clean_currency
from apps.documents.uploads import Files
from apps.participants import rights
from apps.participants.actions import capital, continuation, grounds, remedy
from apps.participants.forms.base import MembershipAct, condition_field
from apps.participants.models import CAPITAL, CapitalProof, Membership, RemedyRequest, Shortfall
from apps.rulebooks import Threshold, cite


def _open_shortfall(record: Membership) -> Shortfall | None:
    return next((each for each in record.shortfalls.all() if each.state == Shortfall.State.OPEN), None)


def _minimum(minimum: Threshold) -> str:
    words = {"what": minimum.label, "amount": grounds.minimum_text(minimum), "article": cite(minimum.article)}
    return gettext("%(what)s: at least %(amount)s (%(article)s).") % words


class NotifyShortfall(MembershipAct):
    slug = "notify-shortfall"
    title = _("Notify a capital shortfall")
    right = rights.SUPERVISE
    in_toolbar = False
    confirmation = _("The firm gets a letter, and its time to restore the capital starts today.")
    done = _("The shortfall is notified.")
    capital_found = fields.Money(_("Capital found, in the minimum's currency"), required=False)
    reason = fields.reason_field(_("The firm's letter gives it."))

    @classmethod
    def offered(cls, actor: Actor, record: Membership) -> bool:
        has_period = record.in_force and not grounds.asks_remedy_first(record.edition)
        return has_period and CAPITAL in grounds.conditions(record) and not _open_shortfall(record)

    def caution(self) -> str:
        return _minimum(self.record.edition.admission.capital)

    def perform(self) -> None:
        capital.notify_shortfall(self.actor, self.record, **self.answers)


class _OnShortfall(MembershipAct):
    in_toolbar = False

    @classmethod
    def offered(cls, actor: Actor, record: Membership) -> bool:
        return record.in_force and _open_shortfall(record) is not None

    def shortfall(self) -> Shortfall:
        if shortfall := _open_shortfall(self.record):
            return shortfall
        article = self.record.edition.membership.capital_consequence.article
        raise Refusal(gettext("No shortfall is open."), code="wrong_state", article=article)


class ProveCapital(_OnShortfall):
    slug = "prove-capital"
    title = _("Prove that capital is restored")
    right = rights.ANSWER
    intro = _("Proof that comes by the last day holds off a suspension while the venue reviews it.")
    button = _("Send the proof")
    done = _("The proof is sent.")
    amount = fields.Money(_("Capital now held"))
    currency = fields.Checked(_("Its currency"), clean_currency, help_text=_("Converted at the latest ECB rate."))
    uploads = Files(_("Documents"))
    explanation = fields.Prose(_("Explanation"), rows=3, required=False)

    @classmethod
    def offered(cls, actor: Actor, record: Membership) -> bool:
        shortfall = _open_shortfall(record)
        return record.in_force and shortfall is not None and shortfall.pending_proof is None

    def prepare(self) -> None:
        self.minimum = (_open_shortfall(self.record) or self.record).edition.admission.capital
        self.initial.setdefault("currency", self.minimum.currency)

    def caution(self) -> str:
        return _minimum(self.minimum)

    def perform(self) -> None:
        capital.file_proof(self.actor, self.shortfall(), **self.answers)


class WithdrawShortfall(_OnShortfall):
    slug = "withdraw-shortfall"
    title = _("Withdraw the notification")
    right = rights.SUPERVISE
    intro = _("This also lifts a suspension for lack of capital.")
    done = _("The notification is withdrawn.")
    reason = fields.reason_field(_("The firm's letter gives it."))

    def perform(self) -> None:
        capital.withdraw_shortfall(self.actor, self.shortfall(), **self.answers)


class _ReviewProof(_OnShortfall):
    right = rights.SUPERVISE
    # Named, so that an officer never decides on proof that has replaced what they read.
    proof = fields.Record(_("Proof"))
    reasons = fields.Prose(_("Reasons"), rows=3, help_text=_("The firm's letter gives them."))

    @classmethod
    def offered(cls, actor: Actor, record: Membership) -> bool:
        shortfall = _open_shortfall(record)
        return record.in_force and shortfall is not None and shortfall.pending_proof is not None

    def prepare(self) -> None:
        pending = CapitalProof.objects.filter(shortfall__membership=self.record, state=CapitalProof.State.PENDING)
        self.limit("proof", pending)


class AcceptProof(_ReviewProof):
    slug = "accept-proof"
    title = _("Accept the proof")
    intro = _("This closes the shortfall, and lifts a suspension for lack of capital.")
    done = _("The proof is accepted.")

    def perform(self) -> None:
        capital.accept_proof(self.actor, **self.answers)


class RejectProof(_ReviewProof):
    slug = "reject-proof"
    title = _("Reject the proof")
    confirmation = _("If the last day has passed, what the rules attach to a lack of proof follows at once.")
    done = _("The proof is rejected.")
    tone = "danger"

    def perform(self) -> None:
        capital.reject_proof(self.actor, **self.answers)


class RequestRemedy(MembershipAct):
    slug = "request-remedy"
    title = _("Ask the firm to remedy")
    right = rights.SUPERVISE
    done = _("The request is sent.")
    ground = fields.Pick(_("Ground"))
    condition = condition_field()
    amount_found = fields.Money(_("Net worth or monthly turnover found"), required=False)
    failing = fields.Prose(_("What must be put right"), help_text=_("The firm's letter gives it."))
    last_day = fields.Day(_("Last day"))

    @classmethod
    def offered(cls, actor: Actor, record: Membership) -> bool:
        return record.in_force and grounds.asks_remedy_first(record.edition)

    def prepare(self) -> None:
        self.choose_from("ground", fields.provision_choices(self.record.edition.membership.suspension_grounds))
        self.offer_conditions()

    def caution(self) -> str:
        admission = self.record.edition.admission
        return " ".join(_minimum(each) for each in (admission.capital, admission.turnover) if each)

    def perform(self) -> None:
        remedy.request_remedy(self.actor, self.record, **self.answers)


class _OnRemedy(MembershipAct):
    in_toolbar = False
    request = fields.Record(_("Request"))

    @classmethod
    def offered(cls, actor: Actor, record: Membership) -> bool:
        return record.in_force and any(each.state == RemedyRequest.State.OPEN for each in record.remedy_requests.all())

    def prepare(self) -> None:
        self.limit("request", self.record.remedy_requests.filter(state=RemedyRequest.State.OPEN))


class AnswerRemedy(_OnRemedy):
    slug = "answer-remedy"
    title = _("Answer the request")
    right = rights.ANSWER
    done = _("The answer is sent.")
    text = fields.Prose(_("What the firm has done, or will do"))
    cannot_remedy = fields.Tick(_("The firm is not in a position to remedy this, and may be suspended at once"))
    uploads = Files(_("Documents"), required=False)

    def perform(self) -> None:
        remedy.answer_request(self.actor, **self.answers)


class CloseRemedy(_OnRemedy):
    slug = "close-remedy"
    title = _("Close the request")
    right = rights.SUPERVISE
    done = _("The request is closed.")
    outcome = fields.Prose(_("Outcome"), help_text=_("The firm, and the bodies that the rules name, get it by letter."))

    def perform(self) -> None:
        remedy.close_request(self.actor, **self.answers)


def _continues(record: Membership) -> bool:
    return any(each.in_force for each in record.continuations.all())


class RecordContinuation(MembershipAct):
    slug = "record-continuation"
    title = _("Record that the firm stays on")
    right = rights.SUPERVISE
    in_toolbar = False
    done = _("The exception is recorded.")
    licence = fields.Line(_("Its equivalent licence"), help_text=_("The authority and the reference."))
    delegated_by = fields.Line(_("The SVT or Primary Dealer that delegates its duties"))
    uploads = Files(_("Documents"), required=False)

    @classmethod
    def offered(cls, actor: Actor, record: Membership) -> bool:
        return record.in_force and record.edition.admission.continuation is not None and not _continues(record)

    def caution(self) -> str:
        rule = self.record.edition.admission.continuation
        return f"{rule.label} ({cite(rule.article)})." if rule else ""

    def perform(self) -> None:
        continuation.record_continuation(self.actor, self.record, **self.answers)


class EndContinuation(MembershipAct):
    slug = "end-continuation"
    title = _("End the exception")
    right = rights.SUPERVISE
    in_toolbar = False
    intro = _("This does not suspend the firm.")
    done = _("The exception is ended.")
    reason = fields.reason_field(_("The firm's letter gives it."))

    @classmethod
    def offered(cls, actor: Actor, record: Membership) -> bool:
        return record.in_force and _continues(record)

    def perform(self) -> None:
        continuation.end_continuation(self.actor, self.record, **self.answers)
