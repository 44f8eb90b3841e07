"""From a save to the new PDF under `--watch`, against a cold `tutor solve`."""

import subprocess
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from timing import ENVIRONMENT, TEXTBOOK, TUTOR, in_turn, seconds

THINKING = 0.5  # seconds between edits


def main() -> None:
    with TemporaryDirectory() as folder:
        path = Path(folder, "edited.yaml")
        path.write_text(text := TEXTBOOK.read_text("utf-8"))
        command = (*TUTOR, "solve", path, "--watch")
        with subprocess.Popen(
            command, cwd=folder, env=ENVIRONMENT, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
        ) as watcher:

            def written() -> None:
                next(line for line in watcher.stdout or () if line.startswith("Wrote"))

            def edit() -> float:
                time.sleep(THINKING)
                start = time.perf_counter()
                path.write_text(text.replace("title:", f"title: {start}"))
                written()
                taken = time.perf_counter() - start
                time.sleep(THINKING)
                return taken

            try:
                written()
                warm, cold = in_turn(edit, lambda: seconds(folder, *TUTOR, "solve", TEXTBOOK), repeats=7)
            finally:
                watcher.terminate()
    print(f"Watching {warm:.2f} s, cold {cold:.2f} s: {warm / cold:.2f} of it.")


if __name__ == "__main__":
    main()
