from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from apps.accounts.models import ApiToken, Contact, Firm, Invitation, RoleGrant, User
from apps.core.api.serializers import RecordSerializer


class FirmRoleSerializer(RecordSerializer):
    person = serializers.IntegerField(source="user_id", read_only=True)
    name = serializers.CharField(source="user.name", read_only=True)
    email = serializers.CharField(source="user.email", read_only=True)

    class Meta:
        model = RoleGrant
        fields = ["person", "name", "email", "role"]


class ContactSerializer(RecordSerializer):
    class Meta:
        model = Contact
        fields = ["id", "name", "position", "email", "phone"]


class FirmSerializer(RecordSerializer):
    contacts = ContactSerializer(many=True, read_only=True)
    people = FirmRoleSerializer(source="grants", many=True, read_only=True)

    class Meta:
        model = Firm
        fields = ["id", "name", "lei", "country", "address", "kind", "verified", "registered_at", "people", "contacts"]


class GrantSerializer(RecordSerializer):
    class Meta:
        model = RoleGrant
        fields = ["role", "firm"]


class PersonSerializer(RecordSerializer):
    roles = serializers.SerializerMethodField()

    class Meta:
        model = User
        fields = ["id", "name", "email", "is_active", "joined_at", "last_login", "roles"]

    @extend_schema_field(GrantSerializer(many=True))
    def get_roles(self, user: User) -> Any:
        # A token for one firm must not reveal where else its owner works.
        actor = self.context["actor"]
        grants = [grant for grant in user.grants.all() if actor.at_venue or grant.firm_id in actor.firm_ids]
        return GrantSerializer(grants, many=True).data


class InvitationSerializer(RecordSerializer):
    roles = serializers.ListField(child=serializers.CharField(), read_only=True)

    class Meta:
        model = Invitation
        fields = ["id", "email", "firm", "roles", "state", "invited_at", "expires_at"]


class TokenSerializer(RecordSerializer):
    class Meta:
        model = ApiToken
        fields = ["id", "name", "user", "firm", "starts_with", "created_at", "revoked_at"]


class NewTokenSerializer(TokenSerializer):
    secret = serializers.CharField(required=False, help_text="Given once. A replay lacks it.")

    class Meta(TokenSerializer.Meta):
        fields = [*TokenSerializer.Meta.fields, "secret"]
