from django.conf import settings
from django.db import models
from django.urls import reverse

from apps.core.models import AboutSubject


class Document(AboutSubject):
    """A private file. Its content never changes, and its hash is checked at every download."""

    name = models.CharField(max_length=255)
    description = models.CharField(max_length=300, blank=True)
    content_type = models.CharField(max_length=100)
    size = models.PositiveBigIntegerField()
    sha256 = models.CharField(max_length=64)
    # The name in storage is random, so nothing that a person typed reaches the file system.
    stored_as = models.CharField(max_length=100, unique=True)
    # Open to whoever has this right: at the venue, or at the firm if there is one.
    right = models.CharField(max_length=60)
    firm = models.ForeignKey("accounts.Firm", models.PROTECT, null=True, related_name="+")
    stored_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    stored_at = models.DateTimeField()
    zone = models.CharField(max_length=60)

    class Meta:
        ordering = ["pk"]
        indexes = [models.Index(fields=["subject_type", "subject_id"], name="document_by_subject")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("document-download", args=[self.pk])
