from django.urls import path
from django.utils.translation import gettext_lazy as _

from apps.audit import api, forms, queries, rights, views
from apps.audit.filters import AuditFilter
from apps.core import menu
from apps.core.acts import Resource
from apps.core.api.endpoints import api_urls
from apps.core.pages import page_urls

TRAIL = Resource("audit", "audit", _("Audit trail"), rights.READ, queries.entries, creators=(forms.VerifyTrail,))

urlpatterns = page_urls(TRAIL, views.AuditList, views.AuditDetail)
api_urlpatterns = [
    *api_urls(TRAIL, api.AuditEntrySerializer, AuditFilter, {forms.VerifyTrail: api.VerificationSerializer}),
    path("audit/export/", api.AuditExport.as_view(), name="audit-export"),
]

menu.add(menu.SUPERVISION, 90, TRAIL.title, "audit-list", "shield", menu.allowed(rights.READ))
