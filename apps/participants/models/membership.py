from datetime import datetime
from zoneinfo import ZoneInfo

from django.conf import settings
from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_fsm import FSMField, FSMModelMixin, transition
from django_stubs_ext import StrOrPromise

from apps.accounts.models import Firm
from apps.core import clock
from apps.core.wording import long_day
from apps.documents.models import Document
from apps.rulebooks import Edition
from apps.venues.models import InstrumentClass, Segment, UnderEdition, Venue

ELIGIBILITY = "eligibility"
# Conditions of admission: the minimum capital, and fitting one of the edition's categories of applicant.
CAPITAL, CATEGORY = "capital", "category"


def condition_labels(edition: Edition) -> dict[str, str]:
    category = gettext("Is a kind of firm that may be admitted")
    return {CATEGORY: category} | {each.key: each.label for each in edition.admission.requirements}


def ground_text(edition: Edition, ground: str, condition: str) -> str:
    label = next((each.label for each in edition.membership.suspension_grounds if each.key == ground), "")
    return f"{label} (“{condition_labels(edition)[condition]}”)" if condition else label


class Span(models.Model):
    """Holds from `starts_at` up to, but not at, `ends_at`. An end may be written ahead of time."""

    starts_at = models.DateTimeField()
    ends_at = models.DateTimeField(null=True)

    class Meta:
        abstract = True
        constraints = [
            models.CheckConstraint(
                condition=Q(ends_at=None) | Q(ends_at__gte=F("starts_at")), name="%(class)s_ends_after_start"
            )
        ]

    def holds_at(self, moment: datetime) -> bool:
        return self.starts_at <= moment and (self.ends_at is None or moment < self.ends_at)

    @property
    def in_force(self) -> bool:
        return self.holds_at(clock.now())


def holding_at(moment: datetime) -> Q:
    return Q(starts_at__lte=moment) & not_over_at(moment)


def not_over_at(moment: datetime) -> Q:
    return Q(ends_at=None) | Q(ends_at__gt=moment)


class Membership(FSMModelMixin, Span):
    """One unbroken spell of a firm as a Participant of a venue. Re-admission starts a new one."""

    class State(models.TextChoices):
        ACTIVE = "active", _("Active")
        RESIGNED = "resigned", _("Resigned")
        EXCLUDED = "excluded", _("Excluded")

    reference = models.CharField(max_length=30, unique=True)
    firm = models.ForeignKey(Firm, models.PROTECT, related_name="memberships")
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="memberships")
    code = models.CharField(max_length=20)
    state = FSMField(default=State.ACTIVE, choices=State.choices, protected=True)
    # The last day of the wait before the firm may apply again, and the article that imposes it.
    barred_until = models.DateField(null=True)
    bar_article = models.CharField(max_length=40, blank=True)

    class Meta(Span.Meta):
        ordering = ["firm__name", "-pk"]
        constraints = [
            *Span.Meta.constraints,
            models.UniqueConstraint(fields=["venue", "code"], name="one_membership_per_code"),
            models.UniqueConstraint(
                fields=["venue", "firm"], condition=Q(state="active"), name="one_active_membership"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.firm}, {self.venue}"

    def get_absolute_url(self) -> str:
        return reverse("membership-detail", args=[self.pk])

    @transition(state, source=State.ACTIVE, target=State.RESIGNED)
    def leave(self) -> None:
        pass

    @transition(state, source=State.ACTIVE, target=State.EXCLUDED)
    def exclude(self) -> None:
        pass

    @transition(state, source=State.EXCLUDED, target=State.ACTIVE)
    def reinstate(self) -> None:
        self.ends_at = None

    @property
    def edition(self) -> Edition:
        """A membership follows the edition in force. Each matter within it keeps its own."""
        return self.venue.edition

    @property
    def zone(self) -> ZoneInfo:
        return self.venue.zone

    @property
    def current_roles(self) -> list["SegmentRole"]:
        return [role for role in self.roles.all() if role.in_force]

    @property
    def role_names(self) -> str:
        return ", ".join(sorted({role.label for role in self.current_roles}))

    @property
    def current_suspensions(self) -> list["Suspension"]:
        """A segment's suspension is over once the firm has left the segment, whether or not the worker has swept."""
        return [
            each
            for each in self.suspensions.all()
            if each.in_force and (not each.segment_id or each.segment_id in {r.segment_id for r in self.current_roles})
        ]

    @property
    def standing(self) -> str:
        """By the clock, so that it is right before the worker has swept."""
        if not self.in_force:
            return "excluded" if self.state == self.State.EXCLUDED else "resigned"
        if suspensions := self.current_suspensions:
            return "partly_suspended" if all(each.segment_id for each in suspensions) else "suspended"
        return "resigning" if self.ends_at else "active"

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        return STANDINGS[self.standing]


STANDINGS: dict[str, tuple[str, StrOrPromise]] = {
    "active": ("good", _("Active")),
    "resigning": ("warn", _("Resigning")),
    "partly_suspended": ("bad", _("Partly suspended")),
    "suspended": ("bad", _("Suspended")),
    "resigned": ("neutral", _("Resigned")),
    "excluded": ("neutral", _("Excluded")),
}


class FormerIdentity(models.Model):
    """What the register showed for a firm until it changed."""

    firm = models.ForeignKey(Firm, models.PROTECT, related_name="+")
    name = models.CharField(max_length=200)
    lei = models.CharField(max_length=20)
    country = models.CharField(max_length=2)
    until = models.DateTimeField()

    class Meta:
        ordering = ["until", "pk"]

    def __str__(self) -> str:
        return self.name


class SegmentRole(Span):
    """A Participant's role on one segment. A change ends one row and starts another."""

    membership = models.ForeignKey(Membership, models.PROTECT, related_name="roles")
    segment = models.ForeignKey(Segment, models.PROTECT, related_name="+")
    role = models.CharField(max_length=40)
    label = models.CharField(max_length=200)
    # None means every class.
    instrument_classes = models.ManyToManyField(InstrumentClass, related_name="+")

    class Meta(Span.Meta):
        ordering = ["segment__name", "pk"]

    def __str__(self) -> str:
        return f"{self.label}, {self.segment}"


class Suspension(UnderEdition, Span):
    class Kind(models.TextChoices):
        ON_GROUND = "ground", _("Suspension")
        PRECAUTIONARY = "precautionary", _("Precautionary suspension")
        DISCIPLINARY = "disciplinary", _("Disciplinary suspension")

    membership = models.ForeignKey(Membership, models.PROTECT, related_name="suspensions")
    # None suspends the firm from the whole venue.
    segment = models.ForeignKey(Segment, models.PROTECT, null=True, related_name="+")
    kind = models.CharField(max_length=20, choices=Kind)
    ground = models.CharField(max_length=40, blank=True)
    # On the ground of eligibility, the condition of admission that is not met.
    condition = models.CharField(max_length=40, blank=True)
    article = models.CharField(max_length=40)
    reason = models.TextField()
    notified_on = models.DateField()
    # Why the other Participants were not told. Empty if they were, or if the edition does not ask for it.
    legal_bar = models.TextField(blank=True)
    others_told = models.BooleanField(default=False)
    lifted = models.BooleanField(default=False)

    class Meta(Span.Meta):
        ordering = ["starts_at", "pk"]

    def __str__(self) -> str:
        since = long_day(self.starts_at.astimezone(self.zone).date())
        text = gettext("%(kind)s of %(day)s (%(article)s)")
        named = text % {"kind": self.get_kind_display(), "day": since, "article": self.article}
        return f"{named}, {self.segment}" if self.segment_id else named

    @property
    def belongs_to_case(self) -> bool:
        """Every other suspension is on one of the edition's grounds."""
        return self.kind == self.Kind.DISCIPLINARY or (self.kind == self.Kind.PRECAUTIONARY and not self.ground)

    @property
    def ground_label(self) -> str:
        return ground_text(self.edition, self.ground, self.condition)

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        if self.in_force:
            return "bad", _("In force")
        if self.starts_at > clock.now():
            return "warn", _("To come")
        return "neutral", _("Lifted") if self.lifted else _("Ended")


class Resignation(FSMModelMixin, UnderEdition):
    class State(models.TextChoices):
        PENDING = "pending", _("Notice given")
        WITHDRAWN = "withdrawn", _("Withdrawn")
        EFFECTIVE = "effective", _("Took effect")
        OVERTAKEN = "overtaken", _("Overtaken")

    membership = models.ForeignKey(Membership, models.PROTECT, related_name="resignations")
    # None resigns from the whole venue.
    segment = models.ForeignKey(Segment, models.PROTECT, null=True, related_name="+")
    notified_on = models.DateField()
    # The firm may trade throughout this day, and leaves at 24:00.
    termination_date = models.DateField()
    effective_at = models.DateTimeField()
    reason = models.TextField(blank=True)
    by_post = models.BooleanField(default=False)
    files = models.ManyToManyField(Document, related_name="+")
    state = FSMField(default=State.PENDING, choices=State.choices, protected=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["membership"], condition=Q(state="pending", segment=None), name="one_pending_resignation"
            ),
            models.UniqueConstraint(
                fields=["membership", "segment"], condition=Q(state="pending"), name="one_pending_per_segment"
            ),
        ]

    def __str__(self) -> str:
        return gettext("Resignation from %(place)s on %(day)s") % {
            "place": self.segment or self.membership.venue,
            "day": long_day(self.termination_date),
        }

    @transition(state, source=State.PENDING, target=State.WITHDRAWN)
    def withdraw(self) -> None:
        pass

    @transition(state, source=State.PENDING, target=State.EFFECTIVE)
    def take_effect(self) -> None:
        pass

    @transition(state, source=State.PENDING, target=State.OVERTAKEN)
    def overtake(self) -> None:
        """The membership ended first."""

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        return "warn" if self.state == self.State.PENDING else "neutral", self.get_state_display()


class Proposal(FSMModelMixin, models.Model):
    """A decision that one officer proposes and another must approve."""

    class State(models.TextChoices):
        PROPOSED = "proposed", _("Awaiting approval")
        APPROVED = "approved", _("Approved")
        DECLINED = "declined", _("Not approved")

    reasons = models.TextField()
    state = FSMField(default=State.PROPOSED, choices=State.choices, protected=True)
    proposed_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    proposed_at = models.DateTimeField()
    decided_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    decided_at = models.DateTimeField(null=True)
    # Why it was not approved.
    remark = models.TextField(blank=True)

    class Meta:
        abstract = True
        constraints = [
            models.CheckConstraint(
                condition=~Q(state="approved") | (Q(decided_by__isnull=False) & ~Q(decided_by=F("proposed_by"))),
                name="%(class)s_needs_two_officers",
            )
        ]

    @transition("state", source=State.PROPOSED, target=State.APPROVED)
    def approve(self, officer_id: int | None) -> None:
        self.decided_by_id, self.decided_at = officer_id, clock.now()

    @transition("state", source=State.PROPOSED, target=State.DECLINED)
    def decline(self, officer_id: int | None, remark: str) -> None:
        self.decided_by_id, self.decided_at, self.remark = officer_id, clock.now(), remark

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        return {"proposed": "warn", "approved": "good"}.get(self.state, "neutral"), self.get_state_display()


class Exclusion(UnderEdition, Proposal):
    """Exclusion on one of the edition's grounds, as opposed to exclusion as a sanction."""

    membership = models.ForeignKey(Membership, models.PROTECT, related_name="exclusions")
    ground = models.CharField(max_length=40)
    article = models.CharField(max_length=40)
    tell_others = models.BooleanField()

    class Meta(Proposal.Meta):
        ordering = ["pk"]
        constraints = [
            *Proposal.Meta.constraints,
            models.UniqueConstraint(
                fields=["membership"], condition=~Q(state="declined"), name="one_standing_exclusion"
            ),
        ]

    def __str__(self) -> str:
        return next(g.label for g in self.edition.membership.exclusion_grounds if g.key == self.ground)
