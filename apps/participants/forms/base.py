from django import forms
from django.utils.translation import gettext_lazy as _

from apps.core.access import Actor
from apps.core.acts import Act
from apps.participants.actions import grounds
from apps.participants.models import Membership
from apps.venues.models import Segment


class MembershipAct(Act[Membership]):
    @classmethod
    def offered(cls, actor: Actor, record: Membership) -> bool:
        return record.in_force

    def offer_segments(self, allowed: bool = True) -> None:
        """Leaves the `segment` field out where there is nothing to choose."""
        held = {role.segment_id for role in self.record.current_roles}
        self.limit("segment", Segment.objects.filter(pk__in=held))
        if not (allowed and len(held) > 1):
            self.hide("segment")

    def offer_conditions(self) -> None:
        self.choose_from("condition", [("", _("Choose")), *grounds.conditions(self.record).items()])


def condition_field() -> forms.ChoiceField:
    return forms.ChoiceField(
        label=_("Condition not met"), required=False, help_text=_("Only if the ground is a condition of admission.")
    )
