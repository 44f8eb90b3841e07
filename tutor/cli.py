"""The command line."""

import io
import sys
from collections.abc import Callable, Iterator
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

import tutor

FAILED, BAD_INPUT = 1, 2
app = typer.Typer(
    help="Step-by-step solutions for structural analysis.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


class Style(StrEnum):
    solution = "solution"


def _complain(message: object) -> None:
    print(message, file=sys.stderr)


def _attempt(file: Path, job: Callable[[], "tutor.Solution"]) -> int:
    """Runs one file's job, reports what is wrong with it, and gives its exit status."""
    try:
        solution = job()
    except (tutor.ProblemError, tutor.OutputError) as error:
        _complain(error)
        return BAD_INPUT
    except tutor.CheckError as error:
        _complain(
            f"{file}: {error}\n    No solution is given. This is a fault in tutor: please report it with the file."
        )
        return FAILED
    for wrong in solution.mismatches:
        _complain(f"{file}, line {wrong.line}: {wrong.quantity} is {wrong.found}, but {wrong.expected} is expected.")
    return FAILED if solution.mismatches else 0


def _given(settings: list[str]) -> dict[str, str]:
    pairs = [setting.partition("=") for setting in settings]
    if bad := next((name for name, _, value in pairs if not value.strip()), None):
        raise typer.BadParameter(f"`{bad}` has no value. Write it like P=20 or 'L=6 m'.", param_hint="--set")
    return {name.strip(): value for name, _, value in pairs}


@app.command()
def solve(
    files: Annotated[list[Path], typer.Argument(help="Problem files.", metavar="FILE...")],
    out: Annotated[Path, typer.Option("--out", "-o", help="Folder for the PDF and .tex.", metavar="DIR")] = Path("out"),
    style: Annotated[Style, typer.Option(help="What the document shows.")] = Style.solution,
    settings: Annotated[list[str] | None, typer.Option("--set", help="Give a symbol a value.", metavar="P=20")] = None,
    method: Annotated[
        list[str] | None, typer.Option(help="Solve by these methods, not the file's.", metavar="A,B")
    ] = None,
    displacements: Annotated[
        list[str] | None, typer.Option(help="Find displacements by these routes.", metavar="A,B")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the log, a line for each file; run no TeX.")] = False,
    system_tex: Annotated[bool, typer.Option("--system-tex", help="Use the pdflatex on the PATH.")] = False,
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace outputs even if they were edited.")] = False,
) -> None:
    """Solve problems, write each as a PDF, and print the answers."""
    given = _given(settings or [])
    files = list(dict.fromkeys(files))
    stems = [file.stem.casefold() for file in files]
    if not as_json and (twin := next((file for file in files if stems.count(file.stem.casefold()) > 1), None)):
        raise typer.BadParameter(f"Two files would both write {twin.stem}.pdf. Solve them into separate folders.")

    def job(file: Path) -> "tutor.Solution":
        solution = tutor.solve(tutor.load(file, given=given, method=method, displacements=displacements))
        if as_json:
            print(solution.to_json())
            return solution
        print(solution.title or file, *(f"  {name} = {answer}" for name, answer in solution.answers.items()), sep="\n")
        if solution.mismatches:
            _complain(f"{file}: no PDF is written, since an answer is in doubt.")
            return solution
        document = tutor.write(solution, out / f"{file.stem}.pdf", overwrite=overwrite, system_tex=system_tex)
        for warning in document.warnings:
            _complain(f"{file}: {warning}")
        print(f"Wrote {document.pdf}")
        return solution

    raise typer.Exit(max([_attempt(file, partial(job, file)) for file in files]))


def _problem_files(paths: list[Path]) -> Iterator[Path]:
    for path in paths:
        found = sorted(f for f in path.rglob("*") if f.suffix.lower() in (".yaml", ".yml")) if path.is_dir() else [path]
        if not found:
            raise typer.BadParameter(f"{path} holds no .yaml file.")
        yield from found


@app.command()
def check(
    paths: Annotated[list[Path], typer.Argument(help="Files, or folders of them.", metavar="FILE|DIR...")],
) -> None:
    """Validate and solve problems, and compare their `expect` blocks. Nothing is typeset."""

    def job(file: Path) -> "tutor.Solution":
        return tutor.solve(tutor.load(file))

    statuses = []
    for file in list(_problem_files(paths)):
        statuses.append(_attempt(file, partial(job, file)))
        print(f"{('ok', 'wrong', 'refused')[statuses[-1]]:8}{file}")
    print(f"{statuses.count(0)} of {len(statuses)} hold")
    raise typer.Exit(max(statuses))


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    app(prog_name="tutor")
