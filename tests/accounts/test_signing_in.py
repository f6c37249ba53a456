import re
import time

import pytest
from allauth.mfa.models import Authenticator
from allauth.mfa.totp.internal.auth import format_hotp_value, hotp_value
from django.core.management import call_command
from django.db.models import ProtectedError
from django.test import Client

from apps.accounts import actions
from apps.accounts.models import User
from apps.notices.mail import FolderBackend
from tests.support import acts, api_of, browser_of, firm_person, refusal, sent_emails, staff, travel

pytestmark = pytest.mark.usefixtures("portal")
PASSWORD = "a long enough phrase"
TRADER = "trader@alpha.example"


def with_password(actor):
    user = User.objects.get(pk=actor.user_id)
    user.set_password(PASSWORD)
    user.save()
    return user


def sign_in(email, password=PASSWORD, **options):
    client = Client()
    client.post("/accounts/login/", {"login": email, "password": password}, **options)
    return client


def sign_up(client, email="new@else.example", password=PASSWORD):
    form = {"name": "New person", "email": email, "password1": password, "password2": password}
    return client.post("/accounts/signup/", form)


def is_in(client):
    return client.get("/people/").status_code == 200


def emailed_link():
    return re.search(r"http://[^/]+(/\S+)", sent_emails()[-1].get_content())[1]


def code(secret):
    return format_hotp_value(hotp_value(secret, int(time.time()) // 30))


def enrol(client):
    client.post("/accounts/reauthenticate/", {"password": PASSWORD})
    secret = client.get("/accounts/2fa/totp/activate/").context["form"].secret
    client.post("/accounts/2fa/totp/activate/", {"code": code(secret)})


def test_a_new_account_works_only_once_its_address_is_verified():
    client = Client()
    sign_up(client)
    link = emailed_link()
    assert not is_in(client)
    assert not is_in(sign_in("new@else.example"))
    client.post(link)
    assert is_in(sign_in("NEW@else.example"))
    assert {"person.signed_up", "person.email_verified", "person.signed_in"} <= set(acts(User.objects.latest("pk")))


@pytest.mark.parametrize("password", ["eleven char", "123456789012345"])
def test_a_weak_password_is_refused(password):
    assert "password1" in sign_up(Client(), password=password).context["form"].errors


def test_signing_up_with_a_known_address_looks_the_same_and_makes_no_account():
    before = User.objects.count()
    assert sign_up(Client(), TRADER.upper()).url == sign_up(Client()).url
    assert User.objects.count() == before + 1


def test_a_mail_server_that_is_down_is_named_as_the_cause(monkeypatch):
    def down(*_):
        raise ConnectionRefusedError

    monkeypatch.setattr(FolderBackend, "send_messages", down)
    response = Client().post("/accounts/password/reset/", {"email": TRADER})
    assert response.status_code == 503
    assert "email could not be sent" in response.text


def test_a_reset_link_sets_a_password_once_and_ends_older_sessions():
    user = with_password(firm_person("alpha", "trader"))
    older, client = sign_in(TRADER), Client()
    client.post("/accounts/password/reset/", {"email": TRADER})
    link = emailed_link()
    client.post(client.get(link).url, {"password1": "another long phrase", "password2": "another long phrase"})
    assert not is_in(older)
    assert not is_in(sign_in(TRADER))
    assert is_in(sign_in(TRADER, "another long phrase"))
    assert Client().get(link, follow=True).context["token_fail"]
    assert "person.password_reset" in acts(user)


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost:8000"])
def test_five_failures_lock_an_address_for_five_minutes_under_any_of_the_portals_names(host):
    user = with_password(firm_person("alpha", "trader"))
    for _ in range(5):
        sign_in(TRADER, "wrong", headers={"Host": "127.0.0.1"})
    assert acts(user).count("person.sign_in_failed") == 5
    travel("2027-01-15 10:04")
    assert not is_in(sign_in(TRADER, headers={"Host": host}))
    travel("2027-01-15 10:06")
    assert is_in(sign_in(TRADER, headers={"Host": host}))


def test_a_session_lasts_twelve_hours():
    with_password(firm_person("alpha", "trader"))
    client = sign_in(TRADER)
    travel("2027-01-15 21:59")
    assert is_in(client)
    travel("2027-01-15 22:01")
    assert not is_in(client)


def test_staff_without_an_authenticator_can_use_no_page_session_or_token_until_they_enrol():
    user, api = with_password(staff("finance")), api_of(staff("finance"))
    actions.reset_second_factor(staff("administrator"), user, "Lost device")
    client = sign_in(user.email)
    assert client.get("/firms/").url == "/accounts/2fa/totp/activate/"
    for response in (client.get("/api/v1/firms/"), api.get("firms/")):
        assert (response.status_code, response.json()["error"]["code"]) == (403, "second_factor_required")
    enrol(client)
    assert [r.status_code for r in (client.get("/firms/"), client.get("/api/v1/firms/"), api.get("firms/"))] == [
        200
    ] * 3


@pytest.mark.committed
def test_a_session_opened_by_password_alone_does_not_profit_from_enrolment_elsewhere():
    user = with_password(staff("finance"))
    call_command("account", "reset-second-factor", user.email, reason="Lost device")
    elsewhere, own = sign_in(user.email), sign_in(user.email)
    enrol(own)
    assert is_in(own)
    assert not is_in(elsewhere)


def test_staff_sign_in_with_the_right_code_and_cannot_remove_their_authenticator():
    user = with_password(staff("finance"))
    client = sign_in(user.email)
    assert not is_in(client)
    client.post("/accounts/2fa/authenticate/", {"code": "wrong"})
    assert not is_in(client)
    assert acts(user)[-1] == "person.sign_in_failed"
    client.post("/accounts/2fa/authenticate/", {"code": code(Authenticator.objects.get(user=user).data["secret"])})
    assert is_in(client)
    client.post("/accounts/2fa/totp/deactivate/")
    assert Authenticator.objects.filter(user=user, type="totp").exists()


def test_resetting_a_second_factor_takes_another_administrator_and_signs_the_lost_device_out():
    administrator, device = staff("administrator"), browser_of(staff("finance"))
    own = User.objects.get(pk=administrator.user_id)
    assert refusal(actions.reset_second_factor, administrator, own, "Lost").code == "own_account"
    actions.reset_second_factor(administrator, User.objects.get(pk=staff("finance").user_id), "Lost")
    assert device.get("/firms/").url.startswith("/accounts/login/")


def test_deactivation_ends_sessions_and_tokens_for_good_and_the_account_stays():
    trader = firm_person("alpha", "trader")
    user = with_password(trader)
    used, idle, api = sign_in(TRADER), sign_in(TRADER), api_of(trader)
    actions.deactivate(staff("administrator"), user, "Left")
    assert not is_in(used)
    assert not is_in(sign_in(TRADER))
    with pytest.raises(ProtectedError):
        user.delete()
    actions.reactivate(staff("administrator"), user, "Back")
    assert not is_in(idle)
    assert api.get("firms/").status_code == 401
    assert is_in(sign_in(TRADER))
