from typing import Any

from django.db import migrations
from django.db.models import F


def fill(apps: Any, schema_editor: Any) -> None:
    """Until now a notice went as its case was opened, and a decision took effect as it was approved."""
    cases, decisions, hearings = (
        apps.get_model("discipline", name).objects for name in ("Case", "Decision", "Hearing")
    )
    cases.update(notified_at=F("opened_at"))
    approved = decisions.filter(state="approved")
    approved.update(communicated_at=F("decided_at"), effective_at=F("decided_at"))
    approved.filter(measure="exclusion").update(ended_membership=True)
    decisions.exclude(measure__in=["no_action", "censure"]).update(publication_means="register")
    for case in cases.all():
        if case.meeting_held_on:
            hearings.create(case=case, state="attended", day=case.meeting_held_on, minutes=case.meeting_minutes)
        elif case.meeting_requested:
            hearings.create(case=case, state="requested")
    for decision in decisions.exclude(board_met_on=None).exclude(state="declined"):
        cases.filter(pk=decision.case_id).update(board_met_on=decision.board_met_on)


class Migration(migrations.Migration):
    dependencies = [("discipline", "0002_case_file_and_procedures")]
    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
