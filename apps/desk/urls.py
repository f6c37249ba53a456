from django.urls import path

from apps.desk import api, views

urlpatterns = [path("", views.home, name="home")]
api_urlpatterns = [path("work-queue/", api.WorkQueue.as_view(), name="work-queue")]
