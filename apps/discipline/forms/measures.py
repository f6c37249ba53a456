from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.core import clock, fields
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.money import format_money, parse_amount, to_minor_units
from apps.core.wording import long_day
from apps.discipline import queries, timers
from apps.discipline.actions import (
    decisions,
    effects,
    letters,
    named_measures,
    precautions,
    procedure,
    revisions,
    stages,
    terms,
)
from apps.discipline.forms.procedure import CaseAct
from apps.discipline.models import NO_ACTION, Case, Decision, NamedMeasure, Publicity
from apps.rulebooks import Library, cite

_CRITERION = "criterion_"


class _Weighing(CaseAct):
    """An act on a measure. Its page shows the sanctions that others, and this firm, have had."""

    page_template = "discipline/measure_form.html"
    tone = "primary"
    previews_letters = True

    def comparison(self) -> dict[str, Any]:
        return queries.comparison(self.actor, self.record)


class _Proposing(_Weighing):
    measure = fields.Pick(_("Decision"))
    fine = fields.Money(_("Amount of a fine"), required=False)
    effective_on = fields.Day(
        _("Date of effect, if later"),
        required=False,
        help_text=_("For a suspension or an exclusion. Left empty, it takes effect at once."),
    )
    last_day = fields.Day(_("Last day of a suspension"), required=False)
    segment = fields.Record(_("Suspend from"), required=False, empty_label=_("The whole venue"))
    costs = fields.Checked(_("Costs of the procedure"), lambda text: to_minor_units(parse_amount(text)), required=False)
    reasons = fields.Prose(_("Reasons"), rows=7, help_text=_("The firm's letter gives them."))
    publication_means = forms.ChoiceField(label=_("Means of publication"), required=False)
    publication = fields.Line(_("More about publication"), max_length=300, required=False)

    @classmethod
    def fields_for(cls, record: Case | None) -> dict[str, forms.Field]:
        needed = gettext("%s. Needed for any sanction.")
        editions = [record.edition] if record else Library().all()
        criteria = {
            f"{_CRITERION}{each.key}": fields.Prose(
                each.label, rows=2, required=False, help_text=needed % cite(each.article)
            )
            for edition in editions
            for each in edition.discipline.criteria
        }
        return {**cls.base_fields, **criteria}

    def prepare(self) -> None:
        case, edition = self.record, self.record.edition
        self.choose_from("measure", fields.provision_choices(edition.discipline.measures))
        self.choose_from("publication_means", [("", _("The rulebook's usual means")), *Publicity.choices])
        segments = [role.segment_id for role in case.membership.current_roles]
        self.limit("segment", case.venue.segments.filter(pk__in=segments))
        if len(segments) < 2:
            self.hide("segment")
        currency = terms.currency_of(edition)
        if scale := edition.discipline.fine:
            low, high = (format_money(units * 100, currency) for units in (scale.minimum, scale.maximum))
            self.fields["fine"].help_text = f"{cite(scale.article)}: {low} \N{EN DASH} {high}."
        else:
            self.fields["fine"].help_text = gettext("In %s. This rulebook sets no scale.") % currency
        self.fields["costs"].help_text = gettext("In %s, charged with any sanction. Type 0 if none.") % currency
        if not terms.charges_costs(edition):
            self.hide("costs")
        if cap := terms.suspension_cap(case):
            text = gettext("%(article)s allows %(length)s: %(day)s at the latest, if it begins today.")
            words = {"article": cite(cap.article), "length": cap.length_text, "day": long_day(cap.last_day)}
            self.fields["last_day"].help_text = text % words

    @property
    def proposal(self) -> dict[str, Any]:
        answers, rule = self.answers, self.record.edition.discipline.costs_charged
        if rule and rule.value and answers["measure"] != NO_ACTION and answers["costs"] is None:
            raise Invalid(_("State the costs, even if they are 0."), article=rule.article, field="costs")
        criteria = {name.removeprefix(_CRITERION): answers.pop(name) for name in list(answers) if _CRITERION in name}
        return answers | {"criteria": criteria, "fine": answers["fine"] or 0, "costs": answers["costs"] or 0}


class ProposeDecision(_Proposing):
    slug = "propose"
    title = _("Propose a decision")
    intro = _("A second officer must approve it. The firm hears nothing until then.")
    done = _("The decision awaits a second officer's approval.")
    board_met_on = fields.Day(_("Date on which the Board met"), required=False)

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        return record.is_open and record.decision_in(Decision.State.PROPOSED) is None

    def prepare(self) -> None:
        super().prepare()
        sanctions = fields.provision_choices(self.record.edition.discipline.measures)
        self.choose_from("measure", [(NO_ACTION, _("Close without action")), *sanctions])
        if not self.record.needs_board or self.record.board_met_on:
            self.hide("board_met_on")

    def caution(self) -> str:
        try:
            stages.require_ripe(self.record)
        except Refusal as refusal:
            return str(refusal)
        return " ".join(_warnings(self.record))

    def perform(self) -> None:
        self.decision = decisions.propose_decision(self.actor, self.record, **self.proposal)

    def rehearse(self) -> None:
        self.run()
        self.decision.effective_at = effects.moment_of_effect(self.decision, clock.now())
        letters.decision(self.actor, self.decision)


def _warnings(case: Case) -> list[str]:
    """What does not stop a sanction, but might undermine one."""
    found = []
    if (limit := timers.DECISION.latest(case)) and limit.is_open and limit.has_passed:
        text = gettext("The time to decide ended on %(day)s (%(article)s). The record will show a late decision.")
        found.append(text % {"day": long_day(limit.due_on), "article": cite(limit.article)})
    if case.pending_hearing:
        found.append(gettext("The firm asked for a meeting, and none has been held."))
    if case.evidence.filter(disclosed_at=None).exists():
        found.append(gettext("Some evidence has not been disclosed, so the firm could not answer it."))
    return found


class NameMeasure(_Proposing):
    slug = "name-measure"
    title = _("Name a measure in the notice")
    intro = _("It applies by itself if the firm stays silent, so a second officer approves it before the notice goes.")
    done = _("The notice awaits a second officer's approval.")
    tone = ""

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        return record.is_draft and named_measures.may_be_named(record) and record.named_measure is None

    def perform(self) -> None:
        named_measures.name_measure(self.actor, self.record, **self.proposal)

    def rehearse(self) -> None:
        self.run()
        procedure.issue_notice(self.actor, stages.still_draft(self.record))


class _OnProposal(_Weighing):
    # Named, so that an officer never approves a proposal that has replaced the one they read.
    decision = fields.Record(_("Proposal"))

    def prepare(self) -> None:
        self.under_review = self.record.decision_in(Decision.State.PROPOSED)
        self.limit("decision", self.record.decisions.exclude(state=Decision.State.DECLINED))


class ApproveDecision(_OnProposal):
    slug = "approve"
    title = _("Approve the decision")
    confirmation = _("The decision is adopted and the firm is told at once. This cannot be undone.")
    done = _("The decision is adopted and the firm is told.")

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        proposal = record.decision_in(Decision.State.PROPOSED)
        return proposal is not None and proposal.proposed_by_id != actor.user_id

    def caution(self) -> str:
        found, proposal = _warnings(self.record), self.under_review
        if proposal and self.record.filings.filter(filed_at__gt=proposal.proposed_at).exists():
            found.append(gettext("The firm has filed a brief since this was proposed. Read it first."))
        return " ".join(found)

    def perform(self) -> None:
        decisions.approve_decision(self.actor, **self.answers)


class DeclineDecision(_OnProposal):
    slug = "decline"
    title = _("Decline the proposal")
    done = _("The proposal is declined. Another can be made.")
    tone = ""
    previews_letters = False
    reason = fields.reason_field(_("The firm does not see it."))

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        return record.decision_in(Decision.State.PROPOSED) is not None

    def perform(self) -> None:
        decisions.decline_decision(self.actor, **self.answers)


class _OnNamedMeasure(_Weighing):
    named = fields.Record(_("Proposal"))

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        return record.is_draft and record.named_measure is not None

    def prepare(self) -> None:
        self.under_review = self.record.named_measure
        self.limit("named", self.record.named_measures.exclude(state=NamedMeasure.State.DECLINED))


class ApproveNamedMeasure(_OnNamedMeasure):
    slug = "approve-notice"
    title = _("Approve and send the notice")
    confirmation = _("The notice goes now, and its measure applies by itself if the firm stays silent.")
    done = _("The notice is sent.")

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        named = record.named_measure
        return record.is_draft and named is not None and named.proposed_by_id != actor.user_id

    def perform(self) -> None:
        named_measures.approve_named_measure(self.actor, **self.answers)


class DeclineNamedMeasure(_OnNamedMeasure):
    slug = "decline-notice"
    title = _("Decline the named measure")
    done = _("The measure is declined. The notice can name another, or none.")
    tone = ""
    previews_letters = False
    reason = fields.reason_field(_("The firm does not see it."))

    def perform(self) -> None:
        named_measures.decline_named_measure(self.actor, **self.answers)


class RevokeSuspension(CaseAct):
    slug = "revoke"
    title = _("Revoke the suspension")
    confirmation = _("The firm may trade again at once, unless another suspension is in force.")
    done = _("The suspension is revoked.")
    previews_letters = True
    reason = fields.reason_field(_("The firm can see it."))

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        return revisions.revocable(record)

    def perform(self) -> None:
        revisions.revoke_suspension(self.actor, self.record, **self.answers)


class SuspendAsPrecaution(CaseAct):
    slug = "suspend"
    title = _("Suspend as a precaution")
    intro = _("For a serious breach or an impending insolvency. It lapses unless extended, and ends with the decision.")
    confirmation = _("The firm's Quotes are withdrawn and it stops trading at once.")
    done = _("The firm is suspended.")
    tone = "danger"
    previews_letters = True
    reason = fields.reason_field(_("The firm's letter gives it."))

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        possible = precautions.WINDOW in record.edition.windows and record.precaution_id is None
        return record.is_open and possible and record.membership.in_force

    def perform(self) -> None:
        precautions.suspend_as_precaution(self.actor, self.record, **self.answers)


class _OnPrecaution(CaseAct):
    in_toolbar = False
    previews_letters = True

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        return record.is_open and precautions.in_force(record)


class ExtendPrecaution(_OnPrecaution):
    slug = "extend-suspension"
    title = _("Extend the precautionary suspension")
    done = _("The suspension is extended and the firm is told.")
    last_day = fields.Day(_("New last day"))
    reason = fields.reason_field(_("Why the usual length is not enough. The firm's letter gives it."))

    def prepare(self) -> None:
        if self.record.precaution and (cap := terms.suspension_cap(self.record, self.record.precaution.notified_on)):
            words = {"day": long_day(cap.last_day), "article": cite(cap.article)}
            self.fields["last_day"].help_text = gettext("%(day)s at the latest (%(article)s).") % words

    def perform(self) -> None:
        precautions.extend_precaution(self.actor, self.record, **self.answers)


class LiftPrecaution(_OnPrecaution):
    slug = "lift-suspension"
    title = _("Lift the precautionary suspension")
    confirmation = _("The firm may trade again at once, and cannot be suspended as a precaution again in this case.")
    done = _("The suspension is lifted.")
    reason = fields.reason_field(_("The firm can see it."))

    def perform(self) -> None:
        precautions.lift_precaution(self.actor, self.record, **self.answers)
