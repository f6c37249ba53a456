from django.utils.translation import gettext_lazy as _

from apps.audit.trail import AuditAct

CREATED = AuditAct("venue.created", _("Venue created"))
CHANGED = AuditAct("venue.changed", _("Venue's particulars changed"))
EDITION_ADOPTED = AuditAct("venue.edition_adopted", _("Edition adopted"))
EDITION_WITHDRAWN = AuditAct("venue.edition_withdrawn", _("Future edition withdrawn"))
SEGMENT_ADDED = AuditAct("venue.segment_added", _("Segment added"))
SEGMENT_CHANGED = AuditAct("venue.segment_changed", _("Segment changed"))
CLASS_ADDED = AuditAct("venue.class_added", _("Instrument Class added"))
DAY_CLOSED = AuditAct("venue.day_closed", _("Closure added"))
DAY_REOPENED = AuditAct("venue.day_reopened", _("Closure removed"))
SETTING_CHANGED = AuditAct("venue.setting_changed", _("Operator setting changed"))
