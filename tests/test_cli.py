import json
import subprocess
import sys
import threading
import zipfile
from itertools import takewhile

import pytest
from PIL import Image

import tutor
from tests.support.command import started
from tests.support.examples import FILES, ROOT
from tests.support.pdfs import text_of

BEAM = "structure: beam\njoints: {A: 0, B: L}\nsupports: {A: fixed, B: roller}\nloads: [{distributed: w, on: AB}]\n"


@pytest.fixture
def run(tmp_path):
    def command(*arguments, **files):
        for name, text in files.items():
            (tmp_path / f"{name}.yaml").write_text(text)
        return subprocess.run([sys.executable, "-m", "tutor", *arguments], cwd=tmp_path, capture_output=True, text=True)

    return command


def test_solve_writes_a_pdf_and_prints_the_answers(run, tmp_path):
    result = run("solve", "beam.yaml", "--set", "L=400 cm", "--set", "w=2", "--style", "solution", beam=BEAM)
    assert (result.returncode, result.stderr) == (0, "")
    assert "Ry(B) = 3 kN" in result.stdout
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == ["beam.pdf", "beam.tex"]


def test_json_is_the_log_and_writes_nothing(run, tmp_path):
    log = json.loads(run("solve", "beam.yaml", "--json", beam=BEAM + "find: [Ry( B )]").stdout)
    assert log["answers"] == {"Ry( B )": {"exact": "3*L*w/8", "value": None, "unit": "kN"}}
    assert log == tutor.solve(tutor.load(tmp_path / "beam.yaml")).to_dict()
    assert not (tmp_path / "out").exists()


def test_a_wrong_expectation_is_status_1_and_no_pdf(run, tmp_path):
    result = run("solve", "beam.yaml", beam=BEAM + "expect: {Ry(A): ~0.63*w*L, Ry(B): 0.376*w*L}")
    assert result.returncode == 1
    assert "beam.yaml, line 5: Ry(B) is 3*L*w/8" in result.stderr
    assert "Ry(A)" not in result.stderr
    assert not (tmp_path / "out").exists()


def test_bad_input_is_status_2_and_the_other_files_are_still_solved(run, tmp_path):
    result = run("solve", "bad.yaml", "good.yaml", "-o", "pdfs", bad=BEAM + "hinge: [B]", good=BEAM)
    assert (result.returncode, result.stderr.splitlines()[-1]) == (2, "    Did you mean `hinges`?")
    assert (tmp_path / "pdfs" / "good.pdf").exists()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("beam.yaml", "--set", "Q=1"), "no such symbol"),
        (("beam.yaml", "--set", "L"), "has no value"),
        (("beam.yaml", "other/beam.yaml"), "both write beam.pdf"),
        (("beam.yaml", "-o", "beam.yaml"), "Cannot write"),
    ],
)
def test_bad_arguments(run, arguments, words):
    result = run("solve", *arguments, beam=BEAM)
    assert (result.returncode, words in result.stderr, "Traceback" in result.stderr) == (2, True, False)


def test_check_goes_through_a_folder_without_typesetting(run, tmp_path):
    result = run("check", ".", right=BEAM + "expect: {M(A): -w*L^2/8}", wrong=BEAM + "expect: {M(A): 0}")
    assert (result.returncode, result.stdout.split()) == (
        1,
        ["ok", "right.yaml", "wrong", "wrong.yaml", "1", "of", "2", "hold"],
    )
    assert not (tmp_path / "out").exists()


def test_the_public_names():
    assert [name for name in tutor.__all__ if callable(getattr(tutor, name)) and name.islower()] == [
        "load",
        "loads",
        "solve",
        "to_html",
        "to_pylatex",
        "write",
    ]


def test_the_wheel_holds_the_templates_and_examples_and_works_alone(tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    (wheel,) = tmp_path.glob("structural_tutor-*.whl")
    zipfile.ZipFile(wheel).extractall(tmp_path / "site")
    examples = sorted((tmp_path / "site" / "tutor" / "problems").rglob("*.yaml"))
    assert [path.name for path in examples] == [path.name for path in FILES]
    # Python looks in the working folder first, so this runs the unpacked copy.
    subprocess.run([sys.executable, "-m", "tutor", "solve", examples[0]], cwd=tmp_path / "site", check=True)
    assert (tmp_path / "site" / "out" / f"{examples[0].stem}.pdf").exists()


def test_routes_on_the_command_line_replace_the_files(run):
    flags = ["--json", "--method", "least-work,three-moment", "--displacements", "double-integration"]
    steps = json.loads(run("solve", "beam.yaml", *flags, beam=BEAM + "method: force").stdout)["steps"]
    assert {"least_work", "three_moments", "displacement_route", "agreement"} <= {step["kind"] for step in steps}
    misspelt = run("solve", "beam.yaml", "--method", "three-moments")
    assert (misspelt.returncode, "Did you mean `three-moment`?" in misspelt.stderr) == (2, True)


@pytest.mark.parametrize("arguments", [("--help",), ("solve", "--help"), ("solve", "bad.yaml"), ("check", "bad.yaml")])
def test_help_and_a_syntax_error_answer_without_sympy(tmp_path, arguments):
    (tmp_path / "bad.yaml").write_text("structure: beam\njoints: {A: 0, B: 5\n")
    command = [sys.executable, "-X", "importtime", "-m", "tutor", *arguments]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert "Usage" in result.stdout or "bad.yaml, line 2" in result.stderr
    assert ("tutor.cli" in result.stderr, "sympy" in result.stderr) == (True, False)


def test_figures_are_written_alone_as_pdf_and_png(run, tmp_path):
    for _ in range(2):
        assert run("solve", "beam.yaml", "--figures", beam=BEAM).returncode == 0
    figures = tmp_path / "out" / "beam-figures"
    assert {path.stem for path in figures.glob("*.pdf")} == {path.stem for path in figures.glob("*.png")}
    assert {"problem", "moment", "shear"} <= {path.stem.split("-")[1] for path in figures.iterdir()}
    assert sorted(text_of(figures / "01-problem.pdf").replace(" ", "")) == ["A", "B", "L", "w"]
    assert Image.open(figures / "01-problem.png").width > 600


def test_watch_solves_on_every_save_and_survives_errors(tmp_path):
    path = tmp_path / "beam.yaml"
    path.write_text(BEAM)

    def said():
        return "".join(takewhile(lambda line: not line.startswith("Watching"), process.stdout))

    def save(text):
        (tmp_path / "draft").write_text(text)
        (tmp_path / "draft").replace(path)
        return said()

    with started("solve", "beam.yaml", "--watch", cwd=tmp_path) as process:
        watchdog = threading.Timer(120, process.kill)
        watchdog.start()
        try:
            assert "Ry(B) = 3*L*w/8" in said()
            assert "Did you mean `roller`?" in save(BEAM.replace("roller", "rollr"))
            assert "Ry(B) = 3*w" in save(BEAM.replace("B: L", "B: 8") + "title: Edited")
        finally:
            process.terminate()
            watchdog.cancel()
    assert text_of(tmp_path / "out" / "beam.pdf").startswith("Edited")
