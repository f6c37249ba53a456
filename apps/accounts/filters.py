import django_filters as filters
from django.utils.translation import gettext_lazy as _

from apps.core.access import Role
from apps.core.filters import Search


class FirmFilter(filters.FilterSet):
    search = Search("name", "lei")


class PersonFilter(filters.FilterSet):
    search = Search("name", "email")
    role = filters.ChoiceFilter("grants__role", label=_("Role"), choices=Role.choices, distinct=True)


class InvitationFilter(filters.FilterSet):
    search = Search("email", "firm__name")


class TokenFilter(filters.FilterSet):
    search = Search("name", "user__name", "starts_with")
