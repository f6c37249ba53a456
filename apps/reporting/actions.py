import hashlib

from django.utils.translation import gettext as _

from apps.core.access import Actor, Role
from apps.core.errors import Forbidden, Invalid, Refusal
from apps.discipline import rights
from apps.discipline.models import Case
from apps.discipline.queries import sees_inside
from apps.reporting import archive, audit_acts, contents, indexed_pdf

FIRM, INTERNAL = VERSIONS = ("firm", "internal")
_BUILDERS = {"pdf": indexed_pdf.build, "zip": archive.build}


def _reader(actor: Actor, case: Case, version: str) -> Actor:
    """The firm's version is read with the firm's rights, whoever asks for it."""
    if version not in VERSIONS:
        raise Invalid(_("Say which version: `firm` or `internal`."), field="version")
    if version == INTERNAL:
        if not sees_inside(actor):
            raise Forbidden(_("A firm can download only its own version of the bundle."))
        return actor
    if case.notified_at is None:
        raise Refusal(
            _("The firm has had no notice of this case, so it has no version of the bundle."),
            code="wrong_state",
            article=case.edition.discipline.notice_article,
        )
    return Actor(str(case.firm), grants=frozenset({(Role.FIRM_COMPLIANCE, case.firm_id)}))


def download_bundle(actor: Actor, case: Case, *, version: str, ending: str) -> bytes:
    """Not one transaction: rendering is slow, and must not hold up other acts."""
    actor.require(rights.VIEW, case.firm_id)
    content = _BUILDERS[ending](contents.gather(_reader(actor, case, version), case, version))
    after = {"version": version, "format": ending, "sha256": hashlib.sha256(content).hexdigest()}
    audit_acts.BUNDLE_DOWNLOADED.record(actor, case, after=after)
    return content
