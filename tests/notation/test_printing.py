import re
from decimal import Decimal

import pypdfium2
import pytest

from tests.support.examples import named
from tests.support.truth import records
from tutor.log.formula import Line
from tutor.log.solution import Conventions
from tutor.notation.brackets import with_breaks
from tutor.notation.formulas import Printer
from tutor.notation.metrics import measure
from tutor.notation.numerals import decimal
from tutor.output.latex.tex import typeset
from tutor.problem.read.values.values import Values
from tutor.units import Units


def printed(text, **style):
    number = Values(Units(), {}).parse(text).number
    conventions = Conventions(Units(), "x", frozenset("La"), number.symbols <= {"EI"}, 4, True, "P" in text)
    return Printer(conventions).styled(**style)(number)


@pytest.mark.parametrize(
    ("value", "tex"),
    [
        ("27/2", "13.5"),
        ("64/3", "21.33"),
        ("2/3", r"\frac{2}{3}"),
        ("1234567/98765", "12.50"),
        ("-1/7853", r"-1.273{\times}10^{-4}"),
        ("123456.7", "123457"),
        ("sqrt(13)", "3.606"),
        ("1575/(2*EI)", r"\frac{787.5}{EI}"),
        ("25*P/144", r"\frac{25P}{144}"),
        ("0.37*P", "0.37P"),
        ("P*123456789/987654323", "0.1250P"),
        ("P*(2 - sqrt(2))/4", r"\frac{(2 - \sqrt{2})\,P}{4}"),
        ("-w*L^4/(8*EI)", r"-\frac{wL^{4}}{8EI}"),
        ("w*L/960 - 2*P/5", r"\frac{wL}{960} - \frac{2P}{5}"),
        ("P*a*(L - a)^2/L^2", r"\frac{Pa(L - a)^{2}}{L^{2}}"),
        ("P*a/sqrt(a^2 + L^2)", r"\frac{Pa}{\sqrt{L^{2} + a^{2}}}"),
        ("w*(L^3 + a^3)/(2*L + 3*a)", r"\frac{w(L^{3} + a^{3})}{2L + 3a}"),
        ("P*(7*L^3 - 10*a^2*L + 5*a^3)/(L - a)", r"\frac{P(7L^{3} - 10a^{2}L + 5a^{3})}{L - a}"),
        ("ΔT*L", r"\Delta TL"),
        ("alpha*F1", r"F_{1}\alpha "),
    ],
)
def test_numbers_are_written_as_a_teacher_would(value, tex):
    assert printed(value) == tex


def test_a_final_answer_is_a_decimal():
    assert printed("-55/3", fractions="none") == "-18.33"


def test_estimated_widths_are_close_to_and_not_under_texs_own():
    formulas = set()
    for solution in map(named, ("cable-stayed-bridge", "three-spans-moments", "portal-axial-and-shear")):
        printer = Printer(solution.conventions)
        lines = [line for line in records(solution.steps) if isinstance(line, Line)]
        formulas |= {tex for line in lines for tex in (*printer.stages(line), printer.assignment(line))}
    formulas = sorted(formulas)
    body = "".join(rf"\sbox0{{$\displaystyle {tex}$}}\the\wd0\par " for tex in formulas)
    source = rf"\documentclass{{article}}\usepackage{{lmodern,amsmath}}\begin{{document}}{body}\end{{document}}"
    text = " ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(typeset(source).pdf))
    for tex, width in zip(formulas, map(float, re.findall(r"([\d.]+)pt", text)), strict=True):
        assert 0.98 * width - 0.6 <= measure(tex).width * 10 <= 1.15 * width + 3, tex


def test_a_short_bracket_is_never_broken():
    assert with_breaks("P(L - a) + w", "<{}>".format) == "P(L - a)<1> + w"


def test_a_small_value_with_many_figures_has_a_power_of_ten():
    assert decimal(Decimal(2) / 1575, 7) == r"1.269841{\times}10^{-3}"
    assert decimal(Decimal(2) / 1575, 4) == "0.001270"
