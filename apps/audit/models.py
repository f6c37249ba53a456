import hashlib
import json
from datetime import UTC

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django_stubs_ext import StrOrPromise

from apps.core.models import AboutSubject

GENESIS_HASH = "0" * 64
# Filled by `AuditAct`: an entry stores a code, and is worded when shown.
ACT_LABELS: dict[str, StrOrPromise] = {}
CHANNELS = {
    "portal": gettext_lazy("Portal"),
    "api": gettext_lazy("API"),
    "timer": gettext_lazy("Timer"),
    "market": gettext_lazy("Matching service"),
    "command": gettext_lazy("Command line"),
}


class AuditEntry(AboutSubject):
    """One act. Triggers refuse to change or delete a row, and each row's hash covers the one before."""

    sequence = models.PositiveBigIntegerField(primary_key=True)
    recorded_at = models.DateTimeField()
    # Earlier than `recorded_at` when a timer ran late: the legal effect dates from when it fell due.
    effective_at = models.DateTimeField()
    zone = models.CharField(max_length=60)
    local_date = models.DateField(db_index=True)
    act = models.CharField(max_length=80, db_index=True)
    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    actor_label = models.CharField(max_length=500)
    by_venue = models.BooleanField()
    channel = models.CharField(max_length=20)
    firm = models.ForeignKey("accounts.Firm", models.PROTECT, null=True, related_name="+")
    # Whether the firm sees the entry on the record's timeline.
    shared = models.BooleanField()
    before = models.JSONField()
    after = models.JSONField()
    reason = models.TextField(blank=True)
    article = models.CharField(max_length=100, blank=True)
    previous_hash = models.CharField(max_length=64)
    hash = models.CharField(max_length=64)

    class Meta:
        ordering = ["-sequence"]
        indexes = [models.Index(fields=["subject_type", "subject_id"], name="audit_by_subject")]

    def __str__(self) -> str:
        return _("Audit entry %d") % self.sequence

    def get_absolute_url(self) -> str:
        return reverse("audit-detail", args=[self.pk])

    @property
    def act_label(self) -> str:
        return str(ACT_LABELS.get(self.act, self.act))

    @property
    def channel_label(self) -> str:
        return str(CHANNELS.get(self.channel, self.channel))

    @property
    def actor_name(self) -> str:
        """The label without its email address."""
        return self.actor_label.rpartition(" <")[0] or self.actor_label

    @property
    def took_effect_earlier(self) -> bool:
        return (self.recorded_at - self.effective_at).total_seconds() >= 60

    def expected_hash(self) -> str:
        """The stored format: changing it would fail every trail that exists."""
        content = [
            self.previous_hash,
            self.sequence,
            self.recorded_at.astimezone(UTC).isoformat(timespec="microseconds"),
            self.effective_at.astimezone(UTC).isoformat(timespec="microseconds"),
            self.zone,
            self.local_date.isoformat(),
            self.act,
            self.actor_id,
            self.actor_label,
            self.by_venue,
            self.channel,
            self.firm_id,
            self.shared,
            self.subject_type,
            self.subject_id,
            self.subject_label,
            self.subject_link,
            self.before,
            self.after,
            self.reason,
            self.article,
        ]
        return hashlib.sha256(json.dumps(content, sort_keys=True, separators=(",", ":")).encode()).hexdigest()
