"""Class lists, as spreadsheets and learning platforms save them."""

import openpyxl
import pytest

import tutor
from tutor.classroom.grids import read_grid
from tutor.classroom.roster import read_roster

CLASS = [("007", "Zoë Alpha"), ("012", "Beta, Émile"), ("345", "Zoë Alpha")]


@pytest.fixture
def read(tmp_path):
    def students(content, encoding="", **told):
        path = tmp_path / "class list é.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        found, students.warnings = read_roster(read_grid(path, encoding), told)
        return [(student.key, student.name) for student in found]

    return students


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
def test_any_encoding_and_separator_with_a_title_and_blank_rows(read, separator, encoding):
    rows = [("Structures, term 2",), (), ("Student ID", "Name"), CLASS[0], ("", ""), *CLASS[1:], ()]
    text = "".join(separator.join(f'"{cell}"' if "," in cell else cell for cell in row) + "\r\n" for row in rows)
    assert read(text.encode(encoding)) == CLASS


@pytest.mark.parametrize(
    "text",
    [
        'First name,Last name,"ID number",Institution,"Email address"\nZoë,Alpha,007,,a@example.org\n',
        'Student,ID,SIS User ID,Section\n"    Points Possible",,,\nZoë Alpha,5521,007,A\n"Student, Test",9,,A\n',
        "OrgDefinedId,Last Name,First Name,End-of-Line Indicator\n#007,Alpha,Zoë,#\n",
        "Nr;Name;Vorname;Matrikelnummer\r1;Alpha;Zoë;007\r",
        'sep=;\nID;Name\n"=""007""";Zoë\u00a0Alpha \n',
        "007,Zoë Alpha\n",
    ],
)
def test_the_exports_of_platforms(read, text):
    assert read(text) == CLASS[:1]


def test_a_workbook_keeps_the_zeros_that_it_shows(read, tmp_path):
    book = openpyxl.Workbook()
    for row in [("Class list",), (), ("ID", "Name"), (7, CLASS[0][1]), CLASS[1], (345.0, CLASS[2][1])]:
        book.active.append(row)
    book.active["A4"].number_format = "000"
    book.save(tmp_path / "class.xlsx")
    assert read((tmp_path / "class.xlsx").read_bytes()) == CLASS


def test_a_guessed_code_page_is_reported_and_can_be_set(read):
    content = "ID,Name\n1,Студент Первый\n2,Студент Второй\n".encode("cp1251")
    assert (read(content)[0], "cp1251" in read.warnings[0]) == (("1", "Студент Первый"), True)
    assert (read("ID,Name\n1,Łódź\n".encode("cp1250"), "cp1250"), read.warnings) == ([("1", "Łódź")], [])


def test_two_of_one_name_with_no_ids_get_a_paper_each(read):
    assert read("Name\nAlpha\nAlpha\n") == [("Alpha", "Alpha"), ("Alpha (2)", "Alpha")]
    assert "line 3" in read.warnings[0]


def test_the_sheet_can_name_the_columns(read):
    assert read("Code,Who,ID\n007,Zoë Alpha,1\n", id=["code"], name=["Who"]) == CLASS[:1]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "empty"),
        ("ID,Name\n", "0 students"),
        ("ID,Name\n1,Alpha\n1,Beta\n", "line 3: `Alpha` and `Beta` have one ID"),
        ("ID,Name\n2.02E+11,Alpha\n", "line 2: A spreadsheet has rounded"),
        ('ID,Name\n1,"Alpha\n2,Beta\n', "line 2: A quotation mark"),
        ("Colour,Shape\nred,round\n", "No heading says"),
        ("ID\n" + "\n".join(map(str, range(2001))), "limit of 2000"),
        (b"PK\x03\x04 cut short", "cannot be read"),
        (b"\xd0\xcf\x11\xe0", "old or locked"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusals(read, content, words):
    with pytest.raises(tutor.ProblemError, match=words):
        read(content)


@pytest.mark.parametrize(
    "text",
    [
        'Prénom,"Nom de famille","Numéro d’identification","Adresse de courriel"\nZoë,Alpha,007,a@example.org\n',
        "Vorname,Nachname,ID-Nummer\nZoë,Alpha,007\n",
        "Nombre,Apellido(s),Número de ID\nZoë,Alpha,007\n",
        "Nome,Cognome,Codice identificativo\nZoë,Alpha,007\n",
        "Voornaam,Achternaam,ID-nummer\nZoë,Alpha,007\n",
        "OrgDefinedId,Username,Last Name,First Name\n#,#007,Alpha,Zoë\n",
        "ID,Name,Role\n007,Zoë Alpha,Student\n900,Beta,Instructor\n",
        "Last Name,First Name,Username\nDate,,\nPoints,,\nAlpha,Zoë,007\nBeta,Émile,beta_previewuser\n",
    ],
)
def test_other_languages_and_rows_that_are_not_students(read, text):
    assert read(text) == CLASS[:1]


def test_a_draw_that_a_new_heading_changes_is_reported_with_the_way_to_keep_it(read):
    text = 'Prénom,"Nom de famille","Numéro d’identification"\nZoë,Alpha,007\n'
    read(text)
    assert ['`id: none, name: ["Prénom"]`' in warning for warning in read.warnings] == [True]
    assert (read(text, id=[], name=["Prénom"]), read.warnings) == ([("Zoë", "Zoë")], [])
