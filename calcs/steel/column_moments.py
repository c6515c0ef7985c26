"""The moments along a column: their greatest value, the shear and the factors of their shape."""

from dataclasses import dataclass, replace

from nachweis import (
    Drawing,
    Expr,
    Force,
    Inputs,
    Moment,
    Sheet,
    Symbol,
    constant,
    given,
    maximum,
    phrase,
)

from .design import Basis

TABLE = "EN 1993-1-1, Tab. B.3"
ACROSS = {"y": "z", "z": "y"}


class Moments(Inputs):
    """Design moments about one axis. Either head and foot, of equal sign if they stretch the same
    side, with span at mid-height if a uniform load acts across the column. Or an envelope of any
    shape: min, max, V_min and V_max. sway = true if the ends can shift against each other.
    """

    head: Moment | None = given(
        "Moment am Kopf", "the moment at the head", example="40 kNm", default=None, usual=True
    )
    foot: Moment | None = given(
        "Moment am Fuß", "the moment at the foot", example="0 kNm", default=None, usual=True
    )
    span: Moment | None = given("Moment in halber Höhe", "the moment at mid-height", default=None)
    min: Moment | None = given("Kleinstes Moment", "the least moment", default=None)
    max: Moment | None = given("Größtes Moment", "the greatest moment", default=None)
    V_min: Force | None = given("Kleinste Querkraft", "the least shear", default=None)
    V_max: Force | None = given("Größte Querkraft", "the greatest shear", default=None)
    sway: bool = False

    @property
    def is_linked(self) -> bool:
        return any(isinstance(value, Symbol) and value.origin for _, value in self)


@dataclass(frozen=True)
class Bending:
    M: Symbol  # the greatest magnitude
    V: Symbol
    C_m: Symbol  # for flexural buckling
    shape: Symbol | None  # C_m of Table B.3 over the whole length, if the shape is known
    psi: Symbol | None  # of a straight moment line
    sag: Symbol | None  # what loads across the column add to the straight line, at most
    sway: bool = False  # as it was typed


_NAMES = {"head": "M_{}_o", "foot": "M_{}_u", "span": "M_{}_m", "min": "min_M_{}"}
_NAMES |= {"max": "max_M_{}", "V_min": "min_V_{1}", "V_max": "max_V_{1}"}


def state_moments(sheet: Sheet, basis: Basis, axis: str, moments: Moments) -> Bending | None:
    """Print the moments about `axis` and what follows from them; None if all are zero."""
    typed = {
        key: replace(value, name=_NAMES[key].format(axis, ACROSS[axis]))
        for key, value in moments
        if isinstance(value, Symbol)
    }
    ends, extremes = ("head", "foot"), ("min", "max", "V_min", "V_max")
    is_envelope = any(key in typed for key in extremes)
    message = "give either head and foot (and span), or min, max, V_min and V_max"
    for key in (*ends, "span") if is_envelope else ():
        sheet.require(key not in typed, message, f"M_{axis}.{key}")
    for key in extremes if is_envelope else ends:
        sheet.require(key in typed, "missing; " + message, f"M_{axis}.{key}")
    sheet.require(
        not moments.sway or basis.column.euler_case in (None, 1),
        "the ends of Euler cases 2 to 4 do not sway; give beta_y and beta_z of the sway mode",
        f"M_{axis}.sway",
    )

    sheet.heading(phrase("Biegung um die {axis}-Achse", axis=phrase(f"${axis}$")), 2)
    with sheet.scope(axis):
        sheet.given(*typed.values())
    if is_envelope:
        found = _envelope(sheet, axis, *(typed[key] for key in extremes))
    else:
        head, foot = typed["head"], typed["foot"]
        found = along(sheet, basis, axis, head, foot, typed.get("span"), moments.sway)
    return found and replace(found, sway=moments.sway)


def _envelope(
    sheet: Sheet, axis: str, least: Symbol, most: Symbol, V_min: Symbol, V_max: Symbol
) -> Bending | None:
    sheet.require(least <= most, "is above max; swap them", f"M_{axis}.min")
    if not (least.si or most.si):
        sheet.require(not (V_min.si or V_max.si), "shear without any moment", f"M_{axis}.max")
        return None
    with sheet.scope(axis):
        M = _greatest(sheet, axis, least, most)
        V = _shear(sheet, axis, maximum(abs(V_min), abs(V_max)))
        note = "Größtmöglicher Momentenanteil aus Querlasten"
        sag = sheet.step("Delta_M", most - least, note, unit="kNm", symbol=f"Delta_M_{axis}")
        note = "Momentenbeiwert; der Verlauf ist unbekannt und gilt als konstant"
        C_m = sheet.value("C_m", constant("1.0"), note, TABLE, symbol=f"C_m_{axis}")
    return Bending(M, V, C_m, None, None, sag if sag.si else None)


def along(
    sheet: Sheet,
    basis: Basis,
    axis: str,
    head: Symbol,
    foot: Symbol,
    span: Symbol | None = None,
    sway: bool = False,
    *,
    stretches_left: bool = False,
) -> Bending | None:
    """From printed moments at the ends and, under a uniform load, at mid-height.

    A positive moment is drawn on the right, unless it `stretches_left`.
    """
    moments = [head, foot] if span is None else [head, foot, span]
    if not any(moment.si for moment in moments):
        return None
    l, sag = basis.column.l, None
    with sheet.scope(axis):
        shear = abs(head - foot) / l
        if span is not None and abs(2 * span.si - head.si - foot.si) > 1e-9 * abs(span.si):
            sag = sheet.step(
                "Delta_M",
                span - (head + foot) / 2,
                "Stich der Momentenparabel aus gleichmäßiger Querlast",
                unit="kNm",
                symbol=f"Delta_M_{axis}",
            )
            shear += 4 * abs(sag) / l
            if abs(head - foot) < 4 * abs(sag):
                peak = span + (head - foot) ** 2 / (16 * sag)
                note = "Scheitel der Parabel"
                moments[2] = sheet.step("M_F", peak, note, unit="kNm", symbol=f"M_{axis}_F")
        M, V = _greatest(sheet, axis, *moments), _shear(sheet, axis, shear)
        sheet.figure(
            phrase("Bemessungsmomente um die {axis}-Achse.", axis=phrase(f"${axis}$")),
            _draw(l, head, foot, span, sag.si if sag is not None else 0, stretches_left),
        )
        small, large = sorted((head, foot), key=lambda moment: abs(moment.si))
        psi = None
        if large.si:
            note = "Verhältnis der Endmomente"
            psi = sheet.step("psi", small / large, note, TABLE, symbol=f"psi_{axis}")
        M_s = None if sag is None else span
        if M_s is not None and M_s.si * large.si < 0:
            M_s = moments[2]  # the peak of the parabola, if it has one, gives the larger factor
        formula = _table(sheet, axis, large, psi, M_s)
        beta = basis.beta[axis]
        is_braced = beta < 1 and basis.column.euler_case is None
        name = "C_m_0" if sway or beta > 1 or is_braced else "C_m"
        note = "Momentenbeiwert für den Verlauf über die Stablänge"
        C_m = shape = sheet.step(name, formula, note, TABLE, symbol=name.replace("m", f"m_{axis}"))
        if is_braced:
            note = "Momentenbeiwert; die Lage von Zwischenhalterungen ist unbekannt"
            C_m = sheet.value("C_m", constant("1.0"), note, TABLE, symbol=f"C_m_{axis}")
        elif name != "C_m":
            note = "Momentenbeiwert bei verschieblichen Stabenden"
            C_m = sheet.step("C_m", maximum(0.9, shape), note, TABLE, symbol=f"C_m_{axis}")
    return Bending(M, V, C_m, shape, psi if sag is None else None, sag)


def _table(sheet: Sheet, axis: str, M_h: Symbol, psi: Symbol | None, M_s: Symbol | None) -> Expr:
    """C_m of Table B.3 for end moments, with or without a uniform load."""
    if psi is None:
        return constant("0.95")
    if M_s is None:
        return maximum(0.6 + 0.4 * psi, 0.4)
    if abs(M_s) <= abs(M_h):
        note = "Feldmoment zu Endmoment"
        alpha = sheet.step("alpha_s", M_s / M_h, note, TABLE, symbol=f"alpha_s_{axis}")
        if alpha >= 0:
            return maximum(0.2 + 0.8 * alpha, 0.4)
        return maximum((0.1 if psi >= 0 else 0.1 * (1 - psi)) - 0.8 * alpha, 0.4)
    note = "Endmoment zu Feldmoment"
    alpha = sheet.step("alpha_h", M_h / M_s, note, TABLE, symbol=f"alpha_h_{axis}")
    return 0.95 + (0.05 * alpha if alpha >= 0 or psi >= 0 else 0.05 * alpha * (1 + 2 * psi))


def _greatest(sheet: Sheet, axis: str, *moments: Symbol) -> Symbol:
    greatest = maximum(*map(abs, moments))
    return sheet.step("M_Ed", greatest, "Bemessungsmoment", unit="kNm", symbol=f"M_{axis}_Ed")


def _shear(sheet: Sheet, axis: str, formula: Expr) -> Symbol:
    return sheet.step("V_Ed", formula, "Größte Querkraft", symbol=f"V_{ACROSS[axis]}_Ed")


def _draw(
    l: Symbol, head: Symbol, foot: Symbol, span: Symbol | None, sag: float, stretches_left: bool
) -> Drawing:
    d = Drawing((0, 0), (0, 1), (0, 30))
    d.member((0, 0), (0, 1))
    axis, start, end = ((0, 0), (0, 1)), foot, head
    if stretches_left:
        axis, start, end = ((0, 1), (0, 0)), head, foot
    marks = {t: M for t, M in ((0.0, start), (0.5, span), (1.0, end)) if M is not None and M.si}
    d.diagram(axis, lambda t: start.si * (1 - t) + end.si * t + 4 * sag * t * (1 - t), marks)
    d.dimension((0, 0), (0, 1), l, 48)
    return d
