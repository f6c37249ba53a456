from celery import shared_task

from apps.notices import outbox


@shared_task(name="notices.deliver")
def deliver() -> None:
    outbox.render_letters()
    outbox.send_emails()
