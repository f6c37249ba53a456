from django.urls import path

from apps.demo import api, views

urlpatterns = [
    path("demo/sign-in/", views.sign_in, name="demo-sign-in"),
    path("demo/clock/", views.demo_clock, name="demo-clock"),
    path("demo/mailbox/", views.mailbox, name="demo-mailbox"),
]
api_urlpatterns = [path("demo/clock/", api.DemoClock.as_view(), name="demo-clock")]
