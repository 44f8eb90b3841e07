"""Runs the command line, in this process or in one of its own."""

import signal
import subprocess
import sys

from typer.testing import CliRunner

from tutor.cli import app

COMMAND = (sys.executable, "-m", "tutor")


def invoke(*arguments):
    """Quick, for what does not depend on starting afresh. A traceback fails the test."""
    handler = signal.getsignal(signal.SIGTERM)
    try:
        return CliRunner().invoke(app, [*map(str, arguments)], catch_exceptions=False)
    finally:
        signal.signal(signal.SIGTERM, handler)


def started(*arguments, **options):
    return subprocess.Popen(
        [*COMMAND, *arguments], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **options
    )
