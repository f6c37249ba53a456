import re

import pytest

from apps.accounts import actions
from apps.accounts.models import ApiToken, User
from apps.audit.models import AuditEntry
from apps.core.access import Role
from apps.core.models import CompletedRequest
from tests.support import Api, api_of, browser_of, firm_of, firm_person, refusal, sent_emails, staff, travel

pytestmark = pytest.mark.usefixtures("portal")


def user_of(actor):
    return User.objects.get(pk=actor.user_id)


def invite_to_bravo(email="trader@alpha.example"):
    return actions.invite(firm_person("bravo"), email=email, firm=firm_of("bravo"), roles=[Role.FIRM_COMPLIANCE])


def alpha_token(actor):
    token, secret = actions.create_token(actor, name="Feed", firm=firm_of("alpha"))
    return token, Api(headers={"Authorization": f"Bearer {secret}"})


def test_an_invitation_is_accepted_once_and_only_from_its_address():
    invitation, trader = invite_to_bravo("Trader@Alpha.example"), firm_person("alpha", "trader")
    assert refusal(actions.accept_invitation, firm_person("alpha"), invitation).status == 403
    assert browser_of(trader).post(f"/invitations/{invitation.pk}/accept/").status_code == 302
    assert firm_person("alpha", "trader").grants == {
        ("trader", firm_of("alpha").pk),
        ("firm_compliance", firm_of("bravo").pk),
    }
    assert refusal(actions.accept_invitation, trader, invitation).code == "wrong_state"


def test_an_invitation_lasts_fourteen_days_and_can_be_withdrawn():
    invitation, trader = invite_to_bravo(), firm_person("alpha", "trader")
    travel("2027-01-29 09:59")
    assert refusal(invite_to_bravo).code == "duplicate"
    travel("2027-01-29 10:00")
    assert refusal(actions.accept_invitation, trader, invitation).code == "wrong_state"
    actions.revoke_invitation(firm_person("bravo"), second := invite_to_bravo())
    assert refusal(actions.accept_invitation, trader, second).code == "wrong_state"


def test_an_invitations_email_gives_its_end_in_local_time():
    travel("2027-07-01 00:30")
    invite_to_bravo()
    assert "by 15 Jul 2027, 00:30 CEST" in sent_emails()[-1].get_content()


def test_one_account_cannot_be_both_at_a_firm_and_at_the_venue():
    invitation = invite_to_bravo(user_of(staff("finance")).email)
    assert refusal(actions.accept_invitation, staff("finance"), invitation).code == "conflict_of_interest"
    change = (staff("administrator"), user_of(firm_person("alpha")), None, [Role.FINANCE])
    assert refusal(actions.set_roles, *change).code == "conflict_of_interest"


@pytest.mark.parametrize("roles", [["auditor", "finance"], ["appeals_board", "finance"], ["trader"]])
def test_roles_that_do_not_go_together_are_refused(roles):
    user = user_of(staff("finance"))
    assert refusal(actions.set_roles, staff("administrator"), user, None, roles).field == "roles"
    actions.set_roles(staff("administrator"), user, None, ["auditor"], "Moved")
    entry = AuditEntry.objects.first()
    assert (entry.before, entry.after, entry.reason) == ({"roles": ["finance"]}, {"roles": ["auditor"]}, "Moved")


def test_the_last_administrator_needs_a_successor():
    venue, firm, alpha = staff("administrator"), firm_person("alpha"), firm_of("alpha")
    assert refusal(actions.deactivate, venue, user_of(venue), "Leaving").code == "last_administrator"
    assert refusal(actions.set_roles, firm, user_of(firm), alpha, []).code == "last_administrator"
    actions.set_roles(firm, user_of(firm_person("alpha", "trader")), alpha, [Role.FIRM_ADMINISTRATOR])
    actions.set_roles(firm, user_of(firm), alpha, [])
    assert not firm_person("alpha").grants


def test_a_known_lei_can_be_registered_again_but_an_admitted_firm_cannot_rename_itself():
    alpha = firm_of("alpha")
    particulars = {"name": "Renamed", "lei": alpha.lei, "country": "FR", "address": "Here"}
    assert actions.register_firm(firm_person("newco"), **particulars).lei == alpha.lei
    assert refusal(actions.change_firm, firm_person("alpha"), alpha, **particulars).code == "verified_particulars"
    actions.change_firm(staff("membership"), alpha, **particulars)
    assert AuditEntry.objects.first().after["name"] == "Renamed"


def test_a_token_acts_for_one_firm_and_shows_nothing_of_its_owners_others():
    invitation = invite_to_bravo()
    _token, api = alpha_token(firm_person("alpha", "trader"))
    assert api.post(f"invitations/{invitation.pk}/accept/").status_code == 404
    actions.accept_invitation(firm_person("alpha", "trader"), invitation)
    alpha = firm_of("alpha").pk
    assert [firm["id"] for firm in api.get("firms/").json()["results"]] == [alpha]
    assert api.get("people/").json()["results"][0]["roles"] == [{"role": "trader", "firm": alpha}]
    assert {each["firm"] for each in api.get("invitations/").json()["results"]} == {alpha}
    assert api.post("tokens/", {"name": "Other", "firm": firm_of("bravo").pk}).status_code == 400
    assert browser_of(firm_person("alpha", "trader")).get("/api/v1/firms/").json()["count"] == 2


@pytest.mark.parametrize("revoker", ["owner", "firm", "venue"])
def test_a_revoked_token_stops_at_once(revoker):
    owner = firm_person("alpha", "trader")
    token, api = alpha_token(owner)
    for stranger in (firm_person("bravo"), firm_person("alpha", "compliance")):
        assert api_of(stranger).post(f"tokens/{token.pk}/revoke/").status_code == 404
    assert api.get("firms/").status_code == 200
    actor = {"owner": owner, "firm": firm_person("alpha"), "venue": staff("administrator")}[revoker]
    assert api_of(actor).post(f"tokens/{token.pk}/revoke/").json()["revoked_at"] == "2027-01-15T09:00:00Z"
    assert api.get("firms/").status_code == 401


def test_a_token_follows_its_owners_roles_and_ends_when_they_leave():
    owner = firm_person("alpha", "compliance")
    _token, api = alpha_token(owner)
    assert api.get("cases/").status_code == 200
    actions.set_roles(firm_person("alpha"), user_of(owner), firm_of("alpha"), [Role.TRADER])
    assert api.get("cases/").status_code == 403
    actions.set_roles(firm_person("alpha"), user_of(owner), firm_of("alpha"), [])
    assert api.get("firms/").status_code == 401


def test_a_person_has_at_most_twenty_tokens():
    owner = firm_person("alpha")
    tokens = [alpha_token(owner)[0] for _ in range(20)]
    assert refusal(alpha_token, owner).code == "limit"
    actions.revoke_token(owner, tokens[0])
    assert alpha_token(owner)[1].get("firms/").status_code == 200


def test_a_secret_is_shown_once_and_a_second_click_says_so():
    client, form = browser_of(staff("finance")), {"name": "Feed", "request_key": "one"}
    secret = re.search(r"mts_\w{20,}", client.post("/tokens/new/", form).text)[0]
    again = client.post("/tokens/new/", form, follow=True).text
    assert ApiToken.objects.count() == 1
    assert "cannot be shown again" in again
    assert secret not in again + str([list(m.objects.values()) for m in (ApiToken, CompletedRequest, AuditEntry)])
