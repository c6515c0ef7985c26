"""Flexural buckling about one axis, after EN 1993-1-1, 6.3.1."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

from nachweis import Expr, Plot, Sheet, Symbol, constant, phrase, pi, sqrt

from .material import standard
from .section import Curve, Section, SectionValues

PLATEAU = 0.2
_TYPES = {
    "rolled-i": "Gewalztes I-Profil",
    "welded-i": "Geschweißtes I-Profil",
    "hot-finished": "Warmgefertigtes Hohlprofil",
    "cold-formed": "Kaltgefertigtes Hohlprofil",
    "channel": "U-Profil",
    "tee": "T-Profil",
    "solid": "Vollquerschnitt",
}


@dataclass(frozen=True)
class Member:
    """What both axes share."""

    section: Section
    area: Symbol  # A or A_eff
    E: Symbol
    f_y: Symbol
    lambda_1: Symbol
    N_Rd: Symbol
    N_Ed: Symbol


@dataclass(frozen=True)
class Buckling:
    axis: str
    curve: Curve
    N_cr: Symbol
    slenderness: Symbol
    lambda_bar: Symbol
    alpha: Symbol
    chi: Symbol
    N_bRd: Symbol


def curves(sheet: Sheet, section: Section, grade: str) -> dict[str, Curve]:
    """The buckling curves about y and z, after Table 6.2."""
    source, high = "EN 1993-1-1, Tab. 6.2", grade == "S460"
    name = phrase("{type}, {grade}", type=phrase(_TYPES[section.type]), grade=grade)
    t, mm = section.t, partial(constant, unit="mm")
    y: Curve
    z: Curve
    if section.type == "rolled-i":
        deep = sheet.condition(section.sizes["h"] / section.sizes["b"] > 1.2, name, source)
        if deep and sheet.condition(t <= mm(40)):
            y, z = ("a0", "a0") if high else ("a", "b")
        elif sheet.condition(t <= mm(100)):
            y, z = ("a", "a") if high else ("b", "c")
        else:
            message = "EN 1993-1-1 has no buckling curve for h/b > 1.2 with t > 100 mm"
            sheet.require(not deep, message, "section.t")
            y, z = ("c", "c") if high else ("d", "d")
    elif section.type == "welded-i":
        y, z = ("b", "c") if sheet.condition(t <= mm(40), name, source) else ("c", "d")
    else:
        sheet.text("{name} ({source}).", name=name, source=phrase(source))
        y = z = "c" if section.type != "hot-finished" else "a0" if high else "a"
    sheet.text("Knicklinie {y} für Knicken um die $y$-Achse, {z} um die $z$-Achse.", y=y, z=z)
    found = {"y": y, "z": z}
    if isinstance(section.source, SectionValues):
        for axis, typed in (("y", section.source.curve_y), ("z", section.source.curve_z)):
            if typed and typed != found[axis]:
                text = "Abweichend davon ist um die {axis}-Achse die Knicklinie {curve} vorgegeben."
                sheet.warning(text, axis=phrase(f"${axis}$"), curve=typed)
                found[axis] = typed
    return found


_Value = TypeVar("_Value", Expr, float)


def _Phi(alpha: _Value, slender: _Value) -> _Value:
    return 0.5 * (1 + alpha * (slender - PLATEAU) + slender**2)


def _chi(Phi: _Value, slender: _Value, root: Callable[[_Value], _Value]) -> _Value:
    return 1 / (Phi + root(Phi**2 - slender**2))


def imperfection(sheet: Sheet, curve: Curve, symbol: str = "alpha") -> Symbol:
    return sheet.value(
        "alpha",
        constant(standard()["imperfection"][curve]),
        phrase("Imperfektionsbeiwert der Knicklinie {curve}", curve=curve),
        "EN 1993-1-1, Tab. 6.1",
        symbol=symbol,
    )


def reduce(sheet: Sheet, alpha: Symbol, slender: Symbol, index: str) -> Symbol:
    """Print Φ and χ, and return χ."""
    Phi = sheet.step(
        "Phi", _Phi(alpha, slender), "Hilfswert", "EN 1993-1-1, 6.3.1.2(1)", symbol=f"Phi_{index}"
    )
    return sheet.step(
        "chi",
        [(slender <= PLATEAU, 1), (slender > PLATEAU, _chi(Phi, slender, sqrt))],
        "Abminderungsfaktor",
        "EN 1993-1-1, Gl. (6.49)",
        symbol=f"chi_{index}",
    )


def ayrton_perry(chi: Expr, alpha: Expr, slender: Expr) -> Expr:
    """The edge stress of the imperfect bar over f_y, which is 1 on a buckling curve."""
    return chi * (1 + alpha * (slender - PLATEAU) / (1 - chi * slender**2))


def buckle(
    sheet: Sheet, member: Member, axis: str, beta: Symbol, l: Symbol, curve: Curve
) -> Buckling:
    A, I, E = member.section.A, member.section.I[axis], member.E
    about = phrase("Biegeknicken um die {axis}-Achse", axis=phrase(f"${axis}$"))
    sheet.heading(about, 2)
    with sheet.scope(axis):

        def step(
            name: str, formula: Expr, note: str, source: str = "", unit: str | None = None
        ) -> Symbol:
            symbol = "lambda" if name == "slenderness" else name
            return sheet.step(name, formula, note, source, unit=unit, symbol=f"{symbol}_{axis}")

        l_k = step("l_k", beta * l, "Knicklänge")
        N_cr = step("N_cr", pi**2 * E * I / l_k**2, "Ideale Knicklast", "TWL, Gl. (9.2)")
        i = step("i", sqrt(I / A), "Trägheitsradius")
        slenderness = step("slenderness", l_k / i, "Schlankheitsgrad", "TWL, Gl. (9.4)")
        step("sigma_cr", pi**2 * E / slenderness**2, "Ideale Knickspannung", "TWL, Gl. (9.3)")
        slender = step(
            "lambda_bar",
            sqrt(member.area * member.f_y / N_cr),
            "Bezogene Schlankheit",
            "EN 1993-1-1, 6.3.1.2(1)",
        )
        alpha = imperfection(sheet, curve, f"alpha_{axis}")
        chi = reduce(sheet, alpha, slender, axis)
        equation = "EN 1993-1-1, Gl. (6.47)" if member.area is A else "EN 1993-1-1, Gl. (6.48)"
        N_bRd = sheet.step(
            "N_bRd", chi * member.N_Rd, "Knickwiderstand", equation, symbol=f"N_b_{axis}_Rd"
        )
        sheet.check(about, member.N_Ed <= N_bRd, "EN 1993-1-1, Gl. (6.46)", key="eta")
    return Buckling(axis, curve, N_cr, slenderness, slender, alpha, chi, N_bRd)


def controls(sheet: Sheet, member: Member, found: Buckling) -> None:
    axis, slender, chi = phrase(f"${found.axis}$"), found.lambda_bar, found.chi
    other = found.slenderness / member.lambda_1
    if member.area is not member.section.A:
        other *= sqrt(member.area / member.section.A)
    name = "Bezogene Schlankheit um {axis} aus dem Schlankheitsgrad"
    sheet.control(phrase(name, axis=axis), other, slender)
    if slender > PLATEAU:
        sheet.control(
            phrase(
                "Der Abminderungsfaktor um {axis} erfüllt die Ayrton-Perry-Gleichung", axis=axis
            ),
            ayrton_perry(chi, found.alpha, slender),
            1,
        )


def reduction(curve: str, slenderness: float) -> float:
    """χ in plain numbers, which is quick enough for drawing the curves."""
    alpha = float(standard()["imperfection"][curve])
    return min(1, _chi(_Phi(alpha, slenderness), slenderness, math.sqrt))


def show_curves(sheet: Sheet, points: Sequence[tuple[Curve, Symbol, Symbol]]) -> None:
    """The five buckling curves and Euler's hyperbola, with points given as curve, λ̄ and χ."""
    end = max(2.0, *(slender.si for _, slender, _ in points))
    plot = Plot((0, end), (0, 1), ("$lambda_bar$", "$chi$"), (115, 60))
    used = {curve for curve, _, _ in points}
    plot.graph(lambda slender: 1 / slender**2, "dashed", (1, end))
    plot.label((1.2, 1 / 1.2**2), "Euler", 30)
    for curve in standard()["imperfection"]:
        plot.graph(partial(reduction, curve), "heavy" if curve in used else "thin", (0, end))
    for curve, place, side in (("a0", 0.85, 45), ("d", 1.1, 225)):
        plot.label((place, reduction(curve, place)), phrase("{curve}", curve=curve), side)
    for line, slender, chi in {(point[0], point[1].si): point for point in points}.values():
        plot.mark((slender.si, chi.si), phrase("{chi:=} ({curve})", chi=chi, curve=line))
    caption = "Knicklinien a0, a, b, c und d, von oben nach unten; kräftig die verwendeten."
    sheet.figure(caption, plot)
