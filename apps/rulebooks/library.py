"""The editions that an installation knows: the bundled ones and the operator's own."""

import hashlib
import json
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import msgspec

from apps.rulebooks._text import listed, suggestion
from apps.rulebooks.errors import EditionError, UnknownEdition
from apps.rulebooks.loading import load_edition, read_edition_text
from apps.rulebooks.schema.edition import Edition

_BUNDLED_FOLDER = Path(__file__).parent / "editions"


class Library:
    """Looks at the folder on every call, and reads a file again only when it has changed."""

    def __init__(self, extra_folder: Path | None = None) -> None:
        self.extra_folder = extra_folder

    def get(self, edition_id: str) -> Edition:
        outcome = _outcome(self._path(edition_id))
        if isinstance(outcome, EditionError):
            # Raising the cached error itself would grow its traceback for ever.
            raise EditionError(outcome.path, outcome.key, outcome.problem)
        return outcome

    def all(self) -> list[Edition]:
        """Every sound edition, by id."""
        return sorted((item for item in self._survey() if isinstance(item, Edition)), key=lambda e: e.id)

    def faults(self) -> list[EditionError]:
        """The first fault of each file that cannot be used."""
        return [item for item in self._survey() if isinstance(item, EditionError)]

    def is_bundled(self, edition_id: str) -> bool:
        return edition_id in _bundled()

    def digest(self, edition_id: str) -> str:
        """SHA-256 of what the edition says. Layout, comments and the order of keys make no difference."""
        content = _without_empties(msgspec.to_builtins(self.get(edition_id)))
        return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()

    def source(self, edition_id: str) -> str:
        """The text of the edition's file, for an operator to start their own from."""
        return read_edition_text(self._path(edition_id))

    def _path(self, edition_id: str) -> Path:
        if self.is_bundled(edition_id):
            return _bundled()[edition_id]
        try:
            paths = _edition_files(self.extra_folder)
        except OSError as error:
            raise _unreadable_folder(error) from None
        for path in paths:
            if path.stem == edition_id:
                return path
        ids = [edition.id for edition in self.all()]
        hint = suggestion(edition_id, ids)
        raise UnknownEdition(f'There is no edition "{edition_id}".{hint} The editions are {listed(ids)}.')

    def _survey(self) -> list[Edition | EditionError]:
        outcomes = [_outcome(path) for path in _bundled().values()]
        try:
            paths = _edition_files(self.extra_folder)
        except OSError as error:
            return [*outcomes, _unreadable_folder(error)]
        taken = dict.fromkeys(_bundled(), "a bundled edition")
        for path in paths:
            if path.stem in taken:
                problem = f'"{path.stem}" belongs to {taken[path.stem]}. Choose another id and file name.'
                outcomes.append(EditionError(path, "id", problem))
            else:
                taken[path.stem] = path.name
                outcomes.append(_outcome(path))
        return outcomes


@cache
def _bundled() -> dict[str, Path]:
    return {path.stem: path for path in _edition_files(_BUNDLED_FOLDER)}


def _edition_files(folder: Path | None) -> list[Path]:
    if folder is None or not folder.exists():
        return []
    # Editors and file managers leave hidden and lock files beside the real ones.
    return sorted(
        path for path in folder.iterdir() if path.suffix.lower() == ".toml" and not path.name.startswith((".", "~"))
    )


def _unreadable_folder(error: OSError) -> EditionError:
    return EditionError(Path(error.filename), "", f"the folder cannot be read: {error.strerror}.")


def _outcome(path: Path) -> Edition | EditionError:
    try:
        status = path.stat()
    except OSError:
        return _load(path, ())
    # Copying tools can preserve the modification time, but not the change time.
    return _load(path, (status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino))


@lru_cache(maxsize=256)
def _load(path: Path, _version: tuple[int, ...]) -> Edition | EditionError:
    try:
        return load_edition(path)
    except EditionError as error:
        return error.with_traceback(None)


def _without_empties(value: Any) -> Any:
    """Defaults are all empty, so leaving them out keeps a digest stable when the schema gains a field."""
    if isinstance(value, dict):
        return {key: _without_empties(item) for key, item in value.items() if item}
    if isinstance(value, list | tuple):
        return [_without_empties(item) for item in value]
    return value
