from celery import shared_task

from apps.notices import outbox


@shared_task(name="notices.deliver")
def deliver() -> None:
    # A few at a time, because timers and emails wait for the same worker.
    outbox.render_letters(limit=4)
    outbox.send_emails()
