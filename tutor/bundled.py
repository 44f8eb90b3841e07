"""Finds the data that comes with tutor."""

from pathlib import Path


def bundled(folder: str) -> Path:
    """A data folder: inside the package when installed from a wheel, and beside it in a checkout."""
    package = Path(__file__).parent
    return package / folder if (package / folder).is_dir() else package.parent / folder
