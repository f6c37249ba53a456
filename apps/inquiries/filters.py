import django_filters as filters
from django.utils.translation import gettext_lazy as _

from apps.core.filters import Search
from apps.inquiries.models import Inquiry, RegulatorNotice
from apps.venues.models import Venue


class _MatterFilter(filters.FilterSet):
    search = Search("reference", "firm__name", "summary")
    venue = filters.ModelChoiceFilter(label=_("Venue"), queryset=Venue.objects.all())


class InquiryFilter(_MatterFilter):
    kind = filters.ChoiceFilter(label=_("Kind"), choices=Inquiry.Kind.choices)
    state = filters.ChoiceFilter(label=_("State"), choices=Inquiry.State.choices)


class RegulatorNoticeFilter(_MatterFilter):
    kind = filters.ChoiceFilter(label=_("Kind"), choices=RegulatorNotice.Kind.choices)
