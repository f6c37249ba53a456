import os
from typing import IO, Any

from django.core.files.storage import FileSystemStorage


class DurableStorage(FileSystemStorage):
    """A file is on the disk before the row that refers to it commits."""

    def _save(self, name: str, content: IO[Any]) -> str:
        stored: str = super()._save(name, content)  # type: ignore[misc]
        for path in (self.path(stored), self.path(stored.rpartition("/")[0])):
            descriptor = os.open(path, os.O_RDONLY)
            try:
                os.fsync(descriptor)
            finally:
                os.close(descriptor)
        return stored
