"""Email for an installation without a mail server: one `.eml` file each, in the data folder."""

import itertools
import os
import time
from collections.abc import Sequence
from pathlib import Path

from django.conf import settings
from django.core.mail import EmailMessage
from django.core.mail.backends.base import BaseEmailBackend

from apps.core.files import write_atomically

# Keeps names distinct and in order where the system's clock is coarse.
_sent = itertools.count()


def mail_folder() -> Path:
    return Path(settings.DATA_FOLDER) / "mail"


class FolderBackend(BaseEmailBackend):
    def send_messages(self, email_messages: Sequence[EmailMessage]) -> int:
        for message in email_messages:
            write_atomically(
                mail_folder() / f"{time.time_ns()}-{next(_sent):09d}-{os.getpid()}.eml", message.message().as_bytes()
            )
        return len(email_messages)
