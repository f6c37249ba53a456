"""The wording of what a case sends."""

from typing import Any

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor
from apps.core.money import format_money
from apps.core.wording import ending_text, long_day, moment_text
from apps.deadlines.models import Deadline
from apps.discipline import rights
from apps.discipline.models import Case, Decision, NamedMeasure, Revision, Terms
from apps.notices.actions import Message, tell_staff, write_to_bodies, write_to_firm
from apps.rulebooks import cite


def about(case: Case, title: str, body: str, **details: Any) -> Message:
    facts = [(_("Participant"), case.firm), (_("Case"), case), *details.pop("facts", ())]
    return Message(case, case.venue, case.edition, title, body, facts=facts, **details)


def write(actor: Actor, case: Case, title: str, *paragraphs: str, **details: Any) -> None:
    body = "\n\n".join(filter(None, paragraphs))
    write_to_firm(actor, about(case, title, body, **details), rights.VIEW, case.firm)


def tell_officers(case: Case, title: str, body: str, article: str = "") -> None:
    tell_staff(about(case, title, body, article=article), rights.CONDUCT)


def _further_terms(terms: Terms) -> list[tuple[str, object]]:
    publication = ". ".join(filter(None, [terms.get_publication_means_display(), terms.publication]))
    costs = [(_("Costs"), format_money(terms.costs, terms.currency))] if terms.costs else []
    return [*costs, (_("Publication"), publication)]


def _reasons(measure: Decision | NamedMeasure) -> list[str]:
    return [measure.reasons, *(f"{each.label} ({cite(each.article)}): {text}" for each, text in measure.findings)]


def notice(actor: Actor, case: Case, period: Deadline | None) -> None:
    """`period` is None where it begins only on receipt."""
    rules, window = case.edition.discipline, case.edition.windows["case_response"]
    if period is None:
        time_allowed = _("within %s of receiving this notice") % window.text
    else:
        time_allowed = _("until %s") % ending_text(period.due_at, case.zone)
    facts: list[tuple[str, object]] = [
        (_("Date of the breach"), long_day(case.breach_on)),
        *((cite(each.article), each.label) for each in case.alleged_breaches),
    ]
    paragraphs = [
        _("The venue has reason to believe that the firm has broken the rules, as follows."),
        case.allegation,
        _(
            "The firm is asked for any relevant information. It may file a written brief with documents in the portal, "
            "and ask to be heard, %(time)s (%(article)s). No sanction is adopted before that period has run."
        )
        % {"time": time_allowed, "article": cite(window.article)},
    ]
    intended: list[tuple[str, object]] = []
    if (named := case.named_measure) and rules.measure_on_silence:
        intended = [(_("Intended measure"), named), *_further_terms(named)]
        warning = _(
            "If by then the firm has neither filed a brief nor asked for a hearing, the venue will apply the intended "
            "measure shown above, with no further step (%s). Its reasons are these."
        )
        paragraphs += [warning % cite(rules.measure_on_silence.article), *_reasons(named)]
    title = _("Notice of an alleged breach: %s") % case.summary
    due_on = period.due_on if period else None
    write(actor, case, title, *paragraphs, article=rules.notice_article, facts=facts + intended, due_on=due_on)
    news = _("The venue has opened a case against %s.") % case.firm
    write_to_bodies(actor, about(case, title, news, facts=facts), rights.VIEW, rules.notify)


def _review(case: Case) -> str:
    if appeal := case.edition.windows.get("appeal"):
        text = _("The firm may petition the Appeals Board within %(length)s of this letter (%(article)s).")
        return text % {"length": appeal.text, "article": cite(appeal.article)}
    review = case.edition.discipline.review
    text = _("A dispute about this decision goes to: %(forum)s (%(article)s).")
    return text % {"forum": review.forum, "article": cite(review.article)}


def decision(actor: Actor, adopted: Decision) -> None:
    case = adopted.case
    title, article = _("Decision in %s") % case, case.edition.discipline.decision_article
    if not adopted.is_sanction:
        opening = _("The venue has closed the case without action, for these reasons.")
        write(actor, case, title, opening, adopted.reasons, article=article)
        return
    if adopted.on_silence and (rule := case.edition.discipline.measure_on_silence):
        article = rule.article
        opening = _(
            "The firm neither filed a brief nor asked for a hearing in time, so the measure named in the notice "
            "applies, for these reasons."
        )
    else:
        opening = _("Having considered the whole file, the venue adopts the sanction above, for these reasons.")
    facts = [
        (_("Sanction"), f"{adopted} ({cite(adopted.article)})"),
        (_("Takes effect"), moment_text(adopted.effective_at or clock.now(), case.zone)),
        *_further_terms(adopted),
        *([(_("Board consulted"), long_day(adopted.board_met_on))] if adopted.board_met_on else []),
    ]
    payment = (
        _("What is to be paid is invoiced separately, with its due date.") if adopted.fine or adopted.costs else ""
    )
    write(actor, case, title, opening, *_reasons(adopted), payment, _review(case), article=article, facts=facts)


def revision(actor: Actor, change: Revision, before: Terms) -> None:
    facts: list[tuple[str, object]] = [(_("Sanction until now"), before)]
    if change.kind == Revision.Kind.VARIED:
        title, opening = _("Sanction varied in %s"), _("The venue has varied the sanction as shown above.")
        facts += [(_("Sanction from now on"), change), *_further_terms(change)]
    elif change.kind == Revision.Kind.ANNULLED:
        title, opening = _("Sanction annulled in %s"), _("The sanction is annulled, and its effects are undone.")
    else:
        title, opening = _("Suspension revoked in %s"), _("The venue has revoked the suspension.")
    reduced = change.fine < before.fine or change.costs < before.costs
    credit = _("What is no longer owed is credited to the firm's account.") if reduced else ""
    write(
        actor, change.case, title % change.case, opening, change.reason, credit, article=change.authority, facts=facts
    )
