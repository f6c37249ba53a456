from django.conf import settings
from django.db import models
from django.urls import reverse

from apps.core.models import AboutSubject
from apps.documents.models import Document
from apps.venues.models import Venue


class Notice(AboutSubject):
    """What the venue told someone. This row is the record; the PDF and the emails follow from it."""

    reference = models.CharField(max_length=30, unique=True)
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    # Addressed to whoever has the right at this firm, or at the venue if there is none.
    firm = models.ForeignKey("accounts.Firm", models.PROTECT, null=True, related_name="+")
    right = models.CharField(max_length=60)
    title = models.CharField(max_length=400)
    body = models.TextField()
    # Pairs of label and value.
    facts = models.JSONField()
    article = models.CharField(max_length=40, blank=True)
    rulebook = models.CharField(max_length=300)
    due_on = models.DateField(null=True)
    issued_at = models.DateTimeField()
    zone = models.CharField(max_length=60)
    # Names and addresses as they were at issue. Empty for a notice that has no letter.
    letterhead = models.JSONField()
    letter = models.OneToOneField(Document, models.PROTECT, null=True, related_name="+")
    letter_attempts = models.PositiveIntegerField(default=0)
    render_letter_at = models.DateTimeField(null=True, db_index=True)

    class Meta:
        ordering = ["-pk"]
        indexes = [models.Index(fields=["subject_type", "subject_id"], name="notice_by_subject")]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("notice-detail", args=[self.pk])

    @property
    def has_letter(self) -> bool:
        return bool(self.letterhead)


class Receipt(models.Model):
    """That a person has opened a notice."""

    notice = models.ForeignKey(Notice, models.PROTECT, related_name="receipts")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    read_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["notice", "user"], name="one_receipt_per_reader")]

    def __str__(self) -> str:
        return f"{self.notice_id} read by {self.user_id}"


class OutgoingEmail(models.Model):
    """An email that is sent after its act has committed, and tried again until it goes."""

    notice = models.ForeignKey(Notice, models.PROTECT, null=True, related_name="emails")
    to = models.EmailField()
    subject = models.CharField(max_length=300)
    body = models.TextField()
    # Fixed, so that a mail system can drop the copy sent after a crash.
    message_id = models.CharField(max_length=300)
    attempts = models.PositiveIntegerField(default=0)
    send_at = models.DateTimeField(null=True, db_index=True)
    sent_at = models.DateTimeField(null=True)
    last_error = models.CharField(max_length=300, blank=True)

    def __str__(self) -> str:
        return f"{self.to}: {self.subject}"
