from typing import Any, TypeVar

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.appeals.actions.rulings import standing_decision
from apps.appeals.models import Appeal, Dispute, Verdict
from apps.core import fields
from apps.core.access import Actor
from apps.core.acts import Act
from apps.core.errors import Invalid
from apps.core.money import parse_amount, to_minor_units
from apps.discipline.rights import CONDUCT
from apps.rulebooks import Discipline

M = TypeVar("M", Appeal, Dispute)


def read_sum(text: str) -> int:
    """Unlike most amounts, this may be zero."""
    if (amount := parse_amount(text)) < 0:
        raise Invalid(gettext("The amount cannot be below zero."))
    return to_minor_units(amount)


class Rules(Act[M]):
    """An act that says what becomes of a measure."""

    outcome = fields.Pick(_("Outcome"), choices=Verdict.choices)
    measure = fields.Pick(_("If varied: the measure"), required=False)
    fine = fields.Money(_("If varied: the fine"), required=False, help_text=_("Leave empty what does not change."))
    costs = fields.Checked(_("If varied: the costs"), read_sum, required=False, help_text=_("0 waives them."))
    last_day = fields.Day(_("If varied: the last day of the suspension"), required=False)

    def prepare(self) -> None:
        rules: Discipline = self.record.edition.discipline
        measures: list[tuple[str, str]] = [(each.key, each.label) for each in rules.measures]
        self.choose_from("measure", [("", _("The same kind of measure")), *measures])
        if decision := standing_decision(self.record.case):
            self.fields["outcome"].help_text = gettext("The measure now: %s.") % decision.current


class ChecksEntry(Act[M]):
    """A second officer's act on what the first has entered."""

    right = CONDUCT
    proposal = fields.Record(_("Proposal"))

    @classmethod
    def offered(cls, actor: Actor, record: M) -> bool:
        return record.proposal is not None

    def prepare(self) -> None:
        entries: Any = self.record.responses if isinstance(self.record, Appeal) else self.record.awards
        self.limit("proposal", entries.filter(state="proposed"))

    def caution(self) -> str:
        return self.record.proposal.reasons if self.record.proposal else ""


class ApprovesEntry(ChecksEntry[M]):
    tone = "primary"
    previews_letters = True
    confirmation = _("The measure is changed and the firm is told at once. This cannot be undone.")
    done = _("The measure is changed and the firm is told.")

    @classmethod
    def offered(cls, actor: Actor, record: M) -> bool:
        return record.proposal is not None and record.proposal.proposed_by_id != actor.user_id
