from celery import shared_task

from apps.admissions import archive


@shared_task(name="admissions.archive_forms")
def archive_forms() -> None:
    archive.archive_forms()
