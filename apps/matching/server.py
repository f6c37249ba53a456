"""The process that owns a venue's engine: it waits for the lease, then serves the portal over TCP."""

import hmac
import logging
import queue
import socketserver
import threading
import time
from concurrent.futures import Future, wait

import msgspec
from django.db import DatabaseError, close_old_connections

from apps.matching import lease
from apps.matching.messages import Answer, Failed, Request, decode_call, receive_frame, send_frame
from apps.matching.service import MatchingService

logger = logging.getLogger(__name__)
_MAX_BATCH = 200
_IDLE_SECONDS = 0.25
# Prices move, so a command that has waited this long for its turn is dropped rather than carried out late.
_QUEUE_SECONDS = 10.0
_CALL_SECONDS = 60


class _Listener(socketserver.ThreadingTCPServer):
    daemon_threads = True
    request_queue_size = 128

    def __init__(self, host: str) -> None:
        super().__init__((host, 0), _Caller)
        self.secret: str | None = None
        self.waiting: queue.SimpleQueue[tuple[Request, Future[Answer]]] = queue.SimpleQueue()


class _Caller(socketserver.BaseRequestHandler):
    server: _Listener

    def handle(self) -> None:
        self.request.settimeout(5)
        try:
            call = decode_call(receive_frame(self.request))
            secret, answer = self.server.secret, Future[Answer]()
            if secret is not None and hmac.compare_digest(call.secret.encode(), secret.encode()):
                self.server.waiting.put((call.request, answer))
            else:
                answer.set_result(Failed("not_holder"))
            wait([answer], _QUEUE_SECONDS)
            send_frame(self.request, Failed("busy") if answer.cancel() else answer.result(_CALL_SECONDS))
        except (OSError, msgspec.DecodeError) as error:
            logger.info("Dropped a call: %s", error)


def serve(venue_id: int, host: str, stop: threading.Event) -> None:
    """Runs until `stop` is set. While another process holds the lease, this one is its standby."""
    with _Listener(host) as listener:
        threading.Thread(target=listener.serve_forever, args=(0.1,), daemon=True).start()
        try:
            while not stop.is_set():
                _try_to_hold(venue_id, host, listener, stop)
                stop.wait(0.5)
        finally:
            listener.shutdown()


def _try_to_hold(venue_id: int, host: str, listener: _Listener, stop: threading.Event) -> None:
    try:
        if lease.current(venue_id) is None and (secret := lease.acquire(venue_id, host, listener.server_address[1])):
            listener.secret = secret
            try:
                _hold(MatchingService(venue_id, secret), listener, stop)
            finally:
                listener.secret = None
                for _request, answer in _take_batch(listener, 0):
                    answer.set_result(Failed("not_holder"))
                lease.release(venue_id, secret)
    except lease.Deposed:
        logger.warning("Another process has taken over venue %d", venue_id)
    except DatabaseError:
        logger.exception("The matching service of venue %d lost its database", venue_id)
        close_old_connections()


def _hold(service: MatchingService, listener: _Listener, stop: threading.Event) -> None:
    renewed = 0.0
    while not stop.is_set():
        if time.monotonic() - renewed > lease.LASTS.total_seconds() / 4:
            service.keep_lease()
            renewed = time.monotonic()
        batch = _take_batch(listener, _IDLE_SECONDS)
        answers: list[Answer] = [Failed("not_holder")] * len(batch)
        try:
            answers = service.process([request for request, _answer in batch])
        finally:
            for (_request, future), answer in zip(batch, answers, strict=True):
                future.set_result(answer)


def _take_batch(listener: _Listener, patience: float) -> list[tuple[Request, Future[Answer]]]:
    batch = []
    try:
        batch.append(listener.waiting.get(timeout=patience))
        while len(batch) < _MAX_BATCH:
            batch.append(listener.waiting.get_nowait())
    except queue.Empty:
        pass
    return [(request, answer) for request, answer in batch if answer.set_running_or_notify_cancel()]
