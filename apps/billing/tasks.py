from celery import shared_task

from apps.billing import pdf


@shared_task(name="billing.archive")
def archive() -> None:
    pdf.archive()
