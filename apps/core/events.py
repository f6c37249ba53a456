"""Typed events, by which a lower app sets off work in a higher one within the same transaction."""

from collections import defaultdict
from collections.abc import Callable
from typing import Any, TypeVar

E = TypeVar("E")

_handlers: dict[type, list[Callable[[Any], None]]] = defaultdict(list)


def handles(event_type: type[E]) -> Callable[[Callable[[E], None]], Callable[[E], None]]:
    """Registers a handler. Put it in the app's `handlers` module, which is imported at start-up."""

    def register(handler: Callable[[E], None]) -> Callable[[E], None]:
        _handlers[event_type].append(handler)
        return handler

    return register


def publish(event: object) -> None:
    for handler in _handlers[type(event)]:
        handler(event)
