"""Each release's files still give its answers, JSON and draws, as `scripts/snapshot_release.py` recorded them."""

import csv
import json
from pathlib import Path

import pytest

import tutor
from tests.support.command import invoke

RELEASES = {path.stem: json.loads(path.read_text("utf-8")) for path in Path(__file__).parent.glob("*.json")}


def each(key):
    return [
        pytest.param(it, name, id=f"{commit}-{Path(name).stem}") for commit, it in RELEASES.items() for name in it[key]
    ]


def records_in(item):
    if isinstance(item, dict) and "kind" in item:
        yield item
    if isinstance(item, dict | list):
        for part in item.values() if isinstance(item, dict) else item:
            yield from records_in(part)


@pytest.mark.parametrize(("release", "name"), each("answers"))
def test_a_problem_has_the_same_answers_steps_and_keys(release, name):
    log = json.loads(tutor.solve(tutor.loads(release["files"][name])).to_json())
    for quantity, answer in release["answers"][name].items():
        value = answer["value"] and pytest.approx(answer["value"], rel=1e-14, abs=0)
        assert log["answers"][quantity] == answer | {"value": value}
    assert set(release["log"]) <= set(log)
    kinds = iter(step["kind"] for step in log["steps"])
    assert [kind for kind in release["steps"][name].split() if kind not in kinds] == []
    for record in records_in(log):
        assert set(release["keys"].get(record["kind"], "").split()) <= set(record), record["kind"]


@pytest.mark.parametrize(("release", "name"), each("sheets"))
@pytest.mark.slow
def test_a_sheet_gives_each_student_the_same_numbers(release, name, folder):
    for path, text in release["files"].items():
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        Path(path).write_text(text, "utf-8")
    assert invoke("build", name).exit_code == 0
    with Path("out", Path(name).stem, "answers.csv").open(encoding="utf-8-sig", newline="") as file:
        assert [",".join(row) for row in csv.reader(file)] == release["sheets"][name]
