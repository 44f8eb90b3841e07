"""Chromium, with axe-core to look for what would hinder a reader."""

import shutil
from contextlib import contextmanager

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import Error, sync_playwright

PHONE, DESK = {"width": 360, "height": 740}, {"width": 1280, "height": 900}


@contextmanager
def chromium_page():
    """The system's Chromium, or Playwright's own. The page can reach no network."""
    program = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    with sync_playwright() as playwright:
        try:
            browser = playwright.chromium.launch(executable_path=program)
        except Error:
            pytest.skip("needs Chromium: install it, or run `.venv/bin/playwright install chromium`")
        yield browser.new_context(viewport=PHONE, offline=True).new_page()
        browser.close()


def serious_findings(page, contrast=True):
    """Lesser rules are not run. The one on contrast takes ten times as long as all the others."""
    if page.evaluate("typeof axe") == "undefined":
        page.evaluate(Axe().axe_script)
    lesser = page.evaluate("axe._audit.rules.filter(it => ['minor', 'moderate'].includes(it.impact)).map(it => it.id)")
    rules = {name: {"enabled": False} for name in lesser} | {"color-contrast": {"enabled": contrast}}
    options = {"resultTypes": ["violations"], "rules": rules}
    violations = page.evaluate("options => axe.run(document, options).then(result => result.violations)", options)
    serious = [each for each in violations if each["impact"] in ("serious", "critical")]
    return [f"{each['id']}: {each['nodes'][0]['html'][:200]}" for each in serious]


def is_wider_than_the_screen(page):
    return page.evaluate("document.documentElement.scrollWidth > window.innerWidth")
