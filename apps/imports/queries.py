from django.db.models import QuerySet

from apps.core.access import Actor
from apps.imports.models import Import
from apps.imports.registry import IMPORTERS


def imports(actor: Actor) -> QuerySet[Import]:
    return Import.objects.filter(actor.reach()).select_related("venue", "firm", "document", "uploaded_by")


def may_import(actor: Actor) -> bool:
    return any(actor.holds(importer.right) for importer in IMPORTERS.values())
