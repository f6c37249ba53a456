from typing import Any

from apps.admissions import evidence, queries, rights
from apps.admissions.actions.assessing import evidence_version
from apps.admissions.models import Application
from apps.core.access import Actor


def review_file(actor: Actor, application: Application) -> dict[str, Any]:
    """All that the venue keeps to itself. The page and the API get it only from here."""
    actor.require(rights.VIEW_REVIEW)
    return {
        "version": evidence_version(application),
        "criteria": list(application.criteria.all()),
        "outdated": evidence.outdated(application) if application.state in Application.WITH_VENUE else [],
        "obstacles": queries.obstacles(application),
        "conversion": application.conversion,
        "notes": list(application.notes.all()),
    }
