from django.utils.translation import gettext_lazy as _

from apps.audit.trail import AuditAct

REMINDED = AuditAct("deadline.reminded", _("Reminder sent"))
OVERDUE = AuditAct("deadline.overdue", _("Deadline missed"))
ELAPSED = AuditAct("deadline.elapsed", _("Period ran out"))
RECOUNTED = AuditAct("deadline.recounted", _("Deadline moved by a closure"))
FEED_CREATED = AuditAct("calendar_feed.created", _("Calendar address created"))
FEED_REVOKED = AuditAct("calendar_feed.revoked", _("Calendar address revoked"))
