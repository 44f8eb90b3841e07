"""Arranges panels in rows across the page."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import groupby

from msgspec.structs import replace

from tutor.figures.lengths import outline
from tutor.figures.picture import Picture, picture
from tutor.log.drawing import Drawing
from tutor.notation.formulas import Printer

# Panels are drawn a little smaller if that saves a row, and larger if their labels are crowded.
_SHRINKS = (0.88, 0.76, 0.66)
_SMALLEST_OF_A_PAIR, _FOR_LABELS = 0.42, 24.0
_GROWTHS = (1.3, 1.7, 2.3)
_TALLEST_ENLARGED = 135  # points


def in_rows(
    drawings: Sequence[Drawing], captions: Sequence[float], printer: Printer, size: str, room: float, gap: float
) -> list[list[Picture]]:
    """`captions` are the widths of the text under each, and `gap` is the room between two."""

    def painted(own: slice, zoom: float) -> list[Picture]:
        return [picture(drawing, printer, size, room - gap, zoom) for drawing in drawings[own]]

    pictures, rows = painted(slice(None), 1.0), list[list[Picture]]()
    are_beams = not any(outline(drawing).height for drawing in drawings)
    has_diagrams = any(drawing.plots for drawing in drawings)
    shrinks = _SHRINKS if size == "small" and are_beams else _SHRINKS[:-1]  # the last would cramp a frame
    # A figure in lengths has its row to itself, and those between are arranged among themselves.
    for in_lengths, run in groupby(range(len(pictures)), key=lambda index: pictures[index].in_lengths):
        indices = list(run)
        own = slice(indices[0], indices[-1] + 1)
        if in_lengths:
            rows += [[each] for each in pictures[own]]
        else:
            rows += _arranged(pictures[own], partial(painted, own), captions[own], room, gap, shrinks, has_diagrams)
    are_three_diagrams = size == "result" and len(pictures) == 3 and len(rows) > 1
    if are_three_diagrams and (pair := _as_a_pair(pictures[1:], partial(painted, slice(1, None)), room - gap)):
        # A frame's moments keep a row to themselves. Its shears and axial forces share one.
        is_small = pictures[0].span < room / 2 and pictures[0].height < _TALLEST_ENLARGED
        moments = (*painted(slice(1), _GROWTHS[0] if is_small else 1.0), rows[0][0])
        return [[max(moments, key=lambda each: each.span)], pair]
    return rows


def _as_a_pair(full: list[Picture], painted: Callable[[float], list[Picture]], room: float) -> list[Picture] | None:
    if any(each.in_lengths or not each.span for each in full):
        return None
    zoom = (room - sum(each.width - each.span for each in full) - _FOR_LABELS) / sum(each.span for each in full)
    pair = painted(zoom) if _SMALLEST_OF_A_PAIR < zoom < 1 else full
    return pair if sum(each.width for each in pair) <= room and _crowding(pair) <= _crowding(full) else None


def _crowding(pictures: Sequence[Picture]) -> int:
    return sum(each.crowded for each in pictures)


def _arranged(
    pictures: list[Picture],
    painted: Callable[[float], list[Picture]],
    captions: Sequence[float],
    room: float,
    gap: float,
    shrinks: Sequence[float],
    has_diagrams: bool,
) -> list[list[Picture]]:
    """`painted` gives the same pictures at another zoom."""

    def across(pictures: Sequence[Picture], shrink: float = 1.0) -> int:
        """The most panels that fit in every row, with the rows as even as they can be."""
        widths = [max(p.width - p.span * (1 - shrink), text) + gap for p, text in zip(pictures, captions, strict=True)]
        counts = (-(-len(widths) // rows) for rows in range(1, len(widths) + 1))
        fit = (
            n
            for n in counts
            if all(sum(widths[i : i + n]) - (gap if not i else 0) <= room for i in range(0, len(widths), n))
        )
        return next(fit, 1)

    for zoom in _GROWTHS:
        could_ease = (
            _crowding([each for each in pictures if each.can_grow]) and _crowding(pictures) > len(pictures) // 4
        )
        if could_ease and _crowding(larger := painted(zoom)) < _crowding(pictures):
            # Where no label is an ordinate, a leader or two is better than a row for each.
            is_spread_out = across(larger) == 1 < across(pictures) and _crowding(pictures) <= len(pictures)
            pictures = pictures if is_spread_out and not has_diagrams else larger
    shrink = max((1.0, *shrinks), key=lambda zoom: (across(pictures, zoom), zoom))
    if (
        shrink < 1
        and _crowding(smaller := painted(shrink)) <= _crowding(pictures)
        and across(smaller) > across(pictures)
    ):
        pictures = smaller
    if len(pictures) > 1 and any(each.off_centre for each in pictures):
        centred = (smaller for smaller in map(painted, _SHRINKS) if not any(each.off_centre for each in smaller))
        pictures = next((smaller for smaller in centred if _crowding(smaller) <= _crowding(pictures)), pictures)
    count = across(pictures)
    return [pictures[start : start + count] for start in range(0, len(pictures), count)]


def with_one_key(row: Sequence[Picture]) -> Iterator[tuple[Picture, list[tuple[int, str]]]]:
    """Each picture with its long values numbered as in a key that the row shares, and its entries of that key."""
    shared = list(dict.fromkeys(value for each in row for value in each.key))
    for each in row:
        key = [(shared.index(value) + 1, value) for value in each.key]
        labels = {f"[{own}]": f"[{number}]" for own, (number, _) in enumerate(key, 1)}
        paintings = []
        for painting in each.paintings:
            texts = [replace(text, tex=labels[text.tex]) if text.tex in labels else text for text in painting.texts]
            paintings.append(replace(painting, texts=texts))
        yield replace(each, paintings=tuple(paintings)), key
