"""What sign-up asks beyond an address and a password. Apart, as django-allauth imports it early."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from apps.core.fields import Line


class SignupForm(forms.Form):
    name = Line(_("Your name"), max_length=150, widget=forms.TextInput({"autocomplete": "name"}))
    field_order = ["name", "email"]

    def signup(self, request: Any, user: Any) -> None:
        user.name = self.cleaned_data["name"]
        user.save()
