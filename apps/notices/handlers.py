from django.conf import settings
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from apps.accounts.events import PersonInvited
from apps.core import previews
from apps.core.events import handles
from apps.core.wording import moment_text
from apps.notices import drafts
from apps.notices.actions import queue_email


@handles(PersonInvited)
def email_invitation(event: PersonInvited) -> None:
    context = {
        "invitation": event.invitation,
        "ends": moment_text(event.invitation.expires_at, None),
        "url": settings.PORTAL_URL,
    }
    body = render_to_string("notices/email/invitation.txt", context)
    queue_email(event.invitation.email, _("You are invited to the venue portal"), body)


previews.rehearses(drafts.rehearse)
