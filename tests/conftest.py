from pathlib import Path

import pytest

QUICK_EXAMPLES = {"propped-overhang", "l-frame-wind", "braced-panel", "tied-arch", "cable-three-loads", "four-wheels"}
SLOW_FILES = {"test_build", "test_docs", "test_embedding", "test_fuzzing", "test_lengths", "test_starters"}


def pytest_itemcollected(item):
    """The quick tests take a few of the examples and one seed, and leave out the slow files and the browser."""
    given = item.callspec.params if hasattr(item, "callspec") else {}
    few = given.get("seed", 0) == 0 and ("example" not in given or Path(str(given["example"])).stem in QUICK_EXAMPLES)
    if few and item.path.stem not in SLOW_FILES and not item.get_closest_marker("browser"):
        item.add_marker("quick")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty working folder."""
    monkeypatch.chdir(tmp_path)
    return tmp_path
