"""What importing a members' spreadsheet would do. It adds and corrects, and never takes anything away."""

from functools import partial
from typing import Any

from django.utils.translation import gettext as _

from apps.accounts import audit_acts as account_acts
from apps.accounts.actions.firms import record_contact, record_firm
from apps.accounts.actions.invitations import send_invitation
from apps.accounts.models import Firm
from apps.audit.trail import apply_changes
from apps.core import clock
from apps.core.access import Actor, Role
from apps.core.errors import Invalid, Refusal
from apps.imports.registry import Importer, Plan, Source
from apps.moving_in.sheet import Listed, listed_firms
from apps.participants.actions.lifecycle import start_membership
from apps.participants.models import Membership
from apps.rulebooks import start_of_day
from apps.venues.models import Venue

_FIRM_FIELDS = ("name", "country", "address")


def plan_members(importer: Importer, source: Source) -> Plan:
    table, venue = importer.read_table(source), source.venue
    assert venue is not None
    plan = Plan.after(table)
    firms = listed_firms(table.rows, venue, plan)
    # A firm with a faulty row is incomplete, and further complaints about it would only mislead.
    complete = not plan.errors
    codes = dict(venue.memberships.values_list("code", "firm__lei"))
    for listed in firms:
        try:
            code = listed.particulars.get("code")
            if code and codes.setdefault(code, listed.lei) != listed.lei:
                raise Invalid(_("Code: another Participant has %s.") % code)
            _plan_firm(plan, listed, venue)
        except Refusal as refusal:
            if complete or refusal.code != "incomplete":
                plan.refuse(listed.row, refusal)
    return plan


def _plan_firm(plan: Plan, listed: Listed, venue: Venue) -> None:
    same_entity = Firm.objects.filter(lei=listed.lei, kind=Firm.Kind.FIRM)
    # Anyone can register a firm, so a membership is never handed to one that the venue has not verified.
    firm = same_entity.filter(verified=True).order_by("pk").last()
    if firm is None and (stranger := same_entity.first()):
        note = _("Row %(row)d: someone has registered “%(name)s” with this LEI. That registration is not used.")
        plan.notes.append(note % {"row": listed.row, "name": stranger})
    if firm is None and not {"country", "address"} <= listed.particulars.keys():
        raise Invalid(_("A new firm needs its country and address."), code="incomplete")
    membership = Membership.objects.filter(firm__lei=listed.lei, venue=venue).order_by("pk").last()
    if membership is not None:
        firm = membership.firm
        _require_agreement(listed, membership)
    elif not listed.seats:
        raise Invalid(_("None of this firm's rows gives a role."), code="incomplete")
    elif listed.particulars.get("since", venue.today()) > venue.today():
        raise Invalid(_("Admitted on: this day is in the future."))

    roles = venue.edition.roles
    news = [] if membership else [f"{roles[seat.role].label} ({seat.segment})" for seat in listed.seats.values()]
    if membership is None and "since" in listed.particulars:
        news.append(_("since %s") % listed.particulars["since"])
    changed = [key for key in _FIRM_FIELDS if firm and listed.particulars.get(key) not in (None, getattr(firm, key))]
    news += [f"{key}: {listed.particulars[key]}" for key in changed]
    contacts = _contacts_to_save(listed, firm)
    news += [_("contact %(name)s <%(email)s>") % contact for contact in contacts]
    invited = [] if firm and _has_administrator(firm) else listed.invited
    news += [_("invites %s") % email for email in invited]

    text = f"{listed.particulars['name']} ({listed.lei})" + (f": {'; '.join(news)}" if news else "")
    plan.add(listed.row, "new" if membership is None else "changed" if news else "unchanged", text)
    if news:
        joins = None if membership else venue
        plan.steps.append(partial(_move_in, listed=listed, firm=firm, joins=joins, contacts=contacts, invited=invited))


def _require_agreement(listed: Listed, membership: Membership) -> None:
    """A membership in the portal changes by its own acts, which give reasons and tell the firm."""
    if not membership.in_force:
        raise Invalid(_("This firm has left the venue (%s). It comes back by applying.") % membership.reference)
    held = {(role.segment_id, role.role) for role in membership.current_roles}
    code = listed.particulars.get("code", membership.code)
    if code != membership.code or not {(key, seat.role) for key, seat in listed.seats.items()} <= held:
        raise Invalid(_("The firm is already a Participant (%s), with another code or role.") % membership.reference)


def _contacts_to_save(listed: Listed, firm: Firm | None) -> list[dict[str, str]]:
    stored: dict[str, Any] = (
        {row["email"]: row for row in firm.contacts.values("name", "position", "email", "phone")} if firm else {}
    )
    merged = [
        {key: value or stored.get(email, {}).get(key, "") for key, value in contact.items()}
        for email, contact in listed.contacts.items()
    ]
    return [contact for contact in merged if contact != stored.get(contact["email"])]


def _has_administrator(firm: Firm) -> bool:
    invited = any(i.is_open and Role.FIRM_ADMINISTRATOR in i.roles for i in firm.invitations.all())
    return invited or firm.grants.filter(role=Role.FIRM_ADMINISTRATOR).exists()


def _move_in(
    actor: Actor,
    listed: Listed,
    firm: Firm | None,
    joins: Venue | None,
    contacts: list[dict[str, str]],
    invited: list[str],
) -> None:
    reason = _("Imported from the venue's own list of members")
    particulars = {key: listed.particulars[key] for key in _FIRM_FIELDS if key in listed.particulars}
    if firm is None:
        firm = record_firm(actor, lei=listed.lei, verified=True, **particulars)
    before, after = apply_changes(firm, particulars)
    if after:
        account_acts.FIRM_CHANGED.record(actor, firm, before=before, after=after, reason=reason)
    if joins is not None:
        edition, since = joins.edition, listed.particulars.get("since")
        start_membership(
            actor,
            firm,
            joins,
            edition,
            listed.seats.values(),
            reason=reason,
            article=edition.membership.register_article,
            since=start_of_day(since, edition.zone) if since else clock.now(),
            code=listed.particulars.get("code", ""),
        )
    for contact in contacts:
        record_contact(actor, firm, **contact)
    for email in invited:
        send_invitation(actor, email, firm, [Role.FIRM_ADMINISTRATOR])
