"""Runs jobs on every core, and keeps their results for the next build."""

import json
import multiprocessing
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import Any, Protocol

from tutor.bundled import bundled
from tutor.children import start_as_a_worker
from tutor.classroom.variants import Record


class Progress(Protocol):
    def __call__(self, stage: str, done: int, total: int) -> None: ...


def cores() -> int:
    """How many processors this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _edition(templates: Path | None) -> bytes:
    """Changes with any of tutor's code or templates, or the user's."""
    code = Path(__file__).parent.parent.rglob("*.py")
    pages = (path for folder in filter(None, (bundled("templates"), templates)) for path in folder.rglob("*.*"))
    return sha256(
        b"".join(path.read_bytes() for path in sorted((*code, *pages)) if path.suffix in (".py", ".j2", ".css"))
    ).digest()


class Workshop:
    """`store` is the folder of kept results, if any are kept."""

    def __init__(self, store: Path | None, templates: Path | None) -> None:
        self.store, self.edition = store, _edition(templates)
        self.used: set[str] = set()
        self.worked = 0
        self._pool: ProcessPoolExecutor | None = None

    def __enter__(self) -> "Workshop":
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def dismiss(self) -> None:
        """The workers may end now, while the documents are being made."""
        if self._pool:
            self._pool.shutdown(wait=False)
        self._pool = None

    def _map(self, function: Callable[[Any], Record], jobs: Sequence[object]) -> Iterable[Record]:
        if self._pool is None and len(jobs) > 4 and cores() > 1:
            self._pool = ProcessPoolExecutor(min(cores(), 60), multiprocessing.get_context("spawn"), start_as_a_worker)
        return self._pool.map(function, jobs) if self._pool else map(function, jobs)

    def results(self, function: Callable[[Any], Record], jobs: Sequence[object]) -> Iterator[Record]:
        """In the order of the jobs, each of which must be told from any other by its `repr`."""
        names = [sha256(self.edition + repr(job).encode(errors="replace")).hexdigest()[:32] + ".json" for job in jobs]
        self.used.update(names)
        kept = [self._kept(name) for name in names]
        fresh = iter(self._map(function, [job for job, record in zip(jobs, kept, strict=True) if record is None]))
        for name, record in zip(names, kept, strict=True):
            if record is None:
                text, self.worked = json.dumps(next(fresh)), self.worked + 1
                self._keep(name, text)
                record = json.loads(text)
            yield record

    def _kept(self, name: str) -> Record | None:
        if self.store:
            with suppress(OSError, ValueError):  # one that was cut short is worked again
                return dict(json.loads((self.store / name).read_bytes()))
        return None

    def _keep(self, name: str, text: str) -> None:
        if self.store:
            with suppress(OSError):
                self.store.mkdir(parents=True, exist_ok=True)
                (self.store / name).write_text(text, "ascii")

    def forget_the_rest(self) -> None:
        for path in self.store.glob(f"{'[0-9a-f]' * 32}.json") if self.store else ():
            if path.name not in self.used:
                with suppress(OSError):
                    path.unlink()
