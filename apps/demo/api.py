from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from apps.core.acts import InvalidForm
from apps.core.api.endpoints import Endpoint
from apps.core.installation import is_demo
from apps.demo import actions
from apps.demo.views import ClockForm


@extend_schema(exclude=True)
class DemoClock(Endpoint):
    def post(self, request: Request) -> Response:
        if not is_demo():
            raise Http404
        form = ClockForm(request.data)
        if not form.is_valid():
            raise InvalidForm(form)
        return Response({"now": actions.move_clock(self.actor, form.cleaned_data["day"])})
