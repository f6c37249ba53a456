"""A story yields how many days before the demo's first day its next step happens. Stories run side by side."""

import pkgutil
from collections.abc import Callable, Iterator
from importlib import import_module

from apps.demo import stories

Story = Iterator[int]
_STORIES: list[Callable[[], Story]] = []


def story(steps: Callable[[], Story]) -> Callable[[], Story]:
    _STORIES.append(steps)
    return steps


def all_stories() -> list[Story]:
    for module in pkgutil.iter_modules(stories.__path__):
        import_module(f"{stories.__name__}.{module.name}")
    return [steps() for steps in _STORIES]
