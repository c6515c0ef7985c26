"""A column in compression and bending, after EN 1993-1-1, 6.3.3 with Annex B."""

from dataclasses import replace

from nachweis import Expr, Sheet, Symbol, constant, maximum, minimum, phrase

from .classification import TooSlender, classify_bent
from .column_lateral import lateral_factor, sways_sideways
from .column_moments import TABLE, Bending
from .column_section import Bent, check_section
from .design import Basis, Outcome
from .material import standard
from .section import SectionValues
from .shapes import CircularHollow, ISection
from .torsion import state_modulus

STIFF = "EN 1993-1-1, Tab. B.1"
TWISTING = "EN 1993-1-1, Tab. B.2"


def bend(sheet: Sheet, basis: Basis, centric: Outcome, bending: dict[str, Bending]) -> Outcome:
    """Add the checks with bending to those under the compression alone."""
    if not bending:
        return centric
    member = centric.member
    shape = member.section.source
    message = "bending is covered for catalogue sections only; name one, or a series"
    sheet.require(not isinstance(shape, SectionValues), message, "section")
    assert not isinstance(shape, SectionValues)

    sheet.heading("Druck und Biegung")
    sheet.text(
        "Die Nachweise bis hierher gelten für die Druckkraft allein. Im Folgenden wirken mit ihr "
        "die größten Momente und Querkräfte gleichzeitig und an derselben Stelle."
    )
    number = _class(sheet, basis, centric, bending)
    W = {axis: state_modulus(sheet, shape, axis, number < 3) for axis in bending}
    bent = Bent(member, shape, bending, W, number < 3)
    found = check_section(sheet, bent, basis.gamma_M0)
    chi_LT = lateral_factor(sheet, basis, bent) if "y" in bending else None
    found += _member(sheet, basis, centric, bent, chi_LT)
    worst = sheet.result("eta_bending", maximum(*found))
    return replace(centric, section_class=number, utilisations=[*centric.utilisations, worst])


def _class(sheet: Sheet, basis: Basis, centric: Outcome, bending: dict[str, Bending]) -> int:
    member, number = centric.member, centric.section_class
    shape = member.section.source
    if number > 2 and "z" not in bending and not isinstance(shape, CircularHollow):
        number = classify_bent(sheet, member.section, member.f_y, member.N_Ed, basis.gamma_M0)
    if number == 4:
        raise TooSlender(
            f"{shape.name} is of class 4 under these forces, which is not covered with bending. "
            "Choose a section with thicker walls, or a lower grade",
            "section",
        )
    sheet.result("class_bending", number)
    sheet.text("Unter Druck und Biegung ist die Klasse {n} angesetzt.", n=number)
    if centric.section_class == 4:
        sheet.text("Die Knickwiderstände behalten die wirksame Fläche; das ist ungünstiger.")
    return number


def _member(
    sheet: Sheet, basis: Basis, centric: Outcome, bent: Bent, chi_LT: Symbol | None
) -> list[Expr]:
    sheet.heading("Stabilität unter Druck und Biegung", 2)
    if chi_LT is None:
        sheet.text("Interaktionsbeiwerte nach Anhang B, Verfahren 2, für verdrehsteife Stäbe.")
    else:
        sheet.text("Interaktionsbeiwerte nach Anhang B, Verfahren 2, für verdrehweiche Stäbe.")
    if not standard()["annex"][sheet.annex]["method_2_confirmed"]:
        sheet.text("Ob der Nationale Anhang das Verfahren 2 zulässt, ist nicht bestätigt.")
    found: list[Expr] = []
    ratio = {}
    for axis, bending in bent.bending.items():
        reduced = axis == "y" and chi_LT is not None
        W = bent.W[axis] if chi_LT is None or not reduced else chi_LT * bent.W[axis]
        with sheet.scope(axis):
            M_Rd = sheet.step(
                "M_bRd",
                W * bent.member.f_y / basis.gamma_M1,
                "Momentenwiderstand des Stabes",
                "EN 1993-1-1, Gl. (6.55)" if reduced else "EN 1993-1-1, 6.3.3(4)",
                unit="kNm",
                symbol=f"M_b_{axis}_Rd",
            )
        ratio[axis] = bending.M / M_Rd
        if reduced:
            sheet.check("Biegedrillknicken", bending.M <= M_Rd, "EN 1993-1-1, Gl. (6.54)", "eta_LT")
            found.append(ratio[axis])
    n, slender = {}, {}
    for each in centric.axes:
        slender[each.axis], share = each.lambda_bar, bent.member.N_Ed / each.N_bRd
        n[each.axis] = sheet.step(f"n_{each.axis}", share, "Ausnutzung durch die Druckkraft")
    if maximum(*n.values()) > 1:
        sheet.text("Die Druckkraft allein ist zu groß; die Interaktion wird nicht ausgewertet.")
        return [*found, *n.values()]

    k = _factors(sheet, basis, bent, n, slender, chi_LT is not None)
    for about, source in (("y", "EN 1993-1-1, Gl. (6.61)"), ("z", "EN 1993-1-1, Gl. (6.62)")):
        total: Expr = n[about]
        for axis in bent.bending:
            total += k[about + axis] * ratio[axis]
        name = phrase("Knicken um {axis} mit Biegung", axis=phrase(f"${about}$"))
        sheet.check(name, total <= 1, source, key=f"{about}.eta_member")
        found.append(total)
    return found


def _factors(
    sheet: Sheet,
    basis: Basis,
    bent: Bent,
    n: dict[str, Symbol],
    slender: dict[str, Symbol],
    twists: bool,
) -> dict[str, Symbol]:
    """The interaction factors that the moments need, by their indices."""
    k: dict[str, Symbol] = {}

    def step(index: str, formula: Expr, source: str = STIFF) -> None:
        note, symbol = "Interaktionsbeiwert", f"k_{{{index}}}"
        k[index] = sheet.step(f"k_{index}", formula, note, source, symbol=symbol)

    for axis, bending in bent.bending.items():
        if not bent.plastic:
            growth = 0.6 * minimum(slender[axis], 1)
        elif axis == "z" and isinstance(bent.shape, ISection):
            growth = minimum(2 * slender[axis] - 0.6, 1.4)
        else:
            growth = minimum(slender[axis] - 0.2, 0.8)
        step(2 * axis, bending.C_m * (1 + growth * n[axis]))
        if axis == "z":
            step("yz", 0.6 * k["zz"] if bent.plastic else k["zz"])
        elif not twists:
            step("zy", (0.6 if bent.plastic else 0.8) * k["yy"])
        else:
            C_mLT, lambda_z = _lateral_shape(sheet, basis, bent), slender["z"]
            rate = 0.1 if bent.plastic else 0.05
            k_zy = 1 - rate * minimum(lambda_z, 1) * n["z"] / (C_mLT - 0.25)
            note = "Fallunterscheidung für $k_zy$"
            if bent.plastic and sheet.condition(lambda_z < 0.4, note, TWISTING):
                k_zy = minimum(0.6 + lambda_z, k_zy)
            step("zy", k_zy, TWISTING)
    return k


def _lateral_shape(sheet: Sheet, basis: Basis, bent: Bent) -> Symbol:
    """C_mLT. The shape counts only if the column is held sideways at its ends and nowhere else."""
    bending, is_braced = bent.bending["y"], basis.beta["z"] < 1 and basis.column.euler_case is None
    if bending.shape is None or is_braced or sways_sideways(basis, bent):
        note = "Momentenbeiwert für Biegedrillknicken, wie für konstantes Moment"
        return sheet.value("C_mLT", constant("1.0"), note, TABLE, symbol="C_m_LT")
    note = "Momentenbeiwert für Biegedrillknicken"
    return sheet.step("C_mLT", bending.shape, note, TABLE, symbol="C_m_LT")
