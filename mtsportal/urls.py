from importlib import import_module
from typing import Any

from csp.decorators import csp_update
from django.apps import apps
from django.urls import include, path
from django.utils.module_loading import module_has_submodule
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView

from mtsportal.health import healthz

_modules = [
    import_module(f"{app.name}.urls")
    for app in apps.get_app_configs()
    if app.name.startswith("apps.") and module_has_submodule(app.module, "urls")
]

_api: list[Any] = [
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    path(
        "docs/",
        csp_update({"style-src": ["'self'", "'unsafe-inline'"]})(
            SpectacularSwaggerSplitView.as_view(url_name="api:schema")
        ),
        name="docs",
    ),
    *(pattern for module in _modules for pattern in getattr(module, "api_urlpatterns", ())),
]

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("accounts/", include("allauth.urls")),
    path("api/v1/", include((_api, "api"))),
    *(pattern for module in _modules for pattern in module.urlpatterns),
]

handler400 = "apps.core.error_pages.bad_request"
handler403 = "apps.core.error_pages.permission_denied"
handler404 = "apps.core.error_pages.not_found"
handler500 = "apps.core.error_pages.server_error"
