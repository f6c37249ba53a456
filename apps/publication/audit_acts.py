from django.utils.translation import gettext_lazy as _

from apps.audit.trail import AuditAct

PUBLISHED = AuditAct("publication.published", _("Sanction made public"), shared=True)
HELD = AuditAct("publication.held", _("Publication held back by the appeal"), shared=True)
DROPPED = AuditAct("publication.dropped", _("Publication called off"), shared=True)
CORRECTED = AuditAct("publication.corrected", _("Correction published"), shared=True)
FULL_TEXT_REQUESTED = AuditAct("publication.full_text_requested", _("Full text requested"), shared=True)
