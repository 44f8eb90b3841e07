"""Reads typeset pages back."""

import re

import pypdfium2

import tutor
from tutor.output.latex.documents import composed
from tutor.output.latex.tex import typeset


def pages_of(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def text_of(pdf):
    return " ".join(pages_of(pdf))


def bookmarks_of(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return [mark.get_title() for mark in document.get_toc()]


def source_of(text, style="solution", **page):
    return composed(tutor.solve(tutor.loads(text, page=page)), style).tex


def pdf_of(text, style="solution", **page):
    result = typeset(source_of(text, style, **page))
    assert result.overfull == ()
    return result.pdf


def starts_with_a_check(page):
    return bool(re.match(r"\s*Step \d+ +[^\n]{0,20}[Cc]heck", page))
