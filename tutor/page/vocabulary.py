"""Finds the template of a step, and the words that a method has of its own."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from typing import Any

from jinja2 import Environment, TemplateNotFound
from markupsafe import Markup

from tutor.errors import OutputError
from tutor.log.step import Step


def folder_of(step: Step) -> str:
    """A step of `tutor/methods/force` is worded in `methods/force`, and one that methods share in `steps`."""
    _, layer, name, *_ = type(step).__module__.split(".")
    return f"methods/{name}" if layer == "methods" else "steps"


@lru_cache(maxsize=256)
def _module(templates: Environment, name: str) -> dict[str, Any]:
    return vars(templates.get_template(name).module)


@lru_cache(maxsize=256)
def _own_words(templates: Environment, folder: str) -> dict[str, Any]:
    with suppress(TemplateNotFound):
        return _module(templates, f"{folder}/words.j2")
    return {}


class Vocabulary:
    """`words.j2`, and the `words.j2` of each method that has a step in the solution."""

    def __init__(self, templates: Environment, steps: Iterable[Step]) -> None:
        self._templates = templates
        self._folders = [folder for folder in dict.fromkeys(map(folder_of, steps)) if folder != "steps"]

    def module(self, name: str) -> dict[str, Any]:
        """The macros and values that a template defines."""
        return _module(self._templates, name)

    def _own(self, folder: str) -> dict[str, Any]:
        return _own_words(self._templates, folder)

    def _all(self, first: Step | None = None) -> Iterator[dict[str, Any]]:
        for folder in [folder_of(first), *self._folders] if first else self._folders:
            yield self._own(folder)
        yield self.module("words.j2")

    def of_method(self, name: str, form: str) -> str:
        """A method's `NAME` as the head of a column, or its `BY` as it follows "by"."""
        return str(self.module(f"methods/{name.replace('-', '_')}/words.j2")[form])

    def assumed_by(self, name: str) -> str:
        """A method's `ASSUMES`, if it has one."""
        return str(self._own(f"methods/{name.replace('-', '_')}").get("ASSUMES", ""))

    def word(self, key: str) -> str:
        """What a `Word` of the log stands for. A part's label, such as (a), stands for itself."""
        if key.startswith("("):
            return key
        for words in self._all() if key not in self.module("words.j2")["WORDS"] else [self.module("words.j2")]:
            if key in words.get("WORDS", ()):
                return str(words["WORDS"][key])
        if name := self._own(f"methods/{key.replace('-', '_')}").get("NAME"):
            return str(name)
        raise OutputError(f"No template has the word `{key}`. Add it to WORDS in the method's words.j2.")

    def said(self, macro: str, step: Step, *arguments: object) -> Markup:
        """By the first macro of this name that has anything to say, starting with that of the step's own method."""
        for words in self._all(step):
            if macro in words and (text := Markup(words[macro](*arguments)).strip()):
                return text
        return Markup()
