"""Records what a released tutor gives for its own examples, for `tests/released` to hold later ones to.

Run it from a checkout of the release, with the file to write: `python .../snapshot_release.py .../<commit>.json`.
"""

import csv
import json
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

TUTOR = (sys.executable, "-m", "tutor")


def keys_by_kind(item: Any, found: dict[str, set[str]]) -> None:
    if isinstance(item, dict) and "kind" in item:
        found.setdefault(item["kind"], set()).update(item)
    if isinstance(item, dict | list):
        for part in item.values() if isinstance(item, dict) else item:
            keys_by_kind(part, found)


def built(sheet: Path) -> list[list[str]]:
    with TemporaryDirectory() as out:
        subprocess.run([*TUTOR, "build", sheet, "-o", out], check=True)
        with Path(out, sheet.stem, "answers.csv").open(encoding="utf-8-sig", newline="") as file:
            return list(csv.reader(file))


def main() -> None:
    files = {path.as_posix(): path.read_text("utf-8") for path in sorted(Path("problems").glob("*/*"))}
    sheets = [name for name, text in files.items() if "\nproblems:" in text]
    problems = [name for name in files if name.endswith(".yaml") and name not in sheets]
    printed = subprocess.check_output([*TUTOR, "solve", "--json", *problems], text=True)
    logs = dict(zip(problems, map(json.loads, printed.splitlines()), strict=True))
    keys: dict[str, set[str]] = {}
    keys_by_kind(logs, keys)
    snapshot = {
        "files": files,
        "answers": {name: log["answers"] for name, log in logs.items()},
        "steps": {name: " ".join(step["kind"] for step in log["steps"]) for name, log in logs.items()},
        "log": list(logs[problems[0]]),
        "keys": {kind: " ".join(sorted(names)) for kind, names in sorted(keys.items())},
        "sheets": {name: [",".join(row) for row in built(Path(name))] for name in sheets},
    }
    Path(sys.argv[1]).write_text(json.dumps(snapshot, indent=0, ensure_ascii=False) + "\n", "utf-8")


if __name__ == "__main__":
    main()
