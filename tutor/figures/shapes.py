"""The symbols of structural drawing. Each is drawn about a point, in a direction, at a fixed size in points."""

from cmath import phase, rect
from math import pi

from tutor.figures.canvas import Canvas
from tutor.figures.geometry import unit


def head(canvas: Canvas, ink: str, tip: complex, direction: complex, size: float = 5.0) -> None:
    """An arrowhead."""
    barbs = [0, -1 + 0.33j, -0.78, -1 - 0.33j]
    canvas.draw(f"head={ink}", [tip + direction * size * barb for barb in barbs], closed=True, layer=7)


def arrow(canvas: Canvas, ink: str, tail: complex, tip: complex, pen: str = "force", size: float = 5.5) -> None:
    """A straight arrow."""
    direction = unit(tip - tail)
    canvas.draw(f"{pen}={ink}", [tail, tip - direction * size * 0.7], layer=6)
    head(canvas, ink, tip, direction, size)


def turning_arrow(
    canvas: Canvas,
    ink: str,
    centre: complex,
    middle: complex,
    turn: int,
    radius: float = 11.0,
    sweep: float = 3.9,
    pen: str = "force",
) -> None:
    """An arc whose middle lies toward `middle`, running anticlockwise if `turn` is 1."""
    arc = [centre + rect(radius, phase(middle) + turn * sweep * (step / 14 - 0.5)) for step in range(15)]
    back = 4.0 / (radius * sweep / 14)
    base = arc[14 - max(1, round(back))]
    canvas.draw(f"{pen}={ink}", arc[: 15 - max(1, round(back * 0.7))], layer=6)
    head(canvas, ink, arc[-1], unit(arc[-1] - base))


def ground(canvas: Canvas, at: complex, down: complex, half: float = 9.0) -> None:
    """A hatched line."""
    across = down * 1j
    canvas.draw("support", [at - across * half, at + across * half])
    count = round(half * 2 / 3.2)
    for step in range(count + 1):
        foot = at + across * half * (2 * step / count - 1)
        canvas.draw("hatch", [foot, foot + (down - across * 0.8) * 3.2])


def _wheels(canvas: Canvas, at: complex, down: complex) -> None:
    for side in (-1, 1):
        canvas.circle("open", at + down * (1.5 + 3j * side), 1.5, layer=4)
    ground(canvas, at + down * 3, down)


def _triangle(canvas: Canvas, at: complex, down: complex, height: float) -> None:
    canvas.draw("open", [at, at + down * (height + 5.2j), at + down * (height - 5.2j)], closed=True, layer=4)


def _block(canvas: Canvas, at: complex, down: complex, pen: str = "filled") -> None:
    corners = (-2.5 - 5.5j, -2.5 + 5.5j, 3.5 + 5.5j, 3.5 - 5.5j)
    canvas.draw(pen, [at + down * corner for corner in corners], closed=True, layer=4)


def support(canvas: Canvas, kind: str, at: complex, down: complex) -> float:
    """Draws a rigid support with its ground toward `down`, and returns how far it reaches that way."""
    match kind:
        case "fixed":
            ground(canvas, at, down, 10)
            return 4
        case "pin":
            _triangle(canvas, at, down, 9)
            ground(canvas, at + down * 9, down)
        case "roller":
            _triangle(canvas, at, down, 7.5)
            _wheels(canvas, at + down * 7.5, down)
        case "link":
            canvas.draw("support", [at, at + down * 13])
            pin(canvas, at + down * 13, 1.3)
            ground(canvas, at + down * 14.3, down, 4.5)
            return 18
        case "guided":
            _block(canvas, at, down)
            _wheels(canvas, at + down * 3.5, down)
        case _:
            # Holds against turning alone: a block that rolls two ways.
            _block(canvas, at, down, "open")
            _wheels(canvas, at + down * 3.5, down)
    return 14


def spring(canvas: Canvas, at: complex, down: complex, squeeze: float = 0.0) -> float:
    """A zigzag to the ground. Gives how far it reaches."""
    length = max(23 - squeeze, 11)
    zigzag = [0, 0.22, *(0.27 + 0.105 * step + 3.6j / length * (-1) ** step for step in range(6)), 0.85, 1]
    canvas.draw("support", [at + down * length * point for point in zigzag])
    ground(canvas, at + down * length, down, 7)
    return length + 4


def coil(canvas: Canvas, at: complex, down: complex) -> float:
    """A rotational spring. Gives how far it reaches."""
    spiral = [at + down * rect(1.5 + 8.5 * step / 36, 3.5 * pi * (step / 36 - 1)) for step in range(37)]
    canvas.draw("support", [*spiral, at + down * 15])
    ground(canvas, at + down * 15, down, 5)
    return 19


def hinge_coil(canvas: Canvas, at: complex, along: complex) -> None:
    """A spiral round a pin, from one member to the other."""
    canvas.draw("support", [at + along * rect(3.2 + 4.3 * step / 36, 3 * pi * step / 36) for step in range(37)])
    pin(canvas, at)


def pin(canvas: Canvas, at: complex, radius: float = 2.0) -> None:
    """A small open circle."""
    canvas.circle("open", at, radius)


def gap(canvas: Canvas, at: complex, along: complex, half: float = 2.2) -> None:
    """A break in a member, where it is cut."""
    canvas.draw("blank", [at - along * half, at + along * half], layer=2)


def release(canvas: Canvas, components: str, at: complex, along: complex) -> None:
    """A circle for a hinge, two plates for a slider, a sleeve for an axial release, and a gap for a full cut."""
    if len(components) == 3:
        gap(canvas, at, along)
        return
    for index, component in enumerate(components):
        centre = at + along * 8 * (index - (len(components) - 1) / 2)
        if component == "M":
            pin(canvas, centre, 2.2)
            continue
        gap(canvas, centre, along, 1.4)
        plates = [(side * 1.4 - 5j, side * 1.4 + 5j) for side in (-1, 1)]
        sleeve = [(4 + 2.6j, -1.6 + 2.6j, -1.6 - 2.6j, 4 - 2.6j)]
        for outline in plates if component == "V" else sleeve:
            canvas.draw("plate", [centre + along * point for point in outline], layer=4)
