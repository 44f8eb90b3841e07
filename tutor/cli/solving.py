"""`tutor solve` and `tutor check`."""

from collections.abc import Iterator
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

import tutor
from tutor.cli import common
from tutor.cli.common import assignments, attempt, complain
from tutor.document.tex import Typesetter
from tutor.errors import Unexpected


class Style(StrEnum):
    solution = "solution"
    annotated = "annotated"
    key = "key"
    question = "question"


def _require_expected(file: Path, solution: "tutor.Solution", after: str = "") -> None:
    if solution.mismatches:
        raise Unexpected("\n".join(f"{file}, {wrong}" for wrong in solution.mismatches) + after)


def _free_symbols(problem: "tutor.Problem", solution: "tutor.Solution") -> list[str]:
    """Those of the file, and any that an answer has because the file gives no rigidity."""
    from tutor.log.solution import number_of

    symbols = problem.symbols.union(*(number_of(answer).symbols for answer in solution.answers.values()))
    return sorted(symbols - {problem.design.unknown.name} if problem.design else symbols, key=str.casefold)


def solve(
    files: Annotated[list[Path], typer.Argument(help="Problem files.", metavar="FILE...")],
    out: common.Out = Path("out"),
    style: Annotated[Style, typer.Option(help="What the document shows.")] = Style.solution,
    settings: common.Settings = None,
    method: Annotated[
        list[str] | None, typer.Option(help="Solve by these methods, not the file's.", metavar="A,B")
    ] = None,
    displacements: Annotated[
        list[str] | None, typer.Option(help="Find displacements by these routes.", metavar="A,B")
    ] = None,
    page: common.PageOptions = None,
    templates: common.Templates = None,
    figures: Annotated[bool, typer.Option("--figures", help="Also write each figure alone, as PDF and PNG.")] = False,
    watch: Annotated[bool, typer.Option("--watch", help="Solve again whenever a file is saved.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print the log, a line for each file; run no TeX.")] = False,
    system_tex: common.SystemTex = False,
    overwrite: common.Overwrite = False,
) -> None:
    """Solve problems, write each as a PDF, and print the answers."""
    given, options = assignments(settings, "--set", "P=20 or 'L=6 m'"), assignments(page, "--page", "paper=letter")
    files = list(dict.fromkeys(files))
    stems = [file.stem.casefold() for file in files]
    if not as_json and (twin := next((file for file in files if stems.count(file.stem.casefold()) > 1), None)):
        raise typer.BadParameter(f"Two files would both write {twin.stem}.pdf. Solve them into separate folders.")

    def job(file: Path) -> None:
        if not as_json:
            typesetter.warm_up()
        problem = tutor.load(file, given=given, method=method, displacements=displacements, page=options)
        solution = tutor.solve(problem)
        for warning in solution.warnings:
            complain(f"{file}: {warning}")
        if as_json:
            print(solution.to_json())
            return _require_expected(file, solution)
        title = "".join(c if c.isprintable() else " " for c in solution.title)
        print(title or file, *(f"  {name} = {answer}" for name, answer in solution.answers.items()), sep="\n")
        if free := _free_symbols(problem, solution):
            print(f"  Left as symbols: {', '.join(free)}")
        _require_expected(file, solution, f"\n{file}: no PDF is written, since an answer is in doubt.")
        return write(file, solution)

    def write(file: Path, solution: "tutor.Solution") -> None:
        from tutor.document.output import write_with

        document = write_with(typesetter, solution, out / f"{file.stem}.pdf", style.value, templates, overwrite)
        for warning in document.warnings:
            complain(f"{file}: {warning}")
        print(f"Wrote {document.pdf}")
        if figures:
            from tutor.document.pictures import write_figures

            written = write_figures(
                typesetter, solution, out / f"{file.stem}-figures", style.value, templates, overwrite
            )
            print(f"Wrote {len(written) // 2} figures in {written[0].parent}")

    with Typesetter(system_tex) as typesetter:
        if watch:
            from tutor.cli.watching import keep_solving

            idle = (lambda: None) if as_json else typesetter.warm_up
            keep_solving(files, templates, lambda file: attempt(file, partial(job, file)), idle)
        else:
            raise typer.Exit(max([attempt(file, partial(job, file)) for file in files]))


def _yaml_files(paths: list[Path]) -> Iterator[Path]:
    for path in paths:
        found = sorted(f for f in path.rglob("*") if f.suffix.lower() in (".yaml", ".yml")) if path.is_dir() else [path]
        if not found:
            raise typer.BadParameter(f"{path} holds no .yaml file.")
        yield from found


def check(
    paths: Annotated[list[Path], typer.Argument(help="Files, or folders of them.", metavar="FILE|DIR...")],
) -> None:
    """Validate and solve problems and sheets, and compare their `expect` blocks. Nothing is typeset."""
    from tutor.problem.read.text.source import is_sheet, read_text

    def job(file: Path) -> None:
        if is_sheet(read_text(file)):
            from tutor.cli.building import check_sheet

            return check_sheet(file)
        solution = tutor.solve(tutor.load(file))
        for warning in solution.warnings:
            complain(f"{file}: {warning}")
        return _require_expected(file, solution)

    statuses = []
    for file in list(_yaml_files(paths)):
        statuses.append(attempt(file, partial(job, file)))
        print(f"{('ok', 'wrong', 'refused')[statuses[-1]]:8}{file}")
    print(f"{statuses.count(0)} of {len(statuses)} hold")
    raise typer.Exit(max(statuses))
