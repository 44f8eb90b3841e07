"""What a sheet puts round its problems, in either back end."""

from fractions import Fraction

from msgspec import Struct


class Cover(Struct, frozen=True):
    """What a sheet says at the top of each paper."""

    title: str
    date: str
    instructions: str
    marks: tuple[Fraction, ...]


class Owner(Struct, frozen=True):
    """Whose paper it is. `code` is in the footer. A name that TeX cannot set is page `picture` of names.pdf."""

    code: str = ""
    lettered: bool = True
    name: str = ""
    id: str = ""
    picture: int = 0
    bookmark: str = ""
