"""Finds the columns of a class list, and the rows in it that are not students."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from msgspec import Struct

from tutor.classroom.grids import Row


class Headings(NamedTuple):
    """Each in order of preference, without spaces, case or accents."""

    ids: str
    whole: str
    first: str
    last: str


# What the first release knew. A teacher is told if a heading that has been learnt since changes a draw.
FIRST_KNOWN = Headings(
    """studentid studentnumber studentno idnumber idno sisuserid orgdefinedid matriculationnumber matricnumber
    matricno matric matrikelnummer matrikelnr rollnumber rollno registrationnumber regno candidatenumber studentnr
    numeroetudiant matricula matricule sid uid id userid netid username login sisloginid emailaddress email mail""",
    "fullname studentname name student names students nombrecompleto",
    "firstname givenname givennames forename forenames first vorname prenom nombre nome voornaam",
    "lastname surname familyname last nachname familienname nom apellidos apellido cognome sobrenome achternaam",
)
KNOWN = Headings(
    FIRST_KNOWN.ids
    + """ numerodidentification numerodetudiant idnummer numerodeid codiceidentificativo matricola numerodeidentificacao
    numerodealuno studentnummer numerid numeralbumu numerindeksu nrindeksu nomdutilisateur anmeldename benutzername
    nombredeusuario nomeutente nomedeutilizador gebruikersnaam nazwauzytkownika adressedecourriel courriel emailadresse
    direcciondecorreo correoelectronico indirizzoemail enderecodeemail emailadres epostadress""",
    FIRST_KNOWN.whole + " nomcomplet vollstandigername nomecompleto volledigenaam naam",
    FIRST_KNOWN.first + " primeironome nomeproprio imie fornamn fornavn etunimi",
    FIRST_KNOWN.last + " nomdefamille apelido ultimonome nazwisko efternamn efternavn etternavn sukunimi",
)
_ROLES = "role roles rolle rollen rol ruolo ruoli papel rola enrollmenttype"
_STAFF = """instructor teacher editingteacher noneditingteacher ta teachingassistant tutor lecturer professor grader
designer observer manager administrator enseignant enseignante dozent dozentin trainer trainerin profesor profesora
docente docent"""
_PREVIEWS = re.compile(r"previewuser$|^(studenttest|teststudent|demostudent|zzdemo|zzstudent)$|zzstudent")
_LABELS = "points pointspossible maxpoints date duedate manualposting total average classaverage"


class Columns(Struct, frozen=True):
    """`ids` are in order of preference. The `names` are joined."""

    header: int
    ids: tuple[int, ...]
    names: tuple[int, ...]
    given_first: bool = False
    role: int | None = None

    def name(self, row: Row) -> str:
        names = list(filter(None, map(row.at, self.names)))
        # Chinese, Japanese and Korean put the family name first.
        eastern = self.given_first and all(unicodedata.east_asian_width(c) == "W" for c in "".join(names))
        return "".join(reversed(names)) if eastern else " ".join(names)

    def id(self, row: Row) -> str:
        """Brightspace puts # before each, even an empty one."""
        return next(filter(None, (row.at(column).removeprefix("#") for column in self.ids)), "")

    def is_staff(self, row: Row) -> bool:
        roles = [folded(each) for each in re.split("[,;]", row.at(self.role))]
        return all(role in _STAFF.split() for role in roles)

    def is_added_by_the_platform(self, row: Row) -> bool:
        """True of a teacher's preview user, and of a row such as Points."""
        name, number = folded(self.name(row)), folded(self.id(row))
        is_a_preview = any(_PREVIEWS.search(each) for each in (name, number))
        return is_a_preview or name == "pointspossible" or (name in _LABELS.split() and not number and bool(self.ids))


def folded(heading: str) -> str:
    """A heading with no case or accents, so that its spellings compare equal."""
    return "".join(c for c in unicodedata.normalize("NFKD", heading.casefold()) if c.isalnum())


def columns_in(
    row: Row, index: int, told: Mapping[str, Sequence[str]] | None = None, known: Headings = KNOWN
) -> Columns | None:
    """If this row is a header. `told` has the sheet's own headings for `id` and `name`."""
    headings, told = [folded(cell) for cell in row.cells], told or {}

    def find(words: Sequence[str]) -> tuple[int, ...]:
        return tuple(headings.index(word) for word in words if word in headings)

    given = {key: find([*map(folded, words)]) for key, words in told.items()}
    if any(len(given[key]) < len(words) for key, words in told.items()):
        return None
    whole, first, last = (find(words.split())[:1] for words in (known.whole, known.first, known.last))
    # Beside a column of first names, "Name" is the surname.
    names = given.get("name") or ((*first, *(last or whole)) if first and not find(["fullname"]) else whole or last)
    like_an_id = (i for i, cell in enumerate(row.cells) if re.search(r"\bID\b|(?i:_id$)", cell) and i not in names)
    # A row's running number would change with a late enrolment, so no heading for one is known.
    ids = given["id"] if "id" in given else find(known.ids.split()) or tuple(like_an_id)
    role = next(iter(find(_ROLES.split())), None)
    return Columns(index, ids, names, "name" not in given, role) if ids or names else None
