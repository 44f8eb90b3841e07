"""The command line. Each command imports what it needs when it runs, so that `--help` answers at once."""

import io
import sys

import typer

from tutor.cli import building, marking, solving, starting

app = typer.Typer(
    help="Step-by-step solutions for structural analysis.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in (
    solving.solve,
    solving.check,
    building.build,
    marking.mark,
    starting.examples,
    starting.new,
    starting.schema,
):
    app.command()(command)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace", line_buffering=True)
    app(prog_name="tutor")
