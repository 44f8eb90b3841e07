"""The list of examples, new files, and the schemas."""

import json
from functools import cache
from pathlib import Path

import jsonschema
import pytest
import yaml

import tutor
from tests.support.command import invoke
from tests.support.examples import FILES, SHEETS, every_example

pytestmark = pytest.mark.usefixtures("folder")


class EditorsLoader(yaml.SafeLoader):
    """Editors read YAML 1.2, in which `on` is text."""


EditorsLoader.add_constructor(
    "tag:yaml.org,2002:bool", lambda _, node: {"true": True, "false": False}.get(node.value, node.value)
)


@cache
def schema_of(*options):
    schema = json.loads(invoke("schema", *options).stdout)
    jsonschema.Draft7Validator.check_schema(schema)
    return schema


def complaints(text, *options):
    schema = schema_of(*options)
    content = json.loads(json.dumps(yaml.load(text, EditorsLoader)))
    return [error.message for error in jsonschema.Draft7Validator(schema).iter_errors(content)]


def test_every_example_is_listed_once_and_words_narrow_the_list():
    listed = [line.split()[0] for line in invoke("examples").stdout.splitlines() if line.startswith(" ")]
    assert sorted(listed) == sorted({path.stem for path in FILES})
    assert invoke("examples", "ARCH", "tied").stdout.split()[:2] == ["arches", "tied-arch"]


@every_example
def test_a_starter_is_its_example_with_comments_and_no_known_answers(example):
    assert invoke("new", "my problem", "--from", example.stem).exit_code == 0
    text = Path("my problem.yaml").read_text("utf-8")
    assert (text.count("\n# ") >= 3, "expect" in text) == (True, False)
    assert tutor.loads(text).title == tutor.load(example).title


def test_a_sheet_brings_its_files():
    invoke("new", "week/four", "--from", "homework")
    assert invoke("check", "week").stdout.endswith("4 of 4 hold\n")


@pytest.mark.parametrize(("example", "taken"), [("two-spans", "mine.yaml"), ("homework", "class.csv")])
def test_new_never_overwrites(folder, example, taken):
    Path(taken).write_text("mine")
    result = invoke("new", "mine", "--from", example)
    assert (result.exit_code, [path.read_text() for path in folder.iterdir()]) == (2, ["mine"])


def test_a_misspelt_example_gets_a_suggestion():
    assert "Did you mean `two-spans`?" in invoke("new", "mine", "--from", "two-span").stderr


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_the_schemas_admit_every_example(path):
    assert complaints(path.read_text("utf-8"), *["--sheet"] * (path in SHEETS)) == []


@pytest.mark.parametrize("line", ["suports: {}", "supports: {A: fixd}", "method: guess", "loads: [{forse: 1}]"])
def test_the_schema_marks_a_slip(line):
    assert len(complaints(f"structure: beam\n{line}")) == 1
