"""Arranges panels in rows across the page."""

from collections.abc import Sequence
from itertools import groupby

from tutor.figures.picture import Picture, picture
from tutor.log.drawing import Drawing
from tutor.notation.formulas import Printer

# Panels are drawn a little smaller if that saves a row, and larger if their labels are crowded.
_SHRINKS = (0.88, 0.76)
_GROWTHS = (1.3, 1.7, 2.3)


def in_rows(
    drawings: Sequence[Drawing], captions: Sequence[float], printer: Printer, size: str, room: float, gap: float
) -> list[list[Picture]]:
    """`captions` are the widths of the text under each, and `gap` is the room between two."""

    def painted(zoom: float) -> list[Picture]:
        return [picture(drawing, printer, size, room - gap, zoom) for drawing in drawings]

    def across(pictures: Sequence[Picture], shrink: float = 1.0) -> int:
        """The most panels that fit in every row, with the rows as even as they can be."""
        widths = [max(p.width - p.span * (1 - shrink), text) + gap for p, text in zip(pictures, captions, strict=True)]
        counts = (-(-len(widths) // rows) for rows in range(1, len(widths) + 1))
        fit = (
            n for n in counts if all(sum(widths[i : i + n]) - gap * (not i) <= room for i in range(0, len(widths), n))
        )
        return next(fit, 1)

    def crowding(pictures: Sequence[Picture]) -> int:
        return sum(each.crowded for each in pictures)

    pictures = painted(1.0)
    if any(each.in_lengths for each in pictures):
        # A figure in lengths has its row to itself, and those between are arranged among themselves.
        rows: list[list[Picture]] = []
        for folded, run in groupby(range(len(pictures)), key=lambda index: pictures[index].in_lengths):
            first, *rest = run
            own = slice(first, first + len(rest) + 1)
            rows += (
                [[p] for p in pictures[own]]
                if folded
                else in_rows(drawings[own], captions[own], printer, size, room, gap)
            )
        return rows
    for zoom in _GROWTHS:
        could_ease = crowding([each for each in pictures if each.can_grow]) and crowding(pictures) > len(pictures) // 4
        if could_ease and crowding(larger := painted(zoom)) < crowding(pictures):
            pictures = larger
    shrink = max((1.0, *_SHRINKS), key=lambda zoom: (across(pictures, zoom), zoom))
    if shrink < 1 and crowding(smaller := painted(shrink)) <= crowding(pictures) and across(smaller) > across(pictures):
        pictures = smaller
    count = across(pictures)
    return [pictures[start : start + count] for start in range(0, len(pictures), count)]
