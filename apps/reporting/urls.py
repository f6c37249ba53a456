from django.urls import path

from apps.reporting import api, views

urlpatterns = [
    path("cases/<int:pk>/bundle/pdf/", views.bundle, {"ending": "pdf"}, name="case-bundle-pdf"),
    path("cases/<int:pk>/bundle/zip/", views.bundle, {"ending": "zip"}, name="case-bundle-zip"),
]
api_urlpatterns = [
    path("cases/<int:pk>/bundle/pdf/", api.BundlePdf.as_view(), name="case-bundle-pdf"),
    path("cases/<int:pk>/bundle/zip/", api.BundleZip.as_view(), name="case-bundle-zip"),
]
