"""YAML as people type it: with curly quotes, and with titles and LaTeX that YAML would take for its own syntax."""

import re

import yaml

_PROSE_KEYS = ("title", "statement", "course", "instructions", "date")
_CURLY = re.compile(r"""(?:[“„«]([^“”„«»]*)[”“»]|[‘‚](.{0,2000}?)[’‘])(?= *(?:[,:\]}\n\0]| \#))""")
_WHOLLY_CURLY = re.compile(r"[“„«][^“”„«»]*[”“»]|‘[^‘]*’")
_DOUBLE_QUOTED = re.compile(r'"((?:[^"\\\0]|\\[^\0])*)"')
# An escape that YAML lacks, or one that can only be the start of a command: \textbf{, or \theta between dollars.
_LATEX = re.compile(r"""\\(?![0abtnvfre "/N_LP\n]|x[\dA-Fa-f]{2}|u[\dA-Fa-f]{4}|U[\dA-Fa-f]{8})|\\[a-z]{3,}\{""")
_COMMAND = re.compile(r"\\(?!u[\dA-Fa-f]{4})[A-Za-z]{2}")
_COMMENT = re.compile(r"(?m)(?:^| )#(?: .*)?$")


def _folded(text: str) -> str:
    """As YAML joins lines: one break is a space, and each further one a new line."""
    return re.sub(r"(?<! ) *\n[ \n]*", lambda match: "\n" * (match[0].count("\n") - 1) or " ", text)


def _holds_latex(quoted: str) -> bool:
    unescaped = quoted.replace("\\\\", "")
    return bool(_LATEX.search(unescaped) or any(map(_COMMAND.search, re.findall(r"\$[^$\s][^$]*\$", unescaped))))


class Loader(yaml.BaseLoader):
    """It leaves every scalar as text."""

    _notes_indent: int | None = None

    def _taken(self, length: int, value: str) -> yaml.ScalarToken:
        start = self.get_mark()
        self.forward(length)
        return yaml.ScalarToken(value, False, start, self.get_mark(), "'")

    def scan_plain(self) -> yaml.ScalarToken:
        if curly := _CURLY.match(self.buffer, self.pointer):
            return self._taken(len(curly[0]), _folded(curly[1] or curly[2] or ""))
        return super().scan_plain()

    def scan_flow_scalar(self, style: str) -> yaml.ScalarToken:
        if (quoted := _DOUBLE_QUOTED.match(self.buffer, self.pointer)) and _holds_latex(quoted[1]):
            return self._taken(len(quoted[0]), _folded(re.sub(r'\\([\\"])', r"\1", quoted[1])))
        return super().scan_flow_scalar(style)

    def fetch_value(self) -> None:
        key = str(getattr(self.tokens[-1], "value", "")).lower() if self.tokens else ""
        super().fetch_value()
        if self.flow_level:
            return
        in_notes = self._notes_indent is not None and self.indent > self._notes_indent
        if not in_notes:
            self._notes_indent = self.indent if key == "notes" else None
        if in_notes or key in _PROSE_KEYS:
            self._fetch_prose("[" if in_notes else "")

    def _fetch_prose(self, also_yaml: str) -> None:
        """Unquoted text runs to the end of its lines. Only a # with a space on each side starts a comment in it."""
        first = rf"[^ \n\0\"'|>{re.escape(also_yaml)}][^\n\0]*"
        # A further line that looks like a key is more likely one that has been indented by mistake.
        further = rf"\n(?: *+\n)*+ {{{self.indent + 1},}}+(?![a-z_]+:\s)[^\n\0]+"
        match = re.compile(rf"( +)({first}(?:{further})*)").match(self.buffer, self.pointer)
        if match and not match[2].startswith("#") and (text := _folded(_COMMENT.sub("", match[2]).strip())):
            self.forward(len(match[1]))
            self.tokens.append(self._taken(len(match[2]), text[1:-1] if _WHOLLY_CURLY.fullmatch(text) else text))
