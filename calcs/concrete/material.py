"""Reinforced concrete to EN 1992-1-1: strengths, partial factors and cover."""

import math
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator

from nachweis import (
    Expr,
    Inputs,
    Length,
    Number,
    Sheet,
    Symbol,
    Words,
    constant,
    frac,
    given,
    maximum,
    phrase,
)

from ..data_files import data_file
from ..overrides import annex_value, rounded, warn_if_unsafe

MPA = constant("1 N/mm²")
COVER_STEP = 5  # mm; spacers come in these steps


def standard() -> dict[str, Any]:
    return data_file("concrete", "en1992")


def rule(sheet: Sheet, name: str) -> dict[str, Any]:
    """An entry of the project's annex, with its `source`."""
    entry: dict[str, Any] = standard()["annex"][sheet.annex][name]
    return entry


def _strength_class(name: str) -> str:
    classes = standard()["concrete"]["classes"]
    if (found := "".join(name.upper().split())) not in classes:
        raise ValueError(f'found "{name}", expected one of {", ".join(classes)}')
    return found


StrengthClass = Annotated[str, AfterValidator(_strength_class)]
Exposure = Annotated[
    Literal["XC1", "XC2", "XC3", "XC4", "XD1", "XD2", "XD3", "XS1", "XS2", "XS3"],
    BeforeValidator(lambda name: "".join(name.upper().split()) if isinstance(name, str) else name),
]


class ConcreteInputs(Inputs):
    concrete: StrengthClass = given("", "the strength class, C16/20 to C50/60", example="C25/30")
    exposure: Exposure = given("", "the exposure class that governs the cover", example="XC2")
    cover: Length | None = given(
        "",
        "the cover of the outermost bars; by default what exposure and bar size require",
        example="40 mm",
        default=None,
        at_least="10 mm",
        at_most="150 mm",
    )
    alpha_cc: Number | None = given(
        "",
        "the factor for long-term effects; by default the annex's",
        example=0.85,
        default=None,
        at_least=0.8,
        at_most=1,
    )
    gamma_c: Number | None = given(
        "",
        "the partial factor of concrete; by default the annex's",
        example=1.5,
        default=None,
        at_least=1,
    )
    gamma_s: Number | None = given(
        "",
        "the partial factor of reinforcement; by default the annex's",
        example=1.15,
        default=None,
        at_least=1,
    )
    Delta_c_dev: Length | None = given(
        "",
        "the allowance for deviation of the cover; by default the annex's",
        example="10 mm",
        default=None,
        at_least="0 mm",
        at_most="30 mm",
    )
    xi_lim: Number | None = given(
        "",
        "the limit of x/d; by default the annex's",
        example=0.35,
        default=None,
        at_least=0.15,
        at_most=0.55,
    )
    C_Rdc: Number | None = given(
        "",
        "the factor C_Rd,c with γ_c in it; by default the annex's",
        example=0.1,
        default=None,
        at_least=0.05,
        at_most=0.18,
    )


@dataclass(frozen=True)
class Concrete:
    """The printed strengths of the concrete and its B500 reinforcement."""

    name: str
    f_ck: Symbol
    f_cd: Symbol
    f_ctm: Symbol
    f_yk: Symbol
    f_yd: Symbol
    gamma_c: Symbol
    typed: ConcreteInputs  # for the overrides that print where they are used


def strengths(sheet: Sheet, inputs: ConcreteInputs) -> Concrete:
    """Print the characteristic and design strengths, and name the materials."""
    name, steel = inputs.concrete, standard()["steel"]["f_yk"]
    sheet.material(phrase("Beton {name}, {exposure}", name=name, exposure=inputs.exposure))
    sheet.material("Betonstahl B500")
    cylinder, table = int(name[1:3]), "EN 1992-1-1, Tab. 3.1"
    note = phrase("Druckfestigkeit, {name}", name=name)
    f_ck = sheet.value("f_ck", constant(cylinder, "N/mm²"), note, table)
    f_yk = sheet.value("f_yk", constant(steel["value"]), "Streckgrenze, B500", steel["source"])
    alpha_cc = _factor(sheet, "alpha_cc", "Dauerstandsbeiwert", inputs.alpha_cc)
    gamma_c = _factor(sheet, "gamma_c", "Teilsicherheitsbeiwert Beton", inputs.gamma_c)
    gamma_s = _factor(sheet, "gamma_s", "Teilsicherheitsbeiwert Betonstahl", inputs.gamma_s)
    _warn_of_overrides(sheet, inputs, gamma_c)
    least = standard()["cover"][sheet.annex].get("f_ck", {})
    if cylinder < least.get(inputs.exposure, 0):
        sheet.warning(
            "Für {exposure} nennt {source} mindestens $f_ck$ = {f_ck}; {name} liegt darunter.",
            exposure=inputs.exposure,
            source=phrase(least["source"]),
            f_ck=constant(least[inputs.exposure], "N/mm²"),
            name=name,
        )
    f_cd = sheet.step(
        "f_cd",
        alpha_cc * f_ck / gamma_c,
        "Bemessungswert der Betondruckfestigkeit",
        "EN 1992-1-1, Gl. (3.15)",
        unit="N/mm²",
    )
    tensile = constant("0.30") * f_ck.number_in("N/mm²") ** frac(2, 3) * MPA
    f_ctm = sheet.step("f_ctm", tensile, "Mittlere Betonzugfestigkeit", table, unit="N/mm²")
    f_yd = sheet.step(
        "f_yd",
        f_yk / gamma_s,
        "Bemessungswert der Streckgrenze",
        "EN 1992-1-1, 3.2.7(2)",
        unit="N/mm²",
    )
    return Concrete(name, f_ck, f_cd, f_ctm, f_yk, f_yd, gamma_c, inputs)


def unit_weight(sheet: Sheet) -> Symbol:
    """Print the unit weight of reinforced concrete."""
    entry = standard()["concrete"]["gamma"]
    return sheet.value("gamma", constant(entry["value"]), "Wichte Stahlbeton", entry["source"])


def cover(
    sheet: Sheet,
    inputs: ConcreteInputs,
    bar: Symbol,
    link: Symbol | None = None,
    *,
    on_blinding: bool = False,
) -> Symbol:
    """Print the cover that is required, and return `c_v`, that of the outermost bars as laid.

    `bar` and `link` are diameters that have been printed.
    """
    data, exposure = standard()["cover"][sheet.annex], inputs.exposure
    durable, deviation, ground = data["c_min_dur"], data["Delta_c_dev"], data["ground"]
    message = phrase("the annex {annex} gives no cover for this class", annex=sheet.annex)
    sheet.require(exposure in durable, message, "exposure")

    def stated(name: str, mm: int, note: Words, entry: dict[str, Any], symbol: str = "") -> Symbol:
        return sheet.value(name, constant(mm, "mm"), note, entry["source"], symbol=symbol)

    note = phrase("Mindestbetondeckung, {exposure}", exposure=exposure)
    c_dur = stated("c_min_dur", durable[exposure], note, durable)
    allowance = deviation.get(exposure, deviation["value"])
    listed, source, typed = constant(allowance, "mm"), deviation["source"], inputs.Delta_c_dev
    for_bond = Delta_c = annex_value(sheet, "Delta_c_dev", "Vorhaltemaß", listed, source, typed)
    warn_if_unsafe(sheet, typed, listed, source)
    if typed is None and deviation["bond"] != allowance:
        for_bond = stated("Delta_c_dev_b", deviation["bond"], "Vorhaltemaß für Verbund", deviation)
    bond = [bar + for_bond] if link is None else [link + for_bond, bar + for_bond - link]
    needed: Expr = maximum(c_dur + Delta_c, *bond)
    if on_blinding and "add" in ground:
        needed += stated("k_1", ground["add"], "Zuschlag auf Sauberkeitsschicht", ground)
    elif on_blinding:
        k_1 = stated("k_1", ground["least"], "Mindestmaß auf Sauberkeitsschicht", ground)
        needed = maximum(c_dur + Delta_c, *bond, k_1)
    c_nom = sheet.step("c_nom", needed, "Nennmaß der Betondeckung", "EN 1992-1-1, 4.4.1", unit="mm")
    if inputs.cover is None:
        laid = COVER_STEP * math.ceil(c_nom.si * 1000 / COVER_STEP - 1e-9)
        return sheet.value("c_v", constant(laid, "mm"), "Verlegemaß", "gewählt")
    c_v = sheet.value("c_v", inputs.cover, "Verlegemaß", "Vorgabe")
    bonded = bar.si if link is None else max(link.si, bar.si - link.si)
    too_thin = "less than the least cover c_min for durability and bond; increase or omit it"
    sheet.require(c_v.si >= max(c_dur.si, bonded) - 1e-9, too_thin, "cover")
    if c_v.si < c_nom.si - 1e-9:
        text = "Die vorgegebene Betondeckung {c_v:=} unterschreitet das Nennmaß {c_nom:=}."
        sheet.warning(text, c_v=c_v, c_nom=c_nom)
    return c_v


def _factor(sheet: Sheet, name: str, note: str, typed: Symbol | None) -> Symbol:
    """The annex's value, or the typed one with the annex's beside it."""
    entry = rule(sheet, name)
    return annex_value(sheet, name, note, constant(entry["value"]), entry["source"], typed)


def _warn_of_overrides(sheet: Sheet, inputs: ConcreteInputs, gamma_c: Symbol) -> None:
    for name in ("alpha_cc", "gamma_c", "gamma_s", "xi_lim", "C_Rdc"):
        entry = rule(sheet, name)
        listed = constant(entry["value"])
        if name == "C_Rdc":
            listed = rounded(listed / gamma_c)
        typed, is_upper_limit = getattr(inputs, name), not name.startswith("gamma")
        warn_if_unsafe(sheet, typed, listed, entry["source"], is_upper_limit=is_upper_limit)
