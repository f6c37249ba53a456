from django.urls import path

from apps.documents import api, views

urlpatterns = [path("documents/<int:pk>/download/", views.download, name="document-download")]
api_urlpatterns = [path("documents/<int:pk>/download/", api.Download.as_view(), name="document-download")]
