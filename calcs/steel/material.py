"""Steel grades, yield strength and partial factors."""

import re
from typing import Annotated, Any

from pydantic import AfterValidator

from nachweis import Sheet, Symbol, constant, given, phrase

from ..data_files import data_file
from ..overrides import annex_value, warn_if_unsafe


def standard() -> dict[str, Any]:
    return data_file("steel", "en1993")


def _grade(name: str) -> str:
    """`S355` for `S 355 J2`: the impact quality does not change f_y."""
    grades = [key for key in standard()["yield"] if key.startswith("S")]
    match = re.fullmatch(r"(S\d{3})(?:J[R02]|K2|[NM]L?)?H?", "".join(name.upper().split()))
    if not match or match[1] not in grades:
        raise ValueError(f'found "{name}", expected one of {", ".join(grades)}')
    return match[1]


Grade = Annotated[str, AfterValidator(_grade)]


def _row(t: Symbol) -> int:
    """The row of Table 3.1 for a thickness; -1 beyond its last."""
    limits = standard()["yield"]["thickness"]
    return next((i for i, limit in enumerate(limits) if t <= constant(limit, "mm")), -1)


def nominal_yield(grade: str, t: Symbol) -> Symbol:
    return constant(standard()["yield"][grade][_row(t)], "N/mm²")


def yield_strength(sheet: Sheet, grade: str, t: Symbol, typed: Symbol | None) -> Symbol:
    """f_y as it was typed, or by the thickness `t` of the thickest wall."""
    limits = [constant(mm, "mm") for mm in standard()["yield"]["thickness"]]
    sheet.material(phrase("Baustahl {grade}", grade=grade))
    row, nominal = _row(t), nominal_yield(grade, t)
    if typed is not None:
        message = "found {f_y}, but at this thickness {grade} has at most {nominal}"
        sheet.require(
            typed <= nominal, phrase(message, f_y=typed, grade=grade, nominal=nominal), "f_y"
        )
        return sheet.value("f_y", typed, phrase("Streckgrenze, {grade}", grade=grade), "Vorgabe")
    message = "missing; EN 1993-1-1 gives no yield strength for walls thicker than {limit}"
    sheet.require(row >= 0, phrase(message, limit=limits[-1]), "f_y")
    note = "Streckgrenze, {grade}, Dicke bis {limit}"
    if row == 0 and t > constant("16 mm"):
        note = "Streckgrenze, {grade}, Dicke bis {limit} (die Produktnorm nennt über 16 mm weniger)"
    words = phrase(note, grade=grade, limit=limits[row])
    return sheet.value("f_y", nominal, words, "EN 1993-1-1, Tab. 3.1")


def partial_factor(sheet: Sheet, name: str, note: str, typed: Symbol | None) -> Symbol:
    """γ_M of the project's annex, or the typed one with the annex's value beside it."""
    annex = standard()["annex"][sheet.annex]
    return annex_value(sheet, name, note, constant(annex[name]), annex["source"], typed)


def warn_if_lowered(sheet: Sheet, *factors: Symbol) -> None:
    """Warn of a factor below the annex's, and say so if the annex's are unconfirmed."""
    annex = standard()["annex"][sheet.annex]
    if not annex["confirmed"]:
        sheet.text(
            "Die Teilsicherheitsbeiwerte des Nationalen Anhangs sind nicht bestätigt; hinterlegt "
            "sind die Empfehlungen der EN 1993-1-1."
        )
    for factor in factors:
        warn_if_unsafe(sheet, factor, constant(annex[factor.name]), annex["source"])


def given_yield_strength(example: str) -> Any:
    doc = "the yield strength; by default from Table 3.1"
    return given("", doc, example=example, default=None, above=0)


def given_gamma_M0() -> Any:
    doc = "the partial factor of the section; by default the annex's"
    return given("", doc, example=1.0, default=None, at_least=1)


def given_gamma_M1() -> Any:
    doc = "the partial factor for buckling; by default the annex's"
    return given("", doc, example=1.1, default=None, at_least=1)
