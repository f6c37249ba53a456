from django.db.models import QuerySet
from django.utils.translation import gettext as _
from knox.models import AuthToken

from apps.accounts import audit_acts, rights
from apps.accounts.models import ApiToken, Firm, User
from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.transactions import action, locked

MAX_TOKENS = 20


@action
def create_token(actor: Actor, *, name: str, firm: Firm | None) -> tuple[ApiToken, str]:
    """Returns the record and the secret, of which only a hash is kept."""
    if not (actor.at_venue if firm is None else firm.pk in actor.firm_ids):
        raise Invalid(_("Choose one of your firms for the token to act for."), field="firm")
    user = User.objects.get(pk=actor.person)
    if user.api_tokens.filter(revoked_at=None).count() >= MAX_TOKENS:
        raise Refusal(_("You can have at most %d tokens. Revoke one first.") % MAX_TOKENS, code="limit")
    credential, secret = AuthToken.objects.create(user=user)
    token = ApiToken.objects.create(
        user=user, firm=firm, name=name, digest=credential.digest, starts_with=secret[:10], created_at=clock.now()
    )
    audit_acts.TOKEN_CREATED.record(actor, token, after={"name": name, "starts_with": token.starts_with})
    return token, secret


@action
def revoke_token(actor: Actor, token: ApiToken) -> None:
    if token.user_id != actor.user_id:
        actor.require(rights.MANAGE_FIRM_PEOPLE, token.firm_id)
    if locked(token).revoked_at:
        raise Refusal(_("This token is already revoked."), code="wrong_state")
    revoke_all(actor, ApiToken.objects.filter(pk=token.pk))


def revoke_all(actor: Actor, tokens: QuerySet[ApiToken]) -> None:
    """Part of a larger act, which has checked the actor's right."""
    for token in tokens.filter(revoked_at=None):
        AuthToken.objects.filter(pk=token.digest).delete()
        token.revoked_at = clock.now()
        token.save()
        audit_acts.TOKEN_REVOKED.record(actor, token, after={"starts_with": token.starts_with})
