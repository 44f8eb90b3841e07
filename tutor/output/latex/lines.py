"""Lays out worked lines, and runs of equations that line up."""

from collections.abc import Sequence

from pylatex import Command, NoEscape

from tutor.notation.metrics import text_width
from tutor.output.latex.text import BOX_SHARE, EM, formula, sentences, width
from tutor.page.blocks import Condition, WorkedLine

_INDENT, _MOST_ACROSS, _SURE_TO_FIT = 14.0, 3, 0.75


def command(name: str, *arguments: object, option: str | None = None) -> Command:
    """One of tutor's macros, with arguments that are LaTeX already."""
    options = None if option is None else NoEscape(option)
    return Command(f"tutor{name}", [NoEscape(str(each)) for each in arguments], options)


def ems(points: float) -> str:
    """A width that grows with the text, in a document whose type is larger than ours."""
    return f"{points / EM:.1f}em"


def _results(results: Sequence[str], room: float) -> str:
    """Each goes to the next line whole, unless it is too long for one."""
    return r",\quad\tutorbreak1 ".join(formula(each, room, room * BOX_SHARE) for each in results)


def worked_lines(lines: Sequence[WorkedLine], room: float) -> list[Command]:
    """Of a run of lines with one arrangement."""
    if lines[0].arrangement == "aligned":
        left = ems(max(width(line.sides[0]) for line in lines))
        return [_worked(line, room, rf"\makebox[{left}][r]{{${line.sides[0]}$}}") for line in lines]
    if lines[0].arrangement == "across" and len(lines) > 1:
        texts = [" = ".join(line.sides) for line in lines]
        across = min(int((room - _INDENT) // (max(map(width, texts)) + 20)), _MOST_ACROSS)
        if across > 1:
            rows = (texts[start : start + across] for start in range(0, len(texts), across))
            return [command("worked", "", "".join(rf"\tutorshare{across}{{{tex}}}" for tex in row)) for row in rows]
    return [_worked(line, room) for line in lines]


def _worked(line: WorkedLine, room: float, left: str = "") -> Command:
    # A line that surely fits has no marks for breaking it, which would only clutter the source.
    fits = width(" = ".join((line.label, *line.sides, *line.results))) < _SURE_TO_FIT * room
    sides = [formula(side, room, room if fits else 0) for side in line.sides]
    if len(sides) > 1:
        left, rest = left or sides[0], " = " + (" = " if fits else r"\tutorbreak0 = ").join(sides[1:])
    else:
        rest = "".join(sides)
    if line.label:
        label = rf"{{\textstyle {line.label}}}{{:}}\quad\mathopen{{}}"
        left, rest = (f"{label}{left}", rest) if left else (label, rest)
    if line.results:
        rest += (r"\quad\tutorbreak0" if sides else "") + rf"\Rightarrow\ {_results(line.results, room)}"
    return command("worked", left, rest + (r"\quad\tutortick" if line.tick else ""))


def unbroken_width(run: Sequence[Condition], *, with_results: bool) -> float:
    """The room in which each equation keeps to one line."""
    body = max((text_width(each.body) * EM + 9 for each in run if each.body), default=0)
    result = max((width(tex) + 22 for each in run for tex in each.results), default=0)
    label, equation = (max(map(width, part)) + 11 for part in zip(*((c.label, c.equation) for c in run), strict=True))
    if with_results:
        return body + label + equation + result
    return max(body + label + max(equation, result + 10), result / BOX_SHARE)


def conditions(run: Sequence[Condition], room: float, indent: float = _INDENT) -> list[Command]:
    """Their results line up in a column, if every equation leaves room for one."""
    names = [text_width(each.body) * EM + 9 for each in run if each.body]
    body = max(names, default=indent)
    label = max(width(each.label) for each in run) + 10
    result = max((width(tex) + 22 for each in run for tex in each.results), default=0)
    equation = min(max(width(each.equation) for each in run) + 12, max(room - body - label - result, 0))
    done, named = [command("columns", ems(body), ems(label), ems(equation))], ""
    for each in run:
        name, named = each.body if each.body != named else "", each.body or named
        gives = _results(each.results, room)
        if each.equation:
            gives = rf"\tutorgives{{{gives}}}" if gives else ""
            done.append(
                command("balance", sentences(name, room), each.label, formula(each.equation, room, room / 4), gives)
            )
        else:
            done.append(command("together", each.label, gives))
    return done
