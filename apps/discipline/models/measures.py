from typing import Any

from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.core.money import format_money
from apps.core.wording import long_day
from apps.discipline.models.case import Case
from apps.participants.models import Proposal, Suspension
from apps.rulebooks import Provision
from apps.venues.models import Segment

NO_ACTION = "no_action"


class Publicity(models.TextChoices):
    NONE = "none", _("Not published")
    REGISTER = "register", _("The public register of sanctions")
    NOTICE = "notice", _("A notice to Participants, and the public register of sanctions")


class Terms(models.Model):
    """What a measure consists of. Amounts are in minor units."""

    case: Any

    # A key of the edition's measures, or `no_action`.
    measure = models.CharField(max_length=40)
    article = models.CharField(max_length=40)
    fine = models.PositiveBigIntegerField(default=0)
    costs = models.PositiveBigIntegerField(default=0)
    currency = models.CharField(max_length=3, blank=True)
    # Empty for a measure that takes effect as the firm is notified.
    effective_on = models.DateField(null=True)
    last_day = models.DateField(null=True)
    # Empty for the whole venue.
    segment = models.ForeignKey(Segment, models.PROTECT, null=True, related_name="+")
    publication_means = models.CharField(max_length=20, choices=Publicity, default=Publicity.NONE)
    # Anything further about publication, in the officer's words.
    publication = models.CharField(max_length=300, blank=True)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        text = self.label
        if self.fine:
            text = gettext("%(measure)s of %(sum)s") % {"measure": text, "sum": format_money(self.fine, self.currency)}
        if self.segment_id:
            text = f"{text} ({self.segment})"
        if self.effective_on:
            text = gettext("%(measure)s, from %(day)s") % {"measure": text, "day": long_day(self.effective_on)}
        if self.last_day:
            text = gettext("%(measure)s, until %(day)s ends") % {"measure": text, "day": long_day(self.last_day)}
        return text

    @property
    def label(self) -> str:
        labels = {each.key: each.label for each in self.case.edition.discipline.measures}
        return str(labels.get(self.measure, gettext("No action")))

    @property
    def terms(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in Terms._meta.fields}

    @property
    def is_sanction(self) -> bool:
        return self.measure != NO_ACTION

    @property
    def stops_trading(self) -> bool:
        return self.measure in ("suspension", "exclusion")

    @property
    def is_private(self) -> bool:
        """Nothing about it may be published."""
        return self.publication_means == Publicity.NONE


class Reasoned(Terms, Proposal):
    # The finding on each of the edition's criteria, by key.
    criteria = models.JSONField(default=dict)

    class Meta(Proposal.Meta):
        abstract = True

    @property
    def findings(self) -> list[tuple[Provision, str]]:
        listed = self.case.edition.discipline.criteria
        return [(each, self.criteria[each.key]) for each in listed if self.criteria.get(each.key)]


class NamedMeasure(Reasoned):
    """The measure that the notice names. It becomes the decision if the firm stays silent."""

    case = models.ForeignKey(Case, models.PROTECT, related_name="named_measures")
    averted_at = models.DateTimeField(null=True)

    class Meta(Proposal.Meta):
        ordering = ["pk"]
        constraints = [
            *Proposal.Meta.constraints,
            models.UniqueConstraint(fields=["case"], condition=~models.Q(state="declined"), name="one_named_measure"),
        ]


class Decision(Reasoned):
    """The firm sees it only once it is approved. Its terms stay as adopted; `current` has them as they now stand."""

    case = models.ForeignKey(Case, models.PROTECT, related_name="decisions")
    board_met_on = models.DateField(null=True)
    on_silence = models.BooleanField(default=False)
    communicated_at = models.DateTimeField(null=True)
    effective_at = models.DateTimeField(null=True)
    # What it has done to the membership, and what undoing it must reverse.
    suspension = models.OneToOneField(Suspension, models.PROTECT, null=True, related_name="+")
    ended_membership = models.BooleanField(default=False)

    class Meta(Proposal.Meta):
        ordering = ["pk"]
        constraints = [
            *Proposal.Meta.constraints,
            models.UniqueConstraint(
                fields=["case"], condition=~models.Q(state="declined"), name="one_standing_decision"
            ),
        ]

    @property
    def current(self) -> Terms:
        """After an annulment its measure is `no_action`."""
        return [self, *self.revisions.all()][-1]


class Revision(Terms):
    """A later change to a sanction, with the terms that stand after it."""

    class Kind(models.TextChoices):
        VARIED = "varied", _("Varied")
        ANNULLED = "annulled", _("Annulled")
        REVOKED = "revoked", _("Revoked")

    decision = models.ForeignKey(Decision, models.PROTECT, related_name="revisions")
    case = models.ForeignKey(Case, models.PROTECT, related_name="revisions")
    kind = models.CharField(max_length=20, choices=Kind)
    reason = models.TextField()
    # The article under which the change was made.
    authority = models.CharField(max_length=40)
    made_at = models.DateTimeField()

    class Meta:
        ordering = ["pk"]
