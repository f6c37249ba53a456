from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from apps.accounts.models import Firm
from apps.documents.models import Document
from apps.imports.registry import IMPORTERS, Importer
from apps.venues.models import InstrumentClass, Segment, Venue


class Import(models.Model):
    """A file and its preview. Nothing else is written until someone applies it."""

    reference = models.CharField(max_length=30, unique=True)
    kind = models.CharField(max_length=40)
    right = models.CharField(max_length=60)
    venue = models.ForeignKey(Venue, models.PROTECT, null=True, related_name="+")
    firm = models.ForeignKey(Firm, models.PROTECT, null=True, related_name="+")
    segment = models.ForeignKey(Segment, models.PROTECT, null=True, related_name="+")
    instrument_class = models.ForeignKey(InstrumentClass, models.PROTECT, null=True, related_name="+")
    part = models.CharField(max_length=40, blank=True, default="")
    document = models.OneToOneField(Document, models.PROTECT, null=True, related_name="+")
    options = models.JSONField(default=dict)
    report = models.JSONField()
    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    uploaded_at = models.DateTimeField()
    applied_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("import-detail", args=[self.pk])

    @property
    def importer(self) -> Importer:
        return IMPORTERS[self.kind]

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        if self.applied_at:
            return "good", _("Imported")
        return ("bad", _("Has errors")) if self.report["error_count"] else ("warn", _("Preview: not imported yet"))
