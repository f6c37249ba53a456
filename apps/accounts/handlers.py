"""Puts what django-allauth does into the audit trail."""

from typing import Any

from allauth.account import signals as account
from allauth.mfa import signals as mfa
from django.contrib.auth import signals as auth
from django.dispatch import receiver
from django.http import HttpRequest

from apps.accounts import audit_acts
from apps.accounts.models import User
from apps.accounts.queries import actor_for
from apps.accounts.sessions import end_sessions
from apps.audit.trail import AuditAct
from apps.core import clock
from apps.core.access import ANONYMOUS


def _record(act: AuditAct, user: User, **details: Any) -> None:
    actor = actor_for(user)
    # So that filtering the trail by firm finds its people's sign-ins.
    firm_id = min(actor.firm_ids) if len(actor.firm_ids) == 1 else None
    act.record(actor, user, firm_id=firm_id, **details)


def _origin(request: HttpRequest | None) -> dict[str, str]:
    if request is None:
        return {}
    origin = {"address": request.META.get("REMOTE_ADDR", "")}
    if forwarded := request.headers.get("X-Forwarded-For"):
        origin["forwarded_for"] = forwarded[:200]
    return origin


@receiver(auth.user_logged_in)
def signed_in(user: User, request: HttpRequest | None = None, **_: Any) -> None:
    # Django has just set this by the system's clock, which is not a demo's.
    User.objects.filter(pk=user.pk).update(last_login=clock.now())
    _record(audit_acts.SIGNED_IN, user, after=_origin(request))


@receiver(auth.user_logged_out)
def signed_out(user: User | None, **_: Any) -> None:
    if user is not None:
        _record(audit_acts.SIGNED_OUT, user)


@receiver(auth.user_login_failed)
def password_refused(credentials: dict[str, Any], request: HttpRequest | None = None, **_: Any) -> None:
    # An unknown address is not recorded: it may be a password typed into the wrong box.
    user = User.objects.filter(email__iexact=credentials.get("email", "")).first()
    audit_acts.SIGN_IN_FAILED.record(ANONYMOUS, user, after={"step": "password", **_origin(request)})


@receiver(mfa.authentication_failed)
def code_refused(user: User, request: HttpRequest | None = None, **_: Any) -> None:
    audit_acts.SIGN_IN_FAILED.record(ANONYMOUS, user, after={"step": "second factor", **_origin(request)})


@receiver(account.user_signed_up)
def signed_up(user: User, **_: Any) -> None:
    _record(audit_acts.SIGNED_UP, user, after={"email": user.email, "name": user.name})


@receiver(account.email_confirmed)
def email_verified(email_address: Any, **_: Any) -> None:
    _record(audit_acts.EMAIL_VERIFIED, email_address.user, after={"email": email_address.email})


@receiver(account.email_changed)
def email_changed(user: User, from_email_address: Any, to_email_address: Any, **_: Any) -> None:
    before = {"email": getattr(from_email_address, "email", "")}
    _record(audit_acts.EMAIL_CHANGED, user, before=before, after={"email": to_email_address.email})


@receiver([account.password_changed, account.password_set])
def password_changed(user: User, **_: Any) -> None:
    _record(audit_acts.PASSWORD_CHANGED, user)


@receiver(account.password_reset)
def password_reset(user: User, **_: Any) -> None:
    _record(audit_acts.PASSWORD_RESET, user)


@receiver([mfa.authenticator_added, mfa.authenticator_reset])
def second_factor_added(user: User, authenticator: Any, **_: Any) -> None:
    _record(audit_acts.SECOND_FACTOR_ADDED, user, after={"type": authenticator.type})


@receiver(mfa.authenticator_added)
def end_sessions_without_second_factor(user: User, authenticator: Any, request: HttpRequest, **_: Any) -> None:
    # They were opened by password alone, and would now pass for sessions of someone with a second factor.
    if authenticator.type == authenticator.Type.TOTP:
        end_sessions(user, keep=request.session.session_key)


@receiver(mfa.authenticator_removed)
def second_factor_removed(user: User, authenticator: Any, **_: Any) -> None:
    _record(audit_acts.SECOND_FACTOR_REMOVED, user, before={"type": authenticator.type})
