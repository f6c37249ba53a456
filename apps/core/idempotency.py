"""Doing it twice does it once: a request's key and its answer commit together with the act."""

import hashlib
import json
from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.models import CompletedRequest
from apps.core.transactions import act_transaction

MAX_KEY_LENGTH = 200
KEPT_FOR = timedelta(days=30)


class KeyReused(Refusal):
    default_code = "idempotency_key_reused"


def fingerprint(path: str, data: MultiValueDict[str, str], files: MultiValueDict[str, UploadedFile]) -> str:
    fields = sorted(item for item in data.lists() if item[0] != "csrfmiddlewaretoken")
    digest = hashlib.sha256(json.dumps([path, fields]).encode())
    for field, uploads in sorted(files.lists()):
        for upload in uploads:
            digest.update(json.dumps([field, upload.name, upload.size]).encode())
            for chunk in upload.chunks():
                digest.update(chunk)
            upload.seek(0)
    return digest.hexdigest()


def check_key(key: str) -> None:
    if len(key) > MAX_KEY_LENGTH or not (key.isascii() and key.isprintable()):
        raise Invalid(_("An idempotency key is at most %d printable ASCII characters.") % MAX_KEY_LENGTH)


def once(actor: Actor, key: str, request_fingerprint: str, perform: Callable[[], Any]) -> tuple[Any, bool]:
    """Returns the JSON answer of `perform` and whether it is a replay. A refusal is not remembered."""
    with act_transaction():
        if not key or actor.user_id is None:
            return perform(), False
        earlier = CompletedRequest.objects.filter(user_id=actor.user_id, key=key).first()
        if earlier is None:
            answer = perform()
            CompletedRequest.objects.create(
                user_id=actor.user_id, key=key, fingerprint=request_fingerprint, answer=answer, completed_at=clock.now()
            )
            return answer, False
        if earlier.fingerprint != request_fingerprint:
            raise KeyReused(_("This request was already carried out once, with different content."))
        return earlier.answer, True
