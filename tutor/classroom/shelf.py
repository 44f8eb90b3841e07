"""The folder of a built sheet, and the list of what tutor put in it."""

import json
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from tutor.output.files import digest, replace_all, require_ours

_LIST = ".tutor/files.json"


class Shelf:
    """For each file the list has the digest of its content, and of what it was made from."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.listed: dict[str, tuple[str, str]] = {}
        with suppress(OSError, ValueError, TypeError, AttributeError):
            entries = json.loads((folder / _LIST).read_bytes()).items()
            inside = (
                (name, pair) for name, pair in entries if (folder / name).resolve().is_relative_to(folder.resolve())
            )
            self.listed = {name: (str(content), str(origin)) for name, (content, origin) in inside}

    @property
    def store(self) -> Path:
        return (self.folder / _LIST).parent

    def _unedited(self, name: str) -> bool:
        path = self.folder / name
        return name in self.listed and path.is_file() and digest(path.read_bytes()) == self.listed[name][0]

    def is_current(self, name: str, origin: str) -> bool:
        return self.listed.get(name, ("", ""))[1] == origin and self._unedited(name)

    def require_ours(self, names: Iterable[str]) -> None:
        require_ours((self.folder / name for name in names), {content for content, _ in self.listed.values()})

    def put(self, fresh: Mapping[str, bytes], origins: Mapping[str, str]) -> None:
        """`origins` has every file of this build. Those of an earlier one that it lacks are removed, unless edited."""
        stale = [name for name in self.listed if name not in origins and self._unedited(name)]
        listed = {
            name: (digest(fresh[name]), origin) if name in fresh else self.listed[name]
            for name, origin in origins.items()
        }
        replace_all(
            {self.folder / name: content for name, content in {**fresh, _LIST: json.dumps(listed).encode()}.items()}
        )
        for name in stale:
            (self.folder / name).unlink()
