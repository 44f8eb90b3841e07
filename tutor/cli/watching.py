"""`tutor solve --watch`."""

import traceback
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

import watchfiles

from tutor.cli.common import complain
from tutor.page.templates import environment

_SETTLING_MS = 10  # an editor may save in several writes
_RECHECK_MS = 1000  # some shared folders report no changes


def _content(path: Path) -> bytes | None:
    with suppress(OSError), path.open("rb") as file:
        return file.read(1 << 20)
    return None


def keep_solving(
    files: Sequence[Path], templates: Path | None, solve: Callable[[Path], object], idle: Callable[[], None]
) -> None:
    """Until Ctrl-C. Folders are watched, since many editors save by putting a new file in the old one's place."""
    seen: dict[Path, object] = {}

    def catch_up() -> None:
        own = [_content(path) for path in sorted(templates.rglob("*.*"))] if templates else []
        changed = {file: state for file in files if (state := (_content(file), own)) != seen.get(file)}
        if changed and templates:
            environment.cache_clear()
        for file, state in changed.items():
            seen[file] = state
            try:
                solve(file)
            except Exception:  # not even a fault in tutor should end the watch
                complain(traceback.format_exc())
        if changed:
            idle()
            complain("Watching for changes. Press Ctrl-C to stop.")

    folders = {path.resolve().parent for path in (*files, *(templates.rglob("*.*") if templates else ()))}
    with suppress(KeyboardInterrupt):
        catch_up()
        for _ in watchfiles.watch(
            *[folder for folder in folders if folder.is_dir()] or [Path.cwd()],
            watch_filter=None,
            step=_SETTLING_MS,
            recursive=False,
            rust_timeout=_RECHECK_MS,
            yield_on_timeout=True,
        ):
            catch_up()
