from django import forms
from django.utils.translation import gettext_lazy as _

from apps.core import fields
from apps.core.access import Actor
from apps.discipline.actions import hearings, stages
from apps.discipline.forms.procedure import CaseAct
from apps.discipline.models import Case, Hearing
from apps.rulebooks import cite


class ScheduleCaseHearing(CaseAct):
    slug = "schedule-hearing"
    title = _("Set a date for a hearing")
    intro = _("The firm is called by letter. No sanction can be adopted until the hearing is recorded.")
    done = _("The firm is called to the hearing.")
    in_toolbar = False
    previews_letters = True
    day = fields.Day(_("Date"))
    arrangements = fields.Line(_("Time and place"), max_length=300)

    def caution(self) -> str:
        named = self.record.named_measure
        return str(_("The measure named in the notice will then no longer apply by itself.")) if named else ""

    def perform(self) -> None:
        hearings.schedule_hearing(self.actor, self.record, **self.answers)


class RecordMeeting(CaseAct):
    slug = "record-meeting"
    title = _("Record a meeting")
    in_toolbar = False
    held_on = fields.Day(_("Held on"))
    attendance = fields.Pick(_("Attendance"), required=False)
    representative = fields.Line(_("Who represented the firm"), required=False)
    capacity = fields.Pick(_("In what capacity"), required=False)
    lawyer = fields.Line(_("Lawyer who assisted"), required=False)
    minutes = fields.Prose(_("Minutes"), help_text=_("The firm can read them."))

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        return record.is_open and (record.meeting_held_on is None or record.pending_hearing is not None)

    def prepare(self) -> None:
        states = (Hearing.State.ATTENDED, Hearing.State.ABSENT, Hearing.State.EXCUSED)
        self.choose_from("attendance", [(each.value, each.label) for each in states])
        self.choose_from("capacity", Hearing.Capacity.choices)
        self.initial.setdefault("attendance", Hearing.State.ATTENDED.value)
        if hearing := self.record.pending_hearing:
            self.initial.setdefault("held_on", hearing.day)

    def perform(self) -> None:
        answers = self.answers
        answers["attendance"] = answers["attendance"] or Hearing.State.ATTENDED
        hearings.record_meeting(self.actor, self.record, **answers)


class AllowFurtherBrief(CaseAct):
    slug = "allow-further-brief"
    title = _("Allow a further brief")
    intro = _("Where the firm asked for one at the end of the hearing.")
    done = _("The firm is told of its time for a further brief.")
    previews_letters = True
    days = forms.IntegerField(label=_("Days from the hearing"), required=False, min_value=1, max_value=365)

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        return record.is_open and hearings.hearing_open_to_further_brief(record) is not None

    def prepare(self) -> None:
        if window := self.record.edition.windows.get("further_brief"):
            self.fields["days"].help_text = f"{cite(window.article)}: {window.text}."
            self.initial.setdefault("days", window.length)

    def perform(self) -> None:
        hearings.allow_further_brief(self.actor, self.record, **self.answers)


class RecordBoardMeeting(CaseAct):
    slug = "record-board-meeting"
    title = _("Record the Board's meeting")
    intro = _("Management decides only after the Board has met.")
    tone = "primary"
    board_met_on = fields.Day(_("Date on which the Board met"))
    opinion = fields.Prose(_("The Board's opinion"), help_text=_("The firm does not see it."))

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        if not (record.is_open and record.needs_board and record.board_met_on is None):
            return False
        period = stages.last_period(record)
        return period is not None and period.has_passed

    def perform(self) -> None:
        hearings.record_board_meeting(self.actor, self.record, **self.answers)
