"""The options and exit statuses that the commands share."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer

from tutor.errors import CheckError, OutputError, ProblemError, Unexpected

FAILED, BAD_INPUT = 1, 2

Out = Annotated[Path, typer.Option("--out", "-o", help="Folder to write in.", metavar="DIR")]
Settings = Annotated[list[str] | None, typer.Option("--set", help="Give a symbol a value.", metavar="P=20")]
PageOptions = Annotated[
    list[str] | None,
    typer.Option(
        "--page",
        help="Set an option of the page, such as paper, colour, detail, diagrams or check.",
        metavar="paper=letter",
    ),
]
Templates = Annotated[Path | None, typer.Option(help="A folder of templates that replace tutor's own.", metavar="DIR")]
SystemTex = Annotated[bool, typer.Option("--system-tex", help="Use the pdflatex on the PATH.")]
Overwrite = Annotated[bool, typer.Option("--overwrite", help="Replace outputs even if they were edited.")]


def complain(message: object) -> None:
    """Prints to the standard error."""
    print(message, file=sys.stderr)


def attempt(file: Path, job: Callable[[], object]) -> int:
    """Runs one file's job, reports what is wrong with it, and gives its exit status."""
    try:
        job()
    except (ProblemError, OutputError) as error:
        complain(error)
        return BAD_INPUT
    except Unexpected as error:
        complain(error)
        return FAILED
    except CheckError as error:
        complain(
            f"{file}: {error}\n    No solution is given. This is a fault in tutor: please report it with the file."
        )
        return FAILED
    return 0


def assignments(words: list[str] | None, hint: str, example: str) -> dict[str, str]:
    """The values of options that are written NAME=VALUE."""
    pairs = [word.partition("=") for word in words or ()]
    if bad := next((name or "=" for name, _, value in pairs if not value.strip()), None):
        raise typer.BadParameter(f"`{bad}` has no value. Write it like {example}.", param_hint=hint)
    names = [name.strip() for name, _, _ in pairs]
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise typer.BadParameter(f"`{twice}` is given twice. Keep one.", param_hint=hint)
    return {name.strip(): value for name, _, value in pairs}
