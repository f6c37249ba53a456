from django.db.models import QuerySet

from apps.core.access import Actor
from apps.documents.models import Document


def documents(actor: Actor) -> QuerySet[Document]:
    return Document.objects.filter(actor.reach())
