from dataclasses import asdict

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.audit import actions, rights
from apps.core.acts import Act, Outcome


class VerifyTrail(Act[None]):
    slug = "verify"
    title = _("Verify the chain")
    right = rights.READ
    intro = _("Recomputes the hash of every entry and compares the end of the trail with its signed checkpoint.")
    in_toolbar = False
    manages_transaction = True

    def perform(self) -> Outcome:
        result = actions.verify_trail(self.actor)
        return Outcome(
            message=gettext("Checked %d entries.") % result.entries, extra={"whole": result.whole, **asdict(result)}
        )
