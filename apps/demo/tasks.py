from celery import shared_task

from apps.core.installation import is_demo
from apps.demo.market import stock_books


@shared_task(name="demo.keep_books_stocked")
def keep_books_stocked() -> None:
    if is_demo():
        stock_books()
