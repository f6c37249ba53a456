from django.urls import path
from django.utils.translation import gettext_lazy as _

from apps.core import menu
from apps.core.acts import Resource
from apps.core.api.endpoints import api_urls
from apps.core.pages import page_urls
from apps.inquiries import api, filters, forms, queries, rights, views

INQUIRIES = Resource(
    "inquiry",
    "inquiries",
    _("Inquiries"),
    rights.VIEW,
    queries.inquiries,
    creators=(forms.OpenInformationRequest, forms.AnnounceAudit),
    acts=(
        forms.AnswerInquiry,
        forms.RecordAudit,
        forms.MoveAudit,
        forms.AskFurther,
        forms.ExtendInquiry,
        forms.AddFinding,
        forms.CloseInquiry,
    ),
)
REGULATOR_NOTICES = Resource(
    "regulator-notice",
    "regulator-notices",
    _("Notices to the regulator"),
    rights.VIEW_REGULATOR_NOTICES,
    queries.regulator_notices,
    creators=(forms.NotifyRegulator,),
    acts=(forms.RecordDelivery,),
)

urlpatterns = [
    *page_urls(INQUIRIES, views.InquiryList, views.InquiryDetail),
    *page_urls(REGULATOR_NOTICES, views.RegulatorNoticeList, views.RegulatorNoticeDetail),
    path("regulator-notices/<int:pk>/pdf/", views.regulator_letter, name="regulator-notice-pdf"),
]
api_urlpatterns = [
    *api_urls(INQUIRIES, api.InquirySerializer, filters.InquiryFilter),
    *api_urls(REGULATOR_NOTICES, api.RegulatorNoticeSerializer, filters.RegulatorNoticeFilter),
    path("regulator-notices/<int:pk>/pdf/", api.RegulatorLetter.as_view(), name="regulator-notice-pdf"),
]

menu.add(menu.SUPERVISION, 45, INQUIRIES.title, "inquiry-list", "form", menu.allowed(rights.VIEW))
menu.add(
    menu.SUPERVISION, 80, _("Regulator"), "regulator-notice-list", "shield", menu.allowed(rights.VIEW_REGULATOR_NOTICES)
)
