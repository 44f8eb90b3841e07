"""Web pages, as a parser and as Chromium see them."""

import os
import re
from pathlib import Path

import pytest
from msgspec.structs import replace

import tutor
from tests.support.browser import is_wider_than_the_screen, serious_findings
from tests.support.command import invoke
from tests.support.examples import EXAMPLES, ROOT, every_example, html_of, named
from tests.support.sheets import sheet
from tutor.log.handout import STYLES


@pytest.mark.browser
@every_example
def test_every_style_is_accessible_and_fits_a_phone(example, browser):
    """Unless THOROUGH is set, only a few examples test the colours, and one in five tests the key and the question."""
    thorough = "THOROUGH" in os.environ or example.stem in ("propped-overhang", "braced-panel", "tied-arch")
    usual = ("annotated",) if EXAMPLES.index(example) % 5 else ("annotated", "key", "question")
    for style in STYLES if thorough else usual:
        browser.set_content(html_of(example, style))
        assert (style, serious_findings(browser, thorough), is_wider_than_the_screen(browser)) == (style, [], False)


@pytest.mark.browser
def test_a_hindrance_would_be_noticed(browser):
    page = tutor.to_html(named("propped-overhang"), "question")
    browser.set_content(page.replace("<article>", '<article style="color: #ddd"><img src="data:,">'))
    assert [finding.partition(":")[0] for finding in serious_findings(browser)] == ["color-contrast", "image-alt"]
    browser.set_content(page.replace("<article>", '<article style="width: 900px">'))
    assert is_wider_than_the_screen(browser)


@pytest.mark.browser
def test_a_users_text_stays_text(browser):
    typed = r"<script>alert(1)</script> & <b>x</b> \(a\) {1:X} 梁 Балка $5"
    browser.set_content(tutor.to_html(replace(named("propped-overhang"), title=typed, statement=typed)))
    assert (browser.title(), browser.inner_text("main").count(typed)) == (typed, 2)


@every_example
def test_a_page_stands_alone_and_has_no_latex_left(example):
    page = html_of(example, "annotated")
    body = page.partition("<body>")[2]
    assert re.findall(r"<script|<img|<link|\bsrc=|href=|url\(|@import", page) == []
    assert re.findall(r".{0,30}(?:\\|&#92;|\$|[\U000f0000-\U000f00ff]).{0,30}", body) == []
    assert body.count("<svg role") == len(re.findall(r"<desc>[^<]{20}", body)) > 0


def test_a_figure_is_described_by_its_data():
    problem = tutor.load(ROOT / "problems" / "beams" / "propped-overhang.yaml", page={"diagrams": True})
    first, *others = re.findall(r"<desc>(.*?)</desc>", tutor.to_html(tutor.solve(problem)))
    assert [data for data in ("12 kN/m", "20 kN", "6 m", "fixed", "roller") if data not in first] == []
    assert any("34" in description and "40" in description for description in others)


def test_a_notebook_shows_the_page_with_no_style_for_the_rest_of_it():
    shown = named("propped-overhang")._repr_html_()
    assert ("<math" in shown, "<svg" in shown, "<html" in shown, "body {" in shown) == (True, True, False, False)


def test_the_command_writes_one_file_and_keeps_an_edited_one(folder):
    command = ("solve", ROOT / "problems" / "beams" / "propped-overhang.yaml", "--format", "html")
    assert invoke(*command).exit_code == invoke(*command).exit_code == 0
    (written,) = Path("out").iterdir()
    written.write_text(edited := written.read_text("utf-8").replace("Step", "Stage"), "utf-8")
    assert (invoke(*command).exit_code, written.read_text("utf-8")) == (2, edited)


@pytest.mark.browser
def test_a_build_writes_a_page_for_each_student(folder, browser):
    result = invoke("build", sheet("solutions: annotated", "ID,Name\n1,Ana <b>\n2,学生\n"), "--format", "html")
    pages = sorted(Path("out/sheet").glob("*/*.html"))
    assert (result.exit_code, {path.parent.name for path in pages}) == (0, {"questions", "key", "solutions"})
    for path in pages:
        browser.set_content(path.read_text("utf-8"))
        assert serious_findings(browser) == []
        assert ("Ana <b>" in browser.inner_text("main")) != ("学生" in browser.inner_text("main"))
