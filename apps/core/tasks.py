from celery import shared_task
from django.core.management import call_command

from apps.core import clock
from apps.core.idempotency import KEPT_FOR
from apps.core.models import CompletedRequest


@shared_task(name="core.tidy")
def tidy() -> None:
    """Forgets old idempotency keys and expired sessions."""
    CompletedRequest.objects.filter(completed_at__lt=clock.now() - KEPT_FOR).delete()
    call_command("clearsessions")
