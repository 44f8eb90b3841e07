"""`tutor solve` and `tutor check`."""

from collections.abc import Iterator
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tutor.cli import common
from tutor.cli.common import assignments, attempt, complain
from tutor.errors import Unexpected
from tutor.output import USUAL_WIDTH
from tutor.output.latex.tex import Typesetter

if TYPE_CHECKING:
    from tutor.log.solution import Solution
    from tutor.problem.model.problem import Problem


class Style(StrEnum):
    solution = "solution"
    annotated = "annotated"
    key = "key"
    question = "question"


class Format(StrEnum):
    pdf = "pdf"
    html = "html"
    fragment = "fragment"


def _require_expected(file: Path, solution: "Solution", after: str = "") -> None:
    if solution.mismatches:
        raise Unexpected("\n".join(f"{file}, {wrong}" for wrong in solution.mismatches) + after)


def _free_symbols(problem: "Problem", solution: "Solution") -> list[str]:
    """Those of the file, and any that an answer has because the file gives no rigidity."""
    from tutor.log.solution import number_of

    symbols = problem.symbols.union(*(number_of(answer).symbols for answer in solution.answers.values()))
    return sorted(symbols - {problem.design.unknown.name} if problem.design else symbols, key=str.casefold)


def solve(
    files: Annotated[list[Path], typer.Argument(help="Problem files.", metavar="FILE...")],
    out: common.Out = Path("out"),
    style: Annotated[Style, typer.Option(help="What the document shows.")] = Style.solution,
    form: Annotated[
        Format, typer.Option("--format", help="A PDF, a web page, or LaTeX to \\input in a document of your own.")
    ] = Format.pdf,
    width: Annotated[
        float | None, typer.Option(help="For a fragment: the width of your text, if not 115 mm.", metavar="MM")
    ] = None,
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
    """Solve problems, write each as a PDF or in another format, and print the answers."""
    given, options = assignments(settings, "--set", "P=20 or 'L=6 m'"), assignments(page, "--page", "paper=letter")
    if width is not None and form != Format.fragment:
        raise typer.BadParameter("It is only for `--format fragment`.", param_hint="--width")
    if as_json and form != Format.pdf:
        raise typer.BadParameter("`--json` writes no file. Leave out one of the two.", param_hint="--format")
    suffix = {Format.pdf: ".pdf", Format.html: ".html", Format.fragment: ".tex"}[form]
    runs_tex = form == Format.pdf and not as_json
    files = list(dict.fromkeys(files))
    stems = [file.stem.casefold() for file in files]
    if not as_json and (twin := next((file for file in files if stems.count(file.stem.casefold()) > 1), None)):
        raise typer.BadParameter(f"Two files would both write {twin.stem}{suffix}. Solve them into separate folders.")

    def job(file: Path) -> None:
        if runs_tex:
            typesetter.warm_up()
        from tutor.solver.reading import load
        from tutor.solver.remarks import suggestions
        from tutor.solver.solve import solve as solved

        problem = load(file, given=given, method=method, displacements=displacements, page=options)
        solution = solved(problem)
        for warning in solution.warnings:
            complain(f"{file}: {warning}")
        if as_json:
            print(solution.to_json())
            return _require_expected(file, solution)
        title = "".join(c if c.isprintable() else " " for c in solution.title)
        print(title or file, *(f"  {name} = {answer}" for name, answer in solution.answers.items()), sep="\n")
        if free := _free_symbols(problem, solution):
            print(f"  Left as symbols: {', '.join(free)}")
        for suggestion in suggestions(problem, solution):
            print(f"  {suggestion}")
        _require_expected(file, solution, f"\n{file}: no {suffix[1:].upper()} is written, since an answer is in doubt.")
        return write(file, solution)

    def write(file: Path, solution: "Solution") -> None:
        from tutor.output.writing import write_fragment, write_html, write_pdf

        path = out / f"{file.stem}{suffix}"
        if form == Format.pdf:
            warnings = list(write_pdf(typesetter, solution, path, style.value, templates, overwrite).warnings)
        elif form == Format.html:
            warnings = write_html(solution, path, style.value, templates, overwrite)
        else:
            millimetres = USUAL_WIDTH if width is None else width
            warnings = write_fragment(solution, path, style.value, templates, overwrite, millimetres)
        for warning in warnings:
            complain(f"{file}: {warning}")
        print(f"Wrote {path}")
        if figures:
            from tutor.output.latex.pictures import write_figures

            written = write_figures(
                typesetter, solution, out / f"{file.stem}-figures", style.value, templates, overwrite
            )
            print(f"Wrote {len(written) // 2} figures in {written[0].parent}")

    with Typesetter(system_tex) as typesetter:
        if watch:
            from tutor.cli.watching import keep_solving

            idle = typesetter.warm_up if runs_tex else (lambda: None)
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
    from tutor.solver.reading import load
    from tutor.solver.solve import solve as solved

    def job(file: Path) -> None:
        if is_sheet(read_text(file)):
            from tutor.cli.building import check_sheet

            return check_sheet(file)
        solution = solved(load(file))
        for warning in solution.warnings:
            complain(f"{file}: {warning}")
        return _require_expected(file, solution)

    statuses = []
    for file in list(_yaml_files(paths)):
        statuses.append(attempt(file, partial(job, file)))
        print(f"{('ok', 'wrong', 'refused')[statuses[-1]]:8}{file}")
    print(f"{statuses.count(0)} of {len(statuses)} hold")
    raise typer.Exit(max(statuses))
