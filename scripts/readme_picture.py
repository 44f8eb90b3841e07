"""Renders the first page of the README's example as docs/example.png."""

from pathlib import Path
from tempfile import TemporaryDirectory

import pypdfium2

import tutor

ROOT = Path(__file__).parent.parent

with TemporaryDirectory() as folder:
    solution = tutor.solve(tutor.load(ROOT / "problems" / "beams" / "propped-overhang.yaml"))
    pdf = tutor.write(solution, Path(folder, "example.pdf")).pdf.read_bytes()
page = pypdfium2.PdfDocument(pdf)[0].render(scale=1.7, crop=(40, 50, 40, 35)).to_pil()
page.save(ROOT / "docs" / "example.png", optimize=True)
