from django.utils.translation import gettext_lazy as _

from apps.core import fields
from apps.core.access import Actor
from apps.core.acts import Act
from apps.discipline.rights import CONDUCT
from apps.publication import actions, rights
from apps.publication.models import Publication


class RequestFullText(Act[Publication]):
    slug = "request-full-text"
    title = _("Have the full text published")
    right = rights.REQUEST_FULL_TEXT
    intro = _("The reasons and findings join the sanction in the public register, but never before it is there.")
    confirmation = _("Anyone will be able to read the full text. This cannot be undone.")
    done = _("The request is recorded.")
    requested_by = fields.Line(_("Who asked"), 300, required=False, help_text=_("The authority, or the firm."))
    evidence = fields.Line(
        _("The request's date and reference"), 300, required=False, help_text=_("The firm sees both answers.")
    )

    @classmethod
    def offered(cls, actor: Actor, record: Publication) -> bool:
        return not record.is_void and not record.full_text

    def prepare(self) -> None:
        if self.actor.can(CONDUCT):
            self.fields["requested_by"].required = self.fields["evidence"].required = True
        else:
            self.hide("requested_by", "evidence")

    def perform(self) -> None:
        actions.request_full_text(self.actor, self.record, **self.answers)
