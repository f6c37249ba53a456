from django.utils.translation import gettext_lazy as _

from apps.core import fields
from apps.core.access import Actor
from apps.core.acts import Act
from apps.documents.uploads import Files
from apps.governance import queries, rights
from apps.governance.actions import committees
from apps.governance.forms.common import VenueAct
from apps.governance.models import Committee, CommitteeDecision
from apps.venues.models import Venue
from apps.venues.queries import venues


class SetUpCommittee(VenueAct):
    slug = "new"
    title = _("Set up a committee")
    right = rights.RUN_COMMITTEES
    done = _("The committee is set up. Appoint its members next.")
    name = fields.Line(_("Name"))
    segment = fields.Record(_("Segment"), required=False, empty_label=_("The whole venue"))
    remit = fields.Prose(_("Remit"), rows=3, required=False)

    @staticmethod
    def allowed_at(venue: Venue) -> bool:
        return venue.edition.membership.committees_article is not None

    @classmethod
    def offered(cls, actor: Actor, record: None) -> bool:
        return any(map(cls.allowed_at, venues()))

    def prepare(self) -> None:
        super().prepare()
        self.limit("segment", self.segments_there())

    def perform(self) -> Committee:
        return committees.set_up(self.actor, **self.answers)


class AppointMember(Act[Committee]):
    slug = "appoint"
    title = _("Appoint a member")
    right = rights.RUN_COMMITTEES
    intro = _(
        "Market Makers and the venue's representatives may sit. A firm that sits sees all the committee's business."
    )
    done = _("The member is appointed.")
    membership = fields.Record(_("Sits for"), required=False, empty_label=_("The venue"))
    representative = fields.Line(_("Name or position"))
    appointed_on = fields.Day(_("Appointed on"))
    annex_provision = fields.Line(
        _("Provision of the Annex"), required=False, help_text=_("Needed for a firm that is not a Market Maker.")
    )

    def prepare(self) -> None:
        venue, segment = self.record.venue, self.record.segment
        members = queries.members_on(venue, [segment] if segment else []).prefetch_related("roles")
        self.limit("membership", members, lambda member: f"{member.firm} ({member.role_names})")
        self.initial.setdefault("appointed_on", venue.today())

    def perform(self) -> None:
        committees.appoint(self.actor, self.record, **self.answers)


class RecordLeaving(Act[Committee]):
    slug = "record-leaving"
    title = _("Record a member's leaving")
    right = rights.RUN_COMMITTEES
    done = _("The leaving is recorded.")
    in_toolbar = False
    appointment = fields.Record(_("Member"))
    left_on = fields.Day(_("Leaves on"), help_text=_("The first day on which the member no longer sits."))
    reason = fields.reason_field(_("The member's firm can see it."), required=False)

    @classmethod
    def offered(cls, actor: Actor, record: Committee) -> bool:
        return any(each.ends_at is None for each in record.appointments.all())

    def prepare(self) -> None:
        self.limit("appointment", self.record.appointments.filter(ends_at=None))
        self.initial.setdefault("left_on", self.record.venue.today())

    def perform(self) -> None:
        committees.record_leaving(self.actor, **self.answers)


class RecordCommitteeDecision(Act[Committee]):
    slug = "record-decision"
    title = _("Record a decision")
    right = rights.RUN_COMMITTEES
    intro = _("The firms that sit on the committee are told, and can read the papers.")
    done = _("The decision is recorded.")
    heading = fields.Line(_("Title"))
    text = fields.Prose(_("Decision"))
    decided_on = fields.Day(_("Decided on"))
    papers = Files(_("Papers"), required=False)

    def prepare(self) -> None:
        self.initial.setdefault("decided_on", self.record.venue.today())

    def perform(self) -> None:
        committees.record_decision(self.actor, self.record, **self.answers)


class OverruleDecision(Act[Committee]):
    slug = "overrule"
    title = _("Overrule a decision")
    right = rights.OVERRULE
    confirmation = _("The decision no longer stands. This cannot be undone.")
    done = _("The decision is overruled.")
    tone = "danger"
    in_toolbar = False
    decision = fields.Record(_("Decision"))
    matter = fields.Pick(_("Kind of matter"), choices=CommitteeDecision.Matter.choices)
    reasons = fields.Prose(_("Reasons"), help_text=_("The letters to the committee's firms give them."))

    @classmethod
    def offered(cls, actor: Actor, record: Committee) -> bool:
        return bool(committees.overruling_article(record)) and any(not d.overruled_at for d in record.decisions.all())

    def prepare(self) -> None:
        self.limit("decision", self.record.decisions.filter(overruled_at=None))

    def perform(self) -> None:
        committees.overrule(self.actor, **self.answers)
