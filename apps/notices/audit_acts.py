from django.utils.translation import gettext_lazy as _

from apps.audit.trail import AuditAct

LETTER_ISSUED = AuditAct("notice.letter_issued", _("Letter issued"))
LETTER_ARCHIVED = AuditAct("notice.letter_archived", _("Letter's PDF stored"))
