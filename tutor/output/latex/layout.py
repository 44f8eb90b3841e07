"""The measures of the page, in points."""

from msgspec import Struct

_PAPERS = {"a4": (597.51, 845.05), "letter": (614.3, 794.97)}
_TEXT, _ANNOTATED_TEXT, _NOTES, _GAP = 472, 400, 110, 13


class Layout(Struct, frozen=True):
    width: float
    height: float
    left: int
    text: int
    gap: int
    margin: int


def layout_of(paper: str, style: str) -> Layout:
    """The margins and the width of the text."""
    width, height = _PAPERS[paper]
    if style != "annotated":
        return Layout(width, height, round((width - _TEXT) / 2), _TEXT, 0, 0)
    return Layout(
        width, height, round((width - _ANNOTATED_TEXT - _GAP - _NOTES) / 2) + 6, _ANNOTATED_TEXT, _GAP, _NOTES
    )
