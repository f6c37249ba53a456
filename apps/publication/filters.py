import django_filters as filters

from apps.core.filters import Search


class RegisterFilter(filters.FilterSet):
    # Public fields only, or a search could probe what is not shown.
    search = Search("firm_name", "lei", "venue__name")
