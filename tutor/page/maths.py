"""The mathematics that a user may write between dollar signs. It is parsed, and written out afresh."""

import re
import unicodedata

from tutor.log.formula import GREEK

_SIGNS = """varepsilon varphi vartheta upsilon Pi Xi times cdot div pm mp le leq ge geq ne neq approx equiv propto sim
infty partial sum int circ prime angle perp parallel to rightarrow leftarrow uparrow downarrow Rightarrow ldots cdots
dots ell langle rangle sin cos tan sec arctan ln log max min quad qquad"""
COMMANDS = {f"\\{name}" for name in (*GREEK, *_SIGNS.split(), *",;! %{}")}
ARGUMENTS = {r"\frac": 2, r"\tfrac": 2, r"\dfrac": 2} | {
    f"\\{name}": 1 for name in ("sqrt", "bar", "hat", "vec", "dot", "overline", "mathrm", "mathit", "mathbf", "text")
}
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_PLAIN = re.compile(r"[A-Za-z0-9+\-=<>()\[\]/|,.;:!?*]")
_LONGEST, _DEEPEST, _LONGEST_GROUP = 500, 8, 150


_TYPED = {
    "−": "-", "≤": r"\le", "≥": r"\ge", "≠": r"\ne", "≈": r"\approx", "∞": r"\infty", "√": r"\surd", "∑": r"\Sigma",
    "∫": r"\int", "∂": r"\partial", "→": r"\rightarrow", "←": r"\leftarrow", "↑": r"\uparrow", "↓": r"\downarrow",
    "′": "'", "″": "''", "⋅": r"\cdot", "∆": r"\Delta", "ς": r"\varsigma", "ο": "o", "υ": r"\upsilon", "Π": r"\Pi",
}  # fmt: skip
_TYPED |= {sign: f"^{{{plain}}}" for sign, plain in zip("⁰⁴⁵⁶⁷⁸⁹⁻⁺", "0456789-+", strict=True)}
_TYPED |= {sign: f"_{{{plain}}}" for sign, plain in zip("₀₁₂₃₄₅₆₇₈₉ᵢⱼ", "0123456789ij", strict=True)}
_ALSO_IN_TEXT = {"×": r"\times", "·": r"\cdot", "±": r"\pm", "²": "^2", "³": "^3", "¹": "^1"}


def as_mathematics(character: str) -> str:
    """The command for a Greek letter or a sign that has been typed as itself. Empty if it is neither."""
    words = unicodedata.name(character, "").split()
    name = words[-1].lower().replace("lamda", "lambda") if words[:1] == ["GREEK"] and len(words) == 4 else ""
    name = name.capitalize() if "CAPITAL" in words else name
    return _TYPED.get(character) or (f"\\{name}" if name in GREEK else "")


def _spelt_out(typed: str) -> str:
    return "".join(f"{tex} " if (tex := _ALSO_IN_TEXT.get(c) or as_mathematics(c)) else c for c in typed)


class _NotAllowed(Exception):
    pass


def mathematics(typed: str) -> str | None:
    """None if it is malformed, or uses anything that is not on the list."""
    try:
        return _Parser(_spelt_out(typed)).row() if len(typed) <= _LONGEST else None
    except _NotAllowed:
        return None


class _Parser:
    def __init__(self, typed: str) -> None:
        self.tokens, self.depth = _TOKEN.findall(re.sub(r"\s+", " ", typed))[::-1], 0

    def take(self) -> str:
        while self.tokens and self.tokens[-1] == " ":
            self.tokens.pop()
        return self.tokens.pop() if self.tokens else ""

    def row(self, end: str = "") -> str:
        parts: list[str] = []
        scripts: set[str] = set()
        while (token := self.take()) != end:
            if token in ("^", "_", "'"):
                above = token != "_"
                # A second script of one kind would stop TeX, so it gets a base of its own.
                parts.append("{}" if ("^" if above else "_") in scripts else "")
                scripts = {"^" if above else "_"} | (set() if parts[-1] else scripts)
                parts.append(r"^{\prime}" if token == "'" else f"{token}{{{self.argument()}}}")
            elif token not in (r"\left", r"\right"):
                scripts.clear()
                may_break = not end and token in "=+-,"
                parts.append(self.atom(token) + (r"\allowbreak " if may_break else ""))
        return "".join(parts)

    def argument(self) -> str:
        return self.nested(self.take())

    def nested(self, token: str) -> str:
        self.depth += 1
        if self.depth > _DEEPEST:
            raise _NotAllowed
        inner = self.row("}") if token == "{" else self.atom(token)
        self.depth -= 1
        if len(inner) > _LONGEST_GROUP:
            raise _NotAllowed
        return inner

    def atom(self, token: str) -> str:
        if token == "{":
            return f"{{{self.nested(token)}}}"
        if token == r"\text":
            return rf"{{\text{{{self.words()}}}}}"
        if token == r"\sqrt" and self.tokens[-1:] == ["["]:
            raise _NotAllowed
        if token in ARGUMENTS:
            return "{" + token + "".join(f"{{{self.argument()}}}" for _ in range(ARGUMENTS[token])) + "}"
        if token in COMMANDS:
            return token + " "
        if token in ("°", "~"):
            return r"{}^{\circ}{}" if token == "°" else r"\ "
        if not _PLAIN.fullmatch(token):
            raise _NotAllowed
        return token

    def words(self) -> str:
        if self.take() != "{" or "}" not in self.tokens:
            raise _NotAllowed
        text = "".join(iter(self.tokens.pop, "}"))
        if not re.fullmatch(r"[A-Za-z0-9 ,.;:()/+=-]{0,60}", text):
            raise _NotAllowed
        return text
