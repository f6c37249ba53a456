from django.utils.translation import gettext_lazy as _

from apps.core import menu
from apps.core.acts import Resource
from apps.core.api.endpoints import api_urls
from apps.core.pages import page_urls
from apps.imports import api, forms, queries, views
from apps.imports.registry import IMPORTERS

IMPORTS = Resource(
    "import",
    "imports",
    _("Imports"),
    None,
    queries.imports,
    creators=tuple(map(forms.preview_act, IMPORTERS.values())),
    acts=(forms.Apply, forms.ReadAgain),
)

urlpatterns = page_urls(IMPORTS, views.ImportList, views.ImportDetail)
api_urlpatterns = api_urls(IMPORTS, api.ImportSerializer)

menu.add(menu.ADMINISTRATION, 40, IMPORTS.title, "import-list", "file", queries.may_import)
