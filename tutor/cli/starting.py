"""`tutor examples`, `tutor new` and `tutor schema`."""

import json
import shlex
from pathlib import Path
from typing import Annotated

import typer

from tutor.cli.common import attempt


def examples(
    words: Annotated[
        list[str] | None, typer.Argument(help="List only those with these words.", metavar="WORD...")
    ] = None,
) -> None:
    """List the examples that `tutor new --from` can start from."""
    from tutor.starters.bank import bank

    topic = ""
    for example in bank().values():
        if all(
            word.casefold() in f"{example.topic} {example.path.stem} {example.title}".casefold() for word in words or ()
        ):
            print((f"{example.topic}\n" if example.topic != topic else "") + f"  {example.path.stem:32}{example.title}")
            topic = example.topic
    if not topic:
        print("No example has those words.")


def new(
    name: Annotated[Path, typer.Argument(help="The file to write; .yaml is added.", metavar="NAME")],
    example: Annotated[
        str, typer.Option("--from", help="One of `tutor examples`.", metavar="EXAMPLE")
    ] = "propped-overhang",
) -> None:
    """Write a commented file to start from. No file is ever overwritten."""
    from tutor.starters.bank import start

    path = name if name.suffix.lower() in (".yaml", ".yml") else Path(f"{name}.yaml")

    def job() -> None:
        written, command = start(path, example)
        print(f"Wrote {', '.join(map(str, written))}. Edit it, and run: tutor {command} {shlex.quote(str(path))}")

    raise typer.Exit(attempt(path, job))


def schema(sheet: Annotated[bool, typer.Option("--sheet", help="For sheet files, not problems.")] = False) -> None:
    """Print a JSON Schema, for completion in editors."""
    from tutor.starters.schema import problem_schema, sheet_schema

    print(json.dumps(sheet_schema() if sheet else problem_schema(), indent=2))
