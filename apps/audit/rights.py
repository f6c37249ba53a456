from django.utils.translation import gettext_lazy as _

from apps.core.access import OVERSEERS, Right

READ = Right("audit.read", _("read the audit trail"), OVERSEERS)
