"""They run on the case, so that they show among its dates."""

from django.utils.translation import gettext_lazy as _

from apps.deadlines.registry import Timer
from apps.discipline.rights import VIEW

UNAPPEALED = Timer("publication.unappealed", _("Wait before publication"), VIEW, window="appeal")
AFTER_APPEAL = Timer("publication.after_appeal", _("Wait before publication"), VIEW, window="publication_after_appeal")
ON_EFFECT = Timer("publication.on_effect", _("Wait before publication"), VIEW)
ALL = (UNAPPEALED, AFTER_APPEAL, ON_EFFECT)
