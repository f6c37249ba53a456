from apps.audit import audit_acts, checkpoint, rights
from apps.audit.verification import Verification, verify
from apps.core import clock
from apps.core.access import Actor
from apps.core.models import Installation
from apps.core.transactions import action


@action
def create_installation(actor: Actor, *, is_demo: bool) -> Installation:
    """Fixes what this database is, for good, and starts the trail by saying so."""
    installation = Installation.objects.create(id=1, is_demo=is_demo, created_at=clock.now())
    checkpoint.start()
    audit_acts.INSTALLED.record(actor, installation, after={"demo": is_demo})
    return installation


def verify_trail(actor: Actor) -> Verification:
    """Not in one transaction: reading a long trail must not hold up other acts."""
    actor.require(rights.READ)
    result = verify()
    after = {"whole": result.whole, "entries": result.entries, "problems": result.problems}
    audit_acts.VERIFIED.record(actor, None, after=after)
    return result
