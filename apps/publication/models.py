import uuid

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from apps.accounts.models import Firm
from apps.core import clock
from apps.discipline.models import Case
from apps.venues.models import UnderEdition, Venue


class Publication(UnderEdition):
    """A sanction's entry in the public register. It holds its own copy of all that the public may read."""

    class Standing(models.TextChoices):
        STANDS = "stands", _("As published")
        VARIED = "varied", _("Varied")
        REVOKED = "revoked", _("Revoked")
        ANNULLED = "annulled", _("Annulled")
        # What replaced it is private.
        WITHDRAWN = "withdrawn", _("Withdrawn")

    case = models.OneToOneField(Case, models.PROTECT, related_name="+")
    firm = models.ForeignKey(Firm, models.PROTECT, related_name="+")
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    # The public identifier. Gaps in a sequence would tell of sanctions that are not public.
    key = models.UUIDField(default=uuid.uuid4, unique=True)
    firm_name = models.CharField(max_length=300)
    lei = models.CharField(max_length=20)
    sanction = models.CharField(max_length=400)
    article = models.CharField(max_length=40)
    # Each with a label and an article.
    breaches = models.JSONField()
    decided_on = models.DateField()
    standing = models.CharField(max_length=20, choices=Standing, default=Standing.STANDS)
    # Written ahead, so that the register does not wait for the worker. Empty during an appeal, or once called off.
    published_at = models.DateTimeField(null=True, db_index=True)
    tells_participants = models.BooleanField()
    full_text = models.TextField(blank=True)
    full_text_requested_by = models.CharField(max_length=300, blank=True)

    class Meta:
        ordering = ["-published_at", "key"]

    def __str__(self) -> str:
        return gettext("Publication in %s") % self.case

    def get_absolute_url(self) -> str:
        return reverse("publication-detail", args=[self.pk])

    @property
    def authority(self) -> str:
        rules = self.edition.discipline
        return rules.publication_article or rules.decision_article

    @property
    def is_public(self) -> bool:
        return self.published_at is not None and self.published_at <= clock.now()

    @property
    def is_void(self) -> bool:
        return self.standing in (self.Standing.ANNULLED, self.Standing.WITHDRAWN)

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        if self.is_public:
            return "neutral", _("Published") if self.standing == self.Standing.STANDS else _("Published and corrected")
        if self.is_void:
            return "neutral", _("Called off")
        return ("info", _("To be published")) if self.published_at else ("warn", _("Held back by the appeal"))


class Correction(models.Model):
    publication = models.ForeignKey(Publication, models.PROTECT, related_name="corrections")
    text = models.CharField(max_length=600)
    made_on = models.DateField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.text
