"""The venue's own file on an application. None of it is shared with the firm."""

import hashlib
from collections.abc import Sequence

from django.utils.translation import gettext as _

from apps.admissions import audit_acts, evidence, rights
from apps.admissions.assessment import Verdict
from apps.admissions.models import Application, Criterion, Note
from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.transactions import action, locked


def bring_up_to_date(application: Application) -> list[str]:
    """Part of a larger act. Opens each criterion whose evidence is new, and returns their keys."""
    findings, application.conversion = evidence.assess_submission(application)
    application.save(update_fields=["conversion"])
    application.criteria.exclude(key__in=[finding.key for finding in findings]).delete()
    stored, opened = {criterion.key: criterion for criterion in application.criteria.all()}, []
    places = ["category", *(rule.key for rule in application.edition.admission.requirements)]
    for finding in findings:
        earlier = stored.get(finding.key)
        if earlier is None or not earlier.rests_on(finding):
            opened.append(finding.key)
            Criterion(
                pk=earlier.pk if earlier else None,
                application=application,
                key=finding.key,
                place=places.index(finding.key),
                label=finding.label,
                article=finding.article,
                verdict=finding.verdict,
                evidence=list(finding.evidence),
                reopened=bool(earlier and (earlier.outcome or earlier.reopened)),
            ).save()
    return opened


def evidence_version(application: Application) -> str:
    seen = [(each.key, each.verdict, each.evidence) for each in application.criteria.all()]
    return hashlib.sha256(repr(seen).encode()).hexdigest()[:16]


def _being_assessed(actor: Actor, application: Application, version: str = "") -> Application:
    actor.require(rights.REVIEW)
    application = locked(application)
    article = application.edition.admission.decision_article
    if application.state not in Application.WITH_VENUE:
        raise Refusal(_("Only an application under review is assessed."), code="wrong_state", article=article)
    if version and version != evidence_version(application):
        raise Refusal(_("The evidence has changed since you read it. Read it again."), code="stale", article=article)
    return application


def _settle(actor: Actor, criterion: Criterion, outcome: str, reasons: str = "") -> None:
    before = {"outcome": criterion.outcome}
    criterion.outcome, criterion.reasons = outcome, reasons
    criterion.decided_by, criterion.decided_at = actor.label[:500], clock.now()
    criterion.save()
    after = {
        "criterion": criterion.label,
        "automatic": criterion.verdict,
        "outcome": outcome,
        "evidence": criterion.evidence,
    }
    act = audit_acts.CRITERION_OVERRIDDEN if criterion.is_overridden else audit_acts.CRITERION_DECIDED
    act.record(actor, criterion.application, before=before, after=after, reason=reasons, article=criterion.article)


@action
def confirm_clear(actor: Actor, application: Application, version: str = "") -> None:
    """Confirms every open criterion that the assessment found met."""
    application = _being_assessed(actor, application, version)
    clear = application.criteria.filter(verdict=Verdict.MET, outcome="")
    if not clear:
        article = application.edition.admission.decision_article
        raise Refusal(_("No clear criterion is left to confirm."), code="nothing_to_confirm", article=article)
    for criterion in clear:
        _settle(actor, criterion, Verdict.MET)


@action
def decide_criteria(
    actor: Actor,
    application: Application,
    *,
    criteria: Sequence[str],
    outcome: str,
    reasons: str = "",
    version: str = "",
) -> None:
    application = _being_assessed(actor, application, version)
    chosen = application.criteria.filter(key__in=criteria)
    if not chosen or len(chosen) != len(set(criteria)):
        raise Invalid(_("Choose among this application's criteria."), field="criteria")
    if outcome not in (Verdict.MET, Verdict.NOT_MET):
        raise Invalid(_("A criterion is either met or not met."), field="outcome")
    for criterion in chosen:
        if outcome != criterion.verdict and not reasons.strip():
            message = _("Give reasons: the assessment did not find this itself for “%s”.") % criterion
            raise Invalid(message, field="reasons", article=criterion.article)
        _settle(actor, criterion, outcome, reasons)


@action
def reassess(actor: Actor, application: Application) -> None:
    application = _being_assessed(actor, application)
    if opened := bring_up_to_date(application):
        audit_acts.REASSESSED.record(actor, application, after={"opened": opened})


def require_criteria_met(application: Application) -> None:
    if changed := evidence.outdated(application):
        raise Refusal(
            _("The evidence has changed, so assess it again: %s.") % "; ".join(changed),
            code="assessment_outdated",
            article=application.edition.admission.decision_article,
        )
    if lacking := list(application.criteria.exclude(outcome=Verdict.MET)):
        raise Refusal(
            _("These criteria do not stand as met: %s.") % "; ".join(map(str, lacking)),
            code="criteria_not_met",
            article=lacking[0].article,
            criteria=[criterion.key for criterion in lacking],
        )


@action
def add_note(actor: Actor, application: Application, text: str) -> Note:
    actor.require(rights.ANNOTATE)
    if not text.strip():
        raise Invalid(_("Write the note."), field="text")
    note = Note.objects.create(application=application, text=text, author=actor.label[:500], written_at=clock.now())
    audit_acts.NOTED.record(actor, application, after={"note": note.pk})
    return note
