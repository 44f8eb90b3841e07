"""The examples in the docs work."""

import re
import shutil

import pytest

import tutor
from tests.support.examples import ROOT
from tutor.log.steps import Step, kind_of

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    return [block for page in PAGES for block in re.findall(rf"(?s)```{language}\n(.*?)```", page.read_text("utf-8"))]


@pytest.mark.parametrize("text", blocks("yaml"))
def test_problem_files_solve(text):
    assert tutor.solve(tutor.loads(text)).answers


def test_the_readme_shows_the_file_that_its_picture_is_of():
    assert blocks("yaml")[0] in (ROOT / "problems" / "beams" / "propped-overhang.yaml").read_text("utf-8")


@pytest.mark.parametrize("code", blocks("python"))
def test_python_prints_what_its_comments_say(code, tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "problems", tmp_path / "problems")
    monkeypatch.chdir(tmp_path)
    exec(code, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"  # (.*)", code)


def test_every_kind_of_step_has_a_template_and_is_listed():
    kinds = {kind_of(step(*step.__struct_fields__)) for step in Step.__subclasses__()}
    assert kinds == {path.name.removesuffix(".tex.j2") for path in (ROOT / "templates" / "steps").iterdir()}
    assert [kind for kind in kinds if f"`{kind}`" not in (ROOT / "docs" / "usage.md").read_text("utf-8")] == []
