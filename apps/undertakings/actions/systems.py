"""Certifying algorithms, and testing the software that reaches the market."""

from datetime import date

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor, Right
from apps.core.errors import Invalid, Refusal
from apps.core.transactions import action, locked, require_open
from apps.core.wording import long_day
from apps.notices.actions import tell_firm, tell_staff
from apps.participants.models import Membership
from apps.undertakings import audit_acts, codes, rights, timers
from apps.undertakings.actions.filing import Uploads, about, attach, draft, register, require_future, require_past
from apps.undertakings.models import Algorithm, ConformanceTest


def _tell_of(algorithm: Algorithm, title: str, body: str) -> None:
    facts = [(_("Algorithm"), algorithm.identifier), (_("Version"), algorithm.version)]
    tell_staff(about(algorithm, title, body, facts), rights.WATCH_SYSTEMS)


@action
def certify(
    actor: Actor,
    membership: Membership,
    *,
    identifier: str,
    version: str,
    purpose: str,
    tested_on: date,
    testing: str,
    uploads: Uploads = (),
) -> Algorithm:
    """A new version of a certified algorithm takes the place of the old one."""
    facts = {"identifier": codes.clean_algorithm(identifier), "version": version, "tested_on": tested_on}
    algorithm = draft(
        Algorithm, actor, rights.FILE, membership, "algorithms", purpose=purpose, testing=testing, **facts
    )
    require_past(algorithm, tested_on, "tested_on")
    earlier = Algorithm.objects.filter(membership=membership, identifier=algorithm.identifier, ends_at=None).first()
    if earlier is not None:
        if earlier.version.casefold() == version.casefold():
            raise Refusal(
                _("%s certifies this version already. A substantial update needs a new version.") % earlier,
                code="duplicate",
                article=algorithm.article,
                field="version",
            )
        earlier.ends_at = algorithm.filed_at
        earlier.save()
    register(algorithm, "ALG")
    after = {**facts, "files": attach(actor, algorithm, uploads, rights.VIEW)}
    audit_acts.CERTIFIED.record(actor, algorithm, after=after, article=algorithm.article)
    if earlier is not None:
        earlier.replaced_by = algorithm
        earlier.save()
        audit_acts.SUPERSEDED.record(actor, earlier, after={"replaced_by": algorithm}, article=algorithm.article)
    _tell_of(algorithm, _("Algorithm certified"), _("The firm certifies that it has tested this algorithm."))
    return algorithm


@action
def retire(actor: Actor, algorithm: Algorithm, reason: str = "") -> None:
    actor.require(rights.FILE, algorithm.firm_id)
    algorithm = locked(algorithm)
    if algorithm.ends_at is not None:
        raise Refusal(_("This version is no longer certified."), code="wrong_state", article=algorithm.article)
    algorithm.ends_at = clock.now()
    algorithm.save()
    audit_acts.RETIRED.record(actor, algorithm, reason=reason, article=algorithm.article)
    _tell_of(algorithm, _("Algorithm retired"), _("The firm no longer uses this algorithm."))


def _open_test(actor: Actor, right: Right, membership: Membership, **facts: object) -> ConformanceTest:
    test = draft(ConformanceTest, actor, right, membership, "algorithms", **facts)
    if test.due_on is not None:
        require_future(test, test.due_on, "due_on")
    same = ConformanceTest.objects.filter(software__iexact=test.software, version__iexact=test.version)
    if other := same.filter(membership=membership, state=ConformanceTest.State.PENDING).first():
        raise Refusal(_("This version already awaits its test, as %s.") % other, code="duplicate", article=test.article)
    register(test, "CNF")
    return test


def _software(test: ConformanceTest) -> list[tuple[str, object]]:
    return [(_("Software"), test.software), (_("Version"), test.version)]


@action
def declare_software(
    actor: Actor, membership: Membership, *, software: str, version: str, reason: str, uploads: Uploads = ()
) -> ConformanceTest:
    test = _open_test(actor, rights.FILE, membership, software=software, version=version, reason=reason)
    after = {"software": software, "version": version, "files": attach(actor, test, uploads, rights.VIEW)}
    audit_acts.SOFTWARE_DECLARED.record(actor, test, after=after, reason=reason, article=test.article)
    tell_staff(about(test, _("Software to be tested"), reason, _software(test)), rights.RECORD_TEST)
    return test


@action
def request_test(
    actor: Actor, membership: Membership, *, software: str, version: str, reason: str, due_on: date
) -> ConformanceTest:
    facts = {"software": software, "version": version, "due_on": due_on}
    test = _open_test(actor, rights.WATCH_SYSTEMS, membership, reason=reason, **facts)
    timers.CONFORMANCE.set_for(test, due_on, article=test.article, steps=(_("The venue chose %s.") % long_day(due_on),))
    audit_acts.TEST_REQUESTED.record(actor, test, after=facts, reason=reason, article=test.article)
    tell_firm(about(test, _("Conformance test requested"), reason, _software(test), due_on), rights.FILE, test.firm)
    return test


@action
def record_result(
    actor: Actor, test: ConformanceTest, *, passed: bool, tested_on: date, remark: str = "", uploads: Uploads = ()
) -> None:
    actor.require(rights.RECORD_TEST)
    test = locked(test)
    conclude = test.succeed if passed else test.fail
    require_open(conclude, test.article)
    require_past(test, tested_on, "tested_on")
    if not (passed or remark):
        raise Invalid(_("Tell the firm what failed."), article=test.article, field="remark")
    conclude()
    test.tested_on, test.remark = tested_on, remark
    test.save()
    timers.CONFORMANCE.meet(test)
    after = {"result": test.state, "tested_on": tested_on, "files": attach(actor, test, uploads, rights.VIEW)}
    audit_acts.TEST_RECORDED.record(actor, test, after=after, reason=remark, article=test.article)
    if passed:
        title, body = _("Conformance test passed"), _("This version may be used to reach the market.")
    else:
        title, body = _("Conformance test failed"), _("Put this version right, and declare it for another test.")
    tell_firm(about(test, title, f"{body}\n\n{remark}".strip(), _software(test)), rights.VIEW, test.firm)


@action
def cancel_test(actor: Actor, test: ConformanceTest, reason: str) -> None:
    actor.require(rights.WATCH_SYSTEMS)
    test = locked(test)
    require_open(test.cancel, test.article)
    test.cancel()
    test.remark = reason
    test.save()
    timers.CONFORMANCE.cancel(test)
    audit_acts.TEST_CANCELLED.record(actor, test, reason=reason, article=test.article)
    tell_firm(about(test, _("Conformance test cancelled"), reason, _software(test)), rights.FILE, test.firm)
